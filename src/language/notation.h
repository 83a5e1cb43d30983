/* Mathematics as people type and paste it (2³¹ − 1, 3×5, x**2, π), respelled in plain ASCII. */
#ifndef MONTELAB_LANGUAGE_NOTATION_H
#define MONTELAB_LANGUAGE_NOTATION_H

#include "base/fault.h"

enum { NOTATION_LENGTH_MAX = 4000, NOTATION_PROGRAM_MAX = 20000, NOTATION_DEPTH_MAX = 64 };

struct notation {
    const char *typed; /* borrowed */
    bool is_program;   /* then letter case and braces are kept */
    char *plain;
    size_t *origin; /* for each byte of `plain` and its end, the offset in `typed` */
};

/* Refuses text that is empty or too long; otherwise release with notation_free. */
bool notation_read(struct notation *notation, const char *typed, struct fault *fault);
bool notation_read_program(struct notation *notation, const char *typed, struct fault *fault);
void notation_free(struct notation *notation);

/* What the user typed from a place in `plain` onwards. */
const char *notation_typed_from(const struct notation *notation, const char *place);

/* Where a place in `plain` was typed, in lines and characters from 1. */
struct position {
    size_t line, column;
};
struct position notation_position(const struct notation *notation, const char *place);

/* Sets the fault to the place and the cause, and returns false. A program's message starts with
 * "line 2, column 7", which notation_position_in reads back. */
bool notation_complain(const struct notation *notation, const char *place, struct fault *fault,
                       const char *format, ...) PRINTF_LIKE(4, 5);

/* Zeros if the message names none. */
struct position notation_position_in(const char *message);

#endif
