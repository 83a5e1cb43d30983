/* A lesson's prose for a reader who has no keys. It is more wary than hints_remove, since in prose
 * the ink of keys is also that of code. */
#ifndef MONTELAB_COURSE_EXPORT_KEYLESS_H
#define MONTELAB_COURSE_EXPORT_KEYLESS_H

#include "base/text.h"

/* Appends the text without its keys. Those that run a lab are put into words: "Press End" becomes
 * "Run to the end". Of a sentence with any other, only what it says besides is kept: "Press v, and
 * see the bars." becomes "See the bars." */
void keyless_prose(struct text *out, const char *marked);

#endif
