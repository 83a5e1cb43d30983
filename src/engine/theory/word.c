#include "engine/theory/word.h"

static uint64_t all_ones(unsigned width)
{
    return UINT64_MAX >> (64 - width);
}

int64_t word_signed(uint64_t bits, unsigned width)
{
    bool negative = bits >> (width - 1) & 1;
    return negative ? -(int64_t)(~bits & all_ones(width)) - 1 : (int64_t)(bits & all_ones(width));
}

void word_wrap(mpz_ptr out, mpz_srcptr value, unsigned width)
{
    if (mpz_tstbit(value, width - 1))
        mpz_cdiv_r_2exp(out, value, width);
    else
        mpz_fdiv_r_2exp(out, value, width);
}

unsigned word_width_for(mpz_srcptr value)
{
    if (mpz_sgn(value) == 0)
        return 1;
    size_t digits = mpz_sizeinbase(value, 2);
    bool least_of_its_width = mpz_sgn(value) < 0 && mpz_scan1(value, 0) == digits - 1;
    return (unsigned)digits + !least_of_its_width;
}

struct word word_store(mpz_srcptr value, unsigned width)
{
    uint64_t low = mpz_get_ui(value), bits = (mpz_sgn(value) < 0 ? -low : low) & all_ones(width);
    int64_t most = (int64_t)all_ones(width - 1);
    return (struct word){.width = width,
                         .bits = bits,
                         .value = word_signed(bits, width),
                         .least = -most - 1,
                         .most = most,
                         .overflowed = word_width_for(value) > width};
}
