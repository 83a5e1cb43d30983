/* Schrage's method (1979). With m = a·q + r,
 *     a·x ≡ a·(x mod q) − r·(x div q)   (mod m),
 * and if r < q both products are below m, so a word that holds m is enough. */
#ifndef MONTELAB_ENGINE_THEORY_SCHRAGE_H
#define MONTELAB_ENGINE_THEORY_SCHRAGE_H

#include "engine/theory/congruence.h"

struct schrage {
    struct congruence map;
    mpz_t q, r;
    bool valid;     /* r < q */
    unsigned width; /* of the signed word */
};

/* Needs a > 0, and a word that holds m. Release with schrage_clear. */
void schrage_init(struct schrage *fresh, const struct congruence *map, unsigned width);
void schrage_clear(struct schrage *schrage);

/* One step from x. All but `result` are exact, whether or not they fit the word. */
struct schrage_step {
    mpz_t direct;     /* a·x, which the method avoids */
    mpz_t low, high;  /* x mod q and x div q */
    mpz_t gain, loss; /* a·low and r·high */
    mpz_t difference;
    mpz_t result;    /* in the word: m is added once if the difference is negative, then c mod m */
    bool overflowed; /* `loss` does not fit; `gain` always does */
};

void schrage_step(struct schrage_step *fresh, const struct schrage *schrage, u128 x);
void schrage_step_clear(struct schrage_step *step);

#endif
