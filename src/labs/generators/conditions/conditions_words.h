/* The full-period conditions in words and numbers, for the conditions lab. `room` is the most
 * digits that one number may take; a longer one loses its middle. */
#ifndef MONTELAB_LABS_GENERATORS_CONDITIONS_CONDITIONS_WORDS_H
#define MONTELAB_LABS_GENERATORS_CONDITIONS_CONDITIONS_WORDS_H

#include "base/show.h"
#include "base/text.h"
#include "engine/theory/conditions.h"

enum { WORDS_IN_CAPTION = 13, WORDS_IN_FULL = 40 };

/* 360, 2³¹ − 1 or 4702…3525. */
struct shown words_number(mpz_srcptr value, int room);

/* 2³ × 3² × 5. */
void words_factors(struct text *out, const struct factors *factors, int room);

/* The arithmetic of a check: "a − 1 = 20 = 6 × 3 + 2". */
struct shown words_working(const struct conditions *found, const struct check *check, int room);

/* Each of these adds one sentence: what a check found, why a condition holds or fails, and why the
 * verdict is what it is. */
void words_check(struct text *out, const struct conditions *found, const struct check *check,
                 int room);
void words_condition(struct text *out, const struct conditions *found, enum condition condition);
void words_verdict(struct text *out, const struct conditions *found);

#endif
