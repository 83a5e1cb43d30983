/* One lab with one setting, at some step. All that it shows is a function of the parameters and
 * the step number, however it got there. */
#ifndef MONTELAB_BENCH_RUN_H
#define MONTELAB_BENCH_RUN_H

#include "bench/source.h"

struct lab;
struct history;

enum { RUN_STREAMS_MAX = 16 };
extern const struct param run_length_param; /* n */

struct run {
    const struct lab *lab;
    struct settings settings;   /* those in force, the lab's teaching default among them */
    struct param_value *values; /* for lab->params */
    struct param_value length;  /* for n */
    struct source source;
    struct text notes; /* cautions that hold for the whole run, a line each */
    struct text *idle; /* for lab->params: why it has not its usual effect, if it has not */

    struct rng *rng[RUN_STREAMS_MAX]; /* most labs draw from rng[0] alone */
    size_t streams;
    void *plan, *state, *trail;
    uint64_t step, steps;

    struct orbit orbit; /* of the generator, if `orbit_known` */
    bool orbit_known;
    uint64_t fresh_steps; /* those made before the uniforms start to repeat */
    struct history *history;
};

/* Prepares the run, at step 0; NULL on failure. The value "auto" restores a key's default. */
struct run *run_open(const struct lab *lab, const struct settings *settings, struct fault *fault);
void run_close(struct run *run);

/* How a lab uses its uniforms. */
struct run_needs {
    uint64_t usual_steps; /* n, unless the user gives n or u */
    uint64_t per_step;    /* uniforms that a step takes from each stream */
    uint64_t lead;        /* more of them that the first step takes */
    size_t streams;       /* independent runs, each starting where the one before ends; 0 means 1 */
    bool expects_repeats; /* the lab is about the period, and needs no caution that it wrapped */
};

/* For `prepare`: sets `steps`, `rng` and `orbit`. Fails if u= has too few numbers. */
bool run_plan(struct run *run, const struct run_needs *needs, struct fault *fault);

/* For `prepare`: finds the orbit ahead of run_plan, searching at most `budget` steps. */
void run_find_orbit(struct run *run, uint64_t budget);

/* For `prepare`: records the default that it worked out for a real or a count. */
void run_settle(struct run *run, size_t param, double value);

/* For `prepare`: adds a caution. */
void run_note(struct run *run, const char *format, ...) PRINTF_LIKE(2, 3);

/* For `prepare`: says that `cause`, such as "method=mean", does not use this parameter. If it is
 * given, a caution says so, and names what it still `affects`, which may be NULL. */
void run_set_aside(struct run *run, size_t param, const char *cause, const char *affects);

/* The cautions that hold at this step, a line each. */
void run_notes(const struct run *run, struct text *out);

/* The first of the latest `count` steps, or step 1 while there are no more than that. */
static inline uint64_t run_first_recent(const struct run *run, uint64_t count)
{
    return run->step > count ? run->step - count + 1 : 1;
}

/* The step after which the uniforms began to repeat, or 0 if they have not yet. */
static inline uint64_t run_wrapped_at(const struct run *run)
{
    return run->step > run->fresh_steps ? run->fresh_steps : 0;
}

/* Changes a PARAM_DISPLAY parameter in place, to a value known to be good. */
void run_adjust(struct run *run, size_t param, const char *typed);

/* Every parameter that applies, in the order shown. Returns their number. */
struct run_param {
    const struct param *param;
    const struct param_value *value;
};
size_t run_params(const struct run *run, struct run_param out[static SETTINGS_MAX]);

#endif
