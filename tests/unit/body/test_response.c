/* The response of joined bodies to an impulse, against the mechanics of point masses. */
#include "body/response.h"
#include "solver/support.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtResponse, wt_response_free)

static const WtGeneralised apart[2] = {{{[WT_SURGE] = 1}}, {{[WT_SURGE] = -1}}};

/* Masses of 2 and 3 kg, which move along x. */
static WtResponse *two_masses(void)
{
  WtResponse *response = wt_response_new(2);
  wt_response_set_body(response, 0, &(WtInertia){.of[WT_SURGE][WT_SURGE] = 1.0 / 2});
  wt_response_set_body(response, 1, &(WtInertia){.of[WT_SURGE][WT_SURGE] = 1.0 / 3});
  return response;
}

static void assert_answer(const WtResponse *response, double first, double second)
{
  WtGeneralised velocities[2];
  wt_response_apply(response, (WtGeneralised[2]){{{[WT_SURGE] = 1, [WT_HEAVE] = 1}}}, velocities);
  assert_near(velocities[0].of[WT_SURGE], first, 1e-15);
  assert_near(velocities[1].of[WT_SURGE], second, 1e-15);
  g_assert_cmpfloat(velocities[0].of[WT_HEAVE], ==, 0);
}

static void test_joined_masses_move_as_one_however_often_they_are_joined(void)
{
  g_autoptr(WtResponse) response = two_masses();
  assert_answer(response, 1.0 / 2, 0);
  for (int n = 0; n < 2; n++) {
    wt_response_constrain(response, (int[]){0, 1}, apart, 0);
    assert_answer(response, 1.0 / 5, 1.0 / 5);
  }
  wt_response_constrain(response, (int[]){1, -1}, apart, 0);
  assert_answer(response, 0, 0);
}

/* 2 a = 1 - 4 (a - b) and 3 b = 4 (a - b). */
static void test_a_damper_passes_on_a_share(void)
{
  g_autoptr(WtResponse) response = two_masses();
  wt_response_constrain(response, (int[]){0, 1}, apart, 1.0 / 4);
  assert_answer(response, 7.0 / 26, 4.0 / 26);
}

void add_response_tests(void)
{
  g_test_add_func("/response/joined", test_joined_masses_move_as_one_however_often_they_are_joined);
  g_test_add_func("/response/damper", test_a_damper_passes_on_a_share);
}
