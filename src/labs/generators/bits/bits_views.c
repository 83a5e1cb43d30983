#include "labs/generators/bits/bits_views.h"

#include "labs/generators/bits/bits_run.h"

#include <string.h>

static struct shown show_state(u128 x, int width)
{
    struct shown digits = show_u128(x);
    int length = (int)strlen(digits.s);
    return length <= width ? show("%*s", width, digits.s)
                           : show("…%s", digits.s + length - (width - 3));
}

static void add_step(struct table *table, const struct run *run, uint64_t i, int digits,
                     bool marks_only)
{
    const struct state *state = run->state;
    const struct outputs *outputs = outputs_at(run, i);
    struct text line = {0};
    text_add(&line, "%s\t%s", show_count(i).s, show_state(outputs->exact.x, digits).s);
    for (size_t k = MACHINE_COUNT; k-- > 0;) {
        struct shown x = marks_only ? show("%s", "") : show_state(outputs->lane[k], digits);
        if (state->parted[k] == 0 || i < state->parted[k])
            text_add(&line, "\t" GOOD("%s ✓"), x.s);
        else if (i == state->parted[k])
            text_add(&line, "\t" BAD("%s ✗"), x.s);
        else
            text_add(&line, "\t" DIM("%s ·"), x.s);
    }
    table_row(table, "%s", text_string(&line));
    text_free(&line);
}

/* Stands for the steps left out before `resume`, and names any at which a program parted. */
static void add_gap(struct table *table, const struct state *state, uint64_t resume)
{
    struct text line = {0};
    for (size_t k = MACHINE_COUNT; k-- > 0;) {
        bool hidden = state->parted[k] >= OPENING && state->parted[k] < resume;
        text_add(&line, hidden ? "\t" BAD("at %s ✗") : "\t", show_count(state->parted[k]).s);
    }
    table_row(table, DIM("…") "\t%s", text_string(&line));
    text_free(&line);
}

/* The first steps stay in view, because that is where most programs part. */
static void draw_race(const struct run *run, struct scene *scene, struct rect area)
{
    area = scene_panel(scene, area, "One LCG, five ways",
                       GOOD("✓ exact") "  " BAD("✗ parts here") "  · lost");
    bool narrow = area.w < LAB_COLUMNS_WIDE;
    int digits = narrow ? 10 : int_max(7, (area.w - 20 - (int)strlen(show_count(run->step).s)) / 5);
    digits = int_min(digits, (int)strlen(show_u128(run->plan->lcg->modulus.m - 1).s));
    uint64_t room = (uint64_t)int_min(area.h - 1, RECENT);
    struct table table = {.name = "steps"};
    table_row(&table, narrow ? "i\texact\tdbl\t64\t32\t16"
                             : "i\texact\tdouble  \t64-bit  \t32-bit  \t16-bit  ");
    for (uint64_t i = 0; i <= run->step; i++) {
        if (i == OPENING && run->step >= room) {
            i = run->step + OPENING + 2 - room;
            add_gap(&table, run->state, i);
        }
        add_step(&table, run, i, digits, narrow);
    }
    table.current = table.cells.count / table.columns - 1;
    table_draw(scene, &area, &table);
    table_free(&table);
}

static void draw_arithmetic(const struct run *run, struct scene *scene, struct rect area)
{
    if (run->plan->lcg && !run->values[VALUE].known) {
        draw_race(run, scene, area);
        return;
    }
    struct specimen number;
    bits_find_specimen(&number, run);
    layout_every_type(scene, area, &number);
    mpz_clear(number.whole);
}

static void draw_integer(const struct run *run, struct scene *scene, struct rect area)
{
    struct specimen number;
    bits_find_specimen(&number, run);
    layout_integer(scene, area, &number, run->plan->width);
    mpz_clear(number.whole);
}

static void draw_floating(const struct run *run, struct scene *scene, struct rect area)
{
    struct specimen number;
    bits_find_specimen(&number, run);
    layout_floating(scene, area, &number, run->plan->width);
    mpz_clear(number.whole);
}

static struct shown show_period(const struct plan *plan, unsigned bit)
{
    if (bit >= plan->known_bits)
        return show(DIM("–"));
    unsigned doublings = plan->doublings[bit];
    return doublings < 14 ? show("%u", 1U << doublings) : show("2%s", show_super(doublings).s);
}

static const char *zero_mark(const struct scene *scene)
{
    return scene->glyphs == GLYPHS_ASCII ? "_" : "·";
}

/* One bit of the latest outputs; its first lap stands out. */
static void draw_bit(const struct run *run, struct scene *scene, struct rect line, unsigned bit)
{
    const struct plan *plan = run->plan;
    scene_text(scene, rect_take_left(&line, 3), ALIGN_RIGHT, INK_DIM, "%u", bit);
    scene_text(scene, rect_take_left(&line, 8), ALIGN_RIGHT, INK_THEORY, "%s",
               scene->concealing ? "" : show_period(plan, bit).s);
    rect_take_left(&line, 2);
    uint64_t room = (uint64_t)int_min(line.w, RECENT);
    bool repeats = bit < plan->known_bits && plan->doublings[bit] < 63;
    struct text wave = {0};
    for (uint64_t i = run_first_recent(run, room); i <= run->step; i++) {
        bool one = outputs_at(run, i)->exact.x >> bit & 1;
        bool again = repeats && (i - 1) >> plan->doublings[bit] > 0;
        if (one) {
            text_add(&wave, again ? SECOND("■") : DATA("■"));
        } else {
            text_ink(&wave, INK_RULE);
            text_add(&wave, "%s" INK_OFF, zero_mark(scene));
        }
    }
    scene_text(scene, line, ALIGN_LEFT, INK_PLAIN, "%s", text_string(&wave));
    text_free(&wave);
}

static void draw_periods(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    const char *more =
        plan->known_bits > 0 ? SECOND("■") " 1, on a later lap" : "– no short period is forced";
    area = scene_panel(scene, area, "Each bit of x",
                       show(DATA("■") " 1  %s 0  %s", zero_mark(scene), more).s);
    if (run->source.is_given) {
        scene_notice(scene, area,
                     "Given uniforms have no integer behind them, so no bits to follow.");
        return;
    }
    int bits = (int)bits_followed(plan);
    scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_DIM, "bit  period  steps →");
    for (int bit = 0; bit < bits && area.h > 0; bit++) {
        if (area.h == 3 && bits - bit > 3) {
            scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_DIM, "  …");
            bit = bits - 2;
        }
        draw_bit(run, scene, rect_take_top(&area, 1), (unsigned)bit);
    }
}

const struct lab_view bits_views[] = {
    {"arithmetic", "the same LCG, or the same value, in each arithmetic", draw_arithmetic},
    {"integer", "two's complement, and its range", draw_integer},
    {"float", "floating point, with its range and precision", draw_floating},
    {"periods", "each bit through time, and its period", draw_periods},
    {0},
};
