/* Most multipliers fail in two or three dimensions, so each is dropped at the first vector that is
 * too short. Check value: of the primitive roots of 2³¹ − 1, 446 have a merit of 0.8 or more in
 * dimensions 2 to 6, and the best is Fishman and Moore's 742938285. */
#include "engine/theory/search.h"

#include "engine/theory/shortest.h"

#include <math.h>
#include <string.h>

enum { POWERS_BLOCK = 4096 };

/* A vector settles the matter early only if it is too short by more than rounding could explain. */
static const double SURELY = 1 - 1e-9;

void search_init(struct search *fresh, const struct congruence *map, const struct search_goal *goal)
{
    *fresh = (struct search){.goal = *goal};
    multipliers_init(&fresh->multipliers, map, goal->from, goal->to);
    /* From 16 up, all the multipliers that are tried have the same lattice modulus. */
    struct congruence sample;
    congruence_copy(&sample, map);
    mpz_set(sample.a, fresh->multipliers.conditions.nearest_a);
    spectral_modulus(sample.x, &sample);
    fresh->modulus = mpz_get_d(sample.x);
    fresh->is_quick = mpz_cmp_ui(map->m, 16) >= 0 && fresh->modulus <= ldexp(1, SHORTEST_BITS);
    for (int t = SPECTRAL_DIM_MIN; t <= SPECTRAL_DIM_MAX; t++)
        fresh->ideal[t] = pow(spectral_merit(1, fresh->modulus, t), -2);
    congruence_clear(&sample);
}

void search_clear(struct search *search)
{
    multipliers_clear(&search->multipliers);
}

static bool counts(const struct search *search, int t)
{
    return search->goal.dims >> t & 1;
}

/* Whether the card is still open: it is at or above the bar, and lacks dimensions from t on. */
static bool goes_on(const struct search *search, const struct search_card *card, int t, double bar)
{
    return card->merit >= bar && search->goal.dims >> t != 0;
}

static void mark(struct search_card *card, int t, double merit)
{
    card->in[t] = merit;
    if (merit < card->merit) {
        card->merit = merit;
        card->weakest = t;
    }
}

/* Both judges stop at the first dimension whose merit is below the bar. */
static void judge_plainly(const struct search *search, u128 a, double bar, struct search_card *card)
{
    struct congruence map;
    congruence_copy(&map, &search->multipliers.conditions.map);
    integer_from_u128(map.a, a);
    spectral_modulus(map.m, &map);
    card->merit = INFINITY;
    for (int t = SPECTRAL_DIM_MIN; goes_on(search, card, t, bar); t++) {
        if (!counts(search, t))
            continue;
        struct spectral test;
        spectral_test_lcg(&test, map.a, map.m, t);
        mark(card, t, test.merit);
        spectral_clear(&test);
    }
    congruence_clear(&map);
}

/* A ν² below this is surely below the bar. */
static double too_short(const struct search *search, int t, double bar)
{
    return counts(search, t) ? bar * bar * search->ideal[t] * SURELY : 0;
}

static void judge_quickly(const struct search *search, const struct shortest_lanes *lanes,
                          size_t lane, double bar, struct search_card *card)
{
    struct shortest dual;
    double nu2[SPECTRAL_DIM_MAX + 1] = {0};
    int t = SPECTRAL_DIM_MIN;
    for (; search->goal.dims >> t != 0; t++) {
        double enough = too_short(search, t, bar);
        nu2[t] = t == SPECTRAL_DIM_MIN ? shortest_first(&dual, lanes, lane, enough)
                                       : shortest_next(&dual, enough);
        if (nu2[t] < enough) {
            card->merit = 0;
            card->weakest = t;
            return;
        }
        if (nu2[t] * SURELY * SURELY < enough && spectral_merit(nu2[t], search->modulus, t) < bar)
            break;
    }
    card->merit = INFINITY;
    for (t = SPECTRAL_DIM_MIN; goes_on(search, card, t, bar); t++)
        if (counts(search, t))
            mark(card, t, spectral_merit(nu2[t], search->modulus, t));
}

static void begin_lanes(const struct search *search, struct shortest_lanes *lanes, const u128 *a,
                        size_t count)
{
    for (size_t i = 0; i < SHORTEST_LANES; i++)
        lanes->a[i] = i < count ? (double)(int64_t)a[i] : 0;
    shortest_begin(lanes, search->modulus);
}

struct search_card search_judge(const struct search *search, u128 a)
{
    struct search_card card = {0};
    if (search->is_quick) {
        struct shortest_lanes lanes;
        begin_lanes(search, &lanes, &a, 1);
        judge_quickly(search, &lanes, 0, 0, &card);
    } else {
        judge_plainly(search, a, 0, &card);
    }
    return card;
}

static bool outranks(struct search_entry one, struct search_entry other)
{
    return one.merit != other.merit ? one.merit > other.merit : one.a < other.a;
}

