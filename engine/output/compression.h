/* compression.h: a chunk as HDF5's filters `shuffle` and `deflate` would store it, but many times sooner.
 * Thread-safe. Results are freed with g_bytes_unref. */
#pragma once
#include <glib.h>

/** Of `count` values of four bytes. It finds only bytes that repeat the last, or the one `period` values
 * back, and copies the rest. That is nearly all that can be gained on a field, whose low bytes are noise. */
GBytes *wt_compress_quickly(const void *values, size_t count, int period);

/** Of `count` values of `size` bytes, by a full search for repeats. */
GBytes *wt_compress_thoroughly(const void *values, size_t count, size_t size);
