/* The programs that are shipped in data/models/. The comment that opens a file has its title in the
 * first line, and its summary in the rest. */
#ifndef MONTELAB_INPUT_MODELS_H
#define MONTELAB_INPUT_MODELS_H

#include "base/show.h"

struct shipped_model {
    struct shown name, title;
    char *summary, *text;
};

/* In the order of their names; NULL past the end. */
const struct shipped_model *model_at(size_t index);

/* Ignores letter case; NULL if there is none. */
const struct shipped_model *model_find(const char *name);

/* The same two of any program; empty if it has none. The caller frees the second. */
struct shown model_title(const char *text);
char *model_summary(const char *text);

#endif
