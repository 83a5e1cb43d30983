#include "course/question/outcome_law.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { KEPT_MIN = 500, REMEMBERED_MAX = 500 };

/* Exact results differ by rounding alone. */
static const double ROUNDING = 1e-9;

/* Two samples of one law, of sizes m and n, have distribution functions further apart than
 * c·√(1/m + 1/n) with a chance of about 2·exp(−2c²), which is 10⁻⁶ for this c. */
static const double KOLMOGOROV_BOUND = 2.7;

/* One setting of the lab. */
struct trials {
    struct report_cache *cache;
    struct text command;
    struct fault *fault;
};

static void set_command(struct trials *trials, const char *model, const char *settings)
{
    text_cut(&trials->command, 0);
    text_add(&trials->command, "simulate %s model=", settings);
    settings_write_word(&trials->command, model);
}

static json_t *field(const struct trials *trials, const char *path)
{
    return computed_field(trials->cache, trials->command.data, path, trials->fault);
}

static bool read_number(double *out, const struct trials *trials, const char *path)
{
    json_t *value = field(trials, path);
    bool ok = value != NULL;
    *out = json_number_value(value);
    json_decref(value);
    return ok;
}

static int by_value(const void *one, const void *other)
{
    const struct outcome_atom *a = one, *b = other;
    return (a->value > b->value) - (a->value < b->value);
}

/* Leaves the law without atoms unless the lab gives all of it. */
static bool solve(struct outcome_law *law, const struct trials *trials)
{
    json_t *rows = field(trials, "rows");
    if (!rows)
        return false;
    size_t count = json_array_size(rows);
    double total = 0;
    law->atom = memory_zeroed(count + 1, sizeof *law->atom);
    for (size_t i = 0; i < count; i++) {
        const json_t *row = json_array_get(rows, i);
        law->atom[i].value = json_number_value(json_object_get(row, "value"));
        law->atom[i].chance = json_number_value(json_object_get(row, "chance"));
        total += law->atom[i].chance;
        law->mean += law->atom[i].value * law->atom[i].chance;
    }
    double variance = 0;
    for (size_t i = 0; i < count; i++)
        variance += pow(law->atom[i].value - law->mean, 2) * law->atom[i].chance;
    law->sd = sqrt(variance);
    law->atoms = total > 1 - ROUNDING ? count : 0;
    law->mean_trials = law->atom_trials = INFINITY;
    json_decref(rows);
    return true;
}

static bool sample_atoms(struct outcome_law *law, const struct trials *trials)
{
    json_t *name = field(trials, "outcomes.0.name");
    json_t *values = name ? field(trials, show("rows.*.%s", json_string_value(name)).s) : NULL;
    json_decref(name);
    if (!values)
        return false;
    law->atom = memory_zeroed(json_array_size(values) + 1, sizeof *law->atom);
    for (size_t i = 0; i < json_array_size(values); i++)
        if (json_is_number(json_array_get(values, i)))
            law->atom[law->atoms++].value = json_number_value(json_array_get(values, i));
    json_decref(values);
    law->atom_trials = (double)law->atoms;
    for (size_t i = 0; i < law->atoms; i++)
        law->atom[i].chance = 1 / law->atom_trials;
    return law->atoms >= KEPT_MIN ||
           refuse(trials->fault,
                  "of %s trials, %zu are kept and have a finite outcome; it takes %d to judge a "
                  "model",
                  show_count(REPORT_ROWS_MAX).s, law->atoms, KEPT_MIN);
}

static bool sample(struct outcome_law *law, struct trials *trials, const char *model, unsigned seed)
{
    set_command(trials, model, show("n=%d seed=%u effort=brief", REPORT_ROWS_MAX, seed).s);
    if (!sample_atoms(law, trials))
        return false;
    set_command(trials, model, show("n=%d seed=%u effort=brief", OUTCOME_LAW_TRIALS, seed).s);
    return read_number(&law->mean, trials, "estimate") && read_number(&law->sd, trials, "sd") &&
           read_number(&law->mean_trials, trials, "kept");
}

