/* Reads the rate, and chooses the method and the bound that were not given. */
#include "input/values.h"
#include "labs/processes/arrivals/arrivals_lab.h"
#include "language/formula_curve.h"

enum { CANDIDATES_MAX = 100000 };

/* The peak, rounded up to two digits, which leaves a little room for one that was missed. */
static double usual_bound(const struct rate *rate)
{
    double unit = pow(10, floor(log10(rate->peak)) - 1);
    return isfinite(unit) && unit > 0 ? ceil(rate->peak / unit * (1 - 1e-12)) * unit : rate->peak;
}

static bool read_rate(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct rate *rate = &plan->process.rate;
    plan->formula = formula_compile_in(run->values[RATE].text, (const char *[]){"t", NULL}, fault);
    if (!plan->formula || !rate_open(rate, formula_curve(plan->formula), run->values[TIME].real,
                                     formula_variables_used(plan->formula) == 0, fault))
        return false;
    if (!(rate->total >= 1e-100 && rate->total <= CANDIDATES_MAX * (1 + 1e-9)))
        return refuse(fault,
                      "up to time=%s the mean count is %s, and it must be from 10⁻¹⁰⁰ to %s; "
                      "change the rate or the time",
                      show_real(rate->time, 6).s, show_real(rate->total, 4).s,
                      show_count(CANDIDATES_MAX).s);
    plan->process.count = law_named("poisson", rate->total, 0);
    return true;
}

static const char *usual_method(const struct run *run)
{
    const struct rate *rate = &run->plan->process.rate;
    if (run->values[BOUND].given)
        return "thinning";
    if (!rate->table)
        return "gaps";
    return usual_bound(rate) * rate->time <= CANDIDATES_MAX ? "thinning" : "inversion";
}

static bool read_bound(struct run *run, struct fault *fault)
{
    struct arrivals *process = &run->plan->process;
    const struct rate *rate = &process->rate;
    const struct param_value *bound = &run->values[BOUND];
    process->bound = bound->given ? bound->real : usual_bound(rate);
    if (!isfinite(rate->peak))
        return edits_refuse(run, RATE, fault,
                            "it is infinite at t = %s, so thinning has no bound; use "
                            "method=inversion",
                            show_real(rate->peak_time, 4).s);
    if (process->bound * (1 + 1e-9) < rate->peak)
        return edits_refuse(run, BOUND, fault,
                            "the rate reaches %s at t = %s, and the bound must not be below it",
                            show_real(rate->peak, 7).s, show_real(rate->peak_time, 4).s);
    if (!bound->given)
        run_settle(run, BOUND, process->bound);
    if (arrivals_work(process) > CANDIDATES_MAX)
        return edits_refuse(run, BOUND, fault,
                            "a realisation would take about %s candidates, and the limit is %s; "
                            "use method=inversion",
                            show_real(arrivals_work(process), 3).s, show_count(CANDIDATES_MAX).s);
    return true;
}

bool arrivals_lab_plan(struct run *run, struct fault *fault)
{
    struct arrivals *process = &run->plan->process;
    struct param_value *method = &run->values[METHOD];
    if (!read_rate(run, fault))
        return edits_blame(run, RATE, fault);
    if (!method->given) {
        value_read(method, &run->lab->params[METHOD], usual_method(run), fault);
        method->given = false;
    }
    process->method = (enum arrivals_method)method->choice;
    if (process->method == ARRIVALS_GAPS && process->rate.table)
        return edits_refuse(run, METHOD, fault,
                            "the gaps are exponential only if the rate is constant; use thinning, "
                            "inversion or order");
    if (process->method == ARRIVALS_THINNING)
        return read_bound(run, fault);
    run_set_aside(run, BOUND, show("method=%s", method->text).s, NULL);
    run->values[BOUND].applies = run->values[BOUND].given;
    return true;
}
