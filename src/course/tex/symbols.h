/* TeX's names for symbols, functions and accents, and the alphabets of its fonts. */
#ifndef MONTELAB_COURSE_TEX_SYMBOLS_H
#define MONTELAB_COURSE_TEX_SYMBOLS_H

#include "course/tex/tex_tree.h"

/* The symbol for a command, named without its backslash, for the caller to free; or NULL. */
struct tex_node *tex_symbol_named(const char *name);

/* The symbol for a character that is typed as itself. */
struct tex_node *tex_symbol_typed(uint32_t character) __attribute__((returns_nonnull));

const struct tex_accent *tex_accent_named(const char *name);

/* The character in that font, where Unicode has one: ℝ for a blackboard R. */
uint32_t tex_font_character(enum tex_font font, uint32_t character);

#endif
