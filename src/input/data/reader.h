/* Finds which form a file has, and reads it. */
#ifndef MONTELAB_INPUT_DATA_READER_H
#define MONTELAB_INPUT_DATA_READER_H

#include "input/data/dataset.h"

#include <stdio.h>

/* The file must allow seeking. `column` is as for tabular_read. */
bool reader_read(struct dataset *dataset, FILE *file, const char *column, struct fault *fault);

#endif
