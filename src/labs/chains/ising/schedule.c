#include "labs/chains/ising/schedule.h"

#include "engine/mcmc/ising_exact.h"

#include <stdlib.h>

static struct spell spell_of(const struct run *run, double temperature, uint64_t until)
{
    enum ising_method method = (enum ising_method)run->values[ISING_METHOD].choice;
    return (struct spell){temperature, ising_exact_energy(run->plan->torus->size, temperature),
                          until, ising_rule_at(method, temperature)};
}

bool schedule_read(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct param_value *earlier = &run->values[ISING_EARLIER];
    const struct param *limits = &run->lab->params[ISING_TEMPERATURE];
    if (earlier->real_count % 2 != 0)
        return edits_refuse(
            run, ISING_EARLIER, fault,
            "give each temperature with its last step, as in earlier=3,100,2.5,200");
    plan->spells = earlier->real_count / 2 + 1;
    plan->spell = run_own(run, memory_zeroed(plan->spells, sizeof *plan->spell), free);
    for (size_t i = 0; i + 1 < plan->spells; i++) {
        double temperature = earlier->reals[2 * i], until = earlier->reals[2 * i + 1];
        if (temperature < limits->least || temperature > limits->most)
            return edits_refuse(run, ISING_EARLIER, fault,
                                "the temperature %g is not from %g to %g", temperature,
                                limits->least, limits->most);
        if (until != floor(until) || until <= (double)plan->last_change)
            return edits_refuse(run, ISING_EARLIER, fault,
                                "the step %g must be a whole number above %s", until,
                                show_count(plan->last_change).s);
        plan->last_change = (uint64_t)until;
        plan->spell[i] = spell_of(run, temperature, plan->last_change);
    }
    plan->spell[plan->spells - 1] = spell_of(run, run->values[ISING_TEMPERATURE].real, RUN_NEVER);
    return true;
}

const struct spell *schedule_last(const struct plan *plan)
{
    return &plan->spell[plan->spells - 1];
}

const struct spell *schedule_at(const struct plan *plan, uint64_t step)
{
    const struct spell *spell = schedule_last(plan);
    while (spell > plan->spell && step <= spell[-1].until)
        spell--;
    return spell;
}

/* At either end of a run there is nothing to carry on, and the whole run changes. After stepping
 * back, the change is made to the temperature of that time, and the later spells are dropped. */
void schedule_amend_nudge(const struct run *run, uint64_t step, struct settings *changes)
{
    const struct plan *plan = run->plan;
    const char *nudged = settings_get(changes, "temperature");
    if (!nudged)
        return;
    if (step == 0 || step == run->steps) {
        settings_set(changes, "earlier", "auto");
        return;
    }
    const struct param *limits = &run->lab->params[ISING_TEMPERATURE];
    double rise = strtod(nudged, NULL) - schedule_last(plan)->temperature;
    double next = schedule_at(plan, step + 1)->temperature + rise;
    settings_set(changes, "temperature",
                 show("%.10g", fmax(limits->least, fmin(next, limits->most))).s);

    struct text earlier = {0};
    for (const struct spell *spell = plan->spell; spell <= schedule_at(plan, step); spell++) {
        text_separate(&earlier, ",");
        text_add(&earlier, "%s,%s", show_exact(spell->temperature).s,
                 show_u128(spell->until < step ? spell->until : step).s);
    }
    settings_set(changes, "earlier", text_string(&earlier));
    text_free(&earlier);
}
