/* The sentences with which the labs about periods and lattices end --print. Each outcome is worked
 * out, or cited, in the tests of its lab. */
#include "support/labs.h"

static const char *const outcomes[][2] = {
    {"period a=3 c=2 m=9 seed=7 n=1", "the period is 1, after a tail of 2"},
    {"period u=0.5,0.25", "no period can be proved"},
    {"conditions a=3 m=11 step=1", "period 5 of a possible 10"},
    {"lattice gen=randu dim=3", "15 planes"},
    {"lattice gen=mt19937", "No lines are known"},
    {"spectral gen=randu", "It fails"},
    {"spectral gen=randu", "at t = 3"},
    {"search m=11 dims=2 step=7", "So far: 3 multipliers"},
    {"schrage a=50 m=127 seed=100 n=1", "had 1 overflow and made 1 mistake"},
};

TEST_EACH(the_answer_gives_the_outcome, COUNT_OF(outcomes))
{
    expect_in_answer(outcomes[_i][0], outcomes[_i][1]);
}
