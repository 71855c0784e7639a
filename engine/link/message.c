#include "link/message.h"
#include <string.h>

enum { MARK = 0x4b4e5457 }; /* "WTNK" */

GQuark wt_link_error_quark(void)
{
  return g_quark_from_static_string("wt-link-error");
}

static void put_change(GByteArray *bytes, const WtMessage *message)
{
  wt_wire_put_doubles(bytes, &message->change.time, 1);
  wt_wire_put_u32(bytes, message->change.made);
  if (message->type == WT_MESSAGE_CHANGED)
    wt_wire_put_text(bytes, message->change.text);
}

static void get_change(WtWireReader *reader, WtMessage *message)
{
  wt_wire_get_finite(reader, &message->change.time, 1);
  message->change.made = wt_wire_get_u32(reader, INT32_MAX);
  message->change.text = message->type == WT_MESSAGE_CHANGED ? wt_wire_get_text(reader) : NULL;
}

static void put_command(GByteArray *bytes, const WtMessage *message)
{
  switch (message->type) {
  case WT_MESSAGE_LOAD:
    wt_wire_put_text(bytes, message->load.name);
    wt_wire_put_text(bytes, message->load.text);
    break;
  case WT_MESSAGE_PLAY:
    wt_wire_put_doubles(bytes, &message->playback_speed, 1);
    break;
  case WT_MESSAGE_WANT_FRAME:
    wt_frame_view_put(bytes, message->view);
    break;
  case WT_MESSAGE_WANT_CELL:
    wt_wire_put_doubles(bytes, message->point, 3);
    break;
  case WT_MESSAGE_SEEK:
    wt_wire_put_doubles(bytes, &message->time, 1);
    break;
  case WT_MESSAGE_CHANGE:
    wt_wire_put_text(bytes, message->text);
    break;
  default:
    break;
  }
}

static void put_answer(GByteArray *bytes, const WtMessage *message)
{
  switch (message->type) {
  case WT_MESSAGE_COLUMNS:
    wt_wire_put_texts(bytes, (const char *const *)message->columns);
    break;
  case WT_MESSAGE_ROWS:
    wt_wire_put_u32(bytes, (uint32_t)message->rows.count);
    wt_wire_put_doubles(bytes, message->rows.values, message->rows.count);
    break;
  case WT_MESSAGE_FRAME:
    wt_frame_put(bytes, message->frame);
    break;
  case WT_MESSAGE_FAILED:
    wt_wire_put_text(bytes, message->failure.text);
    wt_wire_put_u32(bytes, message->failure.has_place);
    wt_wire_put_doubles(bytes, message->failure.place, 3);
    break;
  case WT_MESSAGE_CELL:
    wt_cell_put(bytes, &message->cell);
    break;
  case WT_MESSAGE_BRANCHED:
  case WT_MESSAGE_CHANGED:
    put_change(bytes, message);
    break;
  case WT_MESSAGE_REFUSED:
    wt_wire_put_text(bytes, message->text);
    break;
  default:
    break;
  }
}

GBytes *wt_message_encode(const WtMessage *message)
{
  GByteArray *bytes = g_byte_array_new();
  wt_wire_put_u32(bytes, MARK);
  wt_wire_put_u32(bytes, WT_LINK_VERSION);
  wt_wire_put_u32(bytes, message->type);
  wt_wire_put_u32(bytes, 0);
  put_command(bytes, message);
  put_answer(bytes, message);
  const uint32_t content_size = bytes->len - WT_MESSAGE_HEADER_SIZE;
  memcpy(bytes->data + WT_MESSAGE_HEADER_SIZE - sizeof content_size, &content_size, sizeof content_size);
  return g_byte_array_free_to_bytes(bytes);
}

static void get_command(WtWireReader *reader, WtMessage *message)
{
  switch (message->type) {
  case WT_MESSAGE_LOAD:
    message->load.name = wt_wire_get_text(reader);
    message->load.text = wt_wire_get_text(reader);
    break;
  case WT_MESSAGE_PLAY:
    wt_wire_get_finite(reader, &message->playback_speed, 1);
    wt_wire_require(reader, message->playback_speed >= 0);
    break;
  case WT_MESSAGE_WANT_FRAME:
    message->view = wt_frame_view_get(reader);
    break;
  case WT_MESSAGE_WANT_CELL:
    wt_wire_get_finite(reader, message->point, 3);
    break;
  case WT_MESSAGE_SEEK:
    wt_wire_get_finite(reader, &message->time, 1);
    break;
  case WT_MESSAGE_CHANGE:
    message->text = wt_wire_get_text(reader);
    break;
  default:
    break;
  }
}

