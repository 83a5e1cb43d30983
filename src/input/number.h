/* A number as a student might type it: exact if it is whole, and otherwise a real. */
#ifndef MONTELAB_INPUT_NUMBER_H
#define MONTELAB_INPUT_NUMBER_H

#include "base/fault.h"
#include "base/text.h"

struct number {
    char *digits; /* owned: the exact decimal form if it is whole, and otherwise NULL */
    double real;
};

/* Reads 2^29, 1/4, 0.25, pi/4 or 25%. With `alone`, where no list can be meant, 0,25 is a quarter;
 * but 1,250 is refused unless `whole` says that a whole number is expected. */
bool number_read(struct number *number, const char *typed, bool alone, bool whole,
                 struct fault *fault);
void number_free(struct number *number);

/* −1, 0 or 1. Whole numbers compare exactly; reals are equal if they agree to 12 digits. */
int number_compare(const struct number *a, const struct number *b);

/* Writes it so that it reads back the same, in ASCII with no space. */
void number_write(struct text *out, const struct number *number);

/* a − b, without the loss of digits that doubles would bring. */
double number_difference(const struct number *a, const struct number *b);

#endif
