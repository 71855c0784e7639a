#include "results/history_reader.h"
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HELPING_BYTES = 4 << 20, REMEMBERED_BYTES = 256 };

struct WtHistoryReader {
  char *path;
  char **columns;
  int column_count;
  off_t offset; /* of the first line that has not been read; 0 until the header has */
  ino_t inode;
  GString *tail; /* the bytes before the offset, by which a rewritten file is known */
  double last_time;
  bool has_more;
};

/* Up to `size` bytes from `offset`, or fewer. */
static GString *read_at(int file, off_t offset, size_t size)
{
  GString *text = g_string_sized_new(size + 1);
  const ssize_t length = pread(file, text->str, size, offset);
  return g_string_set_size(text, MAX(length, 0));
}

static size_t whole_lines_in(const GString *text)
{
  const char *last = memrchr(text->str, '\n', text->len);
  return last ? (size_t)(last + 1 - text->str) : 0;
}

static void consume(WtHistoryReader *reader, const GString *text, size_t length)
{
  reader->offset += (off_t)length;
  const size_t kept = MIN(length, REMEMBERED_BYTES);
  if (kept > 0)
    g_string_append_len(g_string_truncate(reader->tail, 0), text->str + length - kept, (gssize)kept);
}

/* A leading ' is the writer's guard against spreadsheets. */
static char *read_name(const char **next)
{
  g_autoptr(GString) name = g_string_new(NULL);
  const char *c = *next;
  for (bool quoted = false; *c && *c != '\n' && (quoted || *c != ','); c++) {
    if (*c == '"' && !(quoted && c[1] == '"'))
      quoted = !quoted;
    else if (*c != '\r')
      g_string_append_c(name, *c == '"' ? *c++ : *c);
  }
  *next = c;
  return g_utf8_make_valid(name->str + (name->str[0] == '\''), -1);
}

static void start_over(WtHistoryReader *reader, int file)
{
  g_autoptr(GString) text = read_at(file, 0, HELPING_BYTES);
  const char *end = strchr(text->str, '\n');
  GPtrArray *names = g_ptr_array_new();
  for (const char *c = text->str; end && c <= end; c++)
    g_ptr_array_add(names, read_name(&c));
  if (!end)
    g_ptr_array_add(names, g_strdup("t"));
  reader->column_count = (int)names->len;
  g_ptr_array_add(names, NULL);
  g_strfreev(reader->columns);
  reader->columns = (char **)g_ptr_array_free(names, FALSE);
  reader->offset = 0;
  reader->last_time = 0;
  g_string_truncate(reader->tail, 0);
  consume(reader, text, end ? (size_t)(end + 1 - text->str) : 0);
}

/* Start over if need be, and return whether that has changed anything. */
static bool follow_file(WtHistoryReader *reader, int file)
{
  struct stat status = {0};
  fstat(file, &status);
  g_autoptr(GString) tail = read_at(file, reader->offset - (off_t)reader->tail->len, reader->tail->len);
  const bool had_header = reader->offset > 0;
  if (had_header && status.st_ino == reader->inode && g_string_equal(tail, reader->tail))
    return false;
  reader->inode = status.st_ino;
  start_over(reader, file);
  return had_header || reader->offset > 0;
}

static int open_file(const WtHistoryReader *reader)
{
  return open(reader->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
}

WtHistoryReader *wt_history_reader_new(const char *path)
{
  WtHistoryReader *reader = g_new(WtHistoryReader, 1);
  *reader = (WtHistoryReader){.path = g_strdup(path), .tail = g_string_new(NULL)};
  const int file = open_file(reader);
  follow_file(reader, file);
  if (file >= 0)
    close(file);
  return reader;
}

void wt_history_reader_free(WtHistoryReader *reader)
{
  g_free(reader->path);
  g_strfreev(reader->columns);
  g_string_free(reader->tail, TRUE);
  g_free(reader);
}

const char *const *wt_history_reader_columns(const WtHistoryReader *reader)
{
  return (const char *const *)reader->columns;
}

bool wt_history_reader_has_more(const WtHistoryReader *reader)
{
  return reader->has_more;
}

static bool read_row(const char *line, double *row, int count)
{
  for (int i = 0; i < count; i++) {
    char *end = (char *)line;
    row[i] = strchr(",\r", *line) ? NAN : g_ascii_strtod(line, &end);
    if (i + 1 < count ? *end != ',' : !strchr("\r", *end))
      return false;
    line = end + 1;
  }
  return true;
}

static void read_rows(WtHistoryReader *reader, char *text, size_t length, GArray *rows)
{
  g_autofree double *row = g_new0(double, reader->column_count);
  for (char *line = text, *end; line < text + length; line = end + 1) {
    end = memchr(line, '\n', text + length - line);
    *end = '\0';
    if (read_row(line, row, reader->column_count) && isfinite(row[0]) && row[0] >= reader->last_time) {
      reader->last_time = row[0];
      g_array_append_vals(rows, row, reader->column_count);
    }
  }
}

GArray *wt_history_reader_next_rows(WtHistoryReader *reader, bool *afresh)
{
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(double));
  const int file = open_file(reader);
  reader->has_more = false;
  *afresh = file >= 0 && follow_file(reader, file);
  if (file < 0)
    return rows;
  /* Damage may fill a whole helping, even with one line. */
  for (bool goes_on = reader->offset > 0; goes_on; goes_on = reader->has_more && rows->len == 0) {
    g_autoptr(GString) text = read_at(file, reader->offset, HELPING_BYTES);
    const size_t length = whole_lines_in(text);
    reader->has_more = text->len == HELPING_BYTES;
    consume(reader, text, length == 0 && reader->has_more ? text->len : length);
    read_rows(reader, text->str, length, rows);
  }
  close(file);
  return rows;
}
