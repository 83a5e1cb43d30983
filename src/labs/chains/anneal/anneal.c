/* The anneal lab: cools a Metropolis chain, to find a short tour or a low point of a function. */
#include "labs/chains/anneal/anneal_views.h"
#include "labs/chains/anneal/problem.h"

/* Two tours whose lengths differ by less than this share are equally long. */
static const double ROUNDING = 1e-11;

#define A_PLACE .least = -1e100, .most = 1e100, .nudge = 0.5, .flags = PARAM_HIDDEN

static const struct param params[] = {
    [ANNEAL_TEMPERATURE] =
        {"temperature", PARAM_REAL, NULL,
         "T at the first move; 0 goes only downhill; unless given, it suits the problem",
         .most = 1e200, .flags = PARAM_SCALES},
    [ANNEAL_SCHEDULE] = {"schedule", PARAM_CHOICE, "geometric",
                         "how T falls: by a factor, in a straight line to 0, or as 1/log₂(k + 1)",
                         .choices = "geometric|linear|logarithmic", .flags = PARAM_HIDDEN},
    [ANNEAL_COOLING] = {"cooling", PARAM_REAL, NULL,
                        "multiplies T after each move; unless given, T falls about 30 times in a "
                        "run, or 1000 times for f",
                        .most = 1, .nudge = 0.0001, .when = "schedule=geometric",
                        .flags = PARAM_ABOVE_LEAST},
    [ANNEAL_CITIES] = {"cities", PARAM_TEXT, NULL,
                       "a number of random cities, or a file with their x and y; 30 unless given"},
    [ANNEAL_MAP] = {"map", PARAM_COUNT, "1", "chooses the random cities, which no seed changes",
                    .most = 1e15, .flags = PARAM_HIDDEN},
    [ANNEAL_COLUMNS] = {"columns", PARAM_TEXT, NULL,
                        "the two columns of that file, by heading or by place: east,north",
                        .flags = PARAM_HIDDEN},
    [ANNEAL_F] = {"f", PARAM_TEXT, NULL, "a function of x to minimise, in place of a tour"},
    [ANNEAL_FROM] = {"from", PARAM_REAL, "-5", "the least x", A_PLACE},
    [ANNEAL_TO] = {"to", PARAM_REAL, "5", "the greatest x", A_PLACE},
    [ANNEAL_START] = {"start", PARAM_REAL, NULL, "the first x; unless given, the highest point",
                      A_PLACE},
    [ANNEAL_SPREAD] = {"spread", PARAM_REAL, NULL,
                       "the standard deviation of a step in x; (to − from)/20 unless given",
                       .most = 1e100, .flags = PARAM_HIDDEN | PARAM_SCALES | PARAM_ABOVE_LEAST},
    {0},
};

static bool prepare(struct run *run, struct fault *fault)
{
    run_make_state(run, sizeof *run->state, sizeof *run->trail);
    return problem_read(run, fault);
}

static void keep_best(struct run *run)
{
    struct state *state = run->state;
    if (run->plan->is_tour) {
        state->cost = state->tour.length = tour_measure(&state->tour, &run->plan->cities);
        state->best_tour = state->tour;
    }
    state->best_ball = state->ball;
    state->best = state->cost;
    state->best_step = run->step;
}

static void start(struct run *run)
{
    struct state *state = run->state;
    if (run->plan->is_tour)
        tour_start(&state->tour, &run->plan->cities);
    else
        state->ball = landscape_at(&run->plan->landscape, run->values[ANNEAL_START].real);
    state->cost = state->ball.height;
    keep_best(run);
    run->trail->mark[0] = (struct progress_mark){state->cost, state->best};
}

static void step(struct run *run)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    double temperature = anneal_temperature(run), to_beat = state->best;
    if (plan->is_tour) {
        state->verdict =
            tour_move(&state->tour, &plan->cities, &state->swap, temperature, run->rng[0]);
        state->cost = state->tour.length;
        to_beat *= 1 - ROUNDING;
    } else {
        state->before = state->ball;
        state->verdict = landscape_move(&plan->landscape, &state->ball, &state->proposed,
                                        temperature, run->rng[0]);
        state->cost = state->ball.height;
    }
    state->accepted += state->verdict.accepted;
    state->uphill += state->verdict.accepted && state->verdict.change > 0;
    if (state->cost < to_beat)
        keep_best(run);
    if (run->step % plan->mark_spacing == 0)
        run->trail->mark[run->step / plan->mark_spacing] =
            (struct progress_mark){state->cost, state->best};
}

static void explain_move(const struct run *run, struct text *out)
{
    const struct state *state = run->state;
    const struct anneal_verdict *verdict = &state->verdict;
    const char *outcome = verdict->accepted ? GOOD("accept") : BAD("reject");
    if (run->plan->is_tour)
        text_add(out, "Join %d–%d and %d–%d: ", state->swap.a + 1, state->swap.c + 1,
                 state->swap.b + 1, state->swap.d + 1);
    else if (isnan(state->proposed.x))
        text_add(out, "A uniform of 0 gives no step: ");
    else
        text_add(out, "Try x = %s: ", show_real(state->proposed.x, 4).s);
    struct shown change = show_real(verdict->change, 3);
    if (isnan(verdict->change))
        text_add(out, "that is off the landscape, so %s.", outcome);
    else if (verdict->change <= 0)
        text_add(out, "Δ = %s is not uphill, so %s.", change.s, outcome);
    else if (anneal_temperature(run) == 0)
        text_add(out, "Δ = %s is uphill, and T = 0, so %s.", change.s, outcome);
    else
        text_add(out, "Δ = %s, exp(−Δ/T) = %s, u = %s, so %s.", change.s,
                 show_real(verdict->chance, 3).s, show_fixed(verdict->u, 3).s, outcome);
}

