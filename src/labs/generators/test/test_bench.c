#include "labs/generators/test/test_bench.h"

#include "engine/stats/kolmogorov.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { EXACT_COUNT_MAX = 1000, FINE_COUNT_MAX = 100000, UNIFORMITY_RUNS_MIN = 5 };

static const char *const rival_names[BENCH_RIVALS] = {"fibonacci", "zx81",     "randu", "minstd",
                                                      "mt19937",   "mrg32k3a", "pcg32"};

/* An unfinished sample and a whole one have a place each, so that stepping between them is free. */
struct bench_memo {
    struct remembered {
        struct test_sample about;
        struct finding finding;
    } of[BATTERY_SIZE][2];
    struct scoreboard_row rival[BENCH_RIVALS];
};

static const struct battery_test *find_test(const char *name, struct fault *fault)
{
    struct suggestion nearest = {.typed = name};
    const struct battery_test *test;
    for (size_t i = 0; (test = battery_at(i)); i++) {
        if (strcasecmp(name, test->name) == 0 || strcasecmp(name, test->brief) == 0 ||
            (test->alias && strcasecmp(name, test->alias) == 0))
            return test;
        suggest_consider(&nearest, test->name);
    }
    fault_set(fault, FAULT_INPUT, "there is no test called \"%s\"; %s", show_safe(name).s,
              suggest_advice(&nearest).s);
    return NULL;
}

static void include(struct test_bench *bench, const struct battery_test *test)
{
    for (size_t i = 0; i < bench->tests; i++)
        if (bench->test[i] == test)
            return;
    bench->test[bench->tests++] = test;
}

static bool choose_one(struct test_bench *bench, const char *name, struct fault *fault)
{
    if (strcasecmp(name, "all") == 0) {
        for (size_t i = 0; battery_at(i); i++)
            include(bench, battery_at(i));
        return true;
    }
    const struct battery_test *test = find_test(name, fault);
    if (test)
        include(bench, test);
    return test != NULL;
}

bool bench_choose(struct test_bench *bench, const char *list, struct fault *fault)
{
    static const char separators[] = ", ;";
    bool ok = true;
    for (const char *at = list; ok && *(at += strspn(at, separators));) {
        char *name = memory_substring(at, strcspn(at, separators));
        ok = choose_one(bench, name, fault);
        at += strlen(name);
        free(name);
    }
    if (ok && bench->tests == 0)
        ok = refuse(fault, "no test is named; give a list such as chi-square,ks, or all");
    if (!ok)
        fault_prefix(fault, "tests=%s: ", show_safe(list).s);
    return ok;
}

void bench_open(struct test_bench *bench)
{
    bench->u = memory_zeroed(bench->n * bench->runs + 1, sizeof *bench->u);
    bench->p = memory_zeroed(bench->tests * bench->runs, sizeof *bench->p);
    bench->memo = memory_zeroed(1, sizeof *bench->memo);
}

void bench_free(struct test_bench *bench)
{
    free(bench->memo);
    free(bench->p);
    free(bench->u);
    *bench = (struct test_bench){0};
}

void bench_draw(struct test_bench *bench, struct rng *rng, size_t from, size_t to)
{
    rng_fill(rng, bench->u + from, to - from);
    for (size_t run = from / bench->n; run < to / bench->n; run++)
        for (size_t i = 0; i < bench->tests; i++)
            bench->p[i * bench->runs + run] = bench_finding(bench, i, (run + 1) * bench->n)->p;
}

/* Two significant digits, and then one. */
static size_t round_down(size_t count)
{
    size_t unit = 1;
    while (count > EXACT_COUNT_MAX && count / unit >= (count < FINE_COUNT_MAX ? 100 : 10))
        unit *= 10;
    return count - count % unit;
}

struct test_sample bench_sample(const struct test_bench *bench, size_t step)
{
    size_t start = step > 0 ? (step - 1) / bench->n * bench->n : 0, count = step - start;
    return (struct test_sample){bench->u + start, count < bench->n ? round_down(count) : count,
                                bench->bins};
}

const struct finding *bench_finding(const struct test_bench *bench, size_t test, size_t step)
{
    struct test_sample sample = bench_sample(bench, step);
    struct remembered *memo = &bench->memo->of[test][sample.n == bench->n];
    if (memo->about.u != sample.u || memo->about.n != sample.n)
        battery_examine(bench->test[test], sample, &memo->finding);
    memo->about = sample;
    return &memo->finding;
}

struct bench_record bench_record(const struct test_bench *bench, size_t test, size_t step)
{
    struct bench_record record = {.p = bench->p + test * bench->runs, .uniformity = NAN};
    record.count = step > 0 && !isnan(record.p[0]) ? step / bench->n : 0;
    for (size_t i = 0; i < record.count; i++)
        record.rejected += record.p[i] < BATTERY_SUSPECT;
    if (record.count >= UNIFORMITY_RUNS_MIN)
        record.uniformity =
            kolmogorov_p(kolmogorov_statistic(record.p, record.count).distance, record.count);
    return record;
}

/* False if the catalogue of generators lacks the name. */
static bool draw_rival(const char *name, double *u, size_t count)
{
    struct source source = {0};
    struct settings settings = {0};
    struct text notes = {0};
    bool opened =
        source_open(&source, &settings, show("gen=%s", name).s, &notes, &(struct fault){0});
    if (opened)
        rng_fill(source.start, u, count);
    source_close(&source);
    settings_free(&settings);
    text_free(&notes);
    return opened;
}

static void score_rival(const struct test_bench *bench, const char *name,
                        struct scoreboard_row *row)
{
    size_t n = bench->n < BENCH_RIVAL_NUMBERS_MAX ? bench->n : BENCH_RIVAL_NUMBERS_MAX;
    double *u = memory_zeroed(n + 1, sizeof *u);
    struct finding *finding = memory_zeroed(1, sizeof *finding);
    struct test_sample sample = {u, draw_rival(name, u, n) ? n : 0, bench->bins};
    row->name = name;
    for (size_t i = 0; i < bench->tests; i++) {
        battery_examine(bench->test[i], sample, finding);
        row->verdict[i] = finding->verdict;
        row->p[i] = finding->p;
    }
    free(finding);
    free(u);
}

const struct scoreboard_row *bench_rivals(const struct test_bench *bench)
{
    struct scoreboard_row *rows = bench->memo->rival;
    for (size_t i = 0; i < BENCH_RIVALS; i++)
        if (!rows[i].name)
            score_rival(bench, rival_names[i], &rows[i]);
    return rows;
}
