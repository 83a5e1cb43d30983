/* Advice on a name that is not known. Offer every candidate, then ask for the advice. */
#ifndef MONTELAB_BASE_SUGGEST_H
#define MONTELAB_BASE_SUGGEST_H

#include "base/show.h"

#include <stdbool.h>

enum { SUGGEST_LIST_BYTES = 330 };

/* Start from {.typed = word}. Candidates are copied. */
struct suggestion {
    const char *typed;
    struct shown best;
    size_t distance;
    size_t count;
    char listed[SUGGEST_LIST_BYTES]; /* the first of the candidates, parted by commas */
    size_t listed_count;
};

void suggest_consider(struct suggestion *suggestion, const char *candidate);

/* Whether the best candidate is a slip of the fingers away, or a known synonym. */
bool suggest_is_near(const struct suggestion *suggestion);

/* "did you mean period?" if it is, and otherwise "the choices are gift, moodle, markdown.". */
struct advice {
    char s[SUGGEST_LIST_BYTES + 64];
};
struct advice suggest_advice(const struct suggestion *suggestion);

#endif
