/* The Berlekamp-Massey algorithm, 128 bits at a time, and the test made from it. For random bits
 * the complexity keeps jumping to stay near half their number. For bits from a recurrence mod 2 it
 * stops at that recurrence's length. */
#include "engine/stats/complexity.h"

#include "engine/stats/battery.h"

#include <stdlib.h>

enum { WORD = 64, CURVE_PIECES = 400 };

typedef uint64_t word_pair __attribute__((vector_size(16), aligned(8), may_alias));

static word_pair pair_at(const uint64_t *word)
{
    return *(const word_pair *)word;
}

/* out = errors + x^delay · older, as polynomials mod 2, in the words from `first` to `end`. */
static void correct(uint64_t *out, const uint64_t *errors, const uint64_t *older, size_t delay,
                    size_t first, size_t end)
{
    size_t shift = delay % WORD;
    for (size_t i = first; i < end; i += 2) {
        const uint64_t *source = older + i - delay / WORD;
        *(word_pair *)(out + i) = pair_at(errors + i) ^ pair_at(source) << shift ^
                                  pair_at(source - 1) >> 1 >> (WORD - 1 - shift);
    }
}

/* The recurrences are not kept, only their errors: bit i says whether one mispredicts bit i of the
 * sequence. Errors are linear in the recurrence, so they take the same corrections. */
void complexity_profile(const double *u, size_t count, uint32_t *profile)
{
    size_t words = count / WORD + 1, room = words + 3, length = 0, delay = 1;
    uint64_t *block = memory_zeroed(3 * room, sizeof *block);
    uint64_t *errors = block + 2, *older = errors + room, *spare = older + room;
    for (size_t i = 0; i < count; i++)
        older[i / WORD] = errors[i / WORD] |= (uint64_t)(u[i] >= 0.5) << i % WORD;
    for (size_t i = 0; i < count; i++, delay++) {
        if (errors[i / WORD] >> i % WORD & 1) {
            uint64_t *corrected = spare;
            correct(corrected, errors, older, delay, i / WORD, words);
            spare = errors;
            if (2 * length <= i) {
                spare = older;
                older = errors;
                length = i + 1 - length;
                delay = 0;
            }
            errors = corrected;
        }
        profile[i] = (uint32_t)length;
    }
    free(block);
}

static void trace_profile(const uint32_t *profile, size_t bits, struct exhibit *curves)
{
    size_t pieces = bits < CURVE_PIECES ? bits : CURVE_PIECES;
    curves->kind = EXHIBIT_CURVES;
    curves->whole = true;
    curves->count = pieces + 1;
    for (size_t i = 1; i <= pieces; i++) {
        size_t seen = bits * i / pieces;
        curves->x[i] = (double)seen;
        curves->observed[i] = profile[seen - 1];
        curves->expected[i] = (double)seen / 2;
    }
}

/* The statistic is the number of jumps, whose law, unlike the complexity's, is nearly normal. */
static void examine(struct test_sample sample, struct finding *finding)
{
    size_t bits = sample.n < COMPLEXITY_BITS_MAX ? sample.n : COMPLEXITY_BITS_MAX;
    uint32_t *profile = memory_zeroed(bits, sizeof *profile);
    complexity_profile(sample.u, bits, profile);
    size_t jumps = profile[0] > 0;
    for (size_t i = 1; i < bits; i++)
        jumps += profile[i] > profile[i - 1];
    double n = (double)bits, odd = (double)(bits % 2);
    finding_from_count(finding, (double)jumps, n / 4 + (4 + odd) / 12, n / 8 - 2 / (9 - odd));
    finding->detail =
        show("length %s for %s bits", show_count(profile[bits - 1]).s, show_count(bits).s);
    trace_profile(profile, bits, &finding->exhibit);
    free(profile);
}

const struct battery_test complexity_test = {
    .name = "complexity",
    .alias = "linear-complexity",
    .brief = "lin",
    .symbol = "z",
    .method =
        "Finds the shortest recurrence mod 2 for the leading bits. It should never stop growing.",
    .exhibit = "Linear complexity",
    .x_title = "bits read",
    .y_title = "length of the shortest recurrence",
    .x_label = "bits",
    .least = 200,
    .examine = examine,
};
