/* The simulate lab: repeats an experiment that the user types, and estimates the mean of its
 * outcome. */
#include "input/models.h"
#include "labs/estimation/simulate/model.h"
#include "labs/estimation/simulate/outcomes.h"
#include "labs/estimation/simulate/program_panel.h"
#include "labs/estimation/simulate/repetition.h"
#include "labs/estimation/simulate/replay.h"
#include "labs/estimation/simulate/simulate_plan.h"
#include "plot/matrix_panel.h"

#include <string.h>

enum { SIDE_COLUMNS = 32, LISTING_COLUMNS_MAX = 72, TALL_ROWS = 28, JOINT_ROWS_MIN = 14 };

static const struct param params[] = {
    [SIMULATE_MODEL] =
        {"model", PARAM_TEXT, NULL,
         "the program for one trial, or a name from `montelab list models`; craps unless given",
         .flags = PARAM_DOCUMENT},
    [SIMULATE_FILE] = {"file", PARAM_TEXT, NULL,
                       "a file with the program; the screen follows it as it is saved",
                       .flags = PARAM_HIDDEN | PARAM_FOLLOWED},
    [SIMULATE_METHOD] = {"method", PARAM_CHOICE, "mean",
                         "the plain mean; 1 − u for each u in every second trial; a control "
                         "variate; or Sobol's points for the first uniforms of each trial",
                         .choices = "mean|antithetic|control|sobol", .flags = PARAM_HIDDEN},
    [SIMULATE_CONTROL] = {"control", PARAM_TEXT, NULL,
                          "the outcome whose mean is known; the second unless given",
                          .when = "method=control", .flags = PARAM_HIDDEN},
    [SIMULATE_KNOWN] = {"known", PARAM_REAL, NULL, "the true mean of that outcome", .least = -1e300,
                        .most = 1e300, .when = "method=control"},
    [SIMULATE_OBSERVED] =
        {"observed", PARAM_REALS, NULL,
         "your data, as a list or a file; the program has them as the list observed",
         .least = -1e300, .most = 1e300, .flags = PARAM_HIDDEN | PARAM_OR_FILE},
    [SIMULATE_EFFORT] = {"effort", PARAM_CHOICE, "full",
                         "how long to try for the exact answer; brief is a hundredth as long",
                         .choices = "full|brief", .flags = PARAM_HIDDEN},
    [SIMULATE_DRAW] =
        {"draw", PARAM_TEXT, NULL,
         "shows the next trial after so many draws; with draw=5:2, only if that is trial 5",
         .flags = PARAM_HIDDEN | PARAM_DISPLAY | PARAM_SHARED},
    {0},
};

static bool prepare(struct run *run, struct fault *fault)
{
    const struct param_value *draw = &run->values[SIMULATE_DRAW];
    uint64_t trial, draws;
    if (draw->given && !replay_read_hold(draw->text, &trial, &draws))
        return refuse(fault, "draw=%s: give a number of draws, as in draw=2",
                      show_safe(draw->text).s);
    return simulate_prepare(run, fault);
}

static const char *document(const struct run *run)
{
    return run->plan->program->text;
}

static void explain_draw(const struct run *run, const struct replay *replay, struct text *out)
{
    if (!replay->last_draw) {
        text_add(out, "Trial %s draws nothing.", show_count(replay->trial).s);
        return;
    }
    struct shown taken = replay->uniforms == 1
                             ? show("u = " NOW("%s") " gives", show_real(replay->u, 4).s)
                             : show("%s give", show_plural(replay->uniforms, "uniform").s);
    text_add(out, "Draw %s of trial %s: %s %s = " NOW("%s") ".\n", show_count(replay->draws).s,
             show_count(replay->trial).s, taken.s,
             tree_quote(&run->plan->program->tree, replay->last_draw).s, replay->drawn.s);
    text_add(out,
             replay->halt == HALT_AT_DRAW
                 ? KEY("d") " makes the next draw, and " KEY("Space") " finishes the trial."
                 : "That was its last draw. " KEY("d") " or " KEY("Space") " counts the trial.");
}