static void answer(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct state *state = run->state;
    struct shown best = show_real(state->best, 5), when = show_count(state->best_step);
    if (!plan->is_tour)
        text_add(out, "The lowest point found is f(%s) = " STRONG("%s") ", at move %s.",
                 show_real(state->best_ball.x, 5).s, best.s, when.s);
    else if (isnan(plan->shortest))
        text_add(out, "The best tour found, at move %s, has length " STRONG("%s") ".", when.s,
                 best.s);
    else if (state->best <= plan->shortest * (1 + ROUNDING))
        text_add(out, "The tour found at move %s has length " STRONG("%s") ", and none is shorter.",
                 when.s, best.s);
    else
        text_add(
            out,
            "The best tour found has length " STRONG("%s") "; the shortest has " THEORY("%s") ".",
            best.s, show_real(plan->shortest, 5).s);
}

static void explain(const struct run *run, struct text *out)
{
    if (run->step == 0) {
        text_add(out,
                 "A move %s. If it changes the %s by Δ > 0, it is accepted with probability "
                 "exp(−Δ/T), and otherwise always.",
                 run->plan->is_tour ? "reverses a part of the tour" : "takes a normal step in x",
                 run->plan->is_tour ? "length" : "height");
        return;
    }
    explain_move(run, out);
    text_add(out, "\n");
    answer(run, out);
}

static json_t *new_best_place(const struct run *run)
{
    if (!run->plan->is_tour)
        return json_real(run->state->best_ball.x);
    json_t *stops = json_array();
    for (size_t i = 0; i < run->plan->cities.count; i++)
        json_array_append_new(stops, json_integer(run->state->best_tour.stop[i] + 1));
    return stops;
}

static void results(const struct run *run, struct fields *out)
{
    const struct plan *plan = run->plan;
    const struct state *state = run->state;
    field_real(out, "best", state->best, "the least cost found: a length, or a value of f");
    field_value(out, "at", new_best_place(run), "where: the cities in order, from 1, or the x");
    field_count(out, "best_step", state->best_step, "the move that found it");
    field_real(out, "reference", plan->shortest, "the shortest of all tours, for up to 15 cities");
    field_real(out, "grid_best", plan->is_tour ? NAN : plan->survey.lowest.height,
               "the least of f at 2001 evenly spaced points, for comparison");
    field_real(out, "cost", state->cost, "the cost now");
    field_real(out, "last_temperature", anneal_temperature(run), "T at the last move");
    field_real(out, "acceptance", (double)state->accepted / (double)run->step,
               "the proportion of moves that were accepted");
    field_count(out, "uphill", state->uphill, "how many of those raised the cost");
}

static void move_row(const struct run *run, struct fields *out)
{
    const struct state *state = run->state;
    field_count(out, "i", run->step, "the move");
    field_real(out, "temperature", anneal_temperature(run), "its T");
    field_real(out, "change", state->verdict.change, "what it would add to the cost");
    field_real(out, "probability", state->verdict.chance, "of accepting it");
    field_real(out, "u", state->verdict.u, "it is accepted if this is less");
    field_bool(out, "accepted", state->verdict.accepted, "whether it was");
    field_real(out, "cost", state->cost, "afterwards");
    field_real(out, "best", state->best, "the least so far");
    if (!run->plan->is_tour)
        field_real(out, "x", state->ball.x, "with f: the point afterwards");
}

const struct lab anneal_lab = {
    .name = "anneal",
    .title = "Simulated annealing",
    .summary = "Cool a Markov chain to find a short tour, or a deep valley",
    .about =
        "Each move is Metropolis's for the density exp(−cost/T), while T falls. In a tour, two "
        "uniforms choose two legs that do not touch, and the part between them is reversed. On "
        "a function f, one uniform is inverted to a normal step. One more uniform gives the "
        "verdict. The best that is found need not be the best that there is; for up to 15 "
        "cities the shortest tour is worked out exactly, by Held and Karp's method.",
    .examples = "cities=12\ncities=100 versus=temperature=0\nf=x^2+10-10cos(2pi*x) from=-5 to=5",
    .step_name = "move",
    .rival = "temperature=0",
    .params = params,
    .views = LAB_VIEWS(
        {"search", "the tour or the landscape, beside the cost and the temperature",
         anneal_view_search},
        {"best", "the same for the best that has been found", anneal_view_best},
        {"progress", "the cost and the temperature, over the whole run", anneal_view_progress}),
    .tables = LAB_TABLES({"moves", "each move", .row = move_row}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .start = start,
    .step = step,
    .explain = explain,
    .results = results,
    .answer = answer,
};
