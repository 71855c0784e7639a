#include "check/case_sequence.h"
#include "base/text.h"
#include "case/case_limits.h"
#include "case/reading.h"
#include "case/yaml_text.h"
#include "check/change.h"

/* The case is kept after every so many changes, so that going back costs no more than this many. */
enum { STAGE_SPACING = 32 };

struct WtCourse {
  GArray *changes;   /* of WtChange */
  GPtrArray *stages; /* the case after 0, STAGE_SPACING, ... changes, as far as they have been reached */
  WtCase *now;
  int made;
};

static void clear_change(void *change)
{
  g_free(((WtChange *)change)->set);
}

static void free_stage(void *stage)
{
  wt_case_free(stage);
}

WtCourse *wt_course_new(WtCase *setup)
{
  WtCourse *course = g_new0(WtCourse, 1);
  course->changes = g_array_new(FALSE, FALSE, sizeof(WtChange));
  g_array_set_clear_func(course->changes, clear_change);
  for (int i = 0; i < setup->change_count; i++) {
    const WtChange change = {setup->changes[i].time, g_strdup(setup->changes[i].set)};
    g_array_append_val(course->changes, change);
  }
  course->stages = g_ptr_array_new_with_free_func(free_stage);
  g_ptr_array_add(course->stages, wt_case_ref(setup));
  course->now = wt_case_ref(setup);
  return course;
}

void wt_course_free(WtCourse *course)
{
  g_array_unref(course->changes);
  g_ptr_array_unref(course->stages);
  wt_case_free(course->now);
  g_free(course);
}

WtCase *wt_course_now(const WtCourse *course)
{
  return course->now;
}

int wt_course_made(const WtCourse *course)
{
  return course->made;
}

const WtChange *wt_course_changes(const WtCourse *course, int *count)
{
  *count = (int)course->changes->len;
  return (const WtChange *)course->changes->data;
}

static const WtChange *change_at(const WtCourse *course, int index)
{
  return &g_array_index(course->changes, WtChange, index);
}

bool wt_course_is_due(const WtCourse *course, double time, double step_size)
{
  return course->made < (int)course->changes->len &&
         change_at(course, course->made)->time <= time + 1e-6 * step_size;
}

/* Takes over `setup`. */
static void arrive(WtCourse *course, WtCase *setup, int made)
{
  wt_case_free(course->now);
  course->now = setup;
  course->made = made;
  if (made == (int)course->stages->len * STAGE_SPACING)
    g_ptr_array_add(course->stages, wt_case_ref(setup));
}

bool wt_course_go_to(WtCourse *course, int made)
{
  if (made < 0 || made > (int)course->changes->len)
    return false;
  const int stage = MIN(made / STAGE_SPACING, (int)course->stages->len - 1);
  if (made < course->made || stage * STAGE_SPACING > course->made)
    arrive(course, wt_case_ref(course->stages->pdata[stage]), stage * STAGE_SPACING);
  while (course->made < made) {
    const WtChange *change = change_at(course, course->made);
    WtCase *next = wt_case_changed(course->now, change->time, change->set, NULL);
    if (!next)
      return false;
    arrive(course, next, course->made + 1);
  }
  return true;
}

static WtNode *parse(WtTree *tree, const char *change)
{
  g_autoptr(WtFindings) findings = wt_findings_new("");
  return wt_tree_parse(tree, change, NULL, findings);
}

static bool rest_still_holds(const WtCourse *course, WtCase *setup, char **errors)
{
  g_autoptr(WtCase) now = wt_case_ref(setup);
  for (int i = course->made; now && i < (int)course->changes->len; i++) {
    const WtChange *change = change_at(course, i);
    g_autoptr(WtTree) tree = wt_tree_new();
    if (wt_change_only_steers(now, parse(tree, change->set)))
      continue;
    g_autofree char *reasons = NULL;
    g_autoptr(WtCase) before = now;
    now = wt_case_changed(before, change->time, change->set, &reasons);
    if (!now)
      *errors =
          wt_text_format("the change recorded at %g s could then not be made: %s", change->time, reasons);
  }
  return now != NULL;
}

static void forget_stages_ahead(WtCourse *course)
{
  g_ptr_array_set_size(course->stages, course->made / STAGE_SPACING + 1);
}

bool wt_course_insert(WtCourse *course, double time, const char *change, char **errors)
{
  if (course->changes->len >= WT_MAX_CHANGES) {
    *errors = g_strdup_printf("the case has reached the limit of %d changes; go back, or clear them",
                              WT_MAX_CHANGES);
    return false;
  }
  /* A change is due a hair before its time, and the list must stay in order. */
  time = MAX(time, course->made > 0 ? change_at(course, course->made - 1)->time : 0);
  g_autoptr(WtCase) next = wt_case_changed(course->now, time, change, errors);
  g_autoptr(WtTree) tree = wt_tree_new();
  const WtNode *values = parse(tree, change);
  if (!next || !(wt_change_only_steers(course->now, values) || rest_still_holds(course, next, errors)))
    return false;
  const WtChange added = {time, wt_yaml_of_node(values)};
  g_array_insert_val(course->changes, course->made, added);
  forget_stages_ahead(course);
  arrive(course, g_steal_pointer(&next), course->made + 1);
  return true;
}

void wt_course_drop_rest(WtCourse *course)
{
  g_array_set_size(course->changes, course->made);
  forget_stages_ahead(course);
}
