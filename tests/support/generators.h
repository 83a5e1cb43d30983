/* Generators for the engine's tests, made without the input layer. */
#ifndef MONTELAB_TESTS_SUPPORT_GENERATORS_H
#define MONTELAB_TESTS_SUPPORT_GENERATORS_H

#include "engine/rng/rng.h"

/* `values` has one word for each of the family's parameters, in order: a decimal integer, a list
 * of them parted by commas, the number of a choice, or - for none. The caller frees the result. */
struct rng *make_rng(const char *family, const char *values);

#endif
