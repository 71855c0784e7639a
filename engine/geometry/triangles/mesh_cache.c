#include "geometry/triangles/mesh_cache.h"
#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

static const size_t MOST_BYTES_KEPT = (size_t)1 << 30;

typedef struct {
  char *path, *version;
  WtTriangleMesh *mesh; /* or else a fault */
  char *fault;
  size_t bytes;
} Entry;

/* The latest used first. The lock is held while a file loads, so that two checks do not both load it. */
G_LOCK_DEFINE_STATIC(entries);
static GQueue entries = G_QUEUE_INIT;

bool wt_mesh_format_of(const char *name, WtMeshFormat *format)
{
  const char *suffix = strrchr(name, '.');
  const bool is_obj = suffix && g_ascii_strcasecmp(suffix, ".obj") == 0;
  if (format)
    *format = is_obj ? WT_FORMAT_OBJ : WT_FORMAT_STL;
  return is_obj || (suffix && g_ascii_strcasecmp(suffix, ".stl") == 0);
}

static void free_entry(Entry *entry)
{
  g_free(entry->path);
  g_free(entry->version);
  g_clear_pointer(&entry->mesh, wt_triangle_mesh_unref);
  g_free(entry->fault);
  g_free(entry);
}

/* Takes it out of the queue. An entry of another version is thrown away. */
static Entry *take_entry(const char *path, const char *version)
{
  for (GList *link = entries.head; link; link = link->next) {
    Entry *entry = link->data;
    if (!g_str_equal(entry->path, path))
      continue;
    g_queue_delete_link(&entries, link);
    if (g_str_equal(entry->version, version))
      return entry;
    free_entry(entry);
    break;
  }
  return NULL;
}

static Entry *new_entry(const char *path, const char *version, GBytes *file)
{
  enum { BYTES_PER_TRIANGLE = 200 };
  WtMeshFormat format;
  wt_mesh_format_of(path, &format);
  Entry *entry = g_new(Entry, 1);
  *entry = (Entry){.path = g_strdup(path), .version = g_strdup(version), .bytes = sizeof(WtTriangleMesh)};
  entry->mesh = wt_triangle_mesh_from_file(file, format, &entry->fault);
  if (entry->mesh)
    entry->bytes +=
        g_bytes_get_size(file) + (size_t)BYTES_PER_TRIANGLE * entry->mesh->surface->triangles->len;
  return entry;
}

static WtTriangleMesh *use_entry(Entry *entry, char **fault)
{
  size_t bytes = entry->bytes;
  for (const GList *link = entries.head; link; link = link->next)
    bytes += ((const Entry *)link->data)->bytes;
  while (bytes > MOST_BYTES_KEPT && entries.length > 0) {
    Entry *oldest = g_queue_pop_tail(&entries);
    bytes -= oldest->bytes;
    free_entry(oldest);
  }
  g_queue_push_head(&entries, entry);
  *fault = g_strdup(entry->fault);
  return entry->mesh ? wt_triangle_mesh_ref(entry->mesh) : NULL;
}

static char *find_fault(const char *path, struct stat *status)
{
  if (stat(path, status) != 0 || access(path, R_OK) != 0)
    return g_strdup_printf("cannot be read (%s); give its path from the case's folder, or from the root",
                           g_strerror(errno));
  if (!S_ISREG(status->st_mode))
    return g_strdup("is no plain file; give an STL or OBJ file");
  if (!wt_mesh_format_of(path, NULL))
    return g_strdup("does not end in .stl or .obj; export the body in one of those formats");
  if (status->st_size > WT_MAX_MESH_BYTES)
    return g_strdup_printf("is past the limit of %d MiB; export it more coarsely, or as binary STL",
                           WT_MAX_MESH_BYTES >> 20);
  return NULL;
}

static GBytes *read_bytes(const char *path, char **fault)
{
  g_autoptr(GError) error = NULL;
  char *bytes = NULL;
  size_t size = 0;
  if (g_file_get_contents(path, &bytes, &size, &error))
    return g_bytes_new_take(bytes, size);
  *fault = g_strdup_printf("cannot be read (%s); copy it again", error->message);
  return NULL;
}

WtTriangleMesh *wt_triangle_mesh_load(const char *path, char **fault)
{
  struct stat status;
  *fault = find_fault(path, &status);
  if (*fault)
    return NULL;
  g_autofree char *whole_path = g_canonicalize_filename(path, NULL);
  g_autofree char *version =
      g_strdup_printf("%ju %ju %jd %jd.%ld", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino,
                      (intmax_t)status.st_size, (intmax_t)status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
  G_LOCK(entries);
  Entry *entry = take_entry(whole_path, version);
  g_autoptr(GBytes) file = entry ? NULL : read_bytes(path, fault);
  if (file)
    entry = new_entry(whole_path, version, file);
  WtTriangleMesh *mesh = entry ? use_entry(entry, fault) : NULL;
  G_UNLOCK(entries);
  return mesh;
}

WtTriangleMesh *wt_triangle_mesh_load_built_in(const char *name, GBytes *file, char **fault)
{
  G_LOCK(entries);
  Entry *entry = take_entry(name, "");
  WtTriangleMesh *mesh = use_entry(entry ? entry : new_entry(name, "", file), fault);
  G_UNLOCK(entries);
  return mesh;
}
