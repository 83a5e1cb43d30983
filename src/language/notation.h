/* Mathematics as people type and paste it (2³¹ − 1, 3×5, x**2, π), respelled in plain ASCII. */
#ifndef MONTELAB_LANGUAGE_NOTATION_H
#define MONTELAB_LANGUAGE_NOTATION_H

#include "base/fault.h"

enum { NOTATION_LENGTH_MAX = 4000, NOTATION_DEPTH_MAX = 64 };

struct notation {
    const char *typed; /* borrowed */
    char *plain;
    size_t *origin; /* for each byte of `plain` and its end, the offset in `typed` */
};

/* Refuses text that is empty or too long; otherwise release with notation_free. */
bool notation_read(struct notation *notation, const char *typed, struct fault *fault);
void notation_free(struct notation *notation);

/* What the user typed from a place in `plain` onwards. */
const char *notation_typed_from(const struct notation *notation, const char *place);

#endif
