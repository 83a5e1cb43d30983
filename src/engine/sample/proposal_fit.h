/* Fits a family with no upper limit to a target: of a few of its members, it takes the one whose
 * envelope has the smallest bound. */
#ifndef MONTELAB_ENGINE_SAMPLE_PROPOSAL_FIT_H
#define MONTELAB_ENGINE_SAMPLE_PROPOSAL_FIT_H

#include "engine/sample/envelope.h"

struct proposal_fit {
    struct envelope *envelope; /* which is left at the best member, and borrows `standard` */
    struct law *standard;      /* that member, before it is placed */
    const struct law *target;
    const struct law_family *family;
    struct placing placing; /* of a continuous one: what is NAN is chosen */
    size_t param;           /* the parameter that was chosen too; SIZE_MAX if there is none */
};

/* The caller fills in all but `param`. It fails as envelope_init does, if no member covers f. */
bool proposal_fit(struct proposal_fit *fit, struct fault *fault);

#endif
