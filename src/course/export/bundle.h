/* Files gathered in memory, to be written as a zip archive whose bytes depend on nothing else. */
#ifndef MONTELAB_COURSE_EXPORT_BUNDLE_H
#define MONTELAB_COURSE_EXPORT_BUNDLE_H

#include "base/fault.h"
#include "plot/wrap.h"

/* Start from {0}. */
struct bundle {
    struct lines names, contents;
};

void bundle_add(struct bundle *bundle, const char *name, const char *content);
bool bundle_zip(struct text *out, const struct bundle *bundle, struct fault *fault);
void bundle_free(struct bundle *bundle);

#endif
