/* A lab's results and the rows of its tables are written field by field. A field is declared by
 * writing it: its name, its value and its meaning stand in one call, and --help is made by running
 * the lab with its defaults. A meaning of NULL leaves a field, such as x2 after x1, out of the
 * help. */
#ifndef MONTELAB_BENCH_FIELDS_H
#define MONTELAB_BENCH_FIELDS_H

#include "bench/record.h"

struct fields {
    json_t *record;
    json_t *meanings, *labels; /* by name; NULL unless they are wanted */
};

/* Takes over `value`. A later field of the same name replaces it, in its place. */
void field_value(struct fields *out, const char *name, json_t *value, const char *meaning);

/* These write the forms of record.h. */
void field_real(struct fields *out, const char *name, double value, const char *meaning);
void field_count(struct fields *out, const char *name, uint64_t value, const char *meaning);
void field_bool(struct fields *out, const char *name, bool value, const char *meaning);
void field_text(struct fields *out, const char *name, const char *text, const char *meaning);
void field_u128(struct fields *out, const char *name, u128 value, const char *meaning);

/* Null if `value` is NULL, or unless it `exists`. */
void field_integer(struct fields *out, const char *name, mpz_srcptr value, const char *meaning);
void field_count_if(struct fields *out, const char *name, bool exists, uint64_t value,
                    const char *meaning);
void field_u128_if(struct fields *out, const char *name, bool exists, u128 value,
                   const char *meaning);

/* Says how plain text labels the items of a list: "mean|antithetic|…" names each, and a single word
 * such as "run" numbers them. */
void field_label(struct fields *out, const char *name, const char *labels);

/* A list with such labels; null if `values` is NULL. */
void field_reals(struct fields *out, const char *name, const double *values, size_t count,
                 const char *labels, const char *meaning);

/* A field for each coordinate: x1, x2 and so on. */
void field_coordinates(struct fields *out, const double *x, size_t count);

/* The same as field_reals for a list of rows; null if `matrix` is NULL. */
struct matrix_panel;
void field_matrix(struct fields *out, const char *name, const struct matrix_panel *matrix,
                  const char *labels, const char *meaning);

struct rows {
    json_t *list;
    struct fields last;
};

/* Appends an empty row, which stays valid until the next. */
struct fields *rows_add(struct rows *rows);

#endif
