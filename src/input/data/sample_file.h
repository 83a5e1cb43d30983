/* A file of values of any size and sign, in one column or several. */
#ifndef MONTELAB_INPUT_DATA_SAMPLE_FILE_H
#define MONTELAB_INPUT_DATA_SAMPLE_FILE_H

#include "input/data/data.h"

enum { SAMPLE_FILE_COLUMNS_MAX = 16 };

/* Start from {0}. */
struct sample_file {
    const double *column[SAMPLE_FILE_COLUMNS_MAX];
    size_t columns, rows;
    const struct dataset *dataset[SAMPLE_FILE_COLUMNS_MAX]; /* one for all, or one for each */
    double *parted;                                         /* the columns of one for all */
};

/* `column` may list several, parted by commas. If it is NULL, all are taken that hold numbers and
 * are no index. Close the file even after a failure. */
bool sample_file_open(struct sample_file *file, const char *path, const char *column,
                      struct text *notes, struct fault *fault);
void sample_file_close(struct sample_file *file);

#endif
