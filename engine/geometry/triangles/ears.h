/* ears.h: a polygon cut into triangles between its own corners, by clipping ears (Meisters 1975). */
#pragma once

/** Returns count - 2 triangles, each as three indices in the polygon's own winding; free them with g_free.
 *
 * The polygon may be concave, may touch itself as the slit to a hole does, and need not be flat: it is seen
 * along its mean normal. One that crosses itself still gets triangles that end on its edges. */
int (*wt_polygon_triangles(const double (*corners)[3], int count))[3];
