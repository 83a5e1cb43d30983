/* A law that is quick to draw from, for a run that makes enough draws to pay for a table of it.
 *
 * A discrete law gives just the values that it gave before. A named continuous law gives its
 * density, and a quantile that has no formula, to about twelve digits. */
#ifndef MONTELAB_ENGINE_TUNED_QUICK_LAW_H
#define MONTELAB_ENGINE_TUNED_QUICK_LAW_H

#include "engine/law/law.h"

enum { QUICK_LAW_DRAWS_MIN = 50000 };

/* Whether only its density will be asked for, or its quantile too. */
enum quick_use { QUICK_TO_WEIGH, QUICK_TO_DRAW };

/* Changes the law in place, and returns the table that it then borrows, for the caller to free.
 * NULL if the law is left as it was. */
void *quick_law_make(struct law *law, enum quick_use use, double draws);

#endif
