/* Numbers on lines of one shape: a column, a table, labelled lines, or a row that may be wrapped.
 */
#ifndef MONTELAB_INPUT_DATA_TABULAR_H
#define MONTELAB_INPUT_DATA_TABULAR_H

#include "input/data/dataset.h"
#include "input/data/lines.h"

/* `column` is a heading, a place counted from 1, "all" for every cell row by row, or NULL. */
bool tabular_read(struct dataset *dataset, struct data_lines *lines, const struct data_head *head,
                  const char *column, struct fault *fault);

#endif
