/* A growing string. Start from {0}; release with text_free or hand over with text_take. */
#ifndef MONTELAB_BASE_TEXT_H
#define MONTELAB_BASE_TEXT_H

#include "base/ink.h"
#include "base/memory.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

struct text {
    char *data;
    size_t length, capacity;
};

void text_add(struct text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_add_list(struct text *text, const char *format, va_list args) PRINTF_LIKE(2, 0);
void text_add_bytes(struct text *text, const char *bytes, size_t length);
void text_add_character(struct text *text, uint32_t character);

/* Adds `separator` unless the text is still empty. */
void text_separate(struct text *text, const char *separator);

/* Starts an ink chosen at run time; add INK_OFF to end it. */
void text_ink(struct text *text, enum ink ink);

/* Adds a user's text, with every control character but the newline made visible and harmless. */
void text_add_safe(struct text *text, const char *source);

/* Adds our own text without its inks, and otherwise as text_add_safe does. */
void text_add_plain(struct text *text, const char *inked);

/* Never NULL; valid until the text next changes. */
const char *text_string(const struct text *text) __attribute__((returns_nonnull));

char *text_take(struct text *text) __attribute__((returns_nonnull));
void text_cut(struct text *text, size_t length);
void text_free(struct text *text);

#endif
