/* notation.h: a formula as mathematics writes it, spelt out so that muparser reads the same. */
#pragma once

typedef struct {
  char *text;        /* to be freed with g_free; NULL if there is a fault */
  const char *fault; /* why it has no one meaning, and the cure */
  const char *doubt; /* how a part was read that other programs read otherwise; or NULL */
} WtNotation;

/** `a < b < c` becomes `a < b && b < c`, `2x` becomes `2*x`, and `sin (x)` becomes `sin(x)`. Mistakes of
 * syntax are passed on. The text is ASCII in lower case, with spaces as its only blanks. */
WtNotation wt_notation_spell_out(const char *text);
