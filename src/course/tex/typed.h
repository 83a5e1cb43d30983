/* Mathematics that was typed in Unicode, as a display: "P(R > r) = exp(−r²/2)". A terminal shows it
 * as it is, and a web page sets it as it would TeX. */
#ifndef MONTELAB_COURSE_TEX_TYPED_H
#define MONTELAB_COURSE_TEX_TYPED_H

#include "base/text.h"

/* Whether these lines are formulas, and neither a program nor a table. */
bool typed_is_formula(const char *lines);

/* Appends the TeX for those bytes of one line. */
void typed_tex(struct text *out, const char *typed, size_t length);

/* The bytes up to the next place at which the line may be broken: a gap of two spaces; a space
 * between words; or, outside brackets, one before a relation or a term, or after a comma. */
size_t typed_piece_length(const char *typed);

#endif
