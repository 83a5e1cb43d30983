/* A distribution given by a formula: for its density, for its distribution function, or for the
 * chances of whole numbers. A density or a chance need not be normalised, the limits may be
 * infinite, and there may be jumps, integrable poles and removable singularities. F is good to
 * about 10⁻¹⁰. */
#ifndef MONTELAB_ENGINE_LAW_TABULATED_H
#define MONTELAB_ENGINE_LAW_TABULATED_H

#include "base/fault.h"
#include "engine/analysis/wide.h"
#include "engine/law/law.h"

struct curve; /* engine/analysis/curve.h */
struct tabulated;

/* What the curves borrow must outlive the result. NULL, with the x named, for a formula that is no
 * such law, or that could not be worked out. */
struct tabulated *tabulated_from_density(struct curve f, struct interval range,
                                         struct fault *fault);
struct tabulated *tabulated_from_cdf(struct curve cdf, struct curve slope, struct interval range,
                                     struct fault *fault);
struct tabulated *tabulated_from_mass(struct curve mass, struct interval range,
                                      struct fault *fault);
void tabulated_free(struct tabulated *table);

/* The normalised distribution. It borrows the table. A distribution function that rises only by
 * jumps gives a discrete law. */
struct law tabulated_law(const struct tabulated *table);

/* What the formula was divided by. */
struct wide tabulated_total(const struct tabulated *table);

/* Whether the formula is so long that it should be evaluated sparingly. */
bool tabulated_is_costly(const struct tabulated *table);

/* The table behind a typed law; NULL for any other. */
const struct tabulated *tabulated_of(const struct law *law);

extern const struct law_family typed_density_law, typed_log_density_law, typed_cdf_law,
    typed_mass_law;

#endif
