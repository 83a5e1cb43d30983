/* The conditions lab for a multiple recursive generator or a shift register. Each function does
 * the job of the lab's member of that name, and needs a plan that starts with a struct mrg_plan. */
#ifndef MONTELAB_LABS_GENERATORS_CONDITIONS_CONDITIONS_MRG_H
#define MONTELAB_LABS_GENERATORS_CONDITIONS_CONDITIONS_MRG_H

#include "bench/run.h"
#include "engine/theory/primitive.h"

enum { MRG_SURVEY_MAX = 200 };

struct mrg_plan {
    bool in_use;
    struct primitive found;
};

/* The values of aₖ around its own; empty until a view needs it. The trail starts with this. */
struct mrg_survey {
    u128 first;
    size_t count;
    bool works[MRG_SURVEY_MAX];
};

bool mrg_applies(const struct run *run);
bool mrg_prepare(struct run *run, struct fault *fault);
bool mrg_fix(const struct run *run, struct text *out);
void mrg_explain(const struct run *run, struct text *out);
void mrg_draw_checks(const struct run *run, struct scene *scene, struct rect area);
void mrg_draw_multipliers(const struct run *run, struct scene *scene, struct rect area);
void mrg_results(const struct run *run, json_t *record);
void mrg_table(const struct run *run, json_t *rows);

#endif
