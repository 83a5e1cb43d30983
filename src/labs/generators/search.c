/* The search lab: tries the multipliers of a modulus, and keeps a leaderboard. */
#include "engine/theory/search.h"

#include "bench/run.h"
#include "engine/rng/modulus.h"
#include "labs/generators/dimensions.h"

#include <math.h>

enum { SAMPLE = 800, SLOW_SAMPLE = 8, FEW_STEPS = 200, BOARD_COLUMNS = 36, FIELD_ROWS = 18 };
static const double STEPS_MAX = 1e15;

enum { M, C, FROM, TO, DIMS, MIN, TOP };

static const struct param params[] = {
    [M] = {"m", PARAM_INTEGER, "32749", "the modulus, up to 2¹²⁸", .flags = 0},
    [C] = {"c", PARAM_INTEGER, "0", "the increment", .flags = 0},
    [FROM] = {"from", PARAM_INTEGER, "1", "the least multiplier", .flags = PARAM_HIDDEN},
    [TO] = {"to", PARAM_INTEGER, NULL, "the greatest multiplier; m − 1 unless given", .flags = 0},
    [DIMS] = {"dims", PARAM_TEXT, "2..6", "the dimensions t that count: 2..8, 3 or 2,4",
              .flags = 0},
    [MIN] = {"min", PARAM_REAL, "0", "the least merit that passes", .least = 0, .most = 1,
             .nudge = 0.05},
    [TOP] = {"top", PARAM_COUNT, "10", "the length of the leaderboard", .least = 1,
             .most = SEARCH_TOP_MAX, .flags = PARAM_HIDDEN | PARAM_SCALES},
    {0},
};

struct plan {
    bool is_ready;
    struct search search;
};

struct state {
    struct search_tally tally;
};

static bool read_range(struct run *run, struct search_goal *goal, u128 last, struct fault *fault)
{
    mpz_srcptr m = run->values[M].integers.item[0], from = run->values[FROM].integers.item[0];
    mpz_srcptr to = run->values[TO].known ? run->values[TO].integers.item[0] : NULL;
    if (mpz_sgn(from) < 0 || mpz_cmp(from, m) >= 0)
        return refuse(fault, "from=%s: a multiplier lies between 0 and m; choose from 1 to %s",
                      show_safe(run->values[FROM].text).s, show_u128(last).s);
    if (to && (mpz_cmp(to, from) < 0 || mpz_sgn(to) == 0))
        return refuse(fault, "to=%s: the range is empty; raise to, or lower from",
                      show_safe(run->values[TO].text).s);
    if (to && mpz_cmp(to, m) >= 0)
        run_note(run, "The search stops at m − 1 = %s.", show_u128(last).s);
    goal->from = mpz_sgn(from) == 0 ? 1 : integer_to_u128(from);
    goal->to = to && mpz_cmp(to, m) < 0 ? integer_to_u128(to) : last;
    return true;
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct modulus modulus;
    struct search_goal goal = {.min = run->values[MIN].real, .top = run->values[TOP].count};
    if (!modulus_init(&modulus, run->values[M].integers.item[0], fault) ||
        !dimensions_read(&goal.dims, run->values[DIMS].text, fault) ||
        !read_range(run, &goal, modulus.m - 1, fault))
        return false;
    struct congruence map;
    congruence_init(&map);
    modulus_get(&modulus, map.m);
    integer_from_u128(map.c,
                      modulus_reduce(&modulus, run->values[C].integers.item[0], "c", &run->notes));
    search_init(&plan->search, &map, &goal);
    congruence_clear(&map);
    plan->is_ready = true;
    const struct multipliers *list = &plan->search.multipliers;
    if (conditions_failure(&list->conditions, CONDITION_COPRIME))
        run_note(run, "c shares a factor with m, so no multiplier gives a full period.");
    if ((double)list->count > STEPS_MAX)
        return refuse(fault,
                      "m=%s: that leaves over 10^15 multipliers; narrow the search with from= and "
                      "to=",
                      show_safe(run->values[M].text).s);
    run_make_state(run, sizeof *run->state, 0);
    return run_plan(run, &(struct run_needs){.usual_steps = (uint64_t)list->count}, fault);
}

