/* A stage's picture in words and numbers, for whoever cannot see it. */
#ifndef MONTELAB_BENCH_DESCRIPTION_H
#define MONTELAB_BENCH_DESCRIPTION_H

#include "bench/stage.h"
#include "plot/wrap.h"

/* Appends lines without inks: the view, the caption, and at the last step the lab's answer. */
void description_lines(struct lines *lines, const struct stage *stage);

/* The view alone, as a question shows it: what that picture conceals is not told. */
void description_of_question(struct lines *lines, const struct stage *stage);

/* Appends the lines as one run of sentences, for alternative text, and frees them. */
void description_join(struct text *out, struct lines *lines);

#endif
