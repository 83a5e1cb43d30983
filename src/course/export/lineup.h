/* Chooses a right answer and some wrong ones from a pool, so that nothing but the subject tells
 * which is which. */
#ifndef MONTELAB_COURSE_EXPORT_LINEUP_H
#define MONTELAB_COURSE_EXPORT_LINEUP_H

#include "course/export/candidates.h"

enum { LINEUP_MAX = 5 };

/* Fills `chosen`, in the order to show them, and returns their number: 0 if none is wrong. */
size_t lineup_choose(const struct candidate_answer *chosen[LINEUP_MAX],
                     const struct candidates *pool);

#endif