static void release(struct plan *plan)
{
    if (plan->is_ready)
        search_clear(&plan->search);
}

static void step(struct run *run)
{
    search_scan(&run->plan->search, run->step - 1, 1, &run->state->tally);
}

static void advance(struct run *run, uint64_t count)
{
    search_scan_shared(&run->plan->search, run->step, count, &run->state->tally,
                       run->rng[0]->power);
}

static bool counts(const struct search *search, int t)
{
    return search->goal.dims >> t & 1;
}

/* Counting from 1; 0 if it is not on the board. */
static size_t place_of(const struct search_tally *tally, u128 a)
{
    for (size_t i = 0; i < tally->count; i++)
        if (tally->best[i].a == a)
            return i + 1;
    return 0;
}

/* That of a step, from 1; or 0 if there is no such step, or its period is short. */
static u128 multiplier_of(const struct search *search, uint64_t step)
{
    u128 a = 0;
    bool qualifies = step > 0 && multipliers_at(&search->multipliers, step - 1, &a);
    return qualifies ? a : 0;
}

static struct shown show_multiplier(u128 a)
{
    mpz_t value;
    mpz_init(value);
    integer_from_u128(value, a);
    struct shown shown = a >> 64 ? show_fitting(value, 20) : show_integer(value);
    mpz_clear(value);
    return shown;
}

static void explain_step(const struct run *run, struct text *out)
{
    const struct search *search = &run->plan->search;
    u128 a;
    bool qualifies = multipliers_at(&search->multipliers, run->step - 1, &a);
    if (!qualifies) {
        text_add(out, NOW("a = %s") " is passed over: its period is short.", show_multiplier(a).s);
        return;
    }
    struct search_card card = search_judge(search, a);
    size_t place = place_of(&run->state->tally, a);
    text_add(out, NOW("a = %s") " is weakest at t = %d, with merit " STRONG("%s") ": ",
             show_multiplier(a).s, card.weakest, show_real(card.merit, 3).s);
    if (place > 0)
        text_add(out, "it takes " GOOD("place %zu") ".", place);
    else
        text_add(out, card.merit < search->goal.min ? "it " BAD("fails") "."
                                                    : "too low for the leaderboard.");
}

static void answer(const struct run *run, struct text *out)
{
    const struct search_tally *tally = &run->state->tally;
    if (run->steps == 0) {
        text_add(out, "No multiplier in this range gives a full period.");
        return;
    }
    text_add(out, "%s: %s had the longest period", run->step < run->steps ? "So far" : "Done",
             show_plural(tally->tried, "multiplier").s);
    if (run->plan->search.goal.min > 0)
        text_add(out, ", and %s passed", show_count(tally->passed).s);
    text_add(out, ".");
    if (tally->count > 0)
        text_add(out, " The best is " GOOD("a = %s") ", with merit " STRONG("%s") ".",
                 show_multiplier(tally->best[0].a).s, show_fixed(tally->best[0].merit, 4).s);
}

static void explain(const struct run *run, struct text *out)
{
    if (run->step == run->steps)
        answer(run, out);
    else if (run->step == 0)
        text_add(out, "Each step takes one multiplier. If its period is the longest possible, it "
                      "is ranked by its merit in its weakest dimension. " KEY("End") " tries all.");
    else
        explain_step(run, out);
}

/* ".73", or "1.00". */
static struct shown show_short_merit(double merit)
{
    struct shown full = show_fixed(merit, 2);
    return merit < 0.995 ? show("%s", full.s + 1) : full;
}

