/* How long a run is, and whether its uniforms last. */
#include "bench/run.h"
#include "input/values.h"

/* A search for the period, made only to caution the user, must not be felt. */
enum { CAUTION_BUDGET = 200000, RULE_CEILING = 1000000000 };

/* Computed digits run out, as given numbers do, but more can be had. */
static bool keep_within_supply(struct run *run, const struct run_needs *needs, struct fault *fault)
{
    uint64_t supply = run->source.start->supply;
    if (supply == 0 || run->source.is_given || needs->per_step == 0)
        return true;
    uint64_t each =
        (supply - integer_clamp(run->source.shared[SOURCE_SKIP].integers.item[0], supply)) /
        run->repeats;
    uint64_t enough = each > needs->lead ? (each - needs->lead) / needs->per_step : 0;
    if (run->steps > enough && (run->length.given || enough == 0))
        return refuse(
            fault, "gen=%s: the decimals computed last for %s; raise decimals=, or lower n or skip",
            run->source.name, show_plural(enough, "step").s);
    run->steps = run->steps < enough ? run->steps : enough;
    return true;
}

static bool choose_length(struct run *run, const struct run_needs *needs, struct fault *fault)
{
    run->steps = run->length.given ? run->length.count
                 : run->may_stop   ? RULE_CEILING
                                   : needs->usual_steps;
    if (run->source.is_given && needs->per_step > 0) {
        uint64_t count = run->source.given_count, each = count / run->repeats;
        uint64_t enough = each > needs->lead ? (each - needs->lead) / needs->per_step : 0;
        if (run->length.given && run->steps > enough && !run->may_stop && !needs->varies)
            return refuse(fault, "n=%s: the %s in %s= last for %s; lower n, or leave it out",
                          show_safe(run->length.text).s, show_plural(count, "number").s,
                          run->source.given_key, show_plural(enough, "step").s);
        uint64_t used = enough > 0 ? run->repeats * (needs->lead + enough * needs->per_step) : 0;
        if (!run->length.given && used < count && !needs->varies && !run->may_stop)
            run_note(run, "%s= has %s left over, too few for %s step%s.", run->source.given_key,
                     show_plural(count - used, "number").s, enough > 0 ? "another" : "one",
                     run->repeats > 1 ? " in each of the runs" : "");
        run->steps = run->length.given && run->steps < enough ? run->steps : enough;
    }
    if (!keep_within_supply(run, needs, fault))
        return false;
    if (!run->length.given && !(run->lab->flags & LAB_FIXED_LENGTH))
        value_settle(&run->length, &run_length_param, (double)run->steps);
    return true;
}

void run_find_orbit(struct run *run, uint64_t budget)
{
    if (!run->orbit_known && run->orbit.beyond < budget / 4 + 1)
        run->orbit_known = rng_orbit(run->source.start, budget, &run->orbit);
}

static void watch_for_repeats(struct run *run, const struct run_needs *needs)
{
    double wanted = 4 * (double)run->steps * (double)(needs->per_step * run->repeats);
    run_find_orbit(run, wanted < CAUTION_BUDGET ? (uint64_t)wanted : CAUTION_BUDGET);
    if (!run->orbit_known)
        return;
    run->fresh_steps = orbit_fresh_steps(&run->orbit, needs->per_step);
    if (run->steps <= run->fresh_steps && run->steps * run->repeats > run->fresh_steps)
        run_note(run,
                 "Together the runs outlast the generator's period of %s, so they share numbers "
                 "and are not independent.",
                 show_compact(run->orbit.period).s);
}

bool run_plan(struct run *run, const struct run_needs *needs, struct fault *fault)
{
    if (!choose_length(run, needs, fault))
        return false;
    while (run->streams <= needs->copies)
        run->rng[run->streams++] = rng_clone(run->source.start);
    run->stride = needs->per_step;
    run->varies = needs->varies;
    run->lead = needs->lead;
    run->cost = (double)run->steps * (double)run->repeats;
    if (run->stride > 0 && !run->varies && !needs->expects_repeats)
        watch_for_repeats(run, needs);
    return true;
}
