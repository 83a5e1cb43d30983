/* A lab is one descriptor around one engine module. Its screen, its subcommand, its help, its
 * reports and its use in lessons all come from that descriptor. docs/architecture.md shows how to
 * write one.
 *
 * A lab keeps three kinds of memory, which the run allocates zeroed:
 *   plan   what `prepare` works out from the parameters; constant afterwards
 *   state  what steps change; flat, because stepping back restores it by memcpy
 *   trail  a record too large to copy, such as points to draw. It is never rewound, so entry k
 *          must depend on the parameters and k alone, and the state says how many are valid. */
#ifndef MONTELAB_BENCH_LAB_H
#define MONTELAB_BENCH_LAB_H

#include "base/param.h"
#include "base/show.h"
#include "bench/record.h"
#include "bench/run.h"
#include "plot/panel.h"
#include "plot/plot.h"
#include "plot/table.h"

/* A view draws into any area from LAB_COLUMNS_MIN × LAB_ROWS_MIN up. In one narrower than
 * LAB_COLUMNS_WIDE it shows its main panel alone. */
enum { LAB_COLUMNS_MIN = 38, LAB_ROWS_MIN = 10, LAB_COLUMNS_WIDE = 64 };

struct lab_view {
    const char *name;
    const char *help;
    void (*draw)(const struct run *run, struct scene *scene, struct rect area);
};

/* A key of the lab's own. It works by changing settings, so that a command line can do the same. */
struct lab_action {
    char key;
    const char *label; /* a word for the footer, or NULL */
    const char *help;
    /* Writes "key=value …" and returns true, or writes why the key does nothing now. With a lab's
     * name before the settings, it opens that lab instead. */
    bool (*edit)(const struct run *run, struct text *out);
};

/* For `edit`: writes why the key does nothing now, and returns false. */
static inline bool lab_decline(struct text *out, const char *reason)
{
    text_add(out, "%s", reason);
    return false;
}

struct lab_field {
    const char *name, *help;
};

enum lab_flag {
    LAB_ANIMATED = 1,     /* its views use scene->phase */
    LAB_FIXED_LENGTH = 2, /* it decides its own number of steps, and takes no n */
    LAB_NO_GENERATOR = 4, /* it draws no numbers, and its own parameters may be called a, c or m */
};

/* Each list ends with {0}. Members marked "or NULL" may be left out. */
struct lab {
    const char *name, *title;
    const char *summary;   /* one line */
    const char *about;     /* a paragraph */
    const char *examples;  /* settings, a line for each */
    const char *step_name; /* "dart" */
    const char *generator; /* settings of its teaching default, or NULL for the Mersenne Twister */
    const char *rival;     /* the settings that `c` first puts beside it */
    unsigned flags;
    const struct param *params;       /* or NULL */
    const struct lab_view *views;     /* the first is the default */
    const struct lab_action *actions; /* or NULL */
    const struct lab_field *fields;   /* what `results` puts, in order */
    const struct lab_field *columns;  /* what a row holds, in order */
    size_t plan_size, state_size, trail_size;

    /* Checks the parameters, fills in the plan and the state of step 0, and calls run_plan. */
    bool (*prepare)(struct run *run, struct fault *fault);
    /* Frees what the plan holds, even after `prepare` failed; or NULL. */
    void (*release)(void *plan);
    /* Makes step number run->step. */
    void (*step)(struct run *run);
    /* Makes the `count` steps after run->step, to the same effect as `step`; or NULL. */
    void (*advance)(struct run *run, uint64_t count);
    /* Says in words and numbers what the last step did, in about 150 characters. */
    void (*explain)(const struct run *run, struct text *out);
    void (*results)(const struct run *run, json_t *record);
    /* A lab has one of these two: the row for the step just made, or all rows at the end. */
    void (*row)(const struct run *run, json_t *record);
    void (*table)(const struct run *run, json_t *rows);
};

/* The registry, in the order of the course; NULL past the end. */
const struct lab *lab_at(size_t index);
size_t lab_count(void);

/* Ignores letter case; NULL if there is no such lab. */
const struct lab *lab_find(const char *name);

/* The same, with a message that suggests the nearest. */
const struct lab *lab_require(const char *name, struct fault *fault);

#endif
