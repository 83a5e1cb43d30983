/* The ising lab: samples a lattice of spins, which orders as it cools and melts as it warms. */
#include "labs/chains/ising/ising_views.h"
#include "labs/chains/ising/schedule.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_STEPS = 3000, USUAL_BURN = 100, USUAL_CLUSTER_BURN = 2000, CLUSTER_STEPS = 30000 };
enum { START_RANDOM, START_UP };

/* With fewer effective values, the batches are too short; and no honest error is so many. */
enum { ESS_MIN = 100, STANDARD_ERRORS_MAX = 5 };

static const struct param params[] = {
    [ISING_TEMPERATURE] =
        {"temperature", PARAM_REAL, "3",
         "higher is more disordered; during a run, the arrow keys change it from that step on",
         .least = 0.1, .most = 1000, .nudge = 0.1},
    [ISING_SIZE] = {"size", PARAM_COUNT, "32", "the sites along each side", .least = 2,
                    .most = ISING_SIZE_MAX},
    [ISING_METHOD] = {"method", PARAM_CHOICE, "metropolis",
                      "how spins are flipped; a step of wolff is one cluster",
                      .choices = "metropolis|heat-bath|wolff"},
    [ISING_START] = {"start", PARAM_CHOICE, "random", "the spins at step 0", .choices = "random|up",
                     .flags = PARAM_HIDDEN},
    [ISING_BURN] = {"burn", PARAM_COUNT, NULL,
                    "steps at this temperature before the means begin; unless given 100, or 2000 "
                    "clusters, but at most n/10",
                    .most = 1e15, .flags = PARAM_HIDDEN},
    [ISING_EARLIER] = {"earlier", PARAM_REALS, NULL,
                       "the temperatures before this one, each with its last step: 3,100,2.5,200",
                       .most = 1e15, .flags = PARAM_HIDDEN | PARAM_BY_KEYS},
    {0},
};

static bool flips_clusters(const struct run *run)
{
    return run->values[ISING_METHOD].choice == ISING_WOLFF;
}

static struct reading read_energy(const struct run *run)
{
    struct batch_summary energy = batches_summary(&run->state->energy);
    return (struct reading){energy.mean, energy.std_error, energy.std_error > 0 ? energy.df : NAN,
                            run->state->energy.values.count};
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    plan->torus = run_own(run, torus_new((int)run->values[ISING_SIZE].count), free);
    if (!schedule_read(run, fault))
        return false;
    size_t sites = (size_t)plan->torus->sites;
    struct run_needs needs = {USUAL_STEPS, .per_step = 2 * sites};
    if (flips_clusters(run))
        needs = (struct run_needs){CLUSTER_STEPS, .per_step = 1, .varies = true};
    needs.lead = run->values[ISING_START].choice == START_RANDOM ? sites : 0;
    if (!run_plan(run, &needs, fault))
        return false;
    double burn = flips_clusters(run) ? USUAL_CLUSTER_BURN : USUAL_BURN;
    run_default(run, ISING_BURN, fmin(burn, floor((double)run->steps / 10)));
    plan->unmeasured = plan->last_change + run->values[ISING_BURN].count;

    run_make_state(run, sizeof *run->state + ising_bytes(plan->torus) + sites, 0);
    estimate_open(run, (struct estimate_design){"E", show("energy per site"),
                                                schedule_last(plan)->exact_energy, .deviation = NAN,
                                                .read = read_energy});
    trace_open(run, (struct axis){.title = "energy per site"});
    return true;
}

static void start(struct run *run)
{
    bool is_random = run->values[ISING_START].choice == START_RANDOM;
    ising_start(lattice_now(run), run->plan->torus, is_random ? run->rng[0] : NULL);
    trace_add(run, lattice_energy(run));
}

static void step(struct run *run)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    memcpy(lattice_before(run), lattice_now(run)->spin, (size_t)plan->torus->sites);
    state->last =
        ising_step(lattice_now(run), plan->torus, &schedule_at(plan, run->step)->rule, run->rng[0]);
    trace_add(run, lattice_energy(run));
    if (run->step <= plan->unmeasured)
        return;
    batches_add(&state->energy, lattice_energy(run));
    batches_add(&state->magnetisation, fabs(lattice_magnetisation(run)));
    moments_add(&state->flips, state->last.flips);
}

static void explain_step(const struct run *run, struct text *out)
{
    const struct ising_step *last = &run->state->last;
    struct shown change = show_fixed(last->change, 0), chance = show_fixed(last->chance, 3);
    struct shown u = show_fixed(last->u, 3);
    const char *verdict = last->u < last->chance ? GOOD("it flips") : BAD("it stays");
    if (flips_clusters(run))
        text_add(out, "Bonds of probability 1 − exp(−2/T) = %s joined and flipped " NOW("%s") ".",
                 chance.s, show_plural((uint64_t)last->flips, "spin").s);
    else if (run->values[ISING_METHOD].choice == ISING_HEAT_BATH)
        text_add(out, "Last spin: ΔE = %s, 1/(1 + exp(ΔE/T)) = %s, u = %s, so %s.", change.s,
                 chance.s, u.s, verdict);
    else if (last->change <= 0)
        text_add(out, "Last spin: ΔE = %s, which costs nothing, so %s.", change.s, verdict);
    else
        text_add(out, "Last spin: ΔE = %s, exp(−ΔE/T) = %s, u = %s, so %s.", change.s, chance.s,
                 u.s, verdict);
}

