/* A program that asks a question, with its output sent to a file, leaves the question on the line
 * of its first row: "Enter n: 0.6988". But "Seed: 42" is a title. */
#ifndef MONTELAB_INPUT_DATA_PROMPTED_H
#define MONTELAB_INPUT_DATA_PROMPTED_H

#include "input/data/shape.h"

/* Where the first row starts on this line of the head, which is the last before the others; or NULL
 * if the line is only a title. */
const char *prompted_row_start(const struct shape *shape, const struct data_head *head, size_t at);

#endif
