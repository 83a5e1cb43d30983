/* Small changes to the text of an answer, which leave it looking like the same sort of answer. */
#ifndef MONTELAB_COURSE_EXPORT_PERTURB_H
#define MONTELAB_COURSE_EXPORT_PERTURB_H

#include "base/text.h"

/* The next number in the text, without its sign; NULL if there is none. The 1 of u1 is not one.
 * `previous` is the last that was found, or NULL to begin. */
const char *perturb_next_numeral(const char *text, const char *previous);

/* Appends the text with its k-th number rounded to as many decimals as the k-th of `pattern` needs
 * for so many significant digits. */
void perturb_restyle(struct text *out, const char *text, const char *pattern, int digits);

/* Each appends the text with one change, or as it is if the dice find nothing to change. */
void perturb_number(struct text *out, const char *text, uint64_t *dice);
void perturb_operation(struct text *out, const char *text, uint64_t *dice);

#endif
