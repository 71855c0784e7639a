#include "link/message.h"
#include <math.h>
#include <string.h>

static WtFrame *example_frame(WtFrameField field)
{
  WtFrame *frame = wt_frame_new((WtFrameView){field, 0.25, 1U << WT_LAYER_W, .plane = WT_PLANE_XY}, 2, 3, 1);
  frame->time = 1.5;
  frame->steps = 300;
  frame->cells = INT64_C(5000000000);
  frame->poses[0] = (WtPose){{1, 2, 3}, {0.6, 0, 0.8, 0}};
  for (int i = 0; i < frame->block_count; i++)
    frame->blocks[i] = (WtFrameBlock){.level = i, .rank = 7, .origin = {i, 0.5}, .size = {1, 0.125}};
  for (size_t i = 0; i < frame->block_count * wt_frame_tile_size(frame); i++) {
    frame->phi[i] = frame->layers[WT_LAYER_W][i] = (float)i;
    if (frame->values)
      frame->values[i] = -(float)i;
  }
  return frame;
}

/* One message of each type, in the order of the types. */
static GPtrArray *encoded_examples(void)
{
  g_autoptr(WtFrame) frame = example_frame(WT_FIELD_PRESSURE);
  const WtMessage examples[WT_MESSAGE_TYPE_COUNT] = {
      {WT_MESSAGE_LOAD, .load = {"bouée.yaml", "tank: {size: [1, 1]}\n"}},
      {WT_MESSAGE_PLAY, .playback_speed = 0.25},
      {.type = WT_MESSAGE_PAUSE},
      {.type = WT_MESSAGE_STEP},
      {WT_MESSAGE_WANT_FRAME, .view = {WT_FIELD_DENSITY, 0.5, 5}},
      {WT_MESSAGE_WANT_CELL, .point = {1, 2, 3}},
      {.type = WT_MESSAGE_STEP_TO_REGRID},
      {WT_MESSAGE_SEEK, .time = 0.1},
      {.type = WT_MESSAGE_BRANCH},
      {WT_MESSAGE_CHANGE, .text = "{waves.height: 0.1}"},
      {WT_MESSAGE_COLUMNS, .columns = (char *[]){"t", "", "波.z", NULL}},
      {WT_MESSAGE_ROWS, .rows = {(double[]){0, 1, NAN}, 3}},
      {WT_MESSAGE_FRAME, .frame = frame},
      {.type = WT_MESSAGE_FINISHED},
      {WT_MESSAGE_FAILED, .failure = {"the solve diverged", true, {1, 0, 2}}},
      {WT_MESSAGE_CELL, .cell = {.time = 2,
                                 .size = {1, 1, 1},
                                 .level = 3,
                                 .face_weight = {{1, 0.5}},
                                 .extended_velocity = {[2] = {3, 4}},
                                 .solid_share = NAN}},
      {.type = WT_MESSAGE_SEEKING},
      {WT_MESSAGE_BRANCHED, .change = {0.1, 2, NULL}},
      {WT_MESSAGE_CHANGED, .change = {0.1, 2, "{waves.height: 0.1}"}},
      {WT_MESSAGE_REFUSED, .text = "it needs a restart"},
  };
  GPtrArray *encoded = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  for (int i = 0; i < WT_MESSAGE_TYPE_COUNT; i++)
    g_ptr_array_add(encoded, wt_message_encode(&examples[i]));
  return encoded;
}

static size_t decode(GBytes *bytes, WtMessage *message, GError **error)
{
  return wt_message_decode(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), message, error);
}

static void test_every_type_comes_back_the_same(void)
{
  g_autoptr(GPtrArray) examples = encoded_examples();
  for (guint type = 0; type < examples->len; type++) {
    WtMessage message;
    g_assert_cmpuint(decode(examples->pdata[type], &message, NULL), ==,
                     g_bytes_get_size(examples->pdata[type]));
    g_assert_cmpuint(message.type, ==, type);
    g_autoptr(GBytes) again = wt_message_encode(&message);
    g_assert_true(g_bytes_equal(again, examples->pdata[type]));
    wt_message_clear(&message);
  }
}

static void test_frame_holds_only_its_field(void)
{
  for (WtFrameField field = WT_FIELD_NONE; field <= WT_FIELD_SPEED; field++) {
    g_autoptr(WtFrame) sent = example_frame(field);
    g_autoptr(GBytes) bytes = wt_message_encode(&(WtMessage){WT_MESSAGE_FRAME, .frame = sent});
    WtMessage message;
    g_assert_cmpuint(decode(bytes, &message, NULL), >, 0);
    const WtFrame *frame = message.frame;
    g_assert_true(wt_frame_view_equal(frame->view, sent->view));
    g_assert_cmpint(frame->cells, ==, INT64_C(5000000000));
    g_assert_cmpmem(frame->blocks, frame->block_count * sizeof(WtFrameBlock), sent->blocks,
                    3 * sizeof(WtFrameBlock));
    g_assert_cmpfloat(frame->poses[0].orientation[2], ==, 0.8);
    g_assert_cmpfloat(frame->phi[47], ==, 47);
    g_assert_cmpfloat(frame->layers[WT_LAYER_W][47], ==, 47);
    g_assert_null(frame->layers[WT_LAYER_U]);
    if (field == WT_FIELD_NONE)
      g_assert_null(frame->values);
    else
      g_assert_cmpfloat(frame->values[47], ==, -47);
    wt_message_clear(&message);
  }
}

