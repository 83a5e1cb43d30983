/* Linear recurrences mod 2, found from the bits that they produce. */
#ifndef MONTELAB_ENGINE_THEORY_BINARY_H
#define MONTELAB_ENGINE_THEORY_BINARY_H

#include "base/integer.h"

/* On entry `bits` holds s₀, s₁, …, one to a byte, at least twice as many as the order of their
 * recurrence. Returns that order k and overwrites the first k bytes with the b₀, b₁, … for which
 * s[i + distance] = b₀·s[i] + b₁·s[i + 1] + … mod 2, for every i. */
size_t binary_jump_terms(uint8_t *bits, size_t count, mpz_srcptr distance);

#endif
