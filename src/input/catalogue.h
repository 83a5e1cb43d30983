/* The named generators of data/generators.tsv: each is a family with its parameters filled in. */
#ifndef MONTELAB_INPUT_CATALOGUE_H
#define MONTELAB_INPUT_CATALOGUE_H

#include "base/fault.h"

struct catalogue_entry {
    const char *name, *title;
    const char *settings; /* "gen=lcg a=16807 m=2^31-1" */
    const char *summary, *source;
};

struct catalogue {
    struct catalogue_entry *entry;
    size_t count;
    char *text; /* holds the entries' strings */
};

bool catalogue_load(struct catalogue *catalogue, const char *path, struct fault *fault);
void catalogue_free(struct catalogue *catalogue);

/* The shipped catalogue, read once and kept; NULL if it cannot be read. Safe from any thread. */
const struct catalogue *catalogue_shipped(struct fault *fault);

#endif
