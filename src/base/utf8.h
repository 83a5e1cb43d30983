/* UTF-8, the encoding of every string in the program, whatever the locale. */
#ifndef MONTELAB_BASE_UTF8_H
#define MONTELAB_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_REPLACEMENT = 0xFFFD };

/* Reads one character and moves past it. A malformed byte reads as UTF8_REPLACEMENT; the end of
 * the string reads as 0 and does not move. */
uint32_t utf8_next(const char **cursor);

/* Writes the character and a terminator; returns its length in bytes. */
size_t utf8_encode(uint32_t character, char out[static 5]);

/* Terminal cells that the character fills: 0, 1 or 2. */
int utf8_cells(uint32_t character);

/* True for whatever could command a terminal or reorder its text. */
bool utf8_is_control(uint32_t character);

/* Position of the character among those of `set`, or -1. */
int utf8_index(const char *set, uint32_t character);

/* The plain character for a raised or a lowered one ('3' for ³ or ₃), or 0. */
char utf8_from_superscript(uint32_t character);
char utf8_from_subscript(uint32_t character);

/* The reverse (³ or ₃ for '3'), or 0 where Unicode has none. */
uint32_t utf8_to_superscript(uint32_t character);
uint32_t utf8_to_subscript(uint32_t character);

#endif
