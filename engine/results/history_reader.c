#include "results/history_reader.h"
#include "base/files.h"
#include "base/text.h"
#include "results/history_form.h"
#include "results/layout.h"
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HELPING_BYTES = 4 << 20, REMEMBERED_BYTES = 256, MOST_WIDE_BYTES = 1 << 30 };

struct WtHistoryReader {
  char *path, **owners;
  WtHistoryForm *form; /* NULL until there is a header */
  GString *narrowed;   /* the whole of a file in UTF-16 or UTF-32, as UTF-8, which is read in its place */
  off_t offset;        /* of the first line that has not been read */
  struct stat status;  /* of the file, when it was started */
  GString *tail;       /* the bytes before the offset, by which a rewritten file is known */
  double last_time;
  size_t line; /* at the offset, from 1 */
  bool after_return;
  WtDamage damage;
  bool has_more;
};

/* Up to `size` bytes from `offset`, or fewer. */
static GString *read_at(const WtHistoryReader *reader, int file, off_t offset, size_t size)
{
  if (reader->narrowed)
    return g_string_new_len(reader->narrowed->str + offset,
                            (gssize)MIN(size, reader->narrowed->len - offset));
  GString *text = g_string_sized_new(size + 1);
  const ssize_t length = pread(file, text->str, size, offset);
  return g_string_set_size(text, MAX(length, 0));
}

static size_t whole_lines_in(const GString *text)
{
  size_t length = text->len;
  while (length > 0 && text->str[length - 1] != '\n' && text->str[length - 1] != '\r')
    length--;
  return length;
}

static void consume(WtHistoryReader *reader, const GString *text, size_t length)
{
  reader->offset += (off_t)length;
  const size_t kept = MIN(length, REMEMBERED_BYTES);
  if (kept > 0)
    g_string_append_len(g_string_truncate(reader->tail, 0), text->str + length - kept, (gssize)kept);
}

/* A line feed right after a carriage return ends no further line. */
static void count_line_end(WtHistoryReader *reader, char c, bool line_is_empty)
{
  reader->line += c == '\r' || (c == '\n' && !(reader->after_return && line_is_empty));
  reader->after_return = c == '\r';
}

static void drop_narrowed(WtHistoryReader *reader)
{
  if (reader->narrowed)
    g_string_free(g_steal_pointer(&reader->narrowed), TRUE);
}

static void narrow_if_wide(WtHistoryReader *reader, int file)
{
  drop_narrowed(reader);
  g_autoptr(GString) start = read_at(reader, file, 0, 4);
  if (!memchr(start->str, '\0', start->len) || reader->status.st_size > MOST_WIDE_BYTES)
    return;
  g_autoptr(GString) bytes = read_at(reader, file, 0, reader->status.st_size);
  bool guessed;
  g_autofree char *text = wt_text_decode(bytes->str, bytes->len, &guessed);
  reader->narrowed = text ? g_string_new(text) : NULL;
}

static void start_over(WtHistoryReader *reader, int file)
{
  narrow_if_wide(reader, file);
  g_autoptr(GString) text = read_at(reader, file, 0, HELPING_BYTES);
  size_t header_bytes = 0;
  wt_history_form_free(reader->form);
  reader->form = wt_history_form_new(text->str, whole_lines_in(text), reader->owners, &header_bytes);
  reader->offset = 0;
  reader->last_time = 0;
  reader->damage = (WtDamage){0};
  reader->line = 1;
  reader->after_return = false;
  for (size_t i = 0; i < header_bytes; i++)
    count_line_end(reader, text->str[i], true);
  g_string_truncate(reader->tail, 0);
  consume(reader, text, header_bytes);
}

static bool is_same_file(const WtHistoryReader *reader, int file, const struct stat *status)
{
  const struct stat *before = &reader->status;
  if (reader->narrowed)
    return status->st_ino == before->st_ino && status->st_size == before->st_size &&
           status->st_mtime == before->st_mtime;
  g_autoptr(GString) tail =
      read_at(reader, file, reader->offset - (off_t)reader->tail->len, reader->tail->len);
  return status->st_ino == before->st_ino && g_string_equal(tail, reader->tail);
}

