/* The laws g that give accept-reject its candidates. One that is named without its parameters is
 * its family's standard member, moved and stretched to suit the target. */
#ifndef MONTELAB_ENGINE_SAMPLE_PROPOSAL_H
#define MONTELAB_ENGINE_SAMPLE_PROPOSAL_H

#include "engine/law/law.h"

/* A box on 0..1 with its top corners cut off. It is not in the registry. */
extern const struct law_family polygon_law;

/* The family with the default of each parameter. */
struct law proposal_standard(const struct law_family *family);

struct placing {
    double origin, scale;
};

/* Chooses whichever of the two is NAN. A law with a lower limit starts where the target does, and
 * another is centred on the target's mean; the scale is the target's root mean square distance from
 * there. Quartiles stand in for moments that it lacks. */
struct placing proposal_place(const struct law *standard, const struct law *target,
                              struct placing given);

/* These borrow `standard`: an endless one so placed, and a finite one laid over the target's
 * support. */
struct law proposal_placed(const struct law *standard, struct placing placing);
struct law proposal_laid_over(const struct law *standard, const struct law *target);

/* The candidate for u. It is always finite. */
double proposal_quantile(const struct law *proposal, double u);

#endif
