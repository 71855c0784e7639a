/* meshes.h: small meshes whose figures are known, for the tests of triangle meshes. */
#pragma once
#include "geometry/triangles/triangle_mesh.h"
#include "support/cases.h"

/** Twelve triangles, two to a face: -x, +x, -y, +y, -z, +z. Returns `mesh`, or a new one if that is NULL. */
GArray *add_box(GArray *mesh, const double low[3], const double high[3]);

/** A sphere of 4 n (n - 1) triangles. */
GArray *add_ball(GArray *mesh, const double centre[3], double radius, int n);

void add_quad(GArray *mesh, const double a[3], const double b[3], const double c[3], const double d[3]);
void flip(GArray *mesh, guint first, guint count);
void move(GArray *mesh, const WtPose *pose);

/** Each takes over the mesh. The first must be accepted, and the second refused. */
WtTriangleMesh *mesh_of(GArray *mesh);
char *fault_of(GArray *mesh);

double surface_area(const WtTriangleMesh *mesh);
GBytes *binary_stl(const GArray *mesh, const char *header);
char *ascii_stl(const GArray *mesh);

/** Write a mesh, which it takes over, as an STL in the test's own folder. Returns its path. */
const char *save(GArray *mesh, const char *name);

#define assert_holds(text, words) g_assert_cmpstr(strstr(text, words) ? (words) : (text), ==, words)
