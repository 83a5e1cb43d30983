/* Polynomials in z, written for the conditions lab. `room` is the most digits that one coefficient
 * may take. */
#ifndef MONTELAB_LABS_GENERATORS_CONDITIONS_POLYNOMIAL_H
#define MONTELAB_LABS_GENERATORS_CONDITIONS_POLYNOMIAL_H

#include "base/text.h"
#include "engine/theory/primitive.h"

/* With more than `most` terms, it loses those before the constant. */
void polynomial_write(struct text *out, const struct integers *poly, int most, int room);

/* "P(z) = z³ − 3z² − 7". */
void polynomial_write_characteristic(struct text *out, const struct primitive *found, int room);

/* " (z + 20) (z² + 8z + 26)". */
void polynomial_write_factors(struct text *out, const struct primitive *found, int room);

#endif
