/* The lengths of TeX's pieces. Each is 0 if the text does not begin with such a piece. */
#ifndef MONTELAB_COURSE_TEX_TOKENS_H
#define MONTELAB_COURSE_TEX_TOKENS_H

#include <stdbool.h>
#include <stddef.h>

/* A command, such as \alpha or \{, or else one character. */
size_t tex_token_length(const char *text);

/* All from `open` to its matching `close`. */
size_t tex_group_length(const char *text, char open, char close);

/* Whether the first token is this one. */
bool tex_token_is(const char *text, const char *token);

#endif
