#include "link/mirror_images.h"
#include "case/mirrors.h"
#include <string.h>

G_STATIC_ASSERT(WT_FRAME_HALO == 1);

static unsigned sides_of(int axis)
{
  return 3U << 2 * axis;
}

unsigned wt_drawn_mirrors(const WtCase *setup)
{
  const unsigned mirrors = wt_case_mirrors(setup);
  return mirrors & ~(mirrors >> 1 & (1U << WT_LEFT | 1U << WT_FRONT));
}

static WtDrawnTank tank_with_images(const WtCase *setup, unsigned mirrors)
{
  WtDrawnTank tank;
  for (int a = 0; a < 3; a++) {
    tank.low[a] = mirrors >> 2 * a & 1 ? -setup->tank.size[a] : 0;
    tank.size[a] = (mirrors & sides_of(a) ? 2 : 1) * setup->tank.size[a];
  }
  return tank;
}

WtDrawnTank wt_drawn_tank(const WtCase *setup)
{
  return tank_with_images(setup, wt_drawn_mirrors(setup));
}

WtDrawnTank wt_body_room(const WtCase *setup, const WtBodySetup *body)
{
  return tank_with_images(setup, wt_drawn_mirrors(setup) & body->mirrors);
}

WtImages wt_images_in(unsigned mirrors)
{
  g_assert(1 << __builtin_popcount(mirrors) <= WT_MOST_IMAGES);
  WtImages images = {0};
  for (unsigned sides = 0; sides <= mirrors; sides++)
    if ((sides & ~mirrors) == 0)
      images.sides[images.count++] = sides;
  return images;
}

WtImages wt_body_images(const WtCase *setup, const WtBodySetup *body)
{
  return wt_images_in(wt_drawn_mirrors(setup) & ~body->mirrors);
}

WtReflection wt_reflection(const WtCase *setup, unsigned image)
{
  WtReflection reflection = {.turns_inside_out = __builtin_popcount(image) % 2};
  for (int a = 0; a < 3; a++) {
    reflection.sign[a] = image & sides_of(a) ? -1 : 1;
    reflection.offset[a] = image >> (2 * a + 1) & 1 ? 2 * setup->tank.size[a] : 0;
  }
  return reflection;
}

void wt_reflect(const WtReflection *reflection, const double point[3], double image[3])
{
  for (int a = 0; a < 3; a++)
    image[a] = reflection->offset[a] + reflection->sign[a] * point[a];
}

/* In single precision, in which a point on a mirror is its own image to the last bit. */
void wt_triangles_add_images(WtTriangles *triangles, const WtCase *setup)
{
  const WtImages images = wt_images_in(wt_drawn_mirrors(setup));
  const size_t point_count = triangles->points->len, corner_count = triangles->corners->len;
  WtSurfacePoint *points =
      (WtSurfacePoint *)g_array_set_size(triangles->points, images.count * point_count)->data;
  uint32_t *corners = (uint32_t *)g_array_set_size(triangles->corners, images.count * corner_count)->data;
  for (int n = 1; n < images.count; n++) {
    const WtReflection reflection = wt_reflection(setup, images.sides[n]);
    for (size_t p = 0; p < point_count; p++)
      for (int a = 0; a < 3; a++) {
        const float sign = (float)reflection.sign[a];
        points[n * point_count + p].position[a] = (float)reflection.offset[a] + sign * points[p].position[a];
        points[n * point_count + p].normal[a] = sign * points[p].normal[a];
      }
    for (size_t c = 0; c < corner_count; c++)
      corners[n * corner_count + c] =
          (uint32_t)(n * point_count) + corners[reflection.turns_inside_out ? c + 2 - 2 * (c % 3) : c];
  }
}

/* How an array of a plane is reflected, by the plane's axes. */
typedef struct {
  bool is_odd[2], is_on_faces[2];
} Kind;

static Kind kind_of_layer(WtFrameLayer layer)
{
  static const Kind kinds[WT_LAYER_COUNT] = {
      [WT_LAYER_U] = {.is_odd = {true, false}},
      [WT_LAYER_W] = {.is_odd = {false, true}},
      [WT_LAYER_FACE_U] = {{true, false}, {true, false}},
      [WT_LAYER_FACE_W] = {{false, true}, {false, true}},
      [WT_LAYER_WEIGHT_U] = {.is_on_faces = {true, false}},
      [WT_LAYER_WEIGHT_W] = {.is_on_faces = {false, true}},
      [WT_LAYER_EXTENDED_U] = {{true, false}, {true, false}},
      [WT_LAYER_EXTENDED_W] = {{false, true}, {false, true}},
  };
  return kinds[layer];
}

/* A cell's low face is the image of a high one, which is held by the next cell. */
static void reflect_tiles(const WtFrame *frame, const float *tiles, Kind kind, const bool flips[2],
                          float *images)
{
  const int side = wt_frame_tile_side(frame);
  const float sign = (flips[0] && kind.is_odd[0]) != (flips[1] && kind.is_odd[1]) ? -1 : 1;
  for (int b = 0; b < frame->block_count; b++, tiles += wt_frame_tile_size(frame))
    for (int k = 0; k < side; k++) {
      const float *row = tiles + side * (flips[1] ? side - 1 - MAX(0, k - kind.is_on_faces[1]) : k);
      for (int i = 0; i < side; i++)
        *images++ = sign * row[flips[0] ? side - 1 - MAX(0, i - kind.is_on_faces[0]) : i];
    }
}

static void add_image(const WtFrame *frame, const WtReflection *reflection, int first_block, WtFrame *whole)
{
  bool flips[2];
  memcpy(whole->blocks + first_block, frame->blocks, frame->block_count * sizeof *frame->blocks);
  for (int i = 0; i < 2; i++) {
    const int axis = wt_plane_axis(frame->view.plane, i);
    flips[i] = reflection->sign[axis] < 0;
    for (int b = 0; flips[i] && b < frame->block_count; b++)
      whole->blocks[first_block + b].origin[i] =
          reflection->offset[axis] - frame->blocks[b].origin[i] - frame->blocks[b].size[i];
  }
  const size_t first = first_block * wt_frame_tile_size(frame);
  const bool spins = frame->view.field == WT_FIELD_VORTICITY;
  reflect_tiles(frame, frame->phi, (Kind){0}, flips, whole->phi + first);
  if (frame->values)
    reflect_tiles(frame, frame->values, (Kind){.is_odd = {spins, spins}}, flips, whole->values + first);
  for (int layer = 0; layer < WT_LAYER_COUNT; layer++)
    if (frame->layers[layer])
      reflect_tiles(frame, frame->layers[layer], kind_of_layer(layer), flips, whole->layers[layer] + first);
}

WtFrame *wt_frame_with_images(WtFrame *frame)
{
  const WtImages images =
      wt_images_in(wt_drawn_mirrors(frame->setup) & ~sides_of(wt_plane_axis(frame->view.plane, 2)));
  if (images.count == 1 || frame->block_count == 0)
    return wt_frame_ref(frame);
  WtFrame *whole = wt_frame_new_like(frame, images.count * frame->block_count);
  for (int n = 0; n < images.count; n++) {
    const WtReflection reflection = wt_reflection(frame->setup, images.sides[n]);
    add_image(frame, &reflection, n * frame->block_count, whole);
  }
  return whole;
}
