/* Whole numbers as a machine holds them: in two's complement, wrapping on overflow. Nothing here
 * overflows in C; the wrapping is worked out in unsigned or exact arithmetic. */
#ifndef MONTELAB_ENGINE_THEORY_WORD_H
#define MONTELAB_ENGINE_THEORY_WORD_H

#include "base/integer.h"

/* The low `width` bits, 1 to 64 of them, read as a signed number. */
int64_t word_signed(uint64_t bits, unsigned width);

/* What a signed word of any width makes of a value; `out` may be `value`. */
void word_wrap(mpz_ptr out, mpz_srcptr value, unsigned width);

/* The narrowest signed word that holds the value. */
unsigned word_width_for(mpz_srcptr value);

/* A value put into a word of 2 to 64 bits. */
struct word {
    unsigned width;
    uint64_t bits; /* which is also the value read as unsigned */
    int64_t value, least, most;
    bool overflowed;
};

struct word word_store(mpz_srcptr value, unsigned width);

#endif
