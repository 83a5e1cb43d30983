#include "engine/stats/sorted.h"

#include "base/memory.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, FEW = 48 };

/* A byte of an integer that is ordered as the doubles are. */
static size_t digit_of(double x, int shift)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    uint64_t key = bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
    return (key >> shift) % DIGITS;
}

static void insertion_sort(double *values, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        double x = values[i];
        size_t place = i;
        for (; place > 0 && values[place - 1] > x; place--)
            values[place] = values[place - 1];
        values[place] = x;
    }
}

/* Deals the values into piles by one byte, and sorts each pile by the bytes after it. */
static void radix_sort(double *values, double *spare, size_t count, int shift)
{
    if (count <= FEW) {
        insertion_sort(values, count);
        return;
    }
    size_t next[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        next[digit_of(values[i], shift) + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        next[digit] += next[digit - 1];
    for (size_t i = 0; i < count; i++)
        spare[next[digit_of(values[i], shift)]++] = values[i];
    memcpy(values, spare, count * sizeof *values);
    for (size_t digit = 0, start = 0; shift > 0 && digit < DIGITS; start = next[digit++])
        radix_sort(values + start, spare, next[digit] - start, shift - DIGIT_BITS);
}

double *sorted_copy(const double *values, size_t count)
{
    double *sorted = memory_zeroed(count, sizeof *sorted);
    double *spare = memory_zeroed(count, sizeof *spare);
    if (count > 0)
        memcpy(sorted, values, count * sizeof *sorted);
    radix_sort(sorted, spare, count, 64 - DIGIT_BITS);
    free(spare);
    return sorted;
}

size_t sorted_below(const double *sorted, size_t count, double x)
{
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (sorted[middle] < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t sorted_through(const double *sorted, size_t count, double x)
{
    return sorted_below(sorted, count, nextafter(x, INFINITY));
}

double sorted_quantile(const double *sorted, size_t count, double u)
{
    double rank = fmin(fmax(ceil(u * (double)count), 1), (double)count);
    return sorted[(size_t)rank - 1];
}
