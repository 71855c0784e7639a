/* In the terms of the HDF5 File Format Specification: a superblock of version 0, object headers of version 1,
 * groups that hold their links, and B-trees of version 1. An object is written after all that it points to.
 */
#include "output/hdf_index.h"
#include <stdbool.h>
#include <string.h>

typedef enum {
  DATASPACE = 1,
  LINK_INFO = 2,
  DATATYPE = 3,
  FILL_VALUE = 5,
  LINK = 6,
  DATA_LAYOUT = 8,
  GROUP_INFO = 10,
  FILTER_PIPELINE = 11,
  ATTRIBUTE = 12,
} MessageType;

enum { FIXED_POINT = 0, FLOATING_POINT = 1, STRING = 3 }; /* classes of datatype */
enum { CONTIGUOUS = 1, CHUNKED = 2 };                     /* and of layout */
enum { DEFLATE = 1, SHUFFLE = 2 };
enum { CHILDREN_IN_NODE = 64 }; /* of a B-tree of chunks, as this superblock implies */
enum { LONGEST_TEXT = 60000 };  /* a message's size has 16 bits */

static const uint64_t no_address = UINT64_MAX;
static const int value_sizes[] = {
    [WT_HDF_UINT8] = 1, [WT_HDF_INT32] = 4, [WT_HDF_INT64] = 8, [WT_HDF_FLOAT] = 4, [WT_HDF_DOUBLE] = 8};

/* The header of a group or a dataset, until it is whole. */
typedef struct {
  char *path;
  GString *messages;
  int message_count;
  size_t last_message; /* where it starts */
} Object;

struct WtHdfIndex {
  int64_t start;
  GString *bytes;
  GPtrArray *groups; /* of Object, each after its parent */
};

static void put(GString *bytes, uint64_t number, int size)
{
  const uint64_t little_endian = GUINT64_TO_LE(number);
  g_string_append_len(bytes, (const char *)&little_endian, size);
}

static void put_zeros(GString *bytes, size_t count)
{
  const size_t start = bytes->len;
  memset(g_string_set_size(bytes, start + count)->str + start, 0, count);
}

static void align(GString *bytes)
{
  put(bytes, 0, (int)(-bytes->len & 7));
}

/* Fill in two bytes that were left for the size of what has been put since `start`. */
static void put_size_at(GString *bytes, size_t place, size_t start)
{
  g_assert(bytes->len - start <= UINT16_MAX);
  const uint16_t size = GUINT16_TO_LE(bytes->len - start);
  memcpy(bytes->str + place, &size, sizeof size);
}

static uint64_t next_address(const WtHdfIndex *index)
{
  return index->start + index->bytes->len;
}

static void end_message(Object *object)
{
  align(object->messages);
  if (object->message_count > 0)
    put_size_at(object->messages, object->last_message + 2, object->last_message + 8);
}

/* Returns where its content is to be put. */
static GString *begin_message(Object *object, MessageType type)
{
  end_message(object);
  object->last_message = object->messages->len;
  object->message_count++;
  put(object->messages, type, 2);
  put(object->messages, 0, 6); /* its size, and no flags */
  return object->messages;
}

static Object *new_object(const char *path)
{
  Object *object = g_new(Object, 1);
  *object = (Object){.path = g_strdup(path), .messages = g_string_new(NULL)};
  return object;
}

