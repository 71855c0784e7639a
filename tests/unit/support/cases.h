/* cases.h: small cases for tests. */
#pragma once
#include "check/check.h"
#include "check/load.h"
#include "waves/instant.h"
#include <math.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtWaveTrain, wt_wave_train_free)

#define SETTINGS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define POINT(...) ((double[3]){__VA_ARGS__})

#define assert_near(value, expected, tolerance) g_assert_cmpfloat(fabs((value) - (expected)), <=, tolerance)
#define assert_within(value, expected, share) assert_near(value, expected, (share)*fabs((double)(expected)))

/* Five lines, which draw no warning. */
#define SMALL_CASE                                                                                           \
  "tank: {size: [2, 1], depth: 0.5}\n"                                                                       \
  "mesh: {cell_size: 0.015625}\n"                                                                            \
  "time: {end: 0.1}\n"                                                                                       \
  "bodies:\n"                                                                                                \
  "  - {name: buoy, shape: cylinder, radius: 0.2, position: [1, 0.5], density: 500}\n"

#define EMPTY_2D "tank: {size: [8, 4], depth: 2}\nmesh: {cell_size: 0.03125}\n"
#define EMPTY_3D "tank: {size: [8, 8, 4], depth: 2}\nmesh: {cell_size: 0.125}\n"

/** A case that must have no errors. */
WtCase *read_case(const char *text, const char *const *settings);

/** An empty tank with one body in its middle, given by its keys. */
WtCase *read_body(int dimensions, const char *keys);

/** Check text as "case.yaml", in a job with 1 GB. */
WtReport *check_case(const char *text, const char *const *settings);

/** The text with `old`, which it must hold, replaced. Free with g_free. */
char *replaced(const char *text, const char *old, const char *new);

/** The report has exactly one finding of this severity, which starts with `place` and holds `words`. */
void assert_only_finding(const WtReport *report, WtSeverity severity, const char *place, const char *words);