static void offer(const struct search *search, struct search_tally *tally,
                  struct search_entry entry)
{
    size_t place = tally->count;
    while (place > 0 && outranks(entry, tally->best[place - 1]))
        place--;
    if (place == search->goal.top)
        return;
    tally->count += tally->count < search->goal.top;
    memmove(tally->best + place + 1, tally->best + place,
            (tally->count - 1 - place) * sizeof entry);
    tally->best[place] = entry;
}

/* With a `min`, all that reach it must be counted. Without one, only the leaders are of
 * interest. */
static double bar_of(const struct search *search, const struct search_tally *tally)
{
    bool is_open = search->goal.min > 0 || tally->count < search->goal.top;
    return is_open ? search->goal.min : tally->best[tally->count - 1].merit;
}

/* A multiplier's inverse runs through the same tuples backwards, so one card does for both. */
enum members { ITSELF = 1, INVERSE = 2, BOTH = ITSELF | INVERSE };

static void enter(const struct search *search, struct search_tally *tally, u128 a,
                  enum members members, const struct search_card *card)
{
    uint64_t number = members == BOTH ? 2 : 1;
    tally->tried += number;
    if (card->merit < search->goal.min) {
        tally->fell[card->weakest] += number;
        return;
    }
    tally->passed += number;
    if (card->merit < bar_of(search, tally))
        return;
    if (members & ITSELF)
        offer(search, tally, (struct search_entry){a, card->merit});
    if (members & INVERSE)
        offer(search, tally,
              (struct search_entry){multipliers_inverse(&search->multipliers, a), card->merit});
}

static void scan_lanes(const struct search *search, struct search_tally *tally, const u128 *a,
                       size_t count, enum members members)
{
    struct shortest_lanes lanes;
    double enough = too_short(search, SPECTRAL_DIM_MIN, bar_of(search, tally));
    size_t left = 0, lane[SHORTEST_LANES];
    begin_lanes(search, &lanes, a, count);
    for (size_t i = 0; i < count; i++) {
        lane[left] = i;
        left += lanes.length2[i] >= enough;
    }
    uint64_t dropped = (count - left) * (members == BOTH ? 2 : 1);
    tally->tried += dropped;
    *(search->goal.min > 0 ? &tally->fell[SPECTRAL_DIM_MIN] : &tally->passed) += dropped;
    struct search_card card = {0};
    for (size_t i = left; i-- > 0;) {
        judge_quickly(search, &lanes, lane[i], bar_of(search, tally), &card);
        enter(search, tally, a[lane[i]], members, &card);
    }
}

static size_t at_most(uint64_t count, size_t limit)
{
    return count < limit ? count : limit;
}

static void scan_list(const struct search *search, struct search_tally *tally, const u128 *a,
                      size_t count, enum members members)
{
    while (search->is_quick && count > 0) {
        size_t length = at_most(count, SHORTEST_LANES);
        count -= length;
        scan_lanes(search, tally, a + count, length, members);
    }
    for (size_t i = count; i-- > 0;) {
        struct search_card card = {0};
        judge_plainly(search, a[i], bar_of(search, tally), &card);
        enter(search, tally, a[i], members, &card);
    }
}

/* Goes from the top down: below √m merit grows with a, so the bar is then high from the start. */
static void scan_rising(const struct search *search, uint64_t index, uint64_t count,
                        struct search_tally *tally)
{
    u128 a[MULTIPLIERS_BLOCK];
    while (count > 0) {
        size_t length = at_most(count, MULTIPLIERS_BLOCK);
        count -= length;
        scan_list(search, tally, a,
                  multipliers_sift(&search->multipliers, index + count, length, a), ITSELF);
    }
}

/* Scans the start of the range, and returns how many multipliers that was. */
static size_t scan_powers(const struct search *search, uint64_t index, uint64_t count,
                          struct search_tally *tally)
{
    u128 a[POWERS_BLOCK];
    enum members members = index % 2 ? INVERSE : count == 1 ? ITSELF : BOTH;
    size_t pairs = members == BOTH ? at_most(count / 2, POWERS_BLOCK) : 1;
    multipliers_powers(&search->multipliers, index / 2, pairs, a);
    scan_list(search, tally, a, pairs, members);
    return members == BOTH ? 2 * pairs : 1;
}

void search_scan(const struct search *search, uint64_t index, uint64_t count,
                 struct search_tally *tally)
{
    if (search->multipliers.order == MULTIPLIERS_RISING)
        scan_rising(search, index, count, tally);
    else
        for (uint64_t end = index + count; index < end;)
            index += scan_powers(search, index, end - index, tally);
}

void search_merge(const struct search *search, struct search_tally *into,
                  const struct search_tally *other)
{
    into->tried += other->tried;
    into->passed += other->passed;
    for (int t = SPECTRAL_DIM_MIN; t <= SPECTRAL_DIM_MAX; t++)
        into->fell[t] += other->fell[t];
    for (size_t i = 0; i < other->count; i++)
        offer(search, into, other->best[i]);
}
