/* The states of a Markov chain round an ellipse, with an arrow for each move that it can make.
 * Where all would be a tangle, only those out of one state are drawn. It keeps nothing. */
#ifndef MONTELAB_LABS_SAMPLING_MARKOV_GRAPH_H
#define MONTELAB_LABS_SAMPLING_MARKOV_GRAPH_H

#include "engine/sample/markov.h"
#include "plot/plot.h"

/* `now` is the present state. `last` is the move that led there, or NULL. */
void graph_draw(struct scene *scene, struct rect area, const struct markov *chain, size_t now,
                const struct markov_move *last);

#endif
