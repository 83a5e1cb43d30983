/* A variant as its student sees it, with nothing that would answer it: what a sheet holds. Its
 * picture is kept as lines of text, since the command that drew it may be the answer. */
#ifndef MONTELAB_COURSE_QUESTION_PRINTED_H
#define MONTELAB_COURSE_QUESTION_PRINTED_H

#include "bench/stage.h"
#include "course/lesson/markdown.h"
#include "plot/wrap.h"

#include <jansson.h>

/* Prose as JSON, which the caller releases; and back. Whatever is not as it was written reads as
 * empty. */
json_t *printed_new_prose(const struct blocks *blocks);
void printed_read_prose(struct blocks *blocks, const json_t *prose);

json_t *printed_new_lines(const struct lines *lines);
void printed_read_lines(struct lines *lines, const json_t *list);

/* A question's picture, in words and at a few sizes in each set of glyphs. */
json_t *printed_new_picture(const struct stage *stage);
void printed_describe_picture(struct lines *lines, const json_t *picture);

/* Appends the rows of the largest size that fits, or else of the smallest. */
void printed_picture_rows(struct lines *rows, const json_t *picture, int columns, int height,
                          enum glyphs glyphs);

#endif
