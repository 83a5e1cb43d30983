/* What the conditions lab keeps, and what it asks of the theory of each kind of generator. */
#ifndef MONTELAB_LABS_GENERATORS_CONDITIONS_CONDITIONS_PLAN_H
#define MONTELAB_LABS_GENERATORS_CONDITIONS_CONDITIONS_PLAN_H

#include "bench/run.h"
#include "engine/theory/conditions.h"
#include "engine/theory/primitive.h"

enum { NEIGHBOURS_MAX = 400, MRG_SURVEY_MAX = 200, FINDINGS_MAX = 3 };

/* A theory's conclusions, for the report. The numbers are borrowed from the plan, and whoever asked
 * for them frees the texts. */
struct findings {
    const char *verdict;           /* NULL if it is undecided */
    mpz_srcptr longest, order;     /* the order is 0 if there is none */
    mpz_srcptr nearest_c;          /* or NULL */
    const struct factors *factors; /* of m */
    struct text reason, nearest_a;
    struct condition_finding {
        const char *condition;
        bool fails, undecided;
        struct text reason;
    } item[FINDINGS_MAX];
    size_t count;
};

/* A multiplier near the generator's own, and how it would fare. */
struct neighbour {
    u128 a;
    bool works;
    double period; /* NAN if it is not worked out */
};

/* A member that is named after one of the lab's own does that job. */
struct period_theory {
    bool (*applies)(const struct run *run);
    bool (*prepare)(struct run *run, struct fault *fault);
    void (*release)(struct plan *plan);                       /* only once the plan is `examined` */
    void (*explain)(const struct run *run, struct text *out); /* any step but the last */
    void (*explain_verdict)(const struct run *run, struct text *out);
    bool (*fix)(const struct run *run, struct text *out);
    void (*draw_checks)(const struct run *run, struct scene *scene, struct rect area);
    void (*draw_multipliers)(const struct run *run, struct scene *scene, struct rect area);
    void (*conclude)(const struct run *run, struct findings *fresh);
    /* Returns their number. */
    size_t (*neighbours)(const struct run *run, struct neighbour out[static NEIGHBOURS_MAX]);
};

struct plan {
    const struct period_theory *theory;
    bool examined;
    union {
        struct conditions lcg;
        struct primitive mrg;
    };
    uint64_t first_check; /* for an LCG, the step that makes check 0 */
};

/* The multipliers around the generator's own; empty until a view or a table needs them. */
struct trail {
    union {
        struct lcg_survey {
            struct candidate item[NEIGHBOURS_MAX];
            size_t count, own; /* item[own] is a itself */
        } lcg;
        struct mrg_survey {
            u128 first; /* the least value of aₖ */
            size_t count;
            bool works[MRG_SURVEY_MAX];
        } mrg;
    };
};

/* The last step gives the verdict. */
static inline bool is_decided(const struct run *run)
{
    return run->step == run->steps;
}

#endif
