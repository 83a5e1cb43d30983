/* Reads TeX into a tree. */
#ifndef MONTELAB_COURSE_TEX_TEX_PARSER_H
#define MONTELAB_COURSE_TEX_TEX_PARSER_H

#include "course/tex/tex_tree.h"

enum { TEX_BYTES_MAX = 8000, TEX_DEPTH_MAX = 64, TEX_COLUMNS_MAX = 32 };

/* There is always a tree, for the caller to free. What cannot be set is a verbatim symbol in it,
 * and the first such thing is named in the fault, whose kind is otherwise 0. */
struct tex_node *tex_parse(const char *source, struct fault *fault)
    __attribute__((returns_nonnull));

/* Whether \begin{name} opens mathematics that can be set. */
bool tex_knows_environment(const char *name);

#endif
