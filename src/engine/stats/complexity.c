/* The Berlekamp-Massey algorithm, 64 bits at a time, and the test made from it. For random bits the
 * complexity keeps jumping to stay near half their number. For bits from a recurrence mod 2 it
 * stops at that recurrence's length. */
#include "engine/stats/complexity.h"

#include "engine/stats/battery.h"

#include <stdlib.h>
#include <string.h>

enum { WORD = 64, CURVE_PIECES = 400 };

/* The 64 bits that start `shift` bits into word[0], for a shift of 0 to 63. */
static uint64_t window(const uint64_t *word, size_t shift)
{
    return word[0] >> shift | word[1] << 1 << (WORD - 1 - shift);
}

/* Whether a recurrence mispredicts the bit at `place`; the bits before it in time lie after it. */
static bool mispredicts(const uint64_t *taps, size_t length, const uint64_t *bits, size_t place)
{
    uint64_t sum = 0;
    for (size_t i = 0; i <= length / WORD; i++)
        sum ^= taps[i] & window(bits + place / WORD + i, place % WORD);
    return __builtin_parityll(sum);
}

/* taps += x^delay · older, as polynomials mod 2. `older` has a word of zeros before it. */
static void correct(uint64_t *restrict taps, const uint64_t *restrict older, size_t length,
                    size_t delay)
{
    size_t words = (delay + WORD - 1) / WORD, shift = words * WORD - delay;
    for (size_t i = 0; i <= length / WORD + 1; i++)
        taps[words + i - 1] ^= window(older + i - 1, shift);
}

void complexity_profile(const double *u, size_t count, uint32_t *profile)
{
    size_t words = count / WORD + 5, length = 0, older_length = 0, delay = 1;
    uint64_t *block = memory_zeroed(4 * words, sizeof *block);
    uint64_t *bits = block, *taps = bits + words, *older = taps + words + 1, *spare = older + words;
    taps[0] = older[0] = 1;
    for (size_t i = 0; i < count; i++, delay++) {
        size_t place = count - 1 - i;
        bits[place / WORD] |= (uint64_t)(u[i] >= 0.5) << place % WORD;
        if (mispredicts(taps, length, bits, place)) {
            bool jumps = 2 * length <= i;
            if (jumps)
                memcpy(spare, taps, (length / WORD + 1) * sizeof *taps);
            correct(taps, older, older_length, delay);
            if (jumps) {
                uint64_t *unused = older;
                older = spare;
                spare = unused;
                older_length = length;
                length = i + 1 - length;
                delay = 0;
            }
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
static void examine(struct sample sample, struct finding *finding)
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
    .x_label = "bits",
    .least = 200,
    .examine = examine,
};
