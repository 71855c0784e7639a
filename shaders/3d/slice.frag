// The flat view on its plane. No water veils it, so its colours stay those of the key.

uniform sampler2D fluids;   // clear in the air
uniform sampler2D overlays; // from cairo: premultiplied, blue first, and the top row first
uniform vec4 to_right, to_up;

in vec3 point, normal;
out vec4 color;

void main()
{
  vec2 at = vec2(dot(to_right, vec4(point, 1.0)), dot(to_up, vec4(point, 1.0)));
  vec4 fluid = texture(fluids, at), marks = texture(overlays, vec2(at.x, 1.0 - at.y)).bgra;
  if (fluid.a + 2.0 * marks.a < 0.5)
    discard;
  color = vec4(fluid.rgb * (1.0 - marks.a) + marks.rgb, 0.0);
}
