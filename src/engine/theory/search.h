/* The search for multipliers of high merit. A `struct search` is constant once made, and a tally is
 * flat, so any number of threads may each scan a range into a tally of their own and merge them.
 * The outcome depends on the multipliers scanned, and not on how they were cut up. */
#ifndef MONTELAB_ENGINE_THEORY_SEARCH_H
#define MONTELAB_ENGINE_THEORY_SEARCH_H

#include "engine/theory/multipliers.h"
#include "engine/theory/spectral.h"
#include "engine/tuned/power.h"

enum { SEARCH_TOP_MAX = 1000 };

struct search_goal {
    u128 from, to; /* within 1..m − 1 */
    unsigned dims; /* bit t is set for each dimension t that counts; at least one is */
    double min;    /* the least merit that passes */
    size_t top;    /* the length of the leaderboard, from 1 to SEARCH_TOP_MAX */
};

struct search {
    struct search_goal goal;
    struct multipliers multipliers;
    bool is_quick;                      /* shortest.h can stand in for spectral.h */
    double modulus;                     /* of the lattice, if so */
    double ideal[SPECTRAL_DIM_MAX + 1]; /* and the ν² that would have merit 1 */
};

struct search_entry {
    u128 a;
    double merit;
};

/* Start from {0}. */
struct search_tally {
    uint64_t tried, passed;
    uint64_t fell[SPECTRAL_DIM_MAX + 1]; /* by the first dimension in which merit is below `min` */
    size_t count;
    struct search_entry best[SEARCH_TOP_MAX]; /* of those that passed: best first, then least a */
};

/* Only the m and c of `map` are used. It costs as much as conditions_examine. */
void search_init(struct search *fresh, const struct congruence *map,
                 const struct search_goal *goal);
void search_clear(struct search *search);

/* Adds `count` of search->multipliers, from number `index` on, to the tally. */
void search_scan(const struct search *search, uint64_t index, uint64_t count,
                 struct search_tally *tally);

/* The same, on several threads. It is in engine/tuned/. */
void search_scan_shared(const struct search *search, uint64_t index, uint64_t count,
                        struct search_tally *tally, struct power power);

/* Adds a tally of other multipliers. */
void search_merge(const struct search *search, struct search_tally *into,
                  const struct search_tally *other);

/* The whole card of one multiplier. */
struct search_card {
    double merit; /* the least */
    int weakest;  /* the first dimension that has it */
    double in[SPECTRAL_DIM_MAX + 1];
};

struct search_card search_judge(const struct search *search, u128 a);

#endif
