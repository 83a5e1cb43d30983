/* A lesson's prose for a reader who has no keys. It is more wary than hints_remove, since in prose
 * the ink of keys is also that of code. */
#ifndef MONTELAB_COURSE_EXPORT_KEYLESS_H
#define MONTELAB_COURSE_EXPORT_KEYLESS_H

#include "base/text.h"

/* Appends the text without the sentences that tell of a key. What such a sentence says besides is
 * kept: "Press End, and see the bars settle." becomes "See the bars settle." */
void keyless_prose(struct text *out, const char *marked);

#endif
