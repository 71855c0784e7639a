layout(location = 0) in vec3 position;
layout(location = 1) in vec3 own_normal;

uniform mat3 turn;
uniform vec3 place;

out vec3 point, normal; // the normal is as drawn, and not of unit length

void main()
{
  point = turn * position + place;
  normal = turn * own_normal * vec3(stretch, stretch, 1.0);
  gl_Position = tank_to_clip(point);
}
