// Stands before every shader of the 3D view. `Drawn` points and lengths have their heights exaggerated.

uniform vec3 eye, eye_right, eye_up, eye_ahead; // drawn
uniform float exaggeration;
uniform vec2 lens, lens_middle; // clip x and y are lens (right, up) + lens_middle ahead
uniform vec2 depth_map;         // clip z is x ahead + y
uniform vec2 canvas;            // in logical pixels
uniform float pixel_ratio;      // pixels of the target in a logical one

vec3 drawn(vec3 point)
{
  return vec3(point.xy, exaggeration * point.z);
}

vec4 tank_to_clip(vec3 point)
{
  vec3 arm = drawn(point) - eye;
  float ahead = dot(arm, eye_ahead);
  return vec4(lens * vec2(dot(arm, eye_right), dot(arm, eye_up)) + lens_middle * ahead,
              depth_map.x * ahead + depth_map.y, ahead);
}

// The light comes from above the viewer's left shoulder, wherever the viewer stands.
vec3 to_light()
{
  return normalize(vec3(0.0, 0.0, 0.55) + 0.35 * eye_up - 0.55 * eye_right - 0.5 * eye_ahead);
}