static bool work_out(struct outcome_law *law, const struct report_watcher *watcher,
                     const char *model, unsigned seed, struct fault *fault)
{
    struct report_cache reports = {.watcher = watcher};
    struct trials trials = {.cache = &reports, .fault = fault};
    set_command(&trials, model, "n=0 table=exact");
    bool ok = solve(law, &trials);
    if (ok && law->atoms == 0) {
        outcome_law_free(law);
        ok = sample(law, &trials, model, seed);
    }
    if (ok)
        qsort(law->atom, law->atoms, sizeof *law->atom, by_value);
    text_free(&trials.command);
    report_cache_free(&reports);
    return ok;
}

/* In the cache, a law is its bytes and then those of its atoms. */
static void remember(struct report_cache *cache, const char *key, const struct outcome_law *law)
{
    struct text bytes = {0};
    text_add_bytes(&bytes, (const char *)law, sizeof *law);
    text_add_bytes(&bytes, (const char *)law->atom, law->atoms * sizeof *law->atom);
    if (!cache->laws)
        cache->laws = json_object();
    if (json_object_size(cache->laws) < REMEMBERED_MAX)
        json_object_set_new_nocheck(cache->laws, key,
                                    json_stringn_nocheck(bytes.data, bytes.length));
    text_free(&bytes);
}

bool outcome_law_find(struct outcome_law *law, struct report_cache *cache, const char *model,
                      unsigned seed, struct fault *fault)
{
    *law = (struct outcome_law){0};
    struct text key = {0};
    text_add(&key, "%u %s", seed, model);
    const char *known = json_string_value(json_object_get(cache->laws, key.data));
    bool ok = known || work_out(law, cache->watcher, model, seed, fault);
    if (known) {
        memcpy(law, known, sizeof *law);
        law->atom = memory_copy(known + sizeof *law, law->atoms * sizeof *law->atom);
    } else if (ok) {
        remember(cache, key.data, law);
    }
    text_free(&key);
    return ok;
}

void outcome_law_free(struct outcome_law *law)
{
    free(law->atom);
    *law = (struct outcome_law){0};
}

/* Reads a distribution function from left to right. */
struct climber {
    const struct outcome_law *law;
    size_t next;
    double height;
};

static double next_value(const struct climber *climber)
{
    return climber->next < climber->law->atoms ? climber->law->atom[climber->next].value : INFINITY;
}

static void climb_to(struct climber *climber, double x)
{
    while (climber->next < climber->law->atoms &&
           next_value(climber) <= x + ROUNDING * fmax(fabs(x), climber->law->sd))
        climber->height += climber->law->atom[climber->next++].chance;
}

/* Where two distribution functions are furthest apart, and their heights there. */
struct widest_gap {
    double x, given, right;
};

static struct widest_gap find_widest_gap(const struct outcome_law *given,
                                         const struct outcome_law *right)
{
    struct climber one = {.law = given}, other = {.law = right};
    struct widest_gap gap = {0};
    while (one.next < given->atoms || other.next < right->atoms) {
        double x = fmin(next_value(&one), next_value(&other));
        climb_to(&one, x);
        climb_to(&other, x);
        if (fabs(one.height - other.height) > fabs(gap.given - gap.right))
            gap = (struct widest_gap){x, one.height, other.height};
    }
    return gap;
}

struct shown outcome_law_difference(const struct outcome_law *given,
                                    const struct outcome_law *right)
{
    double sd = fmax(given->sd, right->sd);
    double error = sd * sqrt(1 / given->mean_trials + 1 / right->mean_trials);
    double margin = OUTCOME_LAW_ERRORS * error + ROUNDING * (fabs(right->mean) + sd);
    const char *yours = isinf(given->mean_trials) ? "" : "about ";
    const char *ours = isinf(right->mean_trials) ? "" : "about ";
    double apart = fabs(given->mean - right->mean);
    int digits = apart < 1e-3 * fabs(right->mean) ? 9 : 4;
    if (apart > margin)
        return show("Your outcome has a mean of %s%s, and the right one has %s%s.", yours,
                    show_real(given->mean, digits).s, ours, show_real(right->mean, digits).s);
    struct widest_gap gap = find_widest_gap(given, right);
    margin = KOLMOGOROV_BOUND * sqrt(1 / given->atom_trials + 1 / right->atom_trials) + ROUNDING;
    if (fabs(gap.given - gap.right) > margin)
        return show("Your outcome is at most %s with probability %s%s; for the right one that is "
                    "%s%s.",
                    show_real(gap.x, 4).s, yours, show_real(gap.given, 3).s, ours,
                    show_real(gap.right, 3).s);
    return show("%s", "");
}
