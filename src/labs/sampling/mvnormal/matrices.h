/* The covariance Σ, its factor B and the covariance of the sample. */
#ifndef MONTELAB_LABS_SAMPLING_MVNORMAL_MATRICES_H
#define MONTELAB_LABS_SAMPLING_MVNORMAL_MATRICES_H

#include "labs/sampling/mvnormal/mvnormal_run.h"

enum matrix_kind { MATRIX_GIVEN, MATRIX_FACTOR, MATRIX_SAMPLE };

/* All three, one above another or side by side. */
void matrices_draw_column(const struct run *run, struct scene *scene, struct rect area);
void matrices_draw_row(const struct run *run, struct scene *scene, struct rect area);

/* One as a list of rows, and all three as a table. */
json_t *matrices_record(const struct run *run, enum matrix_kind which);
void matrices_rows(const struct run *run, struct rows *out);

#endif
