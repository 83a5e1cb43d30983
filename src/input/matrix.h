/* A square matrix as people type it: 1,1;1,4 or 1 1; 1 4, or [[1, 1], [1, 4]]. Entries are constant
 * formulas. A message names the row and the entry; the caller names the value. */
#ifndef MONTELAB_INPUT_MATRIX_H
#define MONTELAB_INPUT_MATRIX_H

#include "base/fault.h"

/* Writes the size·size finite entries row after row, with no gaps, into `entry`, which has room
 * for most·most. A matrix that is not square, or has more than `most` rows, is refused. */
bool matrix_read(double *entry, size_t *size, size_t most, const char *typed, struct fault *fault);

#endif
