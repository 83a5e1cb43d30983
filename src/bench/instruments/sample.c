#include "bench/instruments/sample.h"

#include "engine/law/quantile.h"
#include "engine/tuned/tally_block.h"
#include "input/values.h"

#include <float.h>
#include <string.h>
#include <strings.h>

enum { USUAL_BINS = 20, BINS_MAX = 1000, VALUE_CELLS_MAX = 10000 };

static const struct param params[] = {
    {"bins", PARAM_COUNT, NULL,
     "the bins of the histogram, each closed on the left; 20 in its table, and on screen as many "
     "as suit the sample",
     .least = 1, .most = BINS_MAX, .flags = PARAM_HIDDEN | PARAM_SHARED | PARAM_SCALES},
    {"range", PARAM_REALS, NULL, "where the histogram starts and ends: range=0,10", .least = -1e100,
     .most = 1e100, .flags = PARAM_HIDDEN | PARAM_SHARED},
    {"samples", PARAM_COUNT, NULL, "stops once there are so many values; n is then only a ceiling",
     .least = 1, .most = 1e15, .flags = PARAM_HIDDEN | PARAM_SHARED | PARAM_SCALES},
    {0},
};

static const char keys[SAMPLES_MAX];

size_t sample_count_open(const struct run *run)
{
    size_t count = 0;
    while (count < SAMPLES_MAX && run_part(run, &keys[count]))
        count++;
    return count;
}

struct sample sample_at(const struct run *run, size_t which)
{
    const struct run_part *part = run_part(run, &keys[which]);
    return (struct sample){part->plan, part->state, part->trail};
}

static bool configure(struct run *run, struct fault *fault)
{
    const struct param_value *range = run_value(run, "range");
    run->may_stop = run->may_stop || run_value(run, "samples")->given;
    if (range->given && !(range->real_count == 2 && range->reals[0] < range->reals[1]))
        return refuse(fault, "range=%s: give two numbers, the smaller first, as in range=0,10",
                      show_safe(range->text).s);
    return true;
}

/* A cell for each value in the range, or for each few where there are very many. */
static struct sample_cells value_cells(const struct law *law, const struct interval *range)
{
    struct interval numbers = {0, law_index(law, law->to)};
    if (numbers.to >= VALUE_CELLS_MAX)
        numbers = (struct interval){law_index(law, law_quantile(law, 1e-12)),
                                    law_index(law, law_quantile(law, 1 - 1e-12))};
    if (tabulated_of(law)) { /* its tail may be so heavy that one cell would hold the rest */
        double bulk = law_index(law, law_quantile(law, 0.9)) - numbers.from;
        numbers.to = fmin(numbers.to, numbers.from + fmax(VALUE_CELLS_MAX - 1, 16 * bulk));
    }
    if (range)
        numbers = (struct interval){law_index(law, nextafter(range->from, -INFINITY)) + 1,
                                    law_index(law, range->to)};
    double values = fmax(1, numbers.to - numbers.from + 1), each = ceil(values / VALUE_CELLS_MAX),
           count = ceil(values / each);
    return (struct sample_cells){(size_t)count, numbers.from, numbers.from + count * each};
}

static double first_by_ones(const struct law *law, struct sample_cells cells)
{
    double first = law_value(law, cells.from);
    if (cells.to - cells.from != (double)cells.count || first != floor(first))
        return NAN;
    for (size_t k = 0; k < cells.count; k++) {
        double value = first + (double)k, number = cells.from + (double)k;
        if (law_value(law, number) != value || law_index(law, value) != number)
            return NAN;
    }
    return first;
}

static void set_span(struct sample_plan *plan, struct interval span)
{
    struct sample_units units = plan->design.units;
    plan->span = span;
    plan->window = (struct interval){(span.from - units.origin) / units.scale,
                                     (span.to - units.origin) / units.scale};
}

static void plan_cells(struct sample_plan *plan, struct run *run, bool is_first)
{
    const struct param_value *bins = run_value(run, "bins"), *range = run_value(run, "range");
    const char *table = settings_get(&run->settings, "table");
    bool ranged = is_first && range->given;
    if (ranged)
        set_span(plan, (struct interval){range->reals[0], range->reals[1]});
    plan->cells_shown = plan->discrete || (is_first && bins->given);
    if (plan->discrete && law_index(&plan->law, plan->law.to) < VALUE_CELLS_MAX)
        plan->design.all_counted = true; /* so that range= leaves the fit as it is */
    if (plan->discrete)
        plan->cells =
            value_cells(&plan->law, ranged && !plan->design.all_counted ? &plan->window : NULL);
    else if (plan->cells_shown || (is_first && table && strcasecmp(table, "histogram") == 0))
        plan->cells = (struct sample_cells){bins->given ? bins->count : USUAL_BINS,
                                            plan->window.from, plan->window.to};
    if (plan->discrete && is_first)
        run_set_aside(run, (size_t)params_find(run->lab->params, "bins"),
                      "a discrete distribution, which has a bin for each value", NULL);
}

