/* A record is a JSON object: a lab's results, or one row of its table. These put a value under a
 * name in the form that the reports promise. */
#ifndef MONTELAB_BENCH_RECORD_H
#define MONTELAB_BENCH_RECORD_H

#include "base/integer.h"
#include "base/text.h"

#include <jansson.h>

/* Appends an empty record to an array and returns it. */
json_t *record_append(json_t *rows);

void record_null(json_t *record, const char *name);
void record_bool(json_t *record, const char *name, bool value);
void record_count(json_t *record, const char *name, uint64_t value);

/* Inks are dropped. */
void record_text(json_t *record, const char *name, const char *text);

/* The same for a text that was just written, which it frees; null if that is empty. */
void record_written(json_t *record, const char *name, struct text *text);

/* What a record has under a name; NULL or 0 if that is missing, or of another type. */
const char *record_string(const json_t *record, const char *name);
double record_number(const json_t *record, const char *name);

/* Values of their own. NAN and the infinities become null, and the integers of a generator's
 * arithmetic decimal strings. */
json_t *record_new_real(double value);
json_t *record_new_integer(mpz_srcptr value);
json_t *record_new_text(const char *text);

/* Whole lists. */
json_t *record_new_reals(const double *values, size_t count);
json_t *record_new_integers(const struct integers *values);

#endif
