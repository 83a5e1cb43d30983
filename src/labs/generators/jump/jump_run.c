#include "labs/generators/jump/jump_run.h"

#include <string.h>

struct shown jump_show_power(uint64_t k)
{
    return k < 17 ? show("%u", 1U << k) : show("2%s", show_super((long)k).s);
}

struct shown jump_show_gathered(const struct plan *plan, uint64_t k)
{
    mpz_t steps;
    mpz_init(steps);
    mpz_fdiv_r_2exp(steps, plan->streams.distance, k + 1);
    struct shown shown = show_fitting(steps, 13);
    mpz_clear(steps);
    return shown;
}

void jump_find_skip(mpz_ptr fresh, const struct run *run, uint64_t k)
{
    mpz_init_set(fresh, run->source.shared[SOURCE_SKIP].integers.item[0]);
    mpz_addmul_ui(fresh, run->plan->streams.distance, k);
}

struct shown jump_show_start(const struct run *run, uint64_t k, int width)
{
    struct shown seed = run->trail->stream[k].seed;
    if (seed.s[0] && (int)strlen(seed.s) + 5 <= width)
        return show("seed=%s", seed.s);
    mpz_t skip;
    jump_find_skip(skip, run, k);
    struct shown shown = show_fitting(skip, width - 5);
    mpz_clear(skip);
    bool exact = shown.s[0] >= '0' && shown.s[0] <= '9';
    return show(exact ? "skip=%s" : "skip %s", shown.s);
}

bool jump_any_overlap(const struct run *run)
{
    for (uint64_t k = 0; k < streams_open(run); k++)
        if (run->trail->stream[k].meets != NO_STREAM)
            return true;
    return false;
}
