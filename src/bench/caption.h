/* A lab's caption is written as a sentence, with the names of its numbers in braces:
 *
 *   {u}         a real to 4 significant digits, or a count     {u:6}     to 6 of them
 *   {n:dart}    a count with its noun: "3 darts"               {u:.2}    to 2 decimals
 *   {v1,v2}     a point                                        {hit}     a truth: yes or no
 *   {now u}     in the ink of the last step; also {strong u}
 *
 * A name is that of a column in the row of the last step, of a parameter, or of one of the lab's
 * own results, in that order. So a caption says just what the tables do. */
#ifndef MONTELAB_BENCH_CAPTION_H
#define MONTELAB_BENCH_CAPTION_H

#include "bench/run.h"

/* Appends the sentence. What has no name is given as to printf. */
void caption_add(struct text *out, const struct run *run, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* The same for a sentence from a table, which has names alone. */
void caption_fill(struct text *out, const struct run *run, const char *sentence);

/* The lab's `intro` at step 0, and otherwise what its `explain` says. */
void caption_explain(const struct run *run, struct text *out);

#endif
