/* A lab is one descriptor around one engine module. Its screen, its subcommand, its help, its
 * reports and its use in lessons all come from that descriptor. docs/architecture.md shows how to
 * write one.
 *
 * A lab observes, and instruments show: it hands its values to those in `instruments`, which bring
 * their own state, parameters, views, tables and fields. */
#ifndef MONTELAB_BENCH_LAB_H
#define MONTELAB_BENCH_LAB_H

#include "base/fault.h"
#include "base/param.h"
#include "base/show.h"
#include "bench/fields.h"
#include "plot/comparison.h"
#include "plot/panel.h"
#include "plot/plot.h"
#include "plot/table.h"

struct run;      /* bench/run.h */
struct plan;     /* each lab's own */
struct settings; /* input/settings.h */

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
     * name before the settings, it opens that lab instead; and the name of its PARAM_DOCUMENT alone
     * edits that. */
    bool (*edit)(const struct run *run, struct text *out);
    /* A key may instead move a parameter by so much. Then `edit` is NULL, or may only decline. */
    const char *moves;
    double by;
};

/* For `edit`: writes why the key does nothing now, and returns false. */
static inline bool lab_decline(struct text *out, const char *reason)
{
    text_add(out, "%s", reason);
    return false;
}

/* A table that `table=` can name. It has one of the two functions. */
struct lab_table {
    const char *name, *help;
    void (*row)(const struct run *run, struct fields *out); /* for the step just made */
    void (*rows)(const struct run *run, struct rows *out);  /* all of them, as the run stands */
};

/* What labs have in common, such as a sample against its law. Any member may be NULL. */
struct instrument {
    const struct param *params;
    const struct lab_view *views;
    const struct lab_table *tables;
    /* Reads its parameters, before the lab's `prepare`; and checks them against what that opened.
     */
    bool (*configure)(struct run *run, struct fault *fault);
    bool (*check)(struct run *run, struct fault *fault);
    /* Called at step 0, and then after the step that it last returned. */
    uint64_t (*attend)(struct run *run);
    void (*results)(const struct run *run, struct fields *out);
    void (*compare)(const struct run *run, struct comparisons *out); /* for table=comparison */
    void (*notes)(const struct run *run, struct text *out);
    void (*answer)(const struct run *run, struct text *out);
};

enum { LAB_INSTRUMENTS_MAX = 6 };

enum lab_flag {
    LAB_ANIMATED = 1,      /* its views use scene->phase */
    LAB_FIXED_LENGTH = 2,  /* it decides its own number of steps, and takes no n */
    LAB_READS_SAMPLE = 16, /* its data= are values of any size, in any columns, and not uniforms */
    LAB_OPENS_AT_END = 32, /* unless step= is given */
    LAB_RAW = 8,           /* --raw writes its generator's words */
    LAB_NO_GENERATOR = 4,  /* it draws no numbers, and its own parameters may be called a, c or m */
};

/* Lists written in place, with the {0} that ends them. */
/* clang-format off */
#define LAB_VIEWS(...) (const struct lab_view[]){__VA_ARGS__, {0}}
#define LAB_ACTIONS(...) (const struct lab_action[]){__VA_ARGS__, {0}}
#define LAB_TABLES(...) (const struct lab_table[]){__VA_ARGS__, {0}}
/* clang-format on */

/* Each list ends with {0}. Members marked "or NULL" may be left out. */
struct lab {
    const char *name, *title;
    const char *alias;     /* another name that opens it, or NULL */
    const char *summary;   /* one line */
    const char *about;     /* a paragraph */
    const char *intro;     /* the caption at step 0; or NULL, if `explain` writes that too */
    const char *examples;  /* settings, a line for each */
    const char *step_name; /* "dart" */
    const char *generator; /* settings of its teaching default, or NULL for the Mersenne Twister */
    const char *rival;     /* the settings that `c` first puts beside it */
    const char *law;       /* it takes dist=, with this default, or "" for none; or NULL */
    unsigned flags;
    const struct instrument *instruments[LAB_INSTRUMENTS_MAX];
    const struct param *params;       /* or NULL */
    const struct lab_view *views;     /* the first is the default */
    const struct lab_action *actions; /* or NULL */
    const struct lab_table *tables; /* the first gives a report its rows, unless table= is given */
    size_t plan_size;

    const char *shelf; /* the parameter that takes the name of a shipped model; or NULL */

    /* Parameters that its settings bring with them, which the run owns; or NULL. It returns NULL on
     * failure. */
    const struct param *(*more_params)(struct run *run, struct fault *fault);
    /* Looks at run->settings as they were typed, before any is read; or NULL. */
    bool (*vet)(struct run *run, struct fault *fault);
    /* Checks the parameters, fills in the plan, makes the state of step 0, opens the instruments,
     * and calls run_plan. */
    bool (*prepare)(struct run *run, struct fault *fault);
    /* Frees what the plan holds, even after `prepare` failed; or NULL. */
    void (*release)(struct plan *plan);
    /* Draws whatever step 0 itself needs, once in each of the runs; or NULL. */
    void (*start)(struct run *run);
    /* Makes step number run->step. */
    void (*step)(struct run *run);
    /* Makes the `count` steps after run->step, faster than `step`, which always follows; or NULL.
     */
    void (*advance)(struct run *run, uint64_t count);
    /* After a stretch of steps, brings up to date whatever no step and no instrument reads; or
     * NULL. */
    void (*catch_up)(struct run *run);
    /* For steps that may take long: works towards the next one for about so many seconds, and
     * returns whether it can now be made at once; or NULL. */
    bool (*work)(struct run *run, double seconds);
    /* Spends about so many seconds on results that no step waits for, and returns whether they are
     * all there; or NULL. */
    bool (*ponder)(struct run *run, double seconds);
    /* Tells it, at step 0, of the run that it is compared with; or NULL. */
    void (*pair)(struct run *run, const struct run *other);
    /* Amends the change that ↑ or ↓ is about to make, so that it can take effect only after this
     * step; or NULL. */
    void (*amend_nudge)(const struct run *run, uint64_t step, struct settings *changes);
    /* The whole text behind its PARAM_DOCUMENT; or NULL. */
    const char *(*document)(const struct run *run);
    /* Says in words and numbers what the last step did, in about 150 characters. */
    void (*explain)(const struct run *run, struct text *out);
    /* Writes its own fields, after those of its instruments; or NULL. */
    void (*results)(const struct run *run, struct fields *out);
    /* The outcome in a sentence, with which --print ends; or NULL, for an instrument's. */
    void (*answer)(const struct run *run, struct text *out);
};

/* The lab with the parameters, views and tables of its instruments after its own, where it has none
 * of the same name. The lists that it makes are never freed. */
struct lab lab_assemble(const struct lab *lab);

/* NULL if it has no such table. */
const struct lab_table *lab_table(const struct lab *lab, const char *name);

#endif
