/* The YAML between two lines of dashes that opens a file of R Markdown, Quarto or Jekyll. */
#ifndef MONTELAB_COURSE_LESSON_FRONT_MATTER_H
#define MONTELAB_COURSE_LESSON_FRONT_MATTER_H

#include "base/text.h"

/* Its length with both those lines, or 0 if the source has none. */
size_t front_matter_length(const char *source);

/* Appends the text of a key at the top level, if there is one. */
void front_matter_value(struct text *out, const char *source, const char *key);

#endif