void sample_open(struct run *run, const struct sample_design *design)
{
    size_t which = sample_count_open(run);
    struct sample_plan plan = {.design = *design, .window = design->window};
    if (design->law) {
        plan.law = *design->law;
        plan.has_law = !design->values_only;
        plan.discrete = plan.law.family->discrete;
    }
    if (design->units.scale == 0)
        plan.design.units = (struct sample_units){0, 1, design->symbol};
    plan.design.law = NULL; /* it may not last */
    if (!(plan.window.from < plan.window.to))
        plan.window = law_window(&plan.law);
    plan.span = (struct interval){sample_in_units(plan.design.units, plan.window.from),
                                  sample_in_units(plan.design.units, plan.window.to)};
    plan_cells(&plan, run, which == 0);
    plan.first_by_ones = plan.discrete ? first_by_ones(&plan.law, plan.cells) : NAN;
    struct run_part *part =
        run_add_part(run, &keys[which], sizeof plan,
                     sizeof(struct sample_tally) + plan.cells.count * sizeof(uint64_t),
                     SAMPLE_KEPT * sizeof(double));
    memcpy(part->plan, &plan, sizeof plan);
    histogram_init(&sample_at(run, which).tally->histogram, plan.window.from, plan.window.to);
}

void sample_learn_law(struct run *run, size_t which, const struct law *law)
{
    struct sample_plan *plan = run_part(run, &keys[which])->plan;
    plan->learnt = law;
    plan->has_law = true;
}

static const struct law *law_of(const struct sample_plan *plan)
{
    return plan->learnt ? plan->learnt : &plan->law;
}

static double edge(const struct sample_cells *cells, size_t index)
{
    return index == cells->count
               ? cells->to
               : cells->from + (cells->to - cells->from) * (double)index / (double)cells->count;
}

/* The quotient may round across an edge, so the edges themselves have the last word. */
static size_t cell_of(const struct sample_cells *cells, double place)
{
    double share = (place - cells->from) / (cells->to - cells->from);
    size_t cell = (size_t)(int)(share * (double)cells->count);
    cell = cell < cells->count ? cell : cells->count - 1;
    if (place < edge(cells, cell))
        return cell - 1;
    return cell + (cell + 1 < cells->count && place >= edge(cells, cell + 1));
}

static void count_place(struct sample_tally *tally, const struct sample_cells *cells, double place)
{
    if (place < cells->from)
        tally->below++;
    else if (place <= cells->to)
        tally->cell[cell_of(cells, place)]++;
}

/* Where values go up by ones and each has a cell to itself, a value leads straight there. */
static inline void count_value(struct sample sample, double x)
{
    const struct sample_cells *cells = &sample.plan->cells;
    double place = x - sample.plan->first_by_ones;
    if (place >= 0 && place < (double)(int)cells->count) {
        sample.tally->cell[(int)place]++;
        return;
    }
    double number = x > sample.plan->law.to ? INFINITY : law_index(&sample.plan->law, x);
    bool one_each = cells->to - cells->from == (double)cells->count;
    if (one_each && number >= cells->from && number < cells->to)
        sample.tally->cell[(int)(number - cells->from)]++;
    else
        count_place(sample.tally, cells, number + 0.5);
}

void sample_add(struct run *run, size_t which, double x)
{
    struct sample sample = sample_at(run, which);
    struct sample_tally *tally = sample.tally;
    if (!isfinite(x))
        return;
    if (tally->moments.count < SAMPLE_KEPT)
        sample.first[tally->moments.count] = x;
    moments_add(&tally->moments, x);
    if (sample.plan->discrete) {
        count_value(sample, x);
        return;
    }
    histogram_add(&tally->histogram, x);
    if (sample.plan->cells.count > 0)
        count_place(tally, &sample.plan->cells, x);
    else
        tally->below += x < tally->histogram.from;
}

