#include "geometry/triangles/sanitize.h"
#include "base/text.h"
#include <stdint.h>
#include <string.h>

enum { STL_HEADER_BYTES = 84, STL_TRIANGLE_BYTES = 50, MOST_DIGITS = 15, MOST_CORNERS = 2000 };

typedef struct {
  const char *next, *word;
  size_t length; /* of the word */
  int line;
  int64_t triangles;
  GString *plain;
  char **fault;
} Scanner;

static bool refuse(const Scanner *scanner, const char *expected)
{
  g_autofree char *word = g_strndup(scanner->word, MIN(scanner->length, 200));
  g_autofree char *excerpt = wt_text_excerpt(word);
  if (scanner->length == 0)
    *scanner->fault = g_strdup_printf("is cut short on line %d, where %s should follow; export it again",
                                      scanner->line, expected);
  else
    *scanner->fault =
        g_strdup_printf("has `%s` on line %d, where %s should be; mend that, or export it again", excerpt,
                        scanner->line, expected);
  return false;
}

static char *too_many_triangles(int64_t count)
{
  return g_strdup_printf("has %" G_GINT64_FORMAT " triangles, past the limit of %d; export it more coarsely",
                         count, WT_MAX_MESH_TRIANGLES);
}

static size_t line_end_length(const char *text)
{
  return text[0] == '\r' && text[1] == '\n' ? 2 : text[0] == '\r' || text[0] == '\n';
}

/* A space, a tab or a no-break space. */
static size_t blank_length(const char *text)
{
  return text[0] == '\xC2' && text[1] == '\xA0' ? 2 : text[0] == ' ' || text[0] == '\t' || text[0] == '\f';
}

/* The next word of this line, which a backslash continues and a comment ends. */
static bool read_word(Scanner *scanner)
{
  const char *c = scanner->next;
  for (;;) {
    const size_t continuation = *c == '\\' ? line_end_length(c + 1) : 0;
    if (!continuation && !blank_length(c))
      break;
    scanner->line += continuation > 0;
    c += continuation ? continuation + 1 : blank_length(c);
  }
  scanner->word = c;
  while (*c && *c != '#' && !blank_length(c) && !line_end_length(c) &&
         !(*c == '\\' && line_end_length(c + 1)))
    c++;
  scanner->length = (size_t)(c - scanner->word);
  scanner->next = c;
  return scanner->length > 0;
}

static bool go_to_next_line(Scanner *scanner)
{
  scanner->next += strcspn(scanner->next, "\r\n");
  scanner->next += line_end_length(scanner->next);
  scanner->line += *scanner->next != '\0';
  return *scanner->next != '\0';
}

static bool read_word_of_any_line(Scanner *scanner)
{
  while (!read_word(scanner))
    if (!go_to_next_line(scanner))
      return false;
  return true;
}

static bool word_is(const Scanner *scanner, const char *keyword)
{
  return scanner->length == strlen(keyword) &&
         g_ascii_strncasecmp(scanner->word, keyword, scanner->length) == 0;
}

static size_t count_digits(const char *text)
{
  size_t count = 0;
  while (g_ascii_isdigit(text[count]))
    count++;
  return count;
}

/* Exporters that follow their locale write a decimal comma. */
static bool copy_number(Scanner *scanner)
{
  const char *whole = scanner->word + (*scanner->word == '-' || *scanner->word == '+');
  const size_t whole_digits = count_digits(whole);
  const char *fraction = whole + whole_digits + (whole[whole_digits] == '.' || whole[whole_digits] == ',');
  const size_t fraction_digits = count_digits(fraction);
  const char *exponent = fraction + fraction_digits, *end = exponent;
  if (g_ascii_tolower(*exponent) == 'e') {
    const char *digits = exponent + 1 + (exponent[1] == '-' || exponent[1] == '+');
    end = count_digits(digits) > 0 && count_digits(digits) <= 3 ? digits + count_digits(digits) : exponent;
  }
  if (whole_digits + fraction_digits == 0 || whole_digits > MOST_DIGITS || end != scanner->next)
    return refuse(scanner, "a coordinate");
  g_string_append(scanner->plain, *scanner->word == '-' ? " -0" : " 0");
  g_string_append_len(scanner->plain, whole, (gssize)whole_digits);
  if (fraction_digits > 0) {
    g_string_append_c(scanner->plain, '.');
    g_string_append_len(scanner->plain, fraction, (gssize)MIN(fraction_digits, MOST_DIGITS));
  }
  g_string_append_len(scanner->plain, exponent, end - exponent);
  return true;
}