static void get_answer(WtWireReader *reader, WtMessage *message)
{
  switch (message->type) {
  case WT_MESSAGE_COLUMNS:
    message->columns = wt_wire_get_texts(reader);
    wt_wire_require(reader, message->columns && message->columns[0]);
    break;
  case WT_MESSAGE_ROWS:
    message->rows.count = wt_wire_get_count(reader, sizeof(double));
    message->rows.values = wt_wire_get_array(reader, message->rows.count, sizeof(double));
    break;
  case WT_MESSAGE_FRAME:
    message->frame = wt_frame_get(reader);
    break;
  case WT_MESSAGE_FAILED:
    message->failure.text = wt_wire_get_text(reader);
    message->failure.has_place = wt_wire_get_u32(reader, 1);
    wt_wire_get_finite(reader, message->failure.place, 3);
    break;
  case WT_MESSAGE_CELL:
    message->cell = wt_cell_get(reader);
    break;
  case WT_MESSAGE_BRANCHED:
  case WT_MESSAGE_CHANGED:
    get_change(reader, message);
    break;
  case WT_MESSAGE_REFUSED:
    message->text = wt_wire_get_text(reader);
    break;
  default:
    break;
  }
}

static size_t damaged(GError **error)
{
  g_set_error_literal(error, WT_LINK_ERROR, WT_LINK_ERROR_DAMAGED,
                      "A message between the window and the engine was damaged.");
  return 0;
}

size_t wt_message_decode(const uint8_t *bytes, size_t size, WtMessage *message, GError **error)
{
  if (size < WT_MESSAGE_HEADER_SIZE)
    return 0;
  WtWireReader reader = {.next = bytes, .left = size};
  if (wt_wire_get_u32(&reader, UINT32_MAX) != MARK)
    return damaged(error);
  const uint32_t version = wt_wire_get_u32(&reader, UINT32_MAX);
  if (version != WT_LINK_VERSION) {
    g_set_error(error, WT_LINK_ERROR, WT_LINK_ERROR_VERSION,
                "The window and the engine are of different versions (link %u and %d). "
                "Build or install them together.",
                version, WT_LINK_VERSION);
    return 0;
  }
  const WtMessageType type = wt_wire_get_u32(&reader, WT_MESSAGE_TYPE_COUNT - 1);
  const size_t content_size = wt_wire_get_u32(&reader, WT_MESSAGE_MAX_SIZE);
  if (reader.failed)
    return damaged(error);
  if (reader.left < content_size)
    return 0;

  reader.left = content_size;
  *message = (WtMessage){.type = type};
  get_command(&reader, message);
  get_answer(&reader, message);
  if (reader.failed || reader.left > 0) {
    wt_message_clear(message);
    return damaged(error);
  }
  return WT_MESSAGE_HEADER_SIZE + content_size;
}

void wt_message_clear(WtMessage *message)
{
  switch (message->type) {
  case WT_MESSAGE_LOAD:
    g_clear_pointer(&message->load.name, g_free);
    g_clear_pointer(&message->load.text, g_free);
    break;
  case WT_MESSAGE_COLUMNS:
    g_clear_pointer(&message->columns, g_strfreev);
    break;
  case WT_MESSAGE_ROWS:
    g_clear_pointer(&message->rows.values, g_free);
    break;
  case WT_MESSAGE_FRAME:
    g_clear_pointer(&message->frame, wt_frame_unref);
    break;
  case WT_MESSAGE_FAILED:
    g_clear_pointer(&message->failure.text, g_free);
    break;
  case WT_MESSAGE_CHANGE:
  case WT_MESSAGE_REFUSED:
    g_clear_pointer(&message->text, g_free);
    break;
  case WT_MESSAGE_CHANGED:
    g_clear_pointer(&message->change.text, g_free);
    break;
  default:
    break;
  }
}
