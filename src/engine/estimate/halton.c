#include "engine/estimate/halton.h"

double halton_coordinate(uint64_t index, size_t axis)
{
    static const uint64_t primes[] = {2,  3,  5,  7,  11, 13, 17, 19, 23, 29,
                                      31, 37, 41, 43, 47, 53, 59, 61, 67, 71};
    uint64_t base = primes[axis], mirrored = 0, scale = 1;
    for (; index > 0; index /= base) {
        mirrored = mirrored * base + index % base;
        scale *= base;
    }
    return (double)mirrored / (double)scale;
}
