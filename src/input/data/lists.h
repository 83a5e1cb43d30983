/* Numbers in brackets. Their columns are the keys, or else the places in lists of one length. */
#ifndef MONTELAB_INPUT_DATA_LISTS_H
#define MONTELAB_INPUT_DATA_LISTS_H

#include "input/data/dataset.h"
#include "input/data/lines.h"

/* `column` is as for tabular_read. */
bool lists_read(struct dataset *dataset, struct data_lines *lines, const char *column,
                struct fault *fault);

#endif
