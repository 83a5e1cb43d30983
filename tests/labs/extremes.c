/* Every lab with the longest numbers that it can be given: it refuses them, or draws them
 * cleanly. */
#include "support/labs.h"

#include <math.h>
#include <stdlib.h>

static void expect_clean_views(const char *command)
{
    struct stage *stage = open_stage(command);
    for (stage->view = 0; stage->lab->views[stage->view].name; stage->view++) {
        free(draw_stage(stage, 80, 24, GLYPHS_BRAILLE));
        free(draw_stage(stage, 80, 24, GLYPHS_ASCII));
    }
    stage_close(stage);
}

/* Returns whether the lab took them. */
static bool try_settings(const struct lab *lab, const char *settings)
{
    struct text command = {0};
    struct fault fault = {0};
    bool needs_length = !(lab->flags & LAB_FIXED_LENGTH) && !strstr(settings, "step=");
    text_add(&command, "%s %s%s", lab->name, settings, needs_length ? " n=12" : "");
    struct stage *stage = stage_open_command(command.data, &fault);
    bool taken = stage != NULL;
    EXPECT(taken || fault.kind == FAULT_INPUT, "%s: %s", command.data, fault.message);
    if (taken)
        expect_clean_views(command.data);
    stage_close(stage);
    text_free(&command);
    return taken;
}

TEST_EACH(the_widest_generators_fit, lab_count())
{
    static const char *const generators[] = {
        "a=3^80+4 c=2^127+1 m=2^128 seed=2^128-1",
        "a=3^80 m=2^127-1 seed=2^127-2",
        "gen=xoshiro256 seed=2^64-1,2^64-2,2^64-3,2^64-4 skip=10^30",
    };
    const struct lab *lab = lab_at((size_t)_i);
    size_t taken = 0;
    for (size_t i = 0; i < COUNT_OF(generators); i++)
        taken += try_settings(lab, generators[i]);
    EXPECT(taken > 0 || (lab->flags & LAB_NO_GENERATOR), "%s takes no wide generator", lab->name);
    try_settings(lab, "n=1e15 step=12");
}

TEST_EACH(the_ends_of_every_range_fit, lab_count())
{
    const struct lab *lab = lab_at((size_t)_i);
    size_t tried = 0, taken = 0;
    EXPECT(try_settings(lab, ""), "%s refuses its own defaults", lab->name);
    for (const struct param *param = lab->params; param && param->name; param++) {
        const double values[] = {param->least, param->most, -1.23456789e-77, 1.23456789e77};
        size_t count = param->kind == PARAM_REAL ? 4 : param->kind == PARAM_COUNT ? 2 : 0;
        for (size_t i = 0; i < count; i++) {
            if (!isfinite(values[i]))
                continue;
            /* The Mersenne Twister would take seconds to jump to a hundred runs. */
            const char *quick = strcmp(param->name, "runs") == 0 ? " gen=pcg32" : "";
            taken += try_settings(lab, show("%s=%.17g%s", param->name, values[i], quick).s);
            tried += values[i] >= param->least && values[i] <= param->most;
        }
    }
    EXPECT(3 * taken >= tried, "%s takes only %zu of %zu values that are in range", lab->name,
           taken, tried);
}