/* The same for finite values that need not be kept. */
static void add_block(struct sample sample, const double *x, size_t count)
{
    struct sample_tally *tally = sample.tally;
    if (sample.plan->discrete) {
        tally_block_moments(&tally->moments, x, count, 0);
        for (size_t i = 0; i < count; i++)
            count_value(sample, x[i]);
        return;
    }
    uint64_t below = tally_block(&tally->moments, &tally->histogram, x, count);
    if (sample.plan->cells.count == 0)
        tally->below += below;
    for (size_t i = 0; sample.plan->cells.count > 0 && i < count; i++)
        count_place(tally, &sample.plan->cells, x[i]);
}

void sample_add_many(struct run *run, size_t which, const double *x, size_t count)
{
    struct sample sample = sample_at(run, which);
    for (size_t done = 0; done < count; done += TALLY_BLOCK_MAX) {
        size_t some = count - done < TALLY_BLOCK_MAX ? count - done : TALLY_BLOCK_MAX;
        if (sample.tally->moments.count >= SAMPLE_KEPT &&
            tally_block_is_within(x + done, some, DBL_MAX))
            add_block(sample, x + done, some);
        else
            for (size_t i = 0; i < some; i++)
                sample_add(run, which, x[done + i]);
    }
}

void sample_gather(void *run, const struct pipeline_block *block)
{
    sample_add_many(run, 0, block->value, block->values);
}

struct interval sample_cell_range(struct sample sample, size_t cell)
{
    const struct law *law = &sample.plan->law;
    struct interval range = {edge(&sample.plan->cells, cell), edge(&sample.plan->cells, cell + 1)};
    if (!sample.plan->discrete)
        return range;
    return (struct interval){law_value(law, round(range.from)),
                             fmin(law->to, law_value(law, round(range.to) - 1))};
}

double sample_chance(struct sample sample, struct interval range)
{
    const struct law *law = law_of(sample.plan);
    if (!sample.plan->has_law)
        return NAN;
    if (!sample.plan->discrete)
        return law_chance(law, range.from, range.to);
    return law_density(law, range.from) +
           (range.to > range.from ? law_chance(law, range.from, range.to) : 0);
}

/* A step gives two values at most, so the count cannot be passed before the next look. */
static uint64_t attend(struct run *run)
{
    const struct param_value *wanted = run_value(run, "samples");
    uint64_t count = sample_moments(run, 0)->count;
    if (wanted->given && count < wanted->count)
        return run->step + (wanted->count - count + 1) / 2;
    if (wanted->given)
        run_stop(run);
    return RUN_NEVER;
}

static void notes(const struct run *run, struct text *out)
{
    const struct param_value *wanted = run_value(run, "samples");
    uint64_t count = sample_moments(run, 0)->count;
    if (wanted->given && run->step == run->steps && !run->stopped)
        text_add(out, "The run ended with %s, short of samples=%s.\n",
                 show_plural(count, "value").s, show_count(wanted->count).s);
}

static double true_mean(const struct sample_plan *plan)
{
    return plan->has_law ? sample_in_units(plan->design.units, law_of(plan)->mean) : NAN;
}

static double true_deviation(const struct sample_plan *plan)
{
    return plan->has_law ? plan->design.units.scale * law_of(plan)->deviation : NAN;
}

static bool has_no_variance(const struct sample_plan *plan)
{
    return plan->has_law && !isfinite(plan->law.deviation) && !plan->law.deviation_unknown;
}

double sample_mean(struct sample sample)
{
    return sample_in_units(sample.plan->design.units, moments_mean(&sample.tally->moments));
}

double sample_variance(struct sample sample)
{
    return pow(sample.plan->design.units.scale, 2) * moments_variance(&sample.tally->moments);
}

struct reading sample_read_mean(const struct run *run)
{
    struct sample sample = sample_at(run, 0);
    struct reading reading = estimate_read_moments(&sample.tally->moments);
    reading.value = sample_mean(sample);
    reading.std_error *= sample.plan->design.units.scale;
    if (has_no_variance(sample.plan))
        reading.std_error = reading.freedom = NAN;
    return reading;
}

struct estimate_design sample_mean_design(const struct run *run)
{
    const struct sample_plan *plan = sample_at(run, 0).plan;
    const char *symbol = plan->design.title ? plan->design.title : plan->design.symbol;
    return (struct estimate_design){.symbol = "μ",
                                    .title = show("mean of %s", symbol),
                                    .truth = true_mean(plan),
                                    .read = sample_read_mean,
                                    .brief = true,
                                    .deviation = NAN,
                                    .has_no_variance = has_no_variance(plan)};
}

