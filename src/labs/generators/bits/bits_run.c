#include "labs/generators/bits/bits_run.h"

#include "engine/theory/floating.h"

static void take_real(struct specimen *number, double real)
{
    number->real = real;
    mpz_set_d(number->whole, real);
    number->is_whole = false;
}

void bits_find_specimen(struct specimen *fresh, const struct run *run)
{
    const struct plan *plan = run->plan;
    *fresh = (struct specimen){.name = {"number"}, .is_whole = true};
    mpz_init(fresh->whole);
    if (run->values[VALUE].known && plan->is_whole) {
        mpz_add_ui(fresh->whole, plan->whole.integers.item[0], run->step);
    } else if (run->values[VALUE].known) {
        take_real(fresh, plan->real.real + (double)run->step);
    } else if (run->source.is_given) {
        take_real(fresh, outputs_at(run, run->step)->exact.u);
    } else if (plan->lcg && run->step > 0) {
        struct congruence_working working;
        congruence_work(&working, &plan->exact, outputs_at(run, run->step - 1)->exact.x);
        mpz_set(fresh->whole, working.sum);
        congruence_working_clear(&working);
        fresh->name = show("a·x + c");
    } else {
        integer_from_u128(fresh->whole, outputs_at(run, run->step)->exact.x);
        fresh->name = show(plan->lcg ? "seed" : "x");
    }
    if (fresh->is_whole)
        fresh->real = floating_nearest(fresh->whole);
}

unsigned bits_followed(const struct plan *plan)
{
    if (!plan->lcg)
        return 32;
    unsigned bits = 1;
    while (bits < MACHINE_BITS_MAX && (plan->lcg->modulus.m - 1) >> bits > 0)
        bits++;
    return bits;
}