static void add_leader(struct table *table, const struct search *search, size_t place,
                       struct search_entry entry)
{
    struct search_card card = search_judge(search, entry.a);
    struct text row = {0};
    text_add(&row, "%zu\t%s\t" STRONG("%s"), place, show_multiplier(entry.a).s,
             show_fixed(entry.merit, 4).s);
    for (int t = SPECTRAL_DIM_MIN; t <= SPECTRAL_DIM_MAX; t++)
        if (counts(search, t))
            text_add(&row, t == card.weakest ? "\t%s" : "\t" DIM("%s"),
                     show_short_merit(card.in[t]).s);
    table_row(table, "%s", text_string(&row));
    text_free(&row);
}

static void draw_board(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct search *search = &run->plan->search;
    const struct search_tally *tally = &run->state->tally;
    struct table table = {.name = "merits"};
    struct text head = {0};
    *area = scene_panel(scene, *area, "Leaders", show("%s tried", show_count(tally->tried).s).s);
    text_add(&head, "\ta\tmerit");
    for (int t = SPECTRAL_DIM_MIN; t <= SPECTRAL_DIM_MAX; t++)
        if (counts(search, t))
            text_add(&head, "\tS%s", show_sub((uint64_t)t).s);
    table_row(&table, "%s", text_string(&head));
    size_t rows = (size_t)int_clamp(area->h - 1, 0, (int)tally->count);
    for (size_t i = 0; i < rows; i++)
        add_leader(&table, search, i + 1, tally->best[i]);
    size_t place = place_of(tally, multiplier_of(search, run->step));
    table.current = place <= rows ? place : 0;
    if (tally->count > 0)
        table_draw(scene, area, &table);
    else
        scene_write(scene, area, INK_DIM, run->step < run->steps ? "None so far." : "None.");
    table_free(&table);
    text_free(&head);
}

/* How many are still above `min` after dimension t. */
static uint64_t survivors(const struct search_tally *tally, int t)
{
    uint64_t left = tally->tried;
    for (int earlier = SPECTRAL_DIM_MIN; earlier <= t; earlier++)
        left -= tally->fell[earlier];
    return left;
}

static void draw_survivors(const struct run *run, struct scene *scene, struct rect area)
{
    const struct search_tally *tally = &run->state->tally;
    int width = scene_width(scene, show_count(run->steps).s) + 1;
    area = scene_panel(scene, area, "Still passing", DIM("log scale"));
    for (int t = SPECTRAL_DIM_MIN; t <= SPECTRAL_DIM_MAX; t++) {
        if (!counts(&run->plan->search, t))
            continue;
        struct rect line = rect_take_top(&area, 1);
        uint64_t left = survivors(tally, t);
        scene_text(scene, rect_take_left(&line, 6), ALIGN_LEFT, INK_DIM, "t = %d", t);
        scene_text(scene, rect_take_right(&line, width), ALIGN_RIGHT, INK_PLAIN, "%s",
                   show_count(left).s);
        scene_meter(scene, line, log1p((double)left) / log(2 + (double)tally->tried), INK_DATA);
    }
}

/* The steps to plot: as many as can be judged within a frame. */
struct plotted {
    uint64_t spacing, end;
};

static struct plotted choose_sample(const struct run *run)
{
    const struct search *search = &run->plan->search;
    if (search->multipliers.order == MULTIPLIERS_BY_POWERS) /* the first are scattered already */
        return (struct plotted){2, run->step < SAMPLE ? run->step : SAMPLE};
    /* An odd spacing meets every remainder mod 8. */
    uint64_t size = search->is_quick ? SAMPLE : SLOW_SAMPLE;
    return (struct plotted){(run->steps / size) | 1, run->step};
}

/* Judges evenly spaced steps afresh, since the search itself drops most multipliers half judged. */
static void draw_sample(const struct run *run, const struct plot *plot, struct plotted sample)
{
    const struct search *search = &run->plan->search;
    bool are_few = run->steps <= FEW_STEPS || !search->is_quick;
    for (uint64_t index = 0; index < sample.end; index += sample.spacing) {
        u128 a = multiplier_of(search, index + 1);
        if (a == 0)
            continue;
        double x = (double)(a - search->goal.from), merit = search_judge(search, a).merit;
        if (are_few)
            plot_symbol(plot, plot->x.from + x, merit, INK_DATA, "•");
        else
            plot_dot(plot, plot->x.from + x, merit, INK_DATA);
    }
}

