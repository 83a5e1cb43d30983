/* HTML's names for characters. */
#ifndef MONTELAB_COURSE_LESSON_ENTITIES_H
#define MONTELAB_COURSE_LESSON_ENTITIES_H

#include "base/text.h"

/* Appends the character for "&le;", "&#8804;" or "&#x2264;"; one that is not known, as it is. */
void entities_add(struct text *out, const char *entity);

#endif
