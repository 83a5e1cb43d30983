/* The words of one step of a generator: a lag table or a shift register as a tape of cells wired to
 * the new one, and anything else as a list, with rows of bits where the generator asks for them. */
#ifndef MONTELAB_LABS_GENERATORS_STREAM_WORDS_H
#define MONTELAB_LABS_GENERATORS_STREAM_WORDS_H

#include "engine/rng/step_diagram.h"
#include "plot/scene.h"

/* Draws at the top of `area` and takes those rows, leaving out what does not fit. Until the step is
 * `made`, only the words that it starts from have values. */
void words_draw(struct scene *scene, struct rect *area, const struct step_diagram *diagram,
                bool made);

/* What a step does with a word of this role: "reads", "keeps". */
const char *words_verb(enum word_role role);

#endif
