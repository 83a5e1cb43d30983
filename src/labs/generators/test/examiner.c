#include "labs/generators/test/examiner.h"

#include "bench/source.h"
#include "engine/stats/kolmogorov.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { EXACT_COUNT_MAX = 1000, FINE_COUNT_MAX = 100000, UNIFORMITY_RUNS_MIN = 5 };
enum { RIVAL_NUMBERS_MAX = 50000 };

static const char *const rival_names[EXAMINER_RIVALS] = {"fibonacci", "zx81",     "randu", "minstd",
                                                         "mt19937",   "mrg32k3a", "pcg32"};

/* An unfinished sample and a whole one have a place each, so that stepping between them is free. */
struct examiner_memo {
    struct remembered {
        struct test_sample about;
        struct finding finding;
    } of[BATTERY_SIZE][2];
    struct scoreboard_row rival[EXAMINER_RIVALS];
};

static const struct battery_test *find_test(const char *name, struct fault *fault)
{
    struct suggestion nearest = {.typed = name};
    for (size_t i = 0; i < BATTERY_SIZE; i++) {
        const struct battery_test *test = battery_at(i);
        if (strcasecmp(name, test->name) == 0 || strcasecmp(name, test->brief) == 0 ||
            (test->alias && strcasecmp(name, test->alias) == 0))
            return test;
        suggest_consider(&nearest, test->name);
    }
    fault_set(fault, FAULT_INPUT, "there is no test called \"%s\"; %s", show_safe(name).s,
              suggest_advice(&nearest).s);
    return NULL;
}

size_t examiner_find(const struct examiner *examiner, const char *name)
{
    size_t place = 0;
    while (place < examiner->tests && strcmp(examiner->test[place]->name, name) != 0)
        place++;
    return place;
}

static void include(struct examiner *examiner, const struct battery_test *test)
{
    if (examiner_find(examiner, test->name) == examiner->tests)
        examiner->test[examiner->tests++] = test;
}

static bool choose_one(struct examiner *examiner, const char *name, struct fault *fault)
{
    if (strcasecmp(name, "all") == 0) {
        for (size_t i = 0; battery_at(i); i++)
            include(examiner, battery_at(i));
        return true;
    }
    const struct battery_test *test = find_test(name, fault);
    if (test)
        include(examiner, test);
    return test != NULL;
}

bool examiner_choose(struct examiner *examiner, const char *list, struct fault *fault)
{
    static const char separators[] = ", ;";
    bool ok = true;
    const char *at = list + strspn(list, separators);
    while (ok && *at) {
        char *name = memory_substring(at, strcspn(at, separators));
        ok = choose_one(examiner, name, fault);
        at += strlen(name);
        at += strspn(at, separators);
        free(name);
    }
    if (ok && examiner->tests == 0)
        ok = refuse(fault, "no test is named; give a list such as chi-square,ks, or all");
    if (!ok)
        fault_prefix(fault, "tests=%s: ", show_safe(list).s);
    return ok;
}

void examiner_open(struct examiner *examiner)
{
    examiner->u = memory_zeroed(examiner->n * examiner->runs + 1, sizeof *examiner->u);
    examiner->p = memory_zeroed(examiner->tests * examiner->runs, sizeof *examiner->p);
    examiner->memo = memory_zeroed(1, sizeof *examiner->memo);
}

void examiner_free(struct examiner *examiner)
{
    free(examiner->memo);
    free(examiner->p);
    free(examiner->u);
    *examiner = (struct examiner){0};
}

void examiner_draw(struct examiner *examiner, struct rng *rng, size_t from, size_t to)
{
    rng_fill(rng, examiner->u + from, to - from);
    for (size_t run = from / examiner->n; run < to / examiner->n; run++)
        for (size_t i = 0; i < examiner->tests; i++)
            examiner->p[i * examiner->runs + run] =
                examiner_finding(examiner, i, (run + 1) * examiner->n)->p;
}

/* To two significant digits, or for a very large count to one. */
static size_t round_down(size_t count)
{
    if (count <= EXACT_COUNT_MAX)
        return count;
    size_t leading_limit = count < FINE_COUNT_MAX ? 100 : 10, unit = 1;
    while (count / unit >= leading_limit)
        unit *= 10;
    return count - count % unit;
}

struct test_sample examiner_sample(const struct examiner *examiner, size_t step)
{
    size_t start = step > 0 ? (step - 1) / examiner->n * examiner->n : 0, count = step - start;
    return (struct test_sample){examiner->u + start,
                                count < examiner->n ? round_down(count) : count, examiner->bins,
                                examiner->values};
}

const struct finding *examiner_finding(const struct examiner *examiner, size_t test, size_t step)
{
    struct test_sample sample = examiner_sample(examiner, step);
    struct remembered *memo = &examiner->memo->of[test][sample.n == examiner->n];
    if (memo->about.u != sample.u || memo->about.n != sample.n)
        battery_examine(examiner->test[test], sample, &memo->finding);
    memo->about = sample;
    return &memo->finding;
}

struct track_record examiner_record(const struct examiner *examiner, size_t test, size_t step)
{
    struct track_record record = {.p = examiner->p + test * examiner->runs, .uniformity = NAN};
    record.count = step > 0 && !isnan(record.p[0]) ? step / examiner->n : 0;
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

size_t examiner_rival_numbers(const struct examiner *examiner)
{
    return examiner->n < RIVAL_NUMBERS_MAX ? examiner->n : RIVAL_NUMBERS_MAX;
}

static void score_rival(const struct examiner *examiner, const char *name,
                        struct scoreboard_row *row)
{
    size_t n = examiner_rival_numbers(examiner);
    double *u = memory_zeroed(n + 1, sizeof *u);
    struct finding *finding = memory_zeroed(1, sizeof *finding);
    struct test_sample sample = {
        .u = u, .n = draw_rival(name, u, n) ? n : 0, .bins = examiner->bins};
    row->name = name;
    row->numbers = sample.n;
    for (size_t i = 0; i < examiner->tests; i++) {
        battery_examine(examiner->test[i], sample, finding);
        row->verdict[i] = finding->verdict;
        row->p[i] = finding->p;
    }
    free(finding);
    free(u);
}

void examiner_score(const struct examiner *examiner, size_t step,
                    struct scoreboard_row rows[static EXAMINER_BOARD_ROWS])
{
    rows[0] =
        (struct scoreboard_row){.name = "this one", .numbers = examiner_sample(examiner, step).n};
    for (size_t i = 0; i < examiner->tests; i++) {
        const struct finding *finding = examiner_finding(examiner, i, step);
        rows[0].verdict[i] = finding->verdict;
        rows[0].p[i] = finding->p;
    }
    for (size_t i = 0; i < EXAMINER_RIVALS; i++) {
        struct scoreboard_row *rival = &examiner->memo->rival[i];
        if (!rival->name)
            score_rival(examiner, rival_names[i], rival);
        rows[1 + i] = *rival;
    }
}
