#include "labs/chains/anneal/problem.h"

#include "input/values.h"
#include "input/whole.h"
#include "labs/chains/anneal/city_file.h"
#include "language/formula.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_CITIES = 30, MOVES_PER_PAIR = 20, USUAL_MOVES = 2000 };

/* Unless cooling= is given, the temperature falls by so many times in a run. */
enum { TOUR_FALL = 30, LANDSCAPE_FALL = 1000 };

static double two_digits(double x)
{
    return strtod(show("%.2g", x).s, NULL);
}

static bool read_cities(struct run *run, struct fault *fault)
{
    struct param_value *value = &run->values[ANNEAL_CITIES];
    if (!value->given)
        value_settle(value, &run->lab->params[ANNEAL_CITIES], USUAL_CITIES);
    for (size_t param = ANNEAL_FROM; param <= ANNEAL_SPREAD; param++)
        run_set_aside(run, param, "a tour", NULL);
    if (value->text[strspn(value->text, "0123456789+-.e^")] != '\0')
        return city_file_read(run, fault);
    uint64_t count;
    if (!whole_read_count(&count, value->text, CITIES_MIN, CITIES_MAX, fault))
        return edits_blame(run, ANNEAL_CITIES, fault);
    cities_scatter(&run->plan->cities, count, run->values[ANNEAL_MAP].count);
    run_set_aside(run, ANNEAL_COLUMNS, "random cities", NULL);
    return true;
}

static bool read_landscape(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct formula *f = formula_compile_lone(run->values[ANNEAL_F].text, fault);
    if (!f)
        return edits_blame(run, ANNEAL_F, fault);
    run_own_formula(run, f);
    double from = run->values[ANNEAL_FROM].real, to = run->values[ANNEAL_TO].real;
    if (from >= to)
        return edits_refuse(run, ANNEAL_TO, fault, "it must be above from=%g", from);
    run_default(run, ANNEAL_SPREAD, two_digits((to - from) / 20));
    plan->landscape =
        (struct landscape){formula_function(f), from, to, run->values[ANNEAL_SPREAD].real};
    plan->survey = landscape_survey(&plan->landscape);
    if (plan->survey.finite == 0)
        return edits_refuse(run, ANNEAL_F, fault, "no finite value was found from %g to %g", from,
                            to);
    if (fmax(-plan->survey.lowest.height, plan->survey.highest.height) > ANNEAL_VALUE_MAX)
        return edits_refuse(run, ANNEAL_F, fault, "it goes beyond ±10¹⁰⁰; narrow from and to");
    run_default(run, ANNEAL_START, plan->survey.highest.x);
    if (isnan(landscape_at(&plan->landscape, run->values[ANNEAL_START].real).height))
        return edits_refuse(run, ANNEAL_START, fault,
                            "choose a point from %g to %g at which f is finite", from, to);
    for (size_t param = ANNEAL_MAP; param <= ANNEAL_COLUMNS; param++)
        run_set_aside(run, param, "a function f", NULL);
    return true;
}

/* Of f= and cities=, the one that was typed last replaces the other. */
static bool choose_problem(struct run *run, struct fault *fault)
{
    const struct setting *f = settings_find(&run->settings, "f");
    const struct setting *cities = settings_find(&run->settings, "cities");
    bool has_f = run->values[ANNEAL_F].given;
    if (has_f && run->values[ANNEAL_CITIES].given) {
        if (f->inherited == cities->inherited)
            return refuse(fault, "f= and cities= are two problems; give just one of them");
        has_f = cities->inherited;
    }
    size_t unused = has_f ? ANNEAL_CITIES : ANNEAL_F;
    settings_remove(&run->settings, run->lab->params[unused].name);
    value_clear(&run->values[unused]);
    run->values[unused] = (struct param_value){0};
    run->plan->is_tour = !has_f;
    return true;
}

/* About the cost of a move uphill, once the worst of the start is undone. */
static double usual_temperature(const struct plan *plan)
{
    if (plan->is_tour)
        return 2 * cities_mean_distance(&plan->cities) / sqrt((double)plan->cities.count);
    double depth = plan->survey.median - plan->survey.lowest.height;
    return depth > 0 ? depth : plan->survey.highest.height - plan->survey.lowest.height;
}

static void read_cooling(struct run *run)
{
    struct plan *plan = run->plan;
    double fall = plan->is_tour ? TOUR_FALL : LANDSCAPE_FALL;
    if (!run->values[ANNEAL_TEMPERATURE].given)
        run_settle(run, ANNEAL_TEMPERATURE, two_digits(usual_temperature(plan)));
    if (run->values[ANNEAL_COOLING].applies && !run->values[ANNEAL_COOLING].given)
        run_settle(run, ANNEAL_COOLING,
                   1 - two_digits(-expm1(-log(fall) / fmax(10, (double)run->steps))));
    plan->cooling = (struct cooling){(enum cooling_kind)run->values[ANNEAL_SCHEDULE].choice,
                                     run->values[ANNEAL_TEMPERATURE].real,
                                     run->values[ANNEAL_COOLING].real, run->steps};
}

bool problem_read(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    if (!choose_problem(run, fault))
        return false;
    if (!(plan->is_tour ? read_cities : read_landscape)(run, fault))
        return false;
    size_t count = plan->cities.count;
    struct run_needs needs = {USUAL_MOVES, .per_step = 2};
    if (plan->is_tour)
        needs = (struct run_needs){MOVES_PER_PAIR * count * count, .per_step = 3};
    if (!run_plan(run, &needs, fault))
        return false;
    plan->shortest = plan->is_tour ? cities_shortest_tour(&plan->cities) : NAN;
    plan->mark_spacing = run->steps / ANNEAL_MARKS + 1;
    read_cooling(run);
    return true;
}
