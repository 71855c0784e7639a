/* distance_field.h: a mesh's signed distance, interpolated from samples so that its cost does not depend on
 * the number of triangles. Each sample is taken once, when it is first needed; its value depends on nothing
 * but its place. Lengths are in the file's units. Thread-safe, and shared by reference. */
#pragma once
#include "geometry/triangles/triangle_mesh.h"

typedef struct WtDistanceField WtDistanceField;

/** Near the surface the samples are at most `spacing` apart, unless the mesh is thousands of times as large.
 *  The solid goes on for ever through each of the openings, behind which all of it must lie. Takes a
 * reference to the mesh. */
WtDistanceField *wt_distance_field_new(WtTriangleMesh *mesh, double spacing, const WtOpenings *openings);
WtDistanceField *wt_distance_field_ref(WtDistanceField *field);
void wt_distance_field_unref(WtDistanceField *field);

/** Negative inside. Some 30 spacings beyond the mesh's bounds it becomes a lower bound. */
double wt_distance_field_at(const WtDistanceField *field, const double point[3]);

/** The same at up to WT_DISTANCE_BATCH points, in much less time than one by one. */
enum { WT_DISTANCE_BATCH = 32 };
void wt_distance_field_at_all(const WtDistanceField *field, int count, const double (*points)[3],
                              double *distances);

/** These two go by the triangles themselves, at a cost that grows with their number. */
double wt_distance_field_exact(const WtDistanceField *field, const double point[3]);
bool wt_distance_field_contains(const WtDistanceField *field, const double point[3]);