void sample_compare_moments(const struct run *run, size_t which, struct comparisons *out)
{
    struct sample sample = sample_at(run, which);
    const struct law *law = &sample.plan->law;
    comparison_add(out, "mean", sample_mean(sample),
                   law->mean_unknown ? INFINITY : true_mean(sample.plan));
    comparison_add(out, "variance", sample_variance(sample),
                   law->deviation_unknown ? INFINITY : pow(true_deviation(sample.plan), 2));
}

static void compare(const struct run *run, struct comparisons *out)
{
    const struct sample_design *design = &sample_at(run, 0).plan->design;
    if (design->compare)
        design->compare(run, out);
    else
        sample_compare_moments(run, 0, out);
}

struct comparisons sample_comparisons(const struct run *run)
{
    struct comparisons table = {0};
    for (size_t i = 0; i < LAB_INSTRUMENTS_MAX && run->lab->instruments[i]; i++)
        if (run->lab->instruments[i]->compare)
            run->lab->instruments[i]->compare(run, &table);
    return table;
}

static void results(const struct run *run, struct fields *out)
{
    struct sample sample = sample_at(run, 0);
    if (sample.plan->design.unreported)
        return;
    field_real(out, "mean", sample_mean(sample), "the mean of the sample");
    field_real(out, "variance", sample_variance(sample), "its variance, with the divisor n − 1");
    field_real(out, "true_mean", true_mean(sample.plan),
               "the mean of its distribution, if it has one");
    field_real(out, "true_variance", pow(true_deviation(sample.plan), 2),
               "the variance of its distribution, if it has one");
}

/* A law with very many values has far too many empty rows at its ends to list. */
static bool is_worth_a_row(struct sample sample, size_t cell)
{
    double expected = (double)sample.tally->moments.count *
                      sample_chance(sample, sample_cell_range(sample, cell));
    return sample.tally->cell[cell] > 0 || expected >= 0.005;
}

/* The same as sample_cell_range, for x. */
static struct interval cell_span(struct sample sample, size_t cell)
{
    const struct sample_plan *plan = sample.plan;
    struct sample_cells spans = {plan->cells.count, plan->span.from, plan->span.to};
    if (plan->discrete)
        return sample_cell_range(sample, cell);
    return (struct interval){edge(&spans, cell), edge(&spans, cell + 1)};
}

static void histogram_rows(const struct run *run, struct rows *out)
{
    struct sample sample = sample_at(run, 0);
    size_t first = 0, end = sample.plan->cells.count;
    bool trimmed = sample.plan->discrete && !run_value(run, "range")->given &&
                   (sample.plan->design.values_only ||
                    law_index(&sample.plan->law, INFINITY) >= VALUE_CELLS_MAX);
    while (trimmed && end > 1 && !is_worth_a_row(sample, end - 1))
        end--;
    while (trimmed && (sample.plan->cells.from > 0 || sample.plan->design.values_only) &&
           first + 1 < end && !is_worth_a_row(sample, first))
        first++;
    for (size_t cell = first; cell < end; cell++) {
        struct interval range = sample_cell_range(sample, cell), span = cell_span(sample, cell);
        if (sample.plan->design.all_counted &&
            (span.to < sample.plan->span.from || span.from > sample.plan->span.to))
            continue;
        struct fields *row = rows_add(out);
        field_real(row, "from", span.from,
                   "where the bin starts, or for a discrete distribution its value");
        field_real(row, "to", span.to, "where it ends, or that value again");
        field_count(row, "count", sample.tally->cell[cell], "the values in it");
        field_real(row, "expected",
                   (double)sample.tally->moments.count * sample_chance(sample, range),
                   "the expected count");
    }
}

static void comparison_rows(const struct run *run, struct rows *out)
{
    struct comparisons table = sample_comparisons(run);
    for (size_t i = 0; i < table.count; i++) {
        struct fields *row = rows_add(out);
        field_text(row, "quantity", table.row[i].name, "what is compared");
        field_real(row, "observed", table.row[i].observed, "in this run");
        field_real(row, "theory", table.row[i].theory, "in theory, if it exists");
    }
}

const struct instrument sample_instrument = {
    .params = params,
    .tables =
        LAB_TABLES({"histogram", "the sample in bins", .rows = histogram_rows},
                   {"comparison", "what was observed, beside theory", .rows = comparison_rows}),
    .configure = configure,
    .attend = attend,
    .results = results,
    .compare = compare,
    .notes = notes,
};
