/* Reads the queue's settings, and says what is wrong with them. */
#include "engine/law/quantile.h"
#include "engine/tuned/quick_law.h"
#include "labs/processes/queue/queue_lab.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { USUAL_CUSTOMERS = 100000 };

/* Whether the text is just that name, and something in brackets. */
static bool is_call_of(const char *typed, const char *name)
{
    const char *open = strchr(typed, '(');
    if (!open || strcspn(typed, " (") != strlen(name) ||
        strncasecmp(typed, name, strlen(name)) != 0)
        return false;
    return strcmp(open + 1 + settings_item_length(open + 1, ")"), ")") == 0;
}

/* Course sheets write Exp(λ) for the distribution, but in a formula it is a power of e. */
static bool refuse_exp(const char *typed, struct fault *fault)
{
    const char *inside = strchr(typed, '(') + 1;
    struct shown value = show_safe(show("%.*s", (int)strlen(inside) - 1, inside).s);
    return refuse(fault,
                  "exp(…) is a power of e; for the distribution, write exponential(rate=%s) or "
                  "exponential(mean=%s)",
                  value.s, value.s);
}

static bool read_law(struct run *run, size_t param, struct durations *out, struct fault *fault)
{
    const char *typed = run->values[param].text;
    double fixed;
    if (!is_call_of(typed, "gamma") && formula_constant(&fixed, typed, &(struct fault){0})) {
        if (is_call_of(typed, "exp"))
            return refuse_exp(typed, fault);
        if (!(fixed >= 0 && fixed <= 1e100))
            return refuse(fault, "a fixed time must be from 0 to 10¹⁰⁰");
        out->law = law_named("uniform", fixed, fixed);
        return true;
    }
    if (!law_choice_open_call(&out->choice, typed, &run->notes, fault))
        return false;
    out->law = out->choice.law;
    if (out->law.from < 0)
        return refuse(fault, "this distribution has values below 0, and a time cannot; try gamma, "
                             "lognormal or triangular");
    if (out->choice.family == law_family_find("poisson"))
        run_note(run,
                 "These %s are Poisson whole numbers. A Poisson process has exponential "
                 "gaps: %s=exponential(rate=%s).",
                 param == ARRIVAL ? "gaps" : "times", run->lab->params[param].name,
                 show_real(out->law.mean, 6).s);
    free(run->values[param].text);
    run->values[param].text = memory_string(out->choice.dist.text);
    return true;
}

static bool read_durations(struct run *run, size_t law, size_t list, struct durations *out,
                           struct fault *fault)
{
    if (!run->values[list].given)
        return read_law(run, law, out, fault) || edits_blame(run, law, fault);
    out->list = &run->values[list];
    run_set_aside(run, law, show("%s=", run->lab->params[list].name).s, NULL);
    run->values[law].applies = run->values[law].given;
    return true;
}

double queue_lab_duration(const struct durations *durations, uint64_t number, struct rng *rng)
{
    if (durations->list)
        return durations->list->reals[number - 1];
    return law_quantile(&durations->law, rng_uniform(rng));
}

static bool check(const struct run *run, struct fault *fault)
{
    const struct plan *plan = run->plan;
    const struct param_value *gaps = plan->gaps.list, *services = plan->services.list;
    if (plan->rules.capacity > 0 && plan->rules.capacity < plan->rules.servers)
        return edits_refuse(run, CAPACITY, fault,
                            "it counts those in service, so it must be at least servers=%zu",
                            plan->rules.servers);
    if (gaps && services && gaps->real_count != services->real_count)
        return edits_refuse(run, SERVICES, fault,
                            "there are %s but %s; give one of each for every customer, with a "
                            "first gap of 0 for one who comes at time 0",
                            show_plural(gaps->real_count, "gap").s,
                            show_plural(services->real_count, "service time").s);
    if (!gaps && plan->gaps.law.to == 0)
        return edits_refuse(run, ARRIVAL, fault, "with every gap 0, time would never pass");
    return true;
}

static void consult_theory(struct run *run)
{
    struct plan *plan = run->plan;
    plan->steady = (struct steady_state){NAN, false, {NAN, NAN, NAN, NAN, NAN}};
    if (plan->gaps.list || plan->services.list)
        return;
    plan->steady = steady_state_of(&plan->gaps.law, &plan->services.law, &plan->rules);
    if (plan->steady.unstable)
        run_note(run,
                 "The load ρ = %s is not below 1, so the queue is unstable: it has no steady "
                 "state, and the mean wait grows without end.",
                 show_real(plan->steady.load, 4).s);
    else if (!isfinite(plan->services.law.mean))
        run_note(run, "No finite mean service time could be found, so there may be no steady "
                      "state, and no interval is given.");
    else if (isinf(plan->steady.measures.wait))
        run_note(run, "The service times have no finite variance, so the long-run mean wait is "
                      "infinite, although the load is below 1.");
    else
        plan->has_interval = true;
}

static bool plan_length(struct run *run, struct fault *fault)
{
    const struct plan *plan = run->plan;
    const struct param_value *list = plan->gaps.list ? plan->gaps.list : plan->services.list;
    struct run_needs needs = {.usual_steps = list ? list->real_count : USUAL_CUSTOMERS,
                              .per_step = (uint64_t)!plan->gaps.list + !plan->services.list};
    if (list && run->length.given && run->length.count > list->real_count)
        return refuse(fault, "n=%s: the list lasts for %s; lower n, or leave it out",
                      show_safe(run->length.text).s, show_plural(list->real_count, "customer").s);
    if (!run_plan(run, &needs, fault))
        return false;
    if (list && run->steps > list->real_count)
        run->steps = list->real_count;
    if (plan->warmup > 0 && plan->warmup >= run->steps)
        run_note(run, "warmup=%s leaves none of the %s to count; lower it, or raise n.",
                 show_count(plan->warmup).s, show_plural(run->steps, "customer").s);
    return true;
}

bool queue_lab_plan(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    plan->rules = (struct queue_rules){run->values[SERVERS].count, run->values[CAPACITY].count};
    plan->warmup = run->values[WARMUP].count;
    if (!read_durations(run, ARRIVAL, GAPS, &plan->gaps, fault) ||
        !read_durations(run, SERVICE, SERVICES, &plan->services, fault) || !check(run, fault))
        return false;
    consult_theory(run);
    if (!plan_length(run, fault))
        return false;
    run_own(run, quick_law_make(&plan->gaps.law, QUICK_TO_DRAW, run->cost), free);
    run_own(run, quick_law_make(&plan->services.law, QUICK_TO_DRAW, run->cost), free);
    return true;
}
