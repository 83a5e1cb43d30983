/* Numbers saved as a column, a row or a table. */
#ifndef MONTELAB_INPUT_DATA_COLUMNS_H
#define MONTELAB_INPUT_DATA_COLUMNS_H

#include "input/data/dataset.h"

/* `column` is a heading, a place counted from 1, "all" for every cell row by row, or NULL for the
 * only column that holds numbers and is not an index. */
bool columns_read(struct dataset *dataset, const char *text, const char *column,
                  struct fault *fault);

#endif
