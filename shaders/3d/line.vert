// One of the four corners of a line that has its width in pixels.

layout(location = 0) in vec3 from;
layout(location = 1) in vec3 to;
layout(location = 2) in vec4 base_color;
layout(location = 3) in float width;

flat out vec4 line_color;

void main()
{
  vec4 start = tank_to_clip(from), end = tank_to_clip(to);
  vec2 along = normalize((end.xy / end.w - start.xy / start.w) * canvas + 1e-9);
  gl_Position = (gl_VertexID & 2) == 0 ? start : end;
  gl_Position.xy += vec2(-along.y, along.x) * ((gl_VertexID & 1) == 0 ? width : -width) / canvas * gl_Position.w;
  line_color = base_color;
}