static const char *last_name(const char *path)
{
  return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

static char *parent_path(const char *path)
{
  return g_strndup(path, MAX(last_name(path) - path - 1, 0));
}

static Object *group_at(WtHdfIndex *index, const char *path)
{
  for (guint n = 0; n < index->groups->len; n++)
    if (g_str_equal(((Object *)index->groups->pdata[n])->path, path))
      return index->groups->pdata[n];
  g_autofree char *parent = parent_path(path);
  if (path[0])
    group_at(index, parent);
  Object *group = new_object(path);
  GString *links = begin_message(group, LINK_INFO);
  put(links, 0, 2);          /* version and flags */
  put(links, no_address, 8); /* the links are in no heap, */
  put(links, no_address, 8); /* and in no tree */
  put(begin_message(group, GROUP_INFO), 0, 2);
  g_ptr_array_add(index->groups, group);
  return group;
}

/* Write an object, link it into its group, and free it. Returns its address. */
static uint64_t finish_object(WtHdfIndex *index, Object *object)
{
  end_message(object);
  align(index->bytes);
  const uint64_t address = next_address(index);
  put(index->bytes, 1, 2); /* version */
  put(index->bytes, object->message_count, 2);
  put(index->bytes, 1, 4); /* links to it */
  put(index->bytes, object->messages->len, 8);
  g_string_append_len(index->bytes, object->messages->str, (gssize)object->messages->len);
  if (object->path[0]) {
    g_autofree char *parent = parent_path(object->path);
    GString *link = begin_message(group_at(index, parent), LINK);
    put(link, 1, 2); /* version, and no flags */
    put(link, strlen(last_name(object->path)), 1);
    g_string_append(link, last_name(object->path));
    put(link, address, 8);
  }
  g_string_free(object->messages, TRUE);
  g_free(object->path);
  g_free(object);
  return address;
}

WtHdfIndex *wt_hdf_index_new(int64_t start)
{
  WtHdfIndex *index = g_new(WtHdfIndex, 1);
  *index = (WtHdfIndex){start, g_string_new(NULL), g_ptr_array_new()};
  group_at(index, "");
  return index;
}

static void put_dataspace(GString *bytes, int rank, const int64_t *sizes)
{
  put(bytes, 1, 1); /* version */
  put(bytes, rank, 7);
  for (int n = 0; n < rank; n++)
    put(bytes, sizes[n], 8);
}

static void begin_datatype(GString *bytes, int class, unsigned flags, size_t size)
{
  put(bytes, 1 << 4 | class, 1); /* with the version */
  put(bytes, flags, 3);
  put(bytes, size, 4);
}

static void put_datatype(GString *bytes, WtHdfType type)
{
  enum { BIG_ENDIAN_FLAG = G_BYTE_ORDER == G_BIG_ENDIAN, SIGNED = 1 << 3, IMPLIED_LEADING_BIT = 2 << 4 };
  const int size = value_sizes[type], bits = 8 * size, sign_bit = bits - 1;
  const bool is_real = type == WT_HDF_FLOAT || type == WT_HDF_DOUBLE;
  if (is_real)
    begin_datatype(bytes, FLOATING_POINT, BIG_ENDIAN_FLAG | IMPLIED_LEADING_BIT | sign_bit << 8, size);
  else
    begin_datatype(bytes, FIXED_POINT, BIG_ENDIAN_FLAG | (type == WT_HDF_UINT8 ? 0 : SIGNED), size);
  put(bytes, 0, 2); /* its first bit */
  put(bytes, bits, 2);
  if (!is_real)
    return;
  const int exponent_bits = type == WT_HDF_FLOAT ? 8 : 11, mantissa_bits = sign_bit - exponent_bits;
  put(bytes, mantissa_bits, 1); /* where the exponent starts */
  put(bytes, exponent_bits, 1);
  put(bytes, 0, 1); /* and the mantissa */
  put(bytes, mantissa_bits, 1);
  put(bytes, (1 << (exponent_bits - 1)) - 1, 4); /* the bias */
}

static int rank_of(const WtHdfTable *table)
{
  return table->width == 1 ? 1 : 2;
}

/* Its last message is the layout, of which the caller puts the rest. */
static Object *new_dataset(const WtHdfTable *table, int layout)
{
  enum { ALLOCATED_LATE = 2, ALLOCATED_BY_CHUNK = 3, FILLED_IF_SET = 2 };
  Object *dataset = new_object(table->path);
  put_dataspace(begin_message(dataset, DATASPACE), rank_of(table), (int64_t[]){table->rows, table->width});
  put_datatype(begin_message(dataset, DATATYPE), table->type);
  GString *bytes = begin_message(dataset, FILL_VALUE);
  put(bytes, 2, 1); /* version */
  put(bytes, layout == CHUNKED ? ALLOCATED_BY_CHUNK : ALLOCATED_LATE, 1);
  put(bytes, FILLED_IF_SET, 1);
  put(bytes, true, 1);                            /* it is defined, */
  put(bytes, 0, 4);                               /* as the default */
  put(begin_message(dataset, DATA_LAYOUT), 3, 1); /* version */
  put(bytes, layout, 1);
  return dataset;
}

void wt_hdf_index_add_values(WtHdfIndex *index, const WtHdfTable *table, const void *values)
{
  const int64_t size = table->rows * table->width * value_sizes[table->type];
  Object *dataset = new_dataset(table, CONTIGUOUS);
  put(dataset->messages, next_address(index), 8);
  put(dataset->messages, size, 8);
  g_string_append_len(index->bytes, values, size);
  finish_object(index, dataset);
}

static int64_t count_chunks(const WtHdfTable *table)
{
  return (table->rows + table->chunk_rows - 1) / table->chunk_rows * table->width;
}

/* A chunk's size and first entry. That of the chunk after the last bounds them all. */
static void put_key(GString *bytes, const WtHdfTable *table, const WtExtent *chunks, int64_t chunk)
{
  put(bytes, chunk < count_chunks(table) ? chunks[chunk].size : 0, 4);
  put(bytes, 0, 4); /* no filter was skipped */
  put(bytes, chunk / table->width * table->chunk_rows, 8);
  if (rank_of(table) == 2)
    put(bytes, chunk % table->width, 8);
  put(bytes, 0, 8); /* the byte within a value */
}

/* Level by level from the leaves, with every node but a level's last one full. Returns the root's address. */
static uint64_t put_tree(WtHdfIndex *index, const WtHdfTable *table, const WtExtent *chunks)
{
  GString *bytes = index->bytes;
  const int64_t count = count_chunks(table), key_size = 16 + 8 * rank_of(table);
  const int64_t node_size = 24 + CHILDREN_IN_NODE * (key_size + 8) + key_size;
  uint64_t level_below = 0;
  for (int64_t level = 0, in_child = 1;; level++, in_child *= CHILDREN_IN_NODE) {
    const uint64_t first_node = next_address(index);
    const int64_t in_node = in_child * CHILDREN_IN_NODE;
    for (int64_t first = 0; first < count; first += in_node) {
      const uint64_t node = next_address(index);
      const int64_t end = MIN(first + in_node, count);
      g_string_append(bytes, "TREE\1"); /* of chunks */
      put(bytes, level, 1);
      put(bytes, (end - first + in_child - 1) / in_child, 2);
      put(bytes, first > 0 ? node - node_size : no_address, 8);
      put(bytes, end < count ? node + node_size : no_address, 8);
      for (int64_t chunk = first; chunk < end; chunk += in_child) {
        put_key(bytes, table, chunks, chunk);
        put(bytes, level == 0 ? (uint64_t)chunks[chunk].start : level_below + chunk / in_child * node_size,
            8);
      }
      put_key(bytes, table, chunks, end);
      put_zeros(bytes, node + node_size - next_address(index));
    }
    if (count <= in_node)
      return first_node;
    level_below = first_node;
  }
}

static void put_filter(GString *bytes, int filter, int parameter)
{
  put(bytes, filter, 2);
  put(bytes, 0, 2); /* it has no name, */
  put(bytes, 1, 2); /* is optional, */
  put(bytes, 1, 2); /* and has one parameter */
  put(bytes, parameter, 8);
}

void wt_hdf_index_add_chunks(WtHdfIndex *index, const WtHdfTable *table, const WtExtent *chunks)
{
  g_assert(table->chunk_rows > 0 && table->chunk_rows <= table->rows);
  Object *dataset = new_dataset(table, CHUNKED);
  GString *bytes = dataset->messages;
  put(bytes, rank_of(table) + 1, 1);
  put(bytes, put_tree(index, table, chunks), 8);
  put(bytes, table->chunk_rows, 4);
  if (rank_of(table) == 2)
    put(bytes, 1, 4);
  put(bytes, value_sizes[table->type], 4);

  put(begin_message(dataset, FILTER_PIPELINE), 1, 1); /* version */
  put(bytes, 2, 7);                                   /* filters */
  put_filter(bytes, SHUFFLE, value_sizes[table->type]);
  put_filter(bytes, DEFLATE, 1);
  finish_object(index, dataset);
}

static void put_attribute(Object *object, const char *name, const GString *datatype, int count,
                          const void *values, size_t size)
{
  GString *bytes = begin_message(object, ATTRIBUTE);
  put(bytes, 1, 2); /* version */
  put(bytes, strlen(name) + 1, 2);
  put(bytes, datatype->len, 2);
  put(bytes, count == 0 ? 8 : 16, 2); /* the size of the dataspace */
  align(g_string_append_len(bytes, name, (gssize)strlen(name) + 1));
  align(g_string_append_len(bytes, datatype->str, (gssize)datatype->len));
  put_dataspace(bytes, count > 0, (int64_t[]){count});
  g_string_append_len(bytes, values, (gssize)size);
}

void wt_hdf_index_set(WtHdfIndex *index, const char *group, const char *name, WtHdfType type, int count,
                      const void *values)
{
  g_autoptr(GString) datatype = g_string_new(NULL);
  put_datatype(datatype, type);
  put_attribute(group_at(index, group), name, datatype, count, values,
                (size_t)MAX(count, 1) * value_sizes[type]);
}

void wt_hdf_index_set_text(WtHdfIndex *index, const char *group, const char *name, const char *text)
{
  enum { PADDED_WITH_ZEROS = 1, UTF8 = 1 << 4 };
  const size_t length = strlen(text);
  const size_t size =
      length > LONGEST_TEXT ? (size_t)(g_utf8_prev_char(text + LONGEST_TEXT + 1) - text) : MAX(length, 1);
  g_autoptr(GString) datatype = g_string_new(NULL);
  begin_datatype(datatype, STRING, PADDED_WITH_ZEROS | (g_str_is_ascii(text) ? 0 : UTF8), size);
  put_attribute(group_at(index, group), name, datatype, 0, text, size);
}

GBytes *wt_hdf_index_finish(WtHdfIndex *index, uint8_t superblock[WT_HDF_SUPERBLOCK_BYTES])
{
  uint64_t root = 0;
  while (index->groups->len > 0)
    root = finish_object(index, g_ptr_array_steal_index(index->groups, index->groups->len - 1));
  g_autoptr(GString) start = g_string_new("\211HDF\r\n\032\n");
  put(start, 0, 5);          /* the versions of its parts */
  put(start, 8, 1);          /* the size of an address, */
  put(start, 8, 2);          /* and of a length */
  put(start, 4, 2);          /* the default widths of a group's leaves, */
  put(start, 16, 2);         /* and of its other nodes */
  put_zeros(start, 4 + 8);   /* no flags; addresses count from the file's start */
  put(start, no_address, 8); /* no record of free space */
  put(start, next_address(index), 8);
  put(start, no_address, 8); /* no driver */
  put(start, 0, 8);          /* the root has no name */
  put(start, root, 8);
  put_zeros(start, WT_HDF_SUPERBLOCK_BYTES - start->len);
  memcpy(superblock, start->str, WT_HDF_SUPERBLOCK_BYTES);

  GBytes *bytes = g_string_free_to_bytes(index->bytes);
  g_ptr_array_unref(index->groups);
  g_free(index);
  return bytes;
}
