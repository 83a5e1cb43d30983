/* A run's report: the one JSON object from which --json, --print and the numbers in lessons are
 * all made. */
#ifndef MONTELAB_BENCH_REPORT_H
#define MONTELAB_BENCH_REPORT_H

#include "bench/run.h"

enum { REPORT_ROWS_MAX = 10000 };

/* Told now and then how a long run is getting on; returning false stops it. */
struct report_watcher {
    bool (*watch)(const struct run *run, uint64_t target, void *context);
    void *context;
};

/* Receives a row, which it must not keep; returning false asks for no more. */
typedef bool report_row_sink(json_t *row, void *context);

/* Runs to step `target`. `watcher` may be NULL. False if the watcher stopped it. */
bool report_run(struct run *run, uint64_t target, const struct report_watcher *watcher);

/* Runs from step 0 towards `target`, handing over each row of the lab's table. */
bool report_rows(struct run *run, uint64_t target, report_row_sink *sink, void *context,
                 const struct report_watcher *watcher);

/* The table that table= names, or else the lab's first. */
const struct lab_table *report_table(const struct run *run);

/* The fields of the lab and of its instruments, as the run now stands; and its outcome in words. */
void report_results(const struct run *run, struct fields *out);
void report_answer(const struct run *run, struct text *out);

/* Every parameter by name, for the caller to release. */
json_t *report_params(const struct run *run);

/* The meaning of each result, or of each column, by name, learnt by running the lab with its
 * defaults. The caller releases them. */
json_t *report_describe_results(const struct lab *lab);
json_t *report_describe_columns(const struct lab *lab, const struct lab_table *table);

/* {lab, params, the lab's results, notes} as the run now stands, for the caller to release. */
json_t *report_summary(const struct run *run);

/* The same with {rows, rows_truncated}, at step `target`; NULL if the watcher stopped it. */
json_t *report_build(struct run *run, uint64_t target, const struct report_watcher *watcher);

/* Writes a value for people: reals to `digits` significant digits, lists parted by commas. */
void report_show(struct text *out, const json_t *value, int digits);

#endif