static void explain_trial(const struct run *run, struct text *out)
{
    const struct state *state = run->state;
    const struct program *program = run->plan->program;
    text_add(out, "Trial %s took %s%s", show_count(run->step).s,
             show_plural(state->last_uniforms, "uniform").s,
             repetition_is_mirrored(run, run->step) ? ", each 1 − u" : "");
    if (isnan(state->last[0])) {
        text_add(out, state->last_halt == HALT_DISCARDED
                          ? ", and is " WARN("discarded") ": what is given does not hold."
                          : ", and gave no finite outcome.");
    } else {
        for (size_t i = 0; i < program->outcomes && i < 3; i++) {
            const struct program_outcome *outcome = &program->outcome[i];
            bool is_truth = outcome->node->is_truth;
            text_add(out, "%s %s%s is " NOW("%s"), i == 0 ? ":" : ",",
                     strcmp(outcome->name.s, "outcome") == 0 ? "the "
                     : outcome->node->is_list                ? "the last "
                                                             : "",
                     outcome->name.s,
                     is_truth ? (state->last[i] != 0 ? "true" : "false")
                              : show_real(state->last[i], 6).s);
        }
        text_add(out, ".");
    }
    uint64_t kept = state->trials.count;
    if (program->discards)
        text_add(out, "\n%s of %s are kept.", show_count(kept).s,
                 show_plural(run->step, "trial").s);
    else if (program->outcome[0].node->is_truth && kept > 0)
        text_add(out, "\nIt was true in %s of %s.",
                 show_count((uint64_t)llround(state->trials.mean[0] * (double)kept)).s,
                 show_count(kept).s);
}

static void explain(const struct run *run, struct text *out)
{
    struct replay replay =
        run->values[SIMULATE_DRAW].given ? replay_run(run, NULL, NULL) : (struct replay){0};
    if (replay.is_held)
        explain_draw(run, &replay, out);
    else if (run->step > 0)
        explain_trial(run, out);
    else
        text_add(
            out,
            "The program is one trial, and its last value is the outcome.\n" KEY(
                "Space") " runs a trial, " KEY("d") " goes draw by draw, and " KEY("e") " edits "
                                                                                        "the "
                                                                                        "program.");
    replay_free(&replay);
}

/* NULL if there is an exact answer, or may yet be. */
static const char *no_exact_reason(const struct run *run)
{
    static const char *const reasons[] = {
        [EXACT_NOT_DISCRETE] = "a draw is continuous, or has endlessly many values",
        [EXACT_TOO_LARGE] = "it could not be worked out within the limit of work",
        [EXACT_UNSETTLED] = ("it could not be worked out: a branch fails or has no finite outcome, "
                             "no trial is kept, or the mean rests on the rarest branches")};
    return reasons[exact_answer(run->plan->exact)->status];
}

static void note_dominance(const struct run *run, struct text *out)
{
    enum { TRIALS_MIN = 500 };
    const struct comoments *trials = &run->state->trials;
    struct interval extremes = run->state->extremes;
    double farthest = fmax(extremes.to - trials->mean[0], trials->mean[0] - extremes.from);
    double share = farthest * farthest / trials->products[0][0];
    bool is_chance = run->plan->program->outcome[0].node->is_truth;
    if (trials->count >= TRIALS_MIN && share > 0.15 && !is_chance)
        text_add(out,
                 "One trial gives %.0f%% of the variance, so the interval is not to be trusted. "
                 "The outcome may be rare, or have no finite variance.\n",
                 100 * share);
}

