/* A distribution given by a formula for its density or for its distribution function, cut into
 * cells so that it can be inverted. The density need not be normalised, the limits may be infinite,
 * and it may have jumps, integrable poles and removable singularities. F is good to about 10⁻¹⁰.
 *
 * The formula is only ever sampled: a spike narrower than about 10⁻⁴ of a finite range, or 10⁻³ of
 * its distance from 0 in an infinite one, can be missed. */
#ifndef MONTELAB_ENGINE_LAW_TABULATED_H
#define MONTELAB_ENGINE_LAW_TABULATED_H

#include "base/fault.h"
#include "base/function.h"
#include "engine/law/law.h"

struct tabulated;

/* The function must outlive the result. NULL, with the x named, for a density that is negative or
 * undefined or has no finite integral, or for a distribution function that falls or does not run
 * from 0 to 1. */
struct tabulated *tabulated_from_density(struct function f, double from, double to,
                                         struct fault *fault);
struct tabulated *tabulated_from_cdf(struct function cdf, double from, double to,
                                     struct fault *fault);
void tabulated_free(struct tabulated *table);

/* The integral of a density alone. NAN, with the reason and the fault that tabulated_from_density
 * would give, if it is refused. */
enum density_flaw { DENSITY_SOUND, DENSITY_DIVERGES, DENSITY_UNDEFINED, DENSITY_OTHER_FLAW };
double tabulated_integral(struct function f, double from, double to, enum density_flaw *flaw,
                          struct fault *fault);

/* The table behind a typed law; NULL for any other. */
const struct tabulated *tabulated_of(const struct law *law);

/* The normalised distribution. It borrows the table. */
struct law tabulated_law(const struct tabulated *table);

#endif
