/* Mixed generators in words and numbers, for the combine lab. Each function adds to `out`. */
#ifndef MONTELAB_LABS_GENERATORS_COMBINE_COMBINE_WORDS_H
#define MONTELAB_LABS_GENERATORS_COMBINE_COMBINE_WORDS_H

#include "engine/rng/mixing_period.h"
#include "plot/table.h"

/* What a step will do, as a sentence. */
void combine_say_rule(struct text *out, const struct mixer *mixer);

/* The step of part j, "3 × 9 mod 31 = 27", for a part that is an LCG. */
void combine_say_part(struct text *out, const struct mixer *mixer, const struct mix_step *step,
                      size_t j);

/* The arithmetic that joins the parts, as far as the output. */
void combine_say_joining(struct text *out, const struct mixer *mixer, const struct mix_step *step);

/* A sentence on the period: what it is, or why it is not known. Numbers take up to `room` cells. */
void combine_say_period(struct text *out, const struct mix_period *found, int room);

/* A sentence on the single LCG, or on why there is none. */
void combine_say_single(struct text *out, const struct mixer *mixer,
                        const struct mix_single *single, int room);

/* A row for each part and one for the lcm. With `aligned`, each prime has a column to itself. */
void combine_tabulate(struct table *table, const struct mix_period *found, bool aligned, int room);

#endif
