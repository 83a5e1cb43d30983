/* The bits lab's pictures of one number, as each type of the machine holds it. */
#ifndef MONTELAB_LABS_GENERATORS_BITS_BITS_LAYOUT_H
#define MONTELAB_LABS_GENERATORS_BITS_BITS_LAYOUT_H

#include "base/show.h"
#include "engine/theory/floating.h"
#include "engine/theory/word.h"
#include "plot/scene.h"

struct specimen {
    struct shown name; /* "value", "a·x₂ + c" */
    mpz_t whole;       /* cut towards zero, as a cast does */
    double real;       /* the nearest double */
    bool is_whole;
};

/* What becomes of it in one type. */
enum bits_fate { FATE_EXACT, FATE_OVERFLOW, FATE_CUT_OFF, FATE_ROUNDED, FATE_NEAREST };
enum bits_fate specimen_in_word(const struct specimen *number, const struct word *word);
enum bits_fate specimen_in_floating(const struct specimen *number, const struct floating *held);

/* "exact", "cut off" */
const char *fate_name(enum bits_fate fate);

/* The number itself, in at most `width` cells if it is whole. */
struct shown specimen_show(const struct specimen *number, int width);

/* Says what becomes of it in a word, and in floating point, of this width. */
void specimen_explain(struct text *out, const struct specimen *number, unsigned width);

void layout_integer(struct scene *scene, struct rect area, const struct specimen *number,
                    unsigned width);
void layout_floating(struct scene *scene, struct rect area, const struct specimen *number,
                     unsigned width);

/* A line for each integer and floating-point type. */
void layout_every_type(struct scene *scene, struct rect area, const struct specimen *number);

#endif