static void notes(const struct run *run, struct text *out)
{
    const struct state *state = run->state;
    const struct node *first = run->plan->program->outcome[0].node;
    const char *table = settings_get(&run->settings, "table");
    if (first->is_list && first->is_truth)
        text_add(out, "The outcome is a list of conditions, of which only the last is counted. Put "
                      "it in all(…), any(…) or count(…).\n");
    if (table && strcmp(table, "exact") == 0 && no_exact_reason(run))
        text_add(out, "There is no exact distribution: %s.\n", no_exact_reason(run));
    note_dominance(run, out);
    if (state->not_finite > 0)
        text_add(out,
                 "Left out for want of a finite outcome: %s. The estimate is of the rest alone.\n",
                 show_plural(state->not_finite, "trial").s);
    if (state->discarded == run->step && run->step == run->steps && run->step > 0)
        text_add(out, "Every trial was discarded: what is given is rare, or cannot hold.\n");
    if (run->orbit_known && !run->source.is_given &&
        reserve_taken(&state->reserve[LANE_OWN]) > orbit_fresh_steps(&run->orbit, 1))
        text_add(
            out,
            "The generator's period of %s has wrapped, so the interval is not to be trusted.\n",
            show_compact(run->orbit.period).s);
}

static void view_trial(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE) {
        int columns = int_min(area.w * 11 / 20, area.w - SIDE_COLUMNS - RECT_GUTTER);
        struct rect left = rect_take_column(&area, int_min(LISTING_COLUMNS_MAX, columns));
        if (left.h >= TALL_ROWS && !scene->concealing) {
            estimate_view(run, scene, rect_take_bottom(&left, left.h / 3));
            rect_take_bottom(&left, 1);
        }
        program_panel_draw(run, scene, left);
    } else if (area.h >= TALL_ROWS) {
        program_panel_draw(run, scene, rect_take_top(&area, area.h / 2));
    }
    outcomes_draw_estimate(run, scene, &area);
    outcomes_draw(run, scene, area);
}

static void view_outcome(const struct run *run, struct scene *scene, struct rect area)
{
    if (run->plan->program->outcomes > 1 && !scene->concealing &&
        area.h >= 12 + (int)run->plan->program->outcomes) {
        struct rect foot = rect_take_bottom(&area, (int)run->plan->program->outcomes + 2);
        tables_draw(run, scene, &foot, "Outcomes", "outcomes", "name estimate std_error sd exact");
    } else {
        outcomes_draw_estimate(run, scene, &area);
    }
    if (!outcomes_are_plain(run) && area.w >= LAB_COLUMNS_WIDE &&
        !run->plan->program->outcome[0].node->is_truth)
        sample_draw(run, 0, scene, panel_take_side(&area, area.w * 2 / 5), NULL);
    outcomes_draw(run, scene, area);
}

static void view_estimate(const struct run *run, struct scene *scene, struct rect area)
{
    outcomes_draw_estimate(run, scene, &area);
    estimate_view(run, scene, area);
}

static void view_joint(const struct run *run, struct scene *scene, struct rect area)
{
    int size = (int)run->state->trials.size;
    if (size > 1 && area.h >= size + JOINT_ROWS_MIN && !scene->concealing)
        matrix_panel_draw(scene, rect_take_bottom(&area, size + 1),
                          matrix_panel_of_covariance(&run->state->trials));
    joint_view(run, scene, area);
}

static void view_program(const struct run *run, struct scene *scene, struct rect area)
{
    program_panel_draw(run, scene, area);
}

static bool edit_program(const struct run *run, struct text *out)
{
    (void)run;
    text_add(out, "model");
    return true;
}

static bool next_model(const struct run *run, struct text *out)
{
    const struct shipped_model *present =
        run->values[SIMULATE_FILE].given ? NULL : model_find(run->values[SIMULATE_MODEL].text);
    if (!present)
        return lab_decline(
            out, "This would replace your own program. To do so, type " KEY(":model=birthday") ".");
    size_t next = (size_t)(present - model_at(0)) + 1;
    text_add(out, "model=%s", model_at(model_at(next) ? next : 0)->name.s);
    return true;
}

