/* One step of a generator, laid open for a student: its arithmetic, and the words that it uses. */
#ifndef MONTELAB_ENGINE_RNG_STEP_DIAGRAM_H
#define MONTELAB_ENGINE_RNG_STEP_DIAGRAM_H

#include "base/integer.h"
#include "base/text.h"

enum word_role {
    WORD_IDLE,    /* in the state, but not used by this step */
    WORD_READ,    /* an input of this step */
    WORD_PASSING, /* a value on the way */
    WORD_NEW,     /* goes into the state */
    WORD_OUTPUT,  /* x */
};

struct diagram_word {
    char label[48]; /* "xᵢ₋₁₇", "y ^= y >> 11" */
    u128 value;
    enum word_role role;
};

enum { INSIDE_WORDS_MAX = 160 };

/* Start from {0}; release `working`. A table too long to list gives only the words that are
 * read. */
struct step_diagram {
    const char *heading; /* "Lag table", "Shift register", "Twist and temper" */
    int bits; /* if not 0, the words are best seen as so many bits; 1 for a shift register */
    struct diagram_word word[INSIDE_WORDS_MAX]; /* oldest, or first used, first */
    size_t count;
    struct text working; /* the step with its numbers put in: one to three lines */
};

void step_diagram_add(struct step_diagram *diagram, enum word_role role, u128 value,
                      const char *label, ...) PRINTF_LIKE(4, 5);

#endif
