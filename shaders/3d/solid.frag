// A body or a vortex.

uniform vec4 paint; // its alpha is how much water may veil it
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
  float gleam = pow(max(dot(facing, normalize(to_light() - eye_ahead)), 0.0), 48.0);
  // A cool light from the right tells apart two faces that the first lights alike.
  vec3 fill = vec3(0.05, 0.1, 0.16) * max(dot(facing, eye_right), 0.0);
  color = vec4(mix(paint.rgb, paint.rgb * light + fill + 0.3 * gleam, is_lit), paint.a);
}