static double deviation_of(const struct run *run, size_t outcome)
{
    return sqrt(comoments_covariance(&run->state->trials, outcome, outcome));
}

static void outcome_rows(const struct run *run, struct rows *out)
{
    for (size_t i = 0; i < run->plan->program->outcomes; i++) {
        struct estimate_point point = estimate_interval(run, repetition_read(run, i));
        struct fields *row = rows_add(out);
        field_text(row, "name", run->plan->program->outcome[i].name.s, "the outcome");
        field_real(row, "estimate", point.value, "of its mean");
        field_real(row, "std_error", point.std_error, "the standard error of that");
        field_real(row, "low", point.low, "the lower end of its confidence interval");
        field_real(row, "high", point.high, "the upper end");
        field_real(row, "sd", deviation_of(run, i),
                   "the standard deviation of one trial's outcome");
        field_real(row, "exact", exact_answer(run->plan->exact)->mean[i],
                   "its exact mean, if that could be worked out");
    }
}

static void write_difference(const struct run *run, struct fields *out)
{
    struct estimate_point point =
        estimate_interval(run, run->plan->partner.code ? repetition_read_difference(run)
                                                       : (struct reading){NAN, NAN, NAN, 0});
    field_real(out, "difference", point.value,
               "with versus=: this side's estimate less the other's");
    field_real(out, "difference_std_error", point.std_error,
               "its standard error, from trials in pairs");
    field_real(out, "difference_low", point.low, "the lower end of its confidence interval");
    field_real(out, "difference_high", point.high, "the upper end");
}

static void results(const struct run *run, struct fields *out)
{
    const struct exact_answer *exact = exact_answer(run->plan->exact);
    struct shown fraction = show_fraction(exact->mean[0]);
    struct rows outcomes = {.list = json_array()};
    struct matrix_panel covariance = matrix_panel_of_covariance(&run->state->trials);
    outcome_rows(run, &outcomes);
    field_real(out, "sd", deviation_of(run, 0), "the standard deviation of the first outcome");
    field_real(
        out, "exact", exact->mean[0],
        "its exact mean, where every draw is finite and discrete and that could be worked out");
    field_text(out, "fraction", *fraction.s ? fraction.s : NULL,
               "a simple fraction that agrees with that to 12 digits");
    field_text(out, "no_exact", no_exact_reason(run), "why exact is null");
    field_count(out, "kept", run->state->trials.count,
                "the trials that were not discarded by given, and had finite outcomes");
    field_count(out, "uniforms", run->state->uniforms, "how many all the trials took");
    if (run->plan->partner.code || out->meanings)
        write_difference(run, out);
    field_value(out, "outcomes", outcomes.list, "each outcome, as in table=outcomes");
    field_matrix(out, "covariance", &covariance, "outcome", "of the outcomes, row by row");
}

static void answer(const struct run *run, struct text *out)
{
    struct shown fraction = show_fraction(exact_answer(run->plan->exact)->mean[0]);
    estimate_instrument.answer(run, out);
    if (*fraction.s && run->state->trials.count > 0)
        text_add(out, " As a fraction, the true value is %s.", fraction.s);
    if (!run->plan->partner.code)
        return;
    struct estimate_point point = estimate_interval(run, repetition_read_difference(run));
    if (!isnan(point.margin))
        text_add(out, " This side less the other is %s, on %s random numbers.",
                 estimate_show_with_error(point.value, point.margin).s,
                 run->plan->shares_numbers ? "common" : "different");
}

static void trial_row(const struct run *run, struct fields *out)
{
    const struct program *program = run->plan->program;
    field_count(out, "i", run->step, "the trial");
    for (size_t i = 0; i < program->outcomes; i++) {
        const char *name = program->outcome[i].name.s;
        bool clashes = strcmp(name, "i") == 0 || strcmp(name, "uniforms") == 0;
        field_real(out, show(clashes ? "outcome_%s" : "%s", name).s, run->state->last[i],
                   "a column for each outcome, by its name; null if the trial was not kept");
    }
    field_count(out, "uniforms", run->state->last_uniforms, "how many it took");
}

