/* A record is a JSON object: a lab's results, or one row of its table. These put a value under a
 * name in the form that the reports promise. */
#ifndef MONTELAB_LABS_RECORD_H
#define MONTELAB_LABS_RECORD_H

#include "base/integer.h"

#include <jansson.h>

/* Appends an empty record to an array and returns it. */
json_t *record_append(json_t *rows);

void record_null(json_t *record, const char *name);
void record_bool(json_t *record, const char *name, bool value);
void record_count(json_t *record, const char *name, uint64_t value);

/* NAN, and an infinity, stand for a value that does not exist: null. */
void record_real(json_t *record, const char *name, double value);

/* Integers of a generator's arithmetic are decimal strings. */
void record_integer(json_t *record, const char *name, mpz_srcptr value);
void record_u128(json_t *record, const char *name, u128 value);

/* Inks are dropped. */
void record_text(json_t *record, const char *name, const char *text);

/* The same forms as values of their own, for lists. */
json_t *record_new_real(double value);
json_t *record_new_integer(mpz_srcptr value);
json_t *record_new_text(const char *text);

#endif
