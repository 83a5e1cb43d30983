#include "engine/stats/batches.h"
#include "support/test.h"

#include <math.h>

/* 1, …, 83 make 20 batches of 4, whose means 2.5, 6.5, … have the variance 16·35. */
TEST(batches_double_and_keep_their_means)
{
    struct batches batches = {0};
    for (int i = 1; i <= 83; i++)
        batches_add(&batches, i);
    struct batch_summary summary = batches_summary(&batches);
    ck_assert_uint_eq(batches.full, 20);
    ck_assert_uint_eq(batches_length(&batches), 4);
    ck_assert_double_eq(batches_mean_of(&batches, 19), 78.5);
    ck_assert_double_eq_tol(summary.mean, 42, 1e-12);
    ck_assert_double_eq(summary.df, 19);
    ck_assert_double_eq_tol(summary.std_error, sqrt(4 * 16 * 35 / 83.0), 1e-12);
    ck_assert_double_eq_tol(summary.naive_error, sqrt(7), 1e-12);
    ck_assert_double_eq_tol(summary.ess, 83 * 581 / 2240.0, 1e-12);
    ck_assert_double_eq_tol(summary.lag1, 0.85, 1e-12);
}

TEST(one_value_has_no_error)
{
    struct batches batches = {0};
    ck_assert_double_nan(batches_summary(&batches).mean);
    batches_add(&batches, 3);
    ck_assert_double_nan(batches_summary(&batches).std_error);
    ck_assert_double_nan(batches_summary(&batches).df);
}