/* Start over if need be, and return whether that has changed anything. */
static bool follow_file(WtHistoryReader *reader, int file)
{
  struct stat status = {0};
  fstat(file, &status);
  const bool had_header = reader->form != NULL;
  if (had_header && is_same_file(reader, file, &status))
    return false;
  reader->status = status;
  start_over(reader, file);
  return had_header || reader->form;
}

static int open_file(const WtHistoryReader *reader)
{
  return open(reader->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
}

WtHistoryReader *wt_history_reader_new(const char *path, const WtCase *setup)
{
  WtHistoryReader *reader = g_new(WtHistoryReader, 1);
  *reader = (WtHistoryReader){
      .path = g_strdup(path), .owners = wt_history_owners(setup), .tail = g_string_new(NULL)};
  const int file = open_file(reader);
  if (file >= 0) {
    follow_file(reader, file);
    close(file);
  }
  return reader;
}

void wt_history_reader_free(WtHistoryReader *reader)
{
  g_free(reader->path);
  g_strfreev(reader->owners);
  wt_history_form_free(reader->form);
  drop_narrowed(reader);
  g_string_free(reader->tail, TRUE);
  g_free(reader);
}

const char *const *wt_history_reader_columns(const WtHistoryReader *reader)
{
  static const char *const time_alone[] = {"t", NULL};
  return reader->form ? wt_history_form_columns(reader->form) : time_alone;
}

bool wt_history_reader_has_more(const WtHistoryReader *reader)
{
  return reader->has_more;
}

WtDamage wt_history_reader_damage(const WtHistoryReader *reader)
{
  return reader->damage;
}

/* A crash may leave zeros in a line. */
static void read_rows(WtHistoryReader *reader, char *text, size_t length, GArray *rows)
{
  const guint count = g_strv_length((char **)wt_history_reader_columns(reader));
  g_autofree double *row = g_new0(double, count);
  for (char *line = text, *end; line < text + length; line = end + 1) {
    for (end = line; end < text + length && *end != '\n' && *end != '\r';)
      end++;
    const char ending = *end;
    *end = '\0';
    const WtHistoryLine kind =
        line + strlen(line) < end ? WT_LINE_DAMAGED : wt_history_form_read(reader->form, line, row);
    if (kind == WT_LINE_ROW && isfinite(row[0]) && row[0] >= reader->last_time) {
      reader->last_time = row[0];
      g_array_append_vals(rows, row, count);
    } else if (kind != WT_LINE_BLANK && reader->damage.rows++ == 0) {
      reader->damage.first_line = reader->line;
    }
    count_line_end(reader, ending, end == line);
  }
}

/* Until then, a last line with no end may be one that is still being written, or that a crash cut short. */
static bool is_complete(const WtHistoryReader *reader)
{
  g_autofree char *folder = g_path_get_dirname(reader->path);
  return reader->narrowed || wt_history_form_is_foreign(reader->form) ||
         wt_folder_has_file(folder, WT_SUMMARY_FILE);
}

GArray *wt_history_reader_next_rows(WtHistoryReader *reader, bool *afresh)
{
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(double));
  const int file = open_file(reader);
  reader->has_more = false;
  *afresh = file >= 0 && follow_file(reader, file);
  if (file < 0)
    return rows;
  const bool complete = reader->form && is_complete(reader);
  /* Damage may fill a whole helping, even with one line. */
  for (bool goes_on = reader->form; goes_on; goes_on = reader->has_more && rows->len == 0) {
    g_autoptr(GString) text = read_at(reader, file, reader->offset, HELPING_BYTES);
    reader->has_more = text->len == HELPING_BYTES;
    const size_t length = complete && !reader->has_more ? text->len : whole_lines_in(text);
    consume(reader, text, length == 0 && reader->has_more ? text->len : length);
    read_rows(reader, text->str, length, rows);
  }
  close(file);
  return rows;
}
