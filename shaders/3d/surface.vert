layout(location = 0) in vec3 position;
layout(location = 1) in vec3 own_normal;

uniform mat3 rotation;
uniform vec3 translation;

out vec3 point, normal; // the normal is as drawn, and not of unit length

void main()
{
  point = rotation * position + translation;
  normal = rotation * own_normal * vec3(exaggeration, exaggeration, 1.0);
  gl_Position = tank_to_clip(point);
}
