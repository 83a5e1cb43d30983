/* One mistake that would explain a sample. */
#ifndef MONTELAB_ENGINE_FIT_SUSPECT_H
#define MONTELAB_ENGINE_FIT_SUSPECT_H

#include "base/show.h"
#include "engine/fit/hypothesis.h"

struct suspect {
    struct shown name;
    struct shown evidence, mend; /* whole sentences */
    double p;                    /* of the sample under this mistake; NAN if it has no law */
    double score; /* its goodness_score, if it takes nothing from the sample and is exact; or NAN */
    bool has_law;
    struct hypothesis hypothesis;
};

#endif
