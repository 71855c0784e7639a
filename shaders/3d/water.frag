// The nearest face of the water, over what lies behind it.

uniform sampler2D behind; // its alpha is how much water may veil it
uniform sampler2D thickness;
uniform vec3 water_deep, water_shallow, water_rim;
uniform float level;   // of still water, drawn; also the length over which water takes on its colour
uniform float is_side; // 0 or 1

in vec3 point, normal;
out vec4 color;

// Gentle slopes are lit as if they were steeper, or the small waves that a body sends out would not show.
vec3 lit_normal()
{
  vec3 facing = normalize(normal);
  return normalize(vec3(facing.xy * (1.0 + 7.0 / (1.0 + 22.0 * length(facing.xy))), facing.z));
}

void main()
{
  // Where the water ends at a thin wall it cuts corners, and would show in a dry hull.
  if (dot(normal, normal) < 0.1)
    discard;
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 back = texelFetch(behind, pixel, 0);
  float path_length = max(texelFetch(thickness, pixel, 0).r, 0.0) / level;
  vec3 facing = lit_normal(), ray = normalize(drawn(point) - eye);

  // Red is lost first, and the water's own colour darkens with the way through it and with depth.
  vec3 lost = 1.0 - vec3(0.42, 0.62, 0.6) / (1.0 + path_length * vec3(3.5, 1.3, 1.1));
  float depth = is_side * clamp(1.0 - exaggeration * point.z / level, 0.0, 1.0);
  vec3 own = mix(water_shallow, water_deep, min(0.25 + 0.55 * path_length / (1.5 + path_length) + 0.55 * depth, 1.1));
  vec3 water = mix(back.rgb, own, lost * back.a);

  // Slopes towards the light are brighter than level water. The sky is palest at the horizon, and is mirrored
  // most at a glancing angle.
  float slope = max(dot(facing, to_light()) - mix(to_light().z, 0.2, is_side), -0.5);
  float grazing = 1.0 - abs(dot(facing, ray));
  float sky = (0.1 + 0.62 * grazing * grazing) * (1.0 - is_side);
  vec3 sky_color = mix(water_rim, vec3(1.0), 0.55 * grazing * grazing);
  vec3 lit = mix(water * (1.0 + mix(0.28, 0.16, is_side) * slope), sky_color, sky);
  float specular = pow(max(dot(facing, normalize(to_light() - ray)), 0.0), 70.0) * (1.0 - is_side);
  color = vec4(mix(water, lit + 0.5 * specular, 0.12 + 0.88 * back.a), 1.0);
}
