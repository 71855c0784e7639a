/* The quick way writes a zlib stream (RFC 1950) of deflate blocks (RFC 1951) of its own: stored ones for
 * noise, and ones with the fixed codes for repeats and the few bytes between them. */
#include "output/compression.h"
#include <libdeflate.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { STORED_BLOCK = 0, FIXED_BLOCK = 1, END_OF_BLOCK = 256, FIRST_LENGTH = 257, SYMBOLS = 286 };
enum { SHORTEST_MATCH = 3, LONGEST_MATCH = 258, FURTHEST_MATCH = 32768, LONGEST_STORED = 65535 };

/* From this many bytes on, a stored block is no longer than their codes. */
enum { SHORTEST_STORED = 48 };

/* Bits in the order in which they are sent, from the lowest. */
typedef struct {
  uint32_t bits;
  int count;
} Code;

typedef struct {
  Code symbols[SYMBOLS], lengths[LONGEST_MATCH + 1];
} FixedCodes;

typedef struct {
  const FixedCodes *codes;
  uint8_t *next;
  uint64_t waiting; /* bits that do not yet fill a byte */
  int waiting_count;
} Stream;

/* Huffman codes are sent from their highest bit. */
static Code reversed(uint32_t bits, int count)
{
  Code code = {0, count};
  for (int n = 0; n < count; n++)
    code.bits |= (bits >> n & 1) << (count - 1 - n);
  return code;
}

static Code joined(Code first, Code second)
{
  return (Code){first.bits | second.bits << first.count, first.count + second.count};
}

static Code symbol_code(int symbol)
{
  if (symbol < 144)
    return reversed(0x30 + symbol, 8);
  if (symbol < 256)
    return reversed(0x190 + symbol - 144, 9);
  return symbol < 280 ? reversed(symbol - 256, 7) : reversed(0xc0 + symbol - 280, 8);
}

/* A length or a distance is sent like a floating-point number: its symbol holds the exponent and the leading
 * bits, and the others follow. */
static Code length_code(int length)
{
  if (length == LONGEST_MATCH)
    return symbol_code(SYMBOLS - 1);
  const int excess = length - SHORTEST_MATCH, extra = MAX((int)g_bit_storage(excess) - 3, 0);
  return joined(symbol_code(FIRST_LENGTH + 4 * extra + (excess >> extra)),
                (Code){excess & ((1 << extra) - 1), extra});
}

static Code distance_code(int distance)
{
  const int excess = distance - 1, extra = MAX((int)g_bit_storage(excess) - 2, 0);
  return joined(reversed(2 * extra + (excess >> extra), 5), (Code){excess & ((1 << extra) - 1), extra});
}

static void *tabulate_codes(G_GNUC_UNUSED void *unused)
{
  static FixedCodes codes;
  for (int symbol = 0; symbol < SYMBOLS; symbol++)
    codes.symbols[symbol] = symbol_code(symbol);
  for (int length = SHORTEST_MATCH; length <= LONGEST_MATCH; length++)
    codes.lengths[length] = length_code(length);
  return &codes;
}

/* Writes up to eight bytes beyond the stream's end. */
static inline void put(Stream *stream, Code code)
{
  stream->waiting |= (uint64_t)code.bits << stream->waiting_count;
  stream->waiting_count += code.count;
  const uint64_t bytes = GUINT64_TO_LE(stream->waiting);
  memcpy(stream->next, &bytes, sizeof bytes);
  stream->next += stream->waiting_count >> 3;
  stream->waiting >>= stream->waiting_count & ~7;
  stream->waiting_count &= 7;
}

static inline void begin_block(Stream *stream, int kind, bool last)
{
  put(stream, (Code){(uint32_t)kind << 1 | last, 3});
}

static inline void fill_byte(Stream *stream)
{
  put(stream, (Code){0, -stream->waiting_count & 7});
}

/* A block with the fixed codes is open before and after. */
static inline void put_literals(Stream *stream, const uint8_t *bytes, size_t count)
{
  while (count >= SHORTEST_STORED) {
    const uint32_t part = MIN(count, LONGEST_STORED);
    put(stream, stream->codes->symbols[END_OF_BLOCK]);
    begin_block(stream, STORED_BLOCK, false);
    fill_byte(stream);
    put(stream, (Code){part | ~part << 16, 32});
    memcpy(stream->next, bytes, part);
    stream->next += part;
    bytes += part;
    count -= part;
    begin_block(stream, FIXED_BLOCK, false);
  }
  for (size_t n = 0; n < count; n++)
    put(stream, stream->codes->symbols[bytes[n]]);
}