static void draw_field(const struct run *run, struct scene *scene, struct rect area)
{
    const struct search *search = &run->plan->search;
    const struct search_tally *tally = &run->state->tally;
    struct plotted sample = choose_sample(run);
    double span = fmax(1, (double)(search->goal.to - search->goal.from));
    bool is_far = (double)search->goal.from > 1000 * span;
    double from = is_far ? 0 : (double)search->goal.from;
    bool names_min = scene->figure && search->goal.min > 0; /* a figure has no bar to show it */
    struct shown legend =
        show("%s" GOOD("▲ top") "%s", sample.spacing > 1 ? DATA("• sample") "  " : "",
             names_min ? "  " THEORY("╌ min") : "");
    area = scene_panel(scene, area, "Merit", legend.s);
    struct axes axes = {{from, from + span, "a", .whole = true, .title = "multiplier a"},
                        {0, 1, .title = "least merit over the dimensions"},
                        .name = "merit"};
    struct shown offset = show("multiplier a − %s", show_multiplier(search->goal.from).s);
    if (is_far) {
        axes.x.label = "a − from";
        axes.x.title = offset.s;
    }
    struct plot plot = plot_open(scene, area, &axes);
    if (search->goal.min > 0)
        plot_dashes(&plot, from, search->goal.min, from + span, search->goal.min, INK_THEORY);
    draw_sample(run, &plot, sample);
    for (size_t i = 0; i < tally->count; i++)
        plot_symbol(&plot, from + (double)(tally->best[i].a - search->goal.from),
                    tally->best[i].merit, INK_GOOD, "▲");
    u128 a = multiplier_of(search, run->step);
    if (a != 0 && run->step < run->steps)
        plot_symbol(&plot, from + (double)(a - search->goal.from), search_judge(search, a).merit,
                    INK_NOW, "◆");
}

static void draw_stacked(const struct run *run, struct scene *scene, struct rect area)
{
    const struct search_goal *goal = &run->plan->search.goal;
    int board_rows = int_max((int)goal->top, __builtin_popcount(goal->dims)) + 3;
    draw_field(run, scene, rect_take_bottom(&area, area.h - board_rows));
    if (goal->min > 0)
        draw_survivors(run, scene, panel_take_side(&area, area.w / 2 - RECT_GUTTER));
    draw_board(run, scene, &area);
}

static void draw_abreast(const struct run *run, struct scene *scene, struct rect area)
{
    const struct search_goal *goal = &run->plan->search.goal;
    int dims = __builtin_popcount(goal->dims);
    int wanted = 15 + scene_width(scene, show_multiplier(goal->to).s) + 5 * dims;
    struct rect board = rect_take_column(&area, int_clamp(wanted, BOARD_COLUMNS, area.w - 28));
    draw_board(run, scene, &board);
    if (goal->min > 0 && board.h > dims + 1) {
        rect_take_top(&board, 1);
        draw_survivors(run, scene, board);
    } else if (goal->min > 0) {
        draw_survivors(run, scene, rect_take_top(&area, dims + 2));
    }
    if (area.h >= 7)
        draw_field(run, scene, area);
}

static void draw(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w < LAB_COLUMNS_WIDE)
        draw_board(run, scene, &area);
    else if (area.h >= (int)run->plan->search.goal.top + 2 + FIELD_ROWS)
        draw_stacked(run, scene, area);
    else
        draw_abreast(run, scene, area);
}

