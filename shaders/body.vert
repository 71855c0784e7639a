// The rectangle around a body's section.

uniform vec2 section_low, section_size;
uniform mat3x2 section_to_tank, tank_to_body;
uniform vec2 image_sign, image_offset; // of a mirror image

out vec2 section_point, body_point;

void main()
{
  section_point = square_corner(gl_VertexID);
  vec2 point = section_to_tank * vec3(section_low + section_point * section_size, 1.0);
  body_point = tank_to_body * vec3(point, 1.0);
  gl_Position = pixel_to_clip(tank_to_pixel(image_offset + image_sign * point));
}
