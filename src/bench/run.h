/* One lab with one setting, at some step. All that it shows is a function of the parameters and
 * the step number, however it got there.
 *
 * A lab, and each of its instruments, keeps three kinds of memory, which start zeroed:
 *   plan   what `prepare` works out from the parameters; constant afterwards
 *   state  what steps change; flat, because stepping back restores it by memcpy
 *   trail  a record too large to copy, such as points to draw. It is never rewound, so entry k
 *          must depend on the parameters and k alone, and the state says how many are valid.
 * With runs=, each run has a state and a trail of its own, and all share the plan. */
#ifndef MONTELAB_BENCH_RUN_H
#define MONTELAB_BENCH_RUN_H

#include "bench/lab.h"
#include "bench/law_choice.h"
#include "bench/source.h"

/* Each lab defines these, and `struct plan`, for itself. */
struct state;
struct trail;
struct history;

enum { RUN_STREAMS_MAX = 16, RUN_PARTS_MAX = 10, RUN_REPEATS_MAX = 100 };
extern const struct param run_length_param; /* n */

#define RUN_NEVER UINT64_MAX

struct run_part {
    const void *key;
    void *plan, *state, *trail;
    size_t state_size, trail_size;
};

struct run_possession {
    void *thing;
    void (*release)(void *thing);
};

struct run {
    const struct lab *lab;
    struct settings settings;   /* those in force, the lab's teaching default among them */
    struct param_value *values; /* for lab->params */
    struct param_value length;  /* for n */
    struct source source;
    struct law_choice chosen; /* by dist=, in a lab that takes it */
    struct text notes;        /* cautions that hold for the whole run, a line each */
    struct text *idle;        /* for lab->params: why it has not its usual effect, if it has not */

    struct rng *rng[RUN_STREAMS_MAX]; /* most labs draw from rng[0] alone */
    size_t streams;
    struct plan *plan;
    struct state *state;
    struct trail *trail;
    struct run_part part[RUN_PARTS_MAX]; /* the lab's, and those of its instruments */
    size_t parts;
    uint64_t step, steps;
    uint64_t due[LAB_INSTRUMENTS_MAX]; /* the step after which each instrument attends; rewound */
    uint64_t recalled; /* the latest steps that an instrument holds, which `advance` never makes */
    bool may_stop, stopped; /* by an instrument's rule; `steps` is a ceiling until it has */

    bool is_swept; /* it is one of many, and should not ponder for long */
    char *failure; /* why its last step could not be made; or NULL */

    size_t repeats;        /* independent runs, this one among them */
    struct run **other;    /* the rest of them */
    bool is_repeat;        /* this is one of those, and borrows all but its parts and generators */
    uint64_t stride, lead; /* uniforms that a step takes, and that `start` does */
    bool varies;           /* a step may take more than that */
    double cost;           /* the steps of all its runs, at most */

    struct orbit orbit; /* of the generator, if `orbit_known` */
    bool orbit_known;
    uint64_t fresh_steps; /* those made before the uniforms start to repeat */
    struct history *history;
    struct run_possession *owned;
    size_t owned_count, owned_capacity;
};

/* Prepares the run, at step 0; NULL on failure. The value "auto" restores a key's default. */
struct run *run_open(const struct lab *lab, const struct settings *settings, struct fault *fault);
void run_close(struct run *run);

/* run_open in two halves, between which a sweep puts another lab in. Close the run either way. */
struct run *run_read(const struct lab *lab, const struct settings *settings, struct fault *fault);
bool run_prepare(struct run *run, struct fault *fault);

/* Whether the key belongs to the lab, its law or any generator. */
bool run_takes_key(const struct lab *lab, const char *key);

/* The value of a parameter that the lab is known to have. */
const struct param_value *run_value(const struct run *run, const char *name);

/* A real parameter's value if it was given, and otherwise NAN. */
static inline double run_given(const struct run *run, size_t param)
{
    return run->values[param].given ? run->values[param].real : NAN;
}

/* Run number `index`, from 0, of those asked for with runs=. */
static inline const struct run *run_repeat(const struct run *run, size_t index)
{
    return index == 0 ? run : run->other[index - 1];
}

/* For `prepare`: makes run->state and run->trail, of these sizes. */
void run_make_state(struct run *run, size_t state_size, size_t trail_size);

/* The same for an instrument, with its plan. `key` is the address of something of its own. */
struct run_part *run_add_part(struct run *run, const void *key, size_t plan_size, size_t state_size,
                              size_t trail_size);

/* NULL if none has been added under this key. */
static inline const struct run_part *run_part(const struct run *run, const void *key)
{
    for (size_t i = 0; i < run->parts; i++)
        if (run->part[i].key == key)
            return &run->part[i];
    return NULL;
}

/* Has the thing, which may be NULL, released when the run closes. Returns it. */
void *run_own(struct run *run, void *thing, void (*release)(void *thing));

/* The same for a formula. */
struct formula *run_own_formula(struct run *run, struct formula *formula);

/* Makes the steps up to `target` in every one of the runs, or as far as a rule lets them go. */
void run_advance(struct run *run, uint64_t target);

/* For an instrument whose rule is met: makes this step the last. */
void run_stop(struct run *run);

/* For a step that cannot be made: makes it the last, and a command that reaches it fail. */
void run_fail(struct run *run, const char *message);

/* False, with the fault, if any of the runs has come to such a step. */
bool run_is_sound(const struct run *run, struct fault *fault);

/* Calls the lab's `ponder`, if it has one. */
static inline bool run_ponder(struct run *run, double seconds)
{
    return !run->lab->ponder || run->lab->ponder(run, seconds);
}

/* How a lab uses its uniforms. */
struct run_needs {
    uint64_t usual_steps; /* n, unless the user gives n or u */
    uint64_t per_step;    /* uniforms that a step takes; or at the least, if that varies */
    bool varies;          /* then the run ends before a step for which given numbers run out */
    uint64_t lead;        /* more of them that `start` takes */
    size_t copies;        /* of the generator, from rng[1] on, for methods that keep pace */
    bool expects_repeats; /* the lab is about the period, and needs no caution that it wrapped */
};

/* For `prepare`: sets `steps`, `rng` and `orbit`. Fails if u= has too few numbers. */
bool run_plan(struct run *run, const struct run_needs *needs, struct fault *fault);

/* For `prepare`: finds the orbit ahead of run_plan, searching at most `budget` steps. */
void run_find_orbit(struct run *run, uint64_t budget);

/* For `prepare`: records the default that it worked out for a real or a count. */
void run_settle(struct run *run, size_t param, double value);

/* The same unless the parameter was given. Returns its value either way. */
double run_default(struct run *run, size_t param, double value);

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
