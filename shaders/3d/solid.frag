// A body or a vortex.

uniform vec4 base_color; // its alpha is how much water may veil it
uniform float is_lit;
uniform vec4 cut; // a plane, beyond which nothing is drawn

in vec3 point, normal;
out vec4 color;

void main()
{
  if (dot(cut, vec4(point, 1.0)) > 0.0)
    discard;
  vec3 facing = normal * inversesqrt(dot(normal, normal) + 1e-12) * (gl_FrontFacing ? 1.0 : -1.0);
  float light = 0.46 + 0.1 * facing.z + 0.42 * max(dot(facing, to_light()), 0.0) +
                0.16 * max(-dot(facing, eye_ahead), 0.0);
  float specular = pow(max(dot(facing, normalize(to_light() - eye_ahead)), 0.0), 48.0);
  // A cool light from the right tells apart two faces that the first lights alike.
  vec3 fill = vec3(0.05, 0.1, 0.16) * max(dot(facing, eye_right), 0.0);
  color = vec4(mix(base_color.rgb, base_color.rgb * light + fill + 0.3 * specular, is_lit), base_color.a);
}
