/* Numbers that the engine works out for the prose: {{period a=3 m=11 | period}} stands for that
 * field of the lab's report, and {{= 2^31 - 1}} for plain arithmetic. docs/lessons.md has the paths
 * and the formats. */
#ifndef MONTELAB_COURSE_LESSON_COMPUTED_H
#define MONTELAB_COURSE_LESSON_COMPUTED_H

#include "bench/report.h"
#include "bench/stage.h"

/* A lesson is not to be kept waiting, nor a marker stalled by an answer of n=1e15. */
#define COMPUTED_STEPS_MAX 1000000000U

/* Remembers recent reports, since a page asks for several fields of one. Start from {0}. */
struct report_cache {
    json_t *reports[2];                   /* by command: without their rows, and with them */
    json_t *laws;                         /* of models, which take longest: see outcome_law.c */
    size_t weight;                        /* roughly how many values they hold */
    const struct report_watcher *watcher; /* or NULL */
};

void report_cache_free(struct report_cache *cache);

/* The value at `path` in the report of "LAB key=value …", for the caller to release. */
json_t *computed_field(struct report_cache *cache, const char *command, const char *path,
                       struct fault *fault);

/* Appends all that the picture of "LAB key=value …" is drawn from, as a text to compare: its view,
 * its results and rows to ten digits, and the parameters that only change the picture. */
bool computed_picture_data(struct text *out, struct report_cache *cache, const char *command,
                           struct fault *fault);

/* Whether the text begins with {{ and then = or a lab's name. Any other {{ in prose is just text.
 */
bool computed_begins(const char *text);

/* Fails if some {{…}} is just text, but has the form of a computed number. */
bool computed_check_names(const char *text, struct fault *fault);

/* Appends the prose, which may be marked, with each {{…}} replaced. */
bool computed_expand(struct text *out, struct report_cache *cache, const char *text,
                     struct fault *fault);

/* The same for a value, where every {{ counts, and a number with no format is written so that it
 * reads back exactly. */
bool computed_expand_exactly(struct text *out, struct report_cache *cache, const char *text,
                             struct fault *fault);

/* The stage of "LAB key=value …" at its step=, or else at its end. The caller closes it. */
struct stage *computed_stage(const struct report_cache *cache, const char *command,
                             struct fault *fault);

#endif