static bool open_leader(const struct run *run, struct text *out)
{
    const struct search_tally *tally = &run->state->tally;
    const struct search *search = &run->plan->search;
    const struct congruence *map = &search->multipliers.conditions.map;
    if (tally->count == 0)
        return lab_decline(out, "There is no leader yet.");
    text_add(out, "spectral a=%s c=%s m=%s step=end", show_u128(tally->best[0].a).s,
             show_integer(map->c).s, show_integer(map->m).s);
    if (search->goal.min > 0)
        text_add(out, " min=%s", show_exact(search->goal.min).s);
    return true;
}

static void results(const struct run *run, struct fields *out)
{
    const struct search_tally *tally = &run->state->tally;
    const struct search_entry *best = tally->count > 0 ? &tally->best[0] : NULL;
    field_real(out, "best_merit", best ? best->merit : NAN,
               "the merit of the leader, if any passed");
    field_text(out, "best_a", best ? show_u128(best->a).s : NULL, "that multiplier");
    field_count(out, "tried", tally->tried, "the multipliers that give the longest period");
    field_count(out, "passed", tally->passed, "those of them whose merit is at least min");
}

static void write_leader(struct fields *row, const struct search_entry *leader)
{
    field_u128(row, "a", leader->a, "a multiplier that passed");
    field_real(row, "merit", leader->merit, "its least over the dimensions");
}

static void leader_rows(const struct run *run, struct rows *out)
{
    for (size_t i = 0; i < run->state->tally.count; i++)
        write_leader(rows_add(out), &run->state->tally.best[i]);
}

static void merit_rows(const struct run *run, struct rows *out)
{
    const struct search *search = &run->plan->search;
    const struct search_tally *tally = &run->state->tally;
    for (size_t i = 0; i < tally->count; i++) {
        struct search_card card = search_judge(search, tally->best[i].a);
        struct fields *row = rows_add(out);
        write_leader(row, &tally->best[i]);
        for (int t = SPECTRAL_DIM_MIN; t <= SPECTRAL_DIM_MAX; t++)
            if (counts(search, t))
                field_real(row, show("s%d", t).s, card.in[t],
                           t == 2 ? "its merit for t = 2, and so on for each of dims" : NULL);
    }
}

static void survivor_rows(const struct run *run, struct rows *out)
{
    for (int t = SPECTRAL_DIM_MIN; t <= SPECTRAL_DIM_MAX; t++) {
        if (!counts(&run->plan->search, t))
            continue;
        struct fields *row = rows_add(out);
        field_count(row, "t", (uint64_t)t, "the dimension");
        field_count(row, "passing", survivors(&run->state->tally, t),
                    "the multipliers with a merit of at least min in it and in those before it");
    }
}

const struct lab search_lab = {
    .name = "search",
    .title = "The search for multipliers",
    .summary = "Rank the multipliers of a modulus by the spectral test",
    .about = "Every multiplier in the range that gives the longest period is ranked by its least "
             "merit over the dimensions, just as the spectral lab finds it; ties go to the "
             "smaller. They come in rising order, except that the whole range of a prime from 2²⁰ "
             "to 2³² is taken as powers of one primitive root, each followed by its inverse. With "
             "a lattice modulus above 2⁴⁸ the search is far slower.",
    .examples = "m=32749 to=180\nm=2147483563 to=46340\nm=2^16 c=1 min=0.7",
    .step_name = "multiplier",
    .rival = "dims=2..8",
    .flags = LAB_NO_GENERATOR | LAB_FIXED_LENGTH,
    .params = params,
    .views = LAB_VIEWS({"leaders", "the best so far, and merit against multiplier", draw}),
    .actions = LAB_ACTIONS(
        {'l', "leader", "open the spectral test of the best so far", .edit = open_leader}),
    .tables = LAB_TABLES(
        {"leaders", "the best multipliers, best first", .rows = leader_rows},
        {"merits", "the same, with their merit in each dimension", .rows = merit_rows},
        {"survivors", "how many still pass after each dimension", .rows = survivor_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .advance = advance,
    .explain = explain,
    .results = results,
    .answer = answer,
};