static void explain(const struct run *run, struct text *out)
{
    if (run->step == 0) {
        text_add(
            out,
            "Like neighbours lower the energy, and heat sets spins at random. " KEY(
                "p") " plays, and then " KEY("↓") " cools the lattice and " KEY("↑") " warms it.");
        return;
    }
    explain_step(run, out);
    struct estimate_point now = estimate_now(run);
    if (run->step <= run->plan->unmeasured)
        text_add(out, "\nThe means begin when the burn-in ends, after step %s.",
                 show_count(run->plan->unmeasured).s);
    else if (!isnan(now.margin))
        text_add(
            out,
            "\nThe mean energy is " STRONG("%s") " at %s confidence; exactly, " THEORY("%s") ".",
            estimate_show_with_error(now.value, now.margin).s, estimate_level(run).s,
            estimate_show(schedule_last(run->plan)->exact_energy, now.margin).s);
}

static void notes(const struct run *run, struct text *out)
{
    if (run->step < run->steps || run->step == 0)
        return;
    struct batch_summary energy = batches_summary(&run->state->energy);
    double error = fabs(energy.mean - schedule_last(run->plan)->exact_energy);
    if (run->step <= run->plan->unmeasured)
        text_add(out, "The run ended within its burn-in; raise n.\n");
    else if (energy.ess < ESS_MIN)
        text_add(out,
                 "The effective sample size is only %.0f, so the interval is unsure; raise n.\n",
                 energy.ess);
    else if (error > STANDARD_ERRORS_MAX * energy.std_error + 1 / (double)run->step)
        text_add(out,
                 "The energy is far from exact: the chain is stuck, or the generator is poor.\n");
}

static const struct instrument cautions = {.notes = notes};

static void results(const struct run *run, struct fields *out)
{
    struct batch_summary energy = batches_summary(&run->state->energy);
    struct batch_summary magnetisation = batches_summary(&run->state->magnetisation);
    field_real(out, "energy", energy.mean, "the mean energy per site, after the burn-in");
    field_real(out, "true_energy", schedule_last(run->plan)->exact_energy,
               "its exact value for this torus");
    field_real(out, "ess", energy.ess, "its effective sample size, by batch means");
    field_real(out, "magnetisation", magnetisation.mean,
               "the mean of |m|, where m is the mean spin");
    field_real(out, "magnetisation_std_error", magnetisation.std_error, "its standard error");
    field_real(out, "magnetisation_ess", magnetisation.ess, "its effective sample size");
    field_real(out, "flips", moments_mean(&run->state->flips),
               "the mean number of flips in a step");
}

static void step_row(const struct run *run, struct fields *out)
{
    field_count(out, "i", run->step, "the sweep, or the cluster");
    field_real(out, "temperature", schedule_at(run->plan, run->step)->temperature, "T during it");
    field_real(out, "energy", lattice_energy(run), "per site, after it");
    field_real(out, "m", lattice_magnetisation(run), "the mean spin, with its sign");
    field_count(out, "flips", (uint64_t)run->state->last.flips, "how many it made");
}

static void reading_rows(const struct run *run, struct rows *out)
{
    const struct {
        const char *name;
        double now, mean, exact;
    } readings[] = {{"energy", lattice_energy(run), moments_mean(&run->state->energy.values),
                     schedule_at(run->plan, run->step)->exact_energy},
                    {"magnetisation", fabs(lattice_magnetisation(run)),
                     moments_mean(&run->state->magnetisation.values), NAN}};
    for (size_t i = 0; i < COUNT_OF(readings); i++) {
        struct fields *row = rows_add(out);
        field_text(row, "quantity", readings[i].name, "what is measured, per site");
        field_real(row, "now", readings[i].now, "its value at this step");
        field_real(row, "mean", readings[i].mean, "its mean after the burn-in");
        field_real(row, "exact", readings[i].exact, "its expectation, where that is known");
    }
}

const struct lab ising_lab = {
    .name = "ising",
    .title = "The Ising model",
    .summary = "Cool a lattice of spins until it orders, and warm it until it melts",
    .about =
        "Spins of ±1 lie on a torus, and each pair of neighbours has the energy −s·s′. A sweep "
        "makes as many tries as there are sites; a try takes one uniform to choose its site, "
        "and flips the spin if a second is below the method's probability. A step of Wolff's "
        "method flips one cluster instead. The interval comes from batch means, and the exact "
        "energy from Kaufman's formula. The means are of the last temperature alone.",
    .examples =
        "size=64 temperature=2.269 method=wolff view=flips\n"
        "temperature=1.5 earlier=3,100,2.3,200 n=500\nsize=4 temperature=2 method=heat-bath",
    .step_name = "step",
    .rival = "temperature=2",
    .instruments = {&estimate_instrument, &trace_instrument, &cautions},
    .params = params,
    .views = LAB_VIEWS(
        {"lattice", "the spins, beside the energy and its exact mean", ising_view_lattice},
        {"flips", "the spins, beside those that the last step changed", ising_view_flips},
        {"phases", "energy and magnetisation against the temperature", ising_view_phases}),
    .actions = LAB_ACTIONS({'m', "method", "try the next method", .edit = edits_next_method}),
    .tables = LAB_TABLES(
        {"steps", "each step", .row = step_row},
        {"readings", "the present values, their means and the exact energy", .rows = reading_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .start = start,
    .step = step,
    .amend_nudge = schedule_amend_nudge,
    .explain = explain,
    .results = results,
};
