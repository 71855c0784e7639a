// A ray that enters the water adds the way from there to what it hits, and one that leaves takes that away.

uniform sampler2D depth;

in vec3 point, normal;
out vec4 color;

void main()
{
  float hit = depth_map.y / (2.0 * texelFetch(depth, ivec2(gl_FragCoord.xy), 0).r - 1.0 - depth_map.x);
  float path_length = max(hit - 1.0 / gl_FragCoord.w, 0.0);
  color = vec4(gl_FrontFacing ? path_length : -path_length);
}
