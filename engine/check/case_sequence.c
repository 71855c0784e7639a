#include "check/case_sequence.h"
#include "base/text.h"
#include "case/case_limits.h"
#include "case/yaml_text.h"
#include "check/change.h"

/* The case is kept after every so many changes, so that going back costs no more than this many. */
enum { STAGE_SPACING = 32 };

struct WtCaseSequence {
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

WtCaseSequence *wt_case_sequence_new(WtCase *setup)
{
  WtCaseSequence *sequence = g_new0(WtCaseSequence, 1);
  sequence->changes = g_array_new(FALSE, FALSE, sizeof(WtChange));
  g_array_set_clear_func(sequence->changes, clear_change);
  for (int i = 0; i < setup->change_count; i++) {
    const WtChange change = {setup->changes[i].time, g_strdup(setup->changes[i].set)};
    g_array_append_val(sequence->changes, change);
  }
  sequence->stages = g_ptr_array_new_with_free_func(free_stage);
  g_ptr_array_add(sequence->stages, wt_case_ref(setup));
  sequence->now = wt_case_ref(setup);
  return sequence;
}

void wt_case_sequence_free(WtCaseSequence *sequence)
{
  g_array_unref(sequence->changes);
  g_ptr_array_unref(sequence->stages);
  wt_case_free(sequence->now);
  g_free(sequence);
}

WtCase *wt_case_sequence_now(const WtCaseSequence *sequence)
{
  return sequence->now;
}

int wt_case_sequence_made(const WtCaseSequence *sequence)
{
  return sequence->made;
}

const WtChange *wt_case_sequence_changes(const WtCaseSequence *sequence, int *count)
{
  *count = (int)sequence->changes->len;
  return (const WtChange *)sequence->changes->data;
}

static const WtChange *change_at(const WtCaseSequence *sequence, int index)
{
  g_assert(index >= 0 && index < (int)sequence->changes->len);
  return &g_array_index(sequence->changes, WtChange, index);
}

bool wt_case_sequence_is_due(const WtCaseSequence *sequence, double time, double step_size)
{
  return sequence->made < (int)sequence->changes->len &&
         change_at(sequence, sequence->made)->time <= time + 1e-6 * step_size;
}

/* Takes over `setup`. */
static void arrive(WtCaseSequence *sequence, WtCase *setup, int made)
{
  g_assert(made / STAGE_SPACING <= (int)sequence->stages->len);
  wt_case_free(sequence->now);
  sequence->now = setup;
  sequence->made = made;
  if (made == (int)sequence->stages->len * STAGE_SPACING)
    g_ptr_array_add(sequence->stages, wt_case_ref(setup));
}

bool wt_case_sequence_go_to(WtCaseSequence *sequence, int made)
{
  if (made < 0 || made > (int)sequence->changes->len)
    return false;
  const int stage = MIN(made / STAGE_SPACING, (int)sequence->stages->len - 1);
  if (made < sequence->made || stage * STAGE_SPACING > sequence->made)
    arrive(sequence, wt_case_ref(sequence->stages->pdata[stage]), stage * STAGE_SPACING);
  while (sequence->made < made) {
    const WtChange *change = change_at(sequence, sequence->made);
    WtCase *next = wt_case_changed(sequence->now, change->time, change->set, NULL);
    if (!next)
      return false;
    arrive(sequence, next, sequence->made + 1);
  }
  return true;
}

static WtNode *parse(WtTree *tree, const char *change)
{
  g_autoptr(WtFindings) findings = wt_findings_new("");
  return wt_tree_parse(tree, change, NULL, findings);
}

static bool rest_still_holds(const WtCaseSequence *sequence, WtCase *setup, char **errors)
{
  g_autoptr(WtCase) now = wt_case_ref(setup);
  for (int i = sequence->made; now && i < (int)sequence->changes->len; i++) {
    const WtChange *change = change_at(sequence, i);
    g_autoptr(WtTree) tree = wt_tree_new();
    if (wt_change_only_sets_dofs(now, parse(tree, change->set)))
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

static void forget_stages_ahead(WtCaseSequence *sequence)
{
  g_ptr_array_set_size(sequence->stages, sequence->made / STAGE_SPACING + 1);
}

bool wt_case_sequence_insert(WtCaseSequence *sequence, double time, const char *change, char **errors)
{
  if (sequence->changes->len >= WT_MAX_CHANGES) {
    *errors = g_strdup_printf("the case has reached the limit of %d changes; go back, or clear them",
                              WT_MAX_CHANGES);
    return false;
  }
  /* A change is due a hair before its time, and the list must stay in order. */
  time = MAX(time, sequence->made > 0 ? change_at(sequence, sequence->made - 1)->time : 0);
  g_autoptr(WtCase) next = wt_case_changed(sequence->now, time, change, errors);
  g_autoptr(WtTree) tree = wt_tree_new();
  const WtNode *values = parse(tree, change);
  if (!next || !(wt_change_only_sets_dofs(sequence->now, values) || rest_still_holds(sequence, next, errors)))
    return false;
  const WtChange added = {time, wt_yaml_of_node(values)};
  g_array_insert_val(sequence->changes, sequence->made, added);
  forget_stages_ahead(sequence);
  arrive(sequence, g_steal_pointer(&next), sequence->made + 1);
  return true;
}

void wt_case_sequence_drop_rest(WtCaseSequence *sequence)
{
  g_array_set_size(sequence->changes, sequence->made);
  forget_stages_ahead(sequence);
}