static inline void put_match(Stream *stream, size_t length, Code distance)
{
  while (length > 0) {
    const size_t part = length <= LONGEST_MATCH ? length : MIN(length - SHORTEST_MATCH, LONGEST_MATCH);
    put(stream, joined(stream->codes->lengths[part], distance));
    length -= part;
  }
}

/* Of eight bytes, each with the one `distance` before it: 0 where they are equal, the first lowest. */
static inline uint64_t difference(const uint8_t *bytes, size_t distance)
{
  uint64_t here, before;
  memcpy(&here, bytes, sizeof here);
  memcpy(&before, bytes - distance, sizeof before);
  return GUINT64_FROM_LE(here ^ before);
}

static inline const uint8_t *end_of_match(const uint8_t *next, const uint8_t *end, size_t distance)
{
  for (; next + 8 <= end; next += 8)
    if (difference(next, distance) != 0)
      return next + __builtin_ctzll(difference(next, distance)) / 8;
  return next;
}

static inline void put_bytes(Stream *stream, const uint8_t *bytes, size_t size, size_t period)
{
  const Code to_last = distance_code(1), to_period = distance_code((int)period);
  size_t done = 0;
  for (size_t at = period; at + 8 <= size;) {
    const size_t distance = difference(bytes + at, period) == 0 ? period : difference(bytes + at, 1) == 0;
    if (distance == 0) {
      at += 4 + MIN((at - done) / 8, 120); /* the longer the noise has lasted, the longer it is likely to */
      continue;
    }
    const size_t end = end_of_match(bytes + at, bytes + size, distance) - bytes;
    while (at > MAX(done, distance) && bytes[at - 1] == bytes[at - 1 - distance])
      at--;
    put_literals(stream, bytes + done, at - done);
    put_match(stream, end - at, distance == 1 ? to_last : to_period);
    at = done = end;
  }
  put_literals(stream, bytes + done, size - done);
}

/* All the values' first bytes, then all their second, and so on. */
static inline uint8_t *shuffled(const uint8_t *values, size_t count, size_t size)
{
  uint8_t *planes = g_malloc(count * size);
#pragma omp simd
  for (size_t n = 0; n < count; n++) {
#pragma GCC unroll 8
    for (size_t plane = 0; plane < size; plane++)
      planes[plane * count + n] = values[n * size + plane];
  }
  return planes;
}

GBytes *wt_compress_quickly(const void *values, size_t count, int period)
{
  static GOnce codes = G_ONCE_INIT;
  static const Code zlib_header = {0x0178, 16}; /* deflate, with the largest window */
  g_assert(period >= 1 && period <= FURTHEST_MATCH);
  const size_t size = 4 * count;
  g_autofree uint8_t *planes = shuffled(values, count, 4);
  uint8_t *start = g_malloc(size + size / 4 + 64);
  Stream stream = {.codes = g_once(&codes, tabulate_codes, NULL), .next = start};
  put(&stream, zlib_header);
  begin_block(&stream, FIXED_BLOCK, false);
  put_bytes(&stream, planes, size, period);
  put(&stream, stream.codes->symbols[END_OF_BLOCK]);
  begin_block(&stream, FIXED_BLOCK, true);
  put(&stream, stream.codes->symbols[END_OF_BLOCK]);
  fill_byte(&stream);
  put(&stream, (Code){GUINT32_SWAP_LE_BE(libdeflate_adler32(1, planes, size)), 32});
  const size_t length = stream.next - start;
  return g_bytes_new_take(g_realloc(start, length), length);
}

GBytes *wt_compress_thoroughly(const void *values, size_t count, size_t size)
{
  struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(1);
  if (!compressor)
    g_error("out of memory");
  g_autofree uint8_t *planes = size == 8 ? shuffled(values, count, 8) : shuffled(values, count, size);
  const size_t room = libdeflate_zlib_compress_bound(compressor, count * size);
  uint8_t *start = g_malloc(room);
  const size_t length = libdeflate_zlib_compress(compressor, planes, count * size, start, room);
  libdeflate_free_compressor(compressor);
  return g_bytes_new_take(g_realloc(start, length), length);
}