static void test_part_of_a_message_asks_for_more(void)
{
  g_autoptr(GPtrArray) examples = encoded_examples();
  for (guint type = 0; type < examples->len; type++)
    for (size_t size = 0; size < g_bytes_get_size(examples->pdata[type]); size++) {
      g_autoptr(GBytes) part = g_bytes_new(g_bytes_get_data(examples->pdata[type], NULL), size);
      g_autoptr(GError) error = NULL;
      WtMessage message;
      g_assert_cmpuint(decode(part, &message, &error), ==, 0);
      g_assert_no_error(error);
    }
}

static void assert_refused(WtMessageType type, size_t offset, uint32_t word, int code)
{
  g_autoptr(GPtrArray) examples = encoded_examples();
  const size_t size = g_bytes_get_size(examples->pdata[type]);
  g_autofree uint8_t *bytes = g_memdup2(g_bytes_get_data(examples->pdata[type], NULL), size);
  memcpy(bytes + offset, &word, sizeof word);
  g_autoptr(GError) error = NULL;
  WtMessage message;
  g_assert_cmpuint(wt_message_decode(bytes, size, &message, &error), ==, 0);
  g_assert_error(error, WT_LINK_ERROR, code);
}

static void test_faults_are_named(void)
{
  const size_t content = WT_MESSAGE_HEADER_SIZE;
  assert_refused(WT_MESSAGE_STEP, 0, 0, WT_LINK_ERROR_DAMAGED);
  assert_refused(WT_MESSAGE_STEP, 4, WT_LINK_VERSION + 1, WT_LINK_ERROR_VERSION);
  assert_refused(WT_MESSAGE_STEP, 8, WT_MESSAGE_TYPE_COUNT, WT_LINK_ERROR_DAMAGED);
  assert_refused(WT_MESSAGE_STEP, 12, UINT32_MAX, WT_LINK_ERROR_DAMAGED);
  assert_refused(WT_MESSAGE_PLAY, 8, WT_MESSAGE_STEP, WT_LINK_ERROR_DAMAGED);      /* bytes left over */
  assert_refused(WT_MESSAGE_PLAY, content + 4, UINT32_MAX, WT_LINK_ERROR_DAMAGED); /* not a number */
  assert_refused(WT_MESSAGE_WANT_FRAME, content, WT_FIELD_COUNT, WT_LINK_ERROR_DAMAGED);
  assert_refused(WT_MESSAGE_ROWS, content, INT32_MAX, WT_LINK_ERROR_DAMAGED);
  assert_refused(WT_MESSAGE_FAILED, content + 4, UINT32_MAX, WT_LINK_ERROR_DAMAGED); /* not UTF-8 */
}

/* Whatever is accepted must be exactly what the bytes say. */
static void test_changed_bytes_are_refused_or_read_whole(void)
{
  g_autoptr(GPtrArray) examples = encoded_examples();
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  int accepted = 0;
  for (int trial = 0; trial < 20000; trial++) {
    GBytes *example = examples->pdata[trial % examples->len];
    const int size = (int)g_bytes_get_size(example);
    g_autofree uint8_t *bytes = g_memdup2(g_bytes_get_data(example, NULL), size);
    for (int change = g_rand_int_range(random, 1, 4); change > 0; change--)
      bytes[g_rand_int_range(random, 8, size)] = g_rand_int(random);
    WtMessage message;
    const size_t used = wt_message_decode(bytes, size, &message, NULL);
    if (used == 0)
      continue;
    g_autoptr(GBytes) again = wt_message_encode(&message);
    g_assert_cmpmem(g_bytes_get_data(again, NULL), g_bytes_get_size(again), bytes, used);
    wt_message_clear(&message);
    accepted++;
  }
  g_assert_cmpint(accepted, >, 1000);
  g_assert_cmpint(accepted, <, 19000);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/message/every-type-comes-back-the-same", test_every_type_comes_back_the_same);
  g_test_add_func("/message/frame-holds-only-its-field", test_frame_holds_only_its_field);
  g_test_add_func("/message/part-asks-for-more", test_part_of_a_message_asks_for_more);
  g_test_add_func("/message/faults-are-named", test_faults_are_named);
  g_test_add_func("/message/changed-bytes", test_changed_bytes_are_refused_or_read_whole);
  return g_test_run();
}
