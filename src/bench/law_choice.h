/* The law that a lab's settings choose: dist=gamma shape=2 rate=3, or dist=gamma(2, rate=3), or
 * just a parameter that implies its law, as pdf=… does. */
#ifndef MONTELAB_BENCH_LAW_CHOICE_H
#define MONTELAB_BENCH_LAW_CHOICE_H

#include "base/suggest.h"
#include "engine/law/tabulated.h"
#include "engine/law/weights.h"
#include "input/settings.h"
#include "language/formula.h"

/* Start from {0}. It owns what its law borrows, and may be moved. */
struct law_choice {
    struct law law;
    const struct law_family *family;
    struct param_value dist;
    struct param_value *values; /* for family->params */
    struct formula *formula;
    struct tabulated *table;
    struct weights *weights;
};

/* Reads dist= and its parameters, and leaves in `settings` just those that were used. The keys of
 * `reserved` are the lab's own, and reach the law only in a call. If `usual` is "" and the settings
 * name no law, `family` stays NULL. Close it even after a failure. */
bool law_choice_open(struct law_choice *choice, struct settings *settings, const char *usual,
                     const struct param *reserved, struct text *notes, struct fault *fault);

/* The same for a call alone, such as the value of proposal=. `dist.text` gets it with its arguments
 * named. */
bool law_choice_open_call(struct law_choice *choice, const char *typed, struct text *notes,
                          struct fault *fault);

/* For those two, in law_build.c: makes the law from `family` and `values`. Of a parameter and its
 * twin, the one that was not used leaves `arguments`. */
bool law_choice_build(struct law_choice *choice, struct settings *arguments, struct text *notes,
                      struct fault *fault);

/* Says so, if a formula of one variable has a name of its own for it. */
void law_choice_note_variable(const struct formula *formula, struct text *notes);

void law_choice_close(struct law_choice *choice);

/* Whether the key belongs to any law; offers each of those keys to `nearest`, if given. */
bool law_choice_has_key(const char *key, struct suggestion *nearest);

/* dist itself. */
const struct param *law_choice_param(void);

/* "alpha=0.5 beta=3", to put before a message about it. */
struct shown law_choice_settings(const struct law_choice *choice);

#endif
