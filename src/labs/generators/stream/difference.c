#include "labs/generators/stream/difference.h"

#include <stdlib.h>

enum { ROWS_BEFORE = 3, SPARE_DECIMALS = 2, ALL_DECIMALS = 16 };

static void keep_rows(const struct rng *start, uint64_t first, struct rng_output *rows)
{
    struct rng *rng = rng_clone(start);
    for (uint64_t i = 1; i < first; i++)
        rng_next(rng);
    for (size_t row = 0; row < DIFFERENCE_ROWS; row++)
        rows[row] = rng_next(rng);
    free(rng);
}

struct difference difference_find(const struct run *one, const struct run *other)
{
    struct difference difference = {0};
    if (one->source.is_given == other->source.is_given)
        return difference;
    const struct run *given = one->source.is_given ? one : other;
    const struct run *maker = one->source.is_given ? other : one;
    bool runs_out = maker->source.start->supply > 0 && maker->steps < given->steps;
    difference.match = match_find(given->source.start, maker->source.start,
                                  runs_out ? maker->steps : given->steps);
    uint64_t agreed = difference.match.agreed;
    if (agreed == difference.match.count)
        return difference;
    difference.first_row = agreed > ROWS_BEFORE ? agreed - ROWS_BEFORE + 1 : 1;
    keep_rows(given->source.start, difference.first_row, difference.given);
    keep_rows(maker->source.start, difference.first_row, difference.made);
    return difference;
}

static uint64_t compared_by(const struct difference *difference, uint64_t step)
{
    return step < difference->match.count ? step : difference->match.count;
}

bool difference_is_compared(const struct difference *difference, uint64_t step)
{
    return compared_by(difference, step) > 0;
}

bool difference_is_reached(const struct difference *difference, uint64_t step)
{
    return compared_by(difference, step) > difference->match.agreed;
}

static size_t row_count(const struct difference *difference, uint64_t step)
{
    if (!difference_is_reached(difference, step))
        return 0;
    uint64_t count = compared_by(difference, step) - difference->first_row + 1;
    return count < DIFFERENCE_ROWS ? count : DIFFERENCE_ROWS;
}

static size_t marked_row(const struct difference *difference)
{
    return difference->match.agreed + 1 - difference->first_row;
}

/* With `spare` decimals more than the given numbers have. */
static struct shown show_value(struct match_rule rule, struct rng_output output, int spare)
{
    if (rule.by_integers)
        return show_u128(output.x);
    int decimals = rule.decimals > 0 ? rule.decimals + spare : ALL_DECIMALS;
    return show("%.*f", decimals, output.u);
}

static void tell_shift(const struct match *match, struct text *out)
{
    uint64_t places = (uint64_t)abs(match->shift);
    const char *plural = places == 1 ? "" : "s";
    text_add(out,
             " From there, %s values are the generator's, shifted: ", show_count(match->shifted).s);
    if (match->shift > 0)
        text_add(out, "the data leave out %s value%s.", show_count(places).s, plural);
    else
        text_add(out, "the data have %s extra value%s.", show_count(places).s, plural);
}

void difference_tell(const struct difference *difference, uint64_t step, struct text *out)
{
    const struct match *match = &difference->match;
    struct match_rule rule = match->rule;
    if (!difference_is_reached(difference, step)) {
        text_add(out, "The data " GOOD("agree") " with the generator for %s",
                 show_plural(compared_by(difference, step), "value").s);
        if (rule.decimals > 0)
            text_add(out, ", %s to %s", rule.cut_off ? "cut off" : "rounded",
                     show_plural((uint64_t)rule.decimals, "decimal").s);
        text_add(out, ".");
        return;
    }
    size_t row = marked_row(difference);
    text_add(out, "Value %s is the first to differ: " BAD("%s") ", where the generator has %s.",
             show_count(match->agreed + 1).s, show_value(rule, difference->given[row], 0).s,
             show_value(rule, difference->made[row], SPARE_DECIMALS).s);
    if (match->shift != 0)
        tell_shift(match, out);
}

void difference_results(const struct difference *difference, uint64_t step, struct fields *out)
{
    const struct match *match = &difference->match;
    if (match->count == 0 && !out->meanings)
        return;
    bool differs = difference_is_reached(difference, step);
    field_count(out, "agreed", differs ? match->agreed : compared_by(difference, step),
                "with data versus a generator: how many values agree before any differs");
    field_count_if(out, "first_difference", differs, match->agreed + 1,
                   "the place of the first that differs, from 1");
    field_value(out, "shift",
                differs && match->shift != 0 ? json_integer(match->shift) : json_null(),
                "the s, up to ±20, for which value i is then the generator's value i + s");
}

static void list_values(struct table *table, const struct difference *difference, size_t rows)
{
    struct match_rule rule = difference->match.rule;
    table->name = "difference";
    table->current = marked_row(difference) + 1;
    table_row(table, "i\t\tgiven\tgenerator");
    for (size_t row = 0; row < rows; row++) {
        struct rng_output given = difference->given[row], made = difference->made[row];
        table_row(table, "%s\t%s\t%s\t%s", show_count(difference->first_row + row).s,
                  match_agrees(rule, given, made) ? GOOD("✓") : BAD("✗"),
                  show_value(rule, given, 0).s, show_value(rule, made, SPARE_DECIMALS).s);
    }
}

void difference_draw(const struct difference *difference, uint64_t step, struct scene *scene,
                     struct rect area)
{
    area = scene_panel(scene, area, "First difference",
                       show("at i = %s", show_count(difference->match.agreed + 1).s).s);
    struct table table = {.from_top = true};
    list_values(&table, difference, row_count(difference, step));
    table_draw(scene, &area, &table);
    table_free(&table);
}

void difference_rows(const struct difference *difference, uint64_t step, struct rows *out)
{
    for (size_t row = 0; row < row_count(difference, step); row++) {
        struct rng_output given = difference->given[row], made = difference->made[row];
        struct fields *fields = rows_add(out);
        field_count(fields, "i", difference->first_row + row, "the place");
        field_real(fields, "given", given.u, "the given uniform");
        field_real(fields, "generator", made.u, "the generator's");
        field_bool(fields, "agree", match_agrees(difference->match.rule, given, made),
                   "whether they agree");
    }
}