static bool copy_vertex(Scanner *scanner, const char *keyword)
{
  g_string_append(scanner->plain, keyword);
  for (int a = 0; a < 3; a++) {
    read_word(scanner);
    if (!copy_number(scanner))
      return false;
  }
  g_string_append_c(scanner->plain, '\n');
  return true;
}

static bool expect(Scanner *scanner, const char *keyword)
{
  if (read_word_of_any_line(scanner) && word_is(scanner, keyword))
    return true;
  g_autofree char *quoted = g_strdup_printf("`%s`", keyword);
  return refuse(scanner, quoted);
}

/* The normal is passed over unread: it is often wrong, and `nan` where a triangle has no area. */
static bool copy_facet(Scanner *scanner)
{
  for (int word = 0; word < 5 && read_word_of_any_line(scanner) && !word_is(scanner, "outer");)
    word++;
  if (!word_is(scanner, "outer"))
    return refuse(scanner, "`outer loop`");
  if (!expect(scanner, "loop"))
    return false;
  g_string_append(scanner->plain, "facet normal 0 0 0\n");
  for (int k = 0; k < 3; k++)
    if (!expect(scanner, "vertex") || !copy_vertex(scanner, "vertex"))
      return false;
  scanner->triangles++;
  return expect(scanner, "endloop") && expect(scanner, "endfacet");
}

static bool copy_stl(Scanner *scanner)
{
  g_string_append(scanner->plain, "solid all\n");
  bool is_open = false;
  while (read_word_of_any_line(scanner)) {
    if (is_open && word_is(scanner, "facet")) {
      if (!copy_facet(scanner))
        return false;
      continue;
    }
    const bool begins = g_ascii_strncasecmp(scanner->word, "solid", 5) == 0;
    if (!begins && g_ascii_strncasecmp(scanner->word, "endsolid", 8) != 0 && !word_is(scanner, "end"))
      return refuse(scanner, is_open ? "`facet` or `endsolid`" : "the `solid` that begins an STL");
    is_open = begins;
    go_to_next_line(scanner);
  }
  g_string_append(scanner->plain, "endsolid all\n");
  return !is_open || refuse(scanner, "`facet` or `endsolid`");
}

/* A corner is `vertex/texture/normal`. Vertices count from 1, or back from the latest. */
static bool copy_face(Scanner *scanner, int64_t vertices)
{
  int corners = 0;
  g_string_append_c(scanner->plain, 'f');
  for (; read_word(scanner); corners++) {
    char *end = NULL;
    const int64_t index = g_ascii_strtoll(scanner->word, &end, 10);
    if ((end != scanner->next && *end != '/') || index == 0 || index > vertices || index < -vertices) {
      g_autofree char *expected =
          g_strdup_printf("the number of one of the %" G_GINT64_FORMAT " vertices above it", vertices);
      return refuse(scanner, expected);
    }
    if (corners == MOST_CORNERS)
      return refuse(scanner, "the end of a face that has so many corners");
    const char *digits = scanner->word + strspn(scanner->word, "+-0");
    g_string_append(scanner->plain, index < 0 ? " -" : " ");
    g_string_append_len(scanner->plain, digits, end - digits);
  }
  g_string_append_c(scanner->plain, '\n');
  scanner->triangles += corners - 2;
  return corners >= 3 || refuse(scanner, "a face's third corner");
}

