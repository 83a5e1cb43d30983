/* Numbers that the engine works out for the prose: {{period a=3 m=11 | period}} stands for that
 * field of the lab's report. docs/lessons.md has the paths and the formats. */
#ifndef MONTELAB_COURSE_COMPUTED_H
#define MONTELAB_COURSE_COMPUTED_H

#include "labs/report.h"

/* Remembers each report, since a page asks for several fields of one. Start from {0}. */
struct computer {
    json_t *reports;                      /* by command */
    const struct report_watcher *watcher; /* or NULL */
};

void computer_free(struct computer *computer);

/* The value at `path` in the report of "LAB key=value …", for the caller to release. */
json_t *computed_field(struct computer *computer, const char *command, const char *path,
                       struct fault *fault);

/* Appends the text with each {{…}} replaced. */
bool computed_expand(struct text *out, struct computer *computer, const char *text,
                     struct fault *fault);

#endif
