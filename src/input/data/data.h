/* The student's own numbers, from a file in any of the forms of docs/data.md. The last two that
 * were read are remembered while their files are unchanged. Safe from any thread. */
#ifndef MONTELAB_INPUT_DATA_DATA_H
#define MONTELAB_INPUT_DATA_DATA_H

#include "input/data/dataset.h"

#define DATA_BYTES_MAX ((size_t)512 << 20)

/* `column` may be NULL; with a `modulus` the numbers are integers below it. NULL on failure, with
 * a message that starts with the path. Give the result back with data_release. */
const struct dataset *data_open(const char *path, const char *column, const struct modulus *modulus,
                                struct fault *fault);
/* The same for numbers of any size and sign. */
const struct dataset *data_open_reals(const char *path, const char *column, struct fault *fault);
/* The same for a parameter's list, whose advice is to name a column as FILE:COLUMN. */
const struct dataset *data_open_list(const char *path, const char *column, struct fault *fault);
/* The same for every column of numbers but an index. The dataset has their names, and their numbers
 * row by row; a plain list is one column. */
const struct dataset *data_open_columns(const char *path, struct fault *fault);
void data_release(const struct dataset *dataset);

/* Relative paths are then tried first beside this lesson, or in this folder of lessons. The path is
 * borrowed. Call it while no other thread runs. */
void data_look_beside(const char *path);

/* Standard input ("-") or a pipe may keep its reader waiting, so it is refused except while this
 * allows it. One that has been read is remembered, and can always be opened again. */
void data_allow_streams(bool allowed);
bool data_streams_are_allowed(void);

#endif
