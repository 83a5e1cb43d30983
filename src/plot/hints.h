/* Key hints are for a live screen; a saved picture has no keys. */
#ifndef MONTELAB_PLOT_HINTS_H
#define MONTELAB_PLOT_HINTS_H

#include "base/text.h"

/* Removes each sentence, or clause after a semicolon, that names a key in the ink of keys. A
 * setting in that ink, such as gen=minstd, is no key. */
void hints_remove(struct text *text);

#endif
