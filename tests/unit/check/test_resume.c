#include "check/resume.h"
#include "support/cases.h"

#define MERGED_PROBES SMALL_CASE "probes: [&first {name: a, at: [0.5]}, {<<: *first, name: b}]\n"

/* Why a run of this text cannot be resumed with these settings, or NULL. */
static char *refusal(const char *text, const char *const *settings)
{
  g_autoptr(WtCase) earlier = read_case(text, NULL), later = read_case(text, settings);
  g_autoptr(GError) error = NULL;
  return wt_check_resumed_case("out", wt_case_text(earlier), wt_case_text(later), &error)
             ? NULL
             : g_strdup(error->message);
}

static void test_the_end_may_change_however_the_case_is_written(void)
{
  g_assert_null(refusal(SMALL_CASE, SETTINGS("time.end=2")));
  g_assert_null(refusal(MERGED_PROBES, SETTINGS("time.end=2")));
  g_assert_null(refusal(SMALL_CASE "waves:\n", SETTINGS("time.end=2")));
}

static void test_a_key_that_may_not_change_is_named(void)
{
  g_autofree char *altered = refusal(MERGED_PROBES, SETTINGS("probes.b.at=[0.6]"));
  g_assert_true(g_str_has_prefix(altered, "out: probes.2.at.1 was 0.5 and cannot change"));
  g_autofree char *added = refusal(SMALL_CASE, SETTINGS("tank.gravity=5"));
  g_assert_true(g_str_has_prefix(added, "out: tank.gravity was not given and cannot change"));
}

static void test_a_removal_counts_as_a_change(void)
{
  g_autoptr(GError) error = NULL;
  g_assert_false(wt_check_resumed_case("out", MERGED_PROBES "changes: [{time: 0.05, set: {probes.a: null}}]",
                                       MERGED_PROBES "changes: [{time: 0.05, set: {probes.b: null}}]",
                                       &error));
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/resume/the-end-may-change", test_the_end_may_change_however_the_case_is_written);
  g_test_add_func("/resume/names-the-key", test_a_key_that_may_not_change_is_named);
  g_test_add_func("/resume/removals", test_a_removal_counts_as_a_change);
  return g_test_run();
}
