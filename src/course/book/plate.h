/* A lab as a figure of the book. It is drawn at two widths, of which the style sheet shows one. */
#ifndef MONTELAB_COURSE_BOOK_PLATE_H
#define MONTELAB_COURSE_BOOK_PLATE_H

#include "bench/stage.h"

#include <jansson.h>

/* Appends the figure at one step, with its caption and its command. Returns the frames for its
 * slider, [{step, html}], which the caller releases. */
json_t *plate_of_lab(struct text *out, struct stage *stage);

/* Appends a question's picture, which conceals what would answer it. */
void plate_of_question(struct text *out, const struct stage *stage);

#endif
