/* Finds what an author wrote that Markdown will not show as they meant it. */
#ifndef MONTELAB_COURSE_LESSON_UNSEEN_H
#define MONTELAB_COURSE_LESSON_UNSEEN_H

#include "plot/wrap.h"

/* Appends "LINE: warning: …" for each such place. */
void unseen_find(struct lines *warnings, const char *source, size_t first_line);

/* The same for the prose of a question. */
void unseen_find_in_question(struct lines *warnings, const char *source, size_t first_line);

/* Whether the text starts, after spaces, with the fence of a question or of a lab. */
bool unseen_is_live_fence(const char *text);

#endif
