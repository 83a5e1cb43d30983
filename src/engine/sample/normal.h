/* What the methods for normal variates share: the record of one step, a tally of the tails, and
 * the theory to hold them against. Here z is standard normal. All is flat, and nothing can fail. */
#ifndef MONTELAB_ENGINE_SAMPLE_NORMAL_H
#define MONTELAB_ENGINE_SAMPLE_NORMAL_H

#include <stdbool.h>
#include <stdint.h>

/* What a method did with two uniforms. */
struct normal_pair {
    double u1, u2;
    double v1, v2; /* the point in the method's own square */
    double s;      /* the uniform that sets the radius */
    bool accepted;
    double radius, angle; /* the angle is in 0..2π; these and z are NAN unless accepted */
    double z1, z2;
};

enum { NORMAL_LEVELS = 4 };

struct normal_tally {
    uint64_t accepted; /* attempts; the rest is over all their values together */
    double latest; /* the last value; a method that gives one at a time has them paired in turn */
    uint64_t outside[NORMAL_LEVELS + 1]; /* pairs with radius > k */
    uint64_t beyond[NORMAL_LEVELS + 1];  /* values with |z| > k */
    double largest;                      /* the greatest |z|; NAN before the first */
};

void normal_tally_init(struct normal_tally *tally);
void normal_tally_add(struct normal_tally *tally, const struct normal_pair *pair);

/* The chance that |z| > level, and that a pair's radius exceeds it. */
double normal_share_beyond(double level);
double normal_share_outside(double level);

#endif