static bool copy_obj(Scanner *scanner)
{
  int64_t vertices = 0;
  g_string_append(scanner->plain, "o all\n");
  do {
    read_word(scanner);
    vertices += word_is(scanner, "v");
    if (word_is(scanner, "v") ? !copy_vertex(scanner, "v")
                              : word_is(scanner, "f") && !copy_face(scanner, vertices))
      return false;
  } while (go_to_next_line(scanner));
  return true;
}

static GBytes *sanitize_text(const char *text, WtMeshFormat format, char **fault)
{
  g_autoptr(GString) plain = g_string_new(NULL);
  Scanner scanner = {.next = text, .line = 1, .plain = plain, .fault = fault};
  if (!(format == WT_FORMAT_STL ? copy_stl(&scanner) : copy_obj(&scanner)))
    return NULL;
  if (scanner.triangles == 0)
    *fault = g_strdup("holds no faces; export the body as a mesh of polygons, not as curves or points");
  else if (scanner.triangles > WT_MAX_MESH_TRIANGLES)
    *fault = too_many_triangles(scanner.triangles);
  else
    return g_string_free_to_bytes(g_steal_pointer(&plain));
  return NULL;
}

static int64_t promised_triangles(const char *bytes, size_t size)
{
  uint32_t count = 0;
  if (size >= STL_HEADER_BYTES)
    memcpy(&count, bytes + STL_HEADER_BYTES - sizeof count, sizeof count);
  return GUINT32_FROM_LE(count);
}

/* Some writers pad the file. Less than a triangle's worth, or zeros, can hide nothing. */
static bool is_whole_binary(const char *bytes, size_t size)
{
  const size_t needed = STL_HEADER_BYTES + STL_TRIANGLE_BYTES * (size_t)promised_triangles(bytes, size);
  if (needed > size || needed == STL_HEADER_BYTES)
    return false;
  for (size_t i = needed; i < size && size - needed >= STL_TRIANGLE_BYTES; i++)
    if (bytes[i])
      return false;
  return true;
}

static GBytes *sanitize_binary(GBytes *file, char **fault)
{
  size_t size = 0;
  const char *bytes = g_bytes_get_data(file, &size);
  const int64_t promised = promised_triangles(bytes, size);
  if (size <= STL_HEADER_BYTES && promised == 0)
    *fault = g_strdup("holds no triangles; export it again");
  else if (!is_whole_binary(bytes, size))
    *fault = g_strdup_printf("is cut short, or is no STL: its header promises %" G_GINT64_FORMAT
                             " triangles, and it has room for %zu; export or copy it again",
                             promised, (size - STL_HEADER_BYTES) / STL_TRIANGLE_BYTES);
  else if (promised > WT_MAX_MESH_TRIANGLES)
    *fault = too_many_triangles(promised);
  else
    return g_bytes_new_from_bytes(file, 0, STL_HEADER_BYTES + STL_TRIANGLE_BYTES * (size_t)promised);
  return NULL;
}

GBytes *wt_mesh_sanitize(GBytes *file, WtMeshFormat format, char **fault)
{
  size_t size = 0;
  const char *bytes = g_bytes_get_data(file, &size);
  if (size == 0) {
    *fault = g_strdup("is empty; export it again");
    return NULL;
  }
  /* A binary header may begin with `solid` too, so the length decides. */
  bool guessed = false;
  const bool is_binary = format == WT_FORMAT_STL && is_whole_binary(bytes, size);
  g_autofree char *text = is_binary ? NULL : wt_text_decode(bytes, size, &guessed);
  if (text && g_str_has_prefix(text, "version https://git-lfs"))
    *fault = g_strdup("is only a pointer of Git LFS; fetch the mesh with `git lfs pull`");
  else if (text)
    return sanitize_text(text, format, fault);
  else if (format == WT_FORMAT_STL)
    return sanitize_binary(file, fault);
  else
    *fault = g_strdup("is not text, as an OBJ must be; export it again as Wavefront OBJ or as STL");
  return NULL;
}
