#include "link/plane_index.h"
#include <math.h>

typedef struct {
  int64_t level, place[2];
} Key;

struct WtPlaneIndex {
  double sizes[WT_FRAME_MAX_LEVEL + 1][2]; /* of each level's blocks; zeros if it has none */
  int finest;
  Key *keys; /* of each block */
  GHashTable *set;
};

static guint hash_key(const void *data)
{
  const Key *key = data;
  return ((guint)key->level * 1000003U + (guint)key->place[0]) * 1000003U + (guint)key->place[1];
}

static gboolean keys_equal(const void *one, const void *other)
{
  const Key *a = one, *b = other;
  return a->level == b->level && a->place[0] == b->place[0] && a->place[1] == b->place[1];
}

static Key key_at(const WtPlaneIndex *index, int level, const double point[2])
{
  return (Key){
      level,
      {llround(floor(point[0] / index->sizes[level][0])), llround(floor(point[1] / index->sizes[level][1]))}};
}

WtPlaneIndex *wt_plane_index_new(const WtFrame *frame)
{
  WtPlaneIndex *index = g_new0(WtPlaneIndex, 1);
  index->keys = g_new(Key, frame->block_count);
  index->set = g_hash_table_new(hash_key, keys_equal);
  for (int b = 0; b < frame->block_count; b++) {
    const WtFrameBlock *block = &frame->blocks[b];
    double middle[2];
    for (int i = 0; i < 2; i++) {
      index->sizes[block->level][i] = block->size[i];
      middle[i] = block->origin[i] + block->size[i] / 2;
    }
    index->finest = MAX(index->finest, (int)block->level);
    index->keys[b] = key_at(index, (int)block->level, middle);
    g_hash_table_add(index->set, &index->keys[b]);
  }
  return index;
}

void wt_plane_index_free(WtPlaneIndex *index)
{
  g_hash_table_unref(index->set);
  g_free(index->keys);
  g_free(index);
}

int wt_plane_index_find(const WtPlaneIndex *index, const double point[2])
{
  for (int level = index->finest; level >= 0; level--) {
    if (index->sizes[level][0] == 0)
      continue;
    const Key key = key_at(index, level, point), *found = g_hash_table_lookup(index->set, &key);
    if (found)
      return (int)(found - index->keys);
  }
  return -1;
}

float wt_tile_value_at(const WtFrame *frame, const float *tiles, int block, const double point[2])
{
  const WtFrameBlock *own = &frame->blocks[block];
  const int side = wt_frame_tile_side(frame);
  const float *first = tiles + block * wt_frame_tile_size(frame);
  float shares[2];
  for (int i = 0; i < 2; i++) {
    const double cells = (point[i] - own->origin[i]) / own->size[i] * frame->block_cells;
    const double place = fmax(0, fmin(cells, frame->block_cells)) + WT_FRAME_HALO - 0.5;
    first += (int)place * (i ? side : 1);
    shares[i] = (float)(place - (int)place);
  }
  const float low = first[0] + shares[0] * (first[1] - first[0]);
  const float high = first[side] + shares[0] * (first[side + 1] - first[side]);
  return low + shares[1] * (high - low);
}

void wt_tile_point(const WtFrame *frame, int block, double right, double up, double point[2])
{
  const WtFrameBlock *own = &frame->blocks[block];
  point[0] = own->origin[0] + right * own->size[0] / frame->block_cells;
  point[1] = own->origin[1] + up * own->size[1] / frame->block_cells;
}