static void exact_rows(const struct run *run, struct rows *out)
{
    const struct weights *law = exact_answer(run->plan->exact)->law;
    for (size_t i = 0; law && i < law->count; i++) {
        struct fields *row = rows_add(out);
        field_real(row, "value", law->value[i], "of the first outcome");
        field_real(row, "chance", law->chance[i],
                   "its exact probability, among the trials that are kept");
    }
}

static void path_rows(const struct run *run, struct rows *out)
{
    struct replay replay = replay_run(run, NULL, NULL);
    bool has_path =
        replay.runner && replay.halt == HALT_END && run->plan->traced->path != SLOT_NONE;
    const struct number_list *path =
        has_path ? &replay.runner->list[slot_index(run->plan->traced->path)] : NULL;
    for (size_t i = 0; path && i < path->count; i++) {
        struct fields *row = rows_add(out);
        field_count(row, "item", i + 1, NULL);
        field_real(row, "value", path->item[i], NULL);
    }
    replay_free(&replay);
}

const struct lab simulate_lab = {
    .name = "simulate",
    .title = "Your own experiment",
    .summary = "Type one trial of any experiment, step through it, and repeat it",
    .about =
        "The program is one trial, and its last value is the outcome; a condition counts as 1 or "
        "0, so its mean is a probability. The draws are uniform(), die(k), coin(p), pick(v), "
        "shuffle(v), resample(v) and every named distribution, and `k of DRAW` makes a list. There "
        "are if, for, while, repeat … until, and given, which discards a trial. A line such as "
        "`param people = 23` adds a parameter to the lab. Where every draw is finite and discrete, "
        "the exact answer is worked out too. With versus=, trial i starts from the same uniform on "
        "both sides, and the difference has its own interval. docs/language.md is the manual.",
    .examples = "model='distinct(23 of die(365)) < 23'\nmodel=birthday sweep=people=2..60 "
                "n=1000\nmodel=ruin versus=bet=5 n=1000\n"
                "model='exp(uniform())' method=antithetic\nmodel='mean(resample(observed))' "
                "observed=3,5,7,18,43",
    .step_name = "trial",
    .rival = "gen=randu",
    .instruments = {&estimate_instrument, &sample_instrument, &joint_instrument,
                    &(const struct instrument){.notes = notes}},
    .params = params,
    .views = LAB_VIEWS(
        {"trial", "the program with what the last trial drew, beside the outcomes so far",
         view_trial},
        {"outcome", "the histogram, with a scatter plot for two outcomes or the paths of a list",
         view_outcome},
        {"program", "the program alone, with room for its comments", view_program},
        {"estimate", "the running estimate inside its narrowing confidence interval",
         view_estimate},
        {"joint", "the histogram of the first two outcomes together, and the covariance of all",
         view_joint},
        ESTIMATE_BAND_VIEW),
    .actions =
        LAB_ACTIONS({'d', "draw", "make one draw of the next trial", .edit = replay_next_draw},
                    {'e', "program", "edit the program", .edit = edit_program},
                    {'m', "model", "open the next shipped model", .edit = next_model}),
    .tables = LAB_TABLES(
        {"trials", "each trial", .row = trial_row},
        {"outcomes", "each outcome's estimate", .rows = outcome_rows},
        {"exact", "the exact distribution of the first outcome", .rows = exact_rows},
        {"path", "where an outcome is a list: each item of the last trial's, and its value",
         .rows = path_rows}),
    .plan_size = sizeof(struct plan),
    .shelf = "model",
    .more_params = model_read,
    .prepare = prepare,
    .release = simulate_release,
    .start = repetition_draw_shifts,
    .step = repetition_step,
    .ponder = simulate_ponder,
    .pair = simulate_pair,
    .document = document,
    .explain = explain,
    .results = results,
    .answer = answer,
};
