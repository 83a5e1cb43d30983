/* An author's own commands, from \newcommand, \def and \DeclareMathOperator. */
#ifndef MONTELAB_COURSE_TEX_MACROS_H
#define MONTELAB_COURSE_TEX_MACROS_H

#include "base/text.h"

enum { TEX_MACROS_MAX = 500 };

struct tex_macro {
    char *name; /* with its backslash */
    char *body;
    char *fallback; /* for a first argument that is optional, or NULL */
    int arguments;
};

/* Start from {0}. */
struct tex_macros {
    struct tex_macro *item;
    size_t count, capacity;
    size_t spent; /* bytes written in their place, or read in vain, which are limited */
};

/* If the text begins with a definition, learns it and returns its length; otherwise 0. */
size_t tex_macros_define(struct tex_macros *macros, const char *text);

/* Appends the formula with its macros replaced, and its definitions learnt and left out. One whose
 * macros never end, or grow too long, is appended as it is. */
void tex_macros_expand(struct text *out, struct tex_macros *macros, const char *source);

void tex_macros_free(struct tex_macros *macros);

#endif
