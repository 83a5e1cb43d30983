#include "bench/instruments/estimate.h"
#include "support/labs.h"

#include <math.h>

#define BY_HAND "queue gaps=3,1,2,2,3,4,3,4,2 services=3,4,3,4,8,3,5,5,7"

TEST(a_queue_worked_by_hand)
{
    expect_field(BY_HAND, "rows.*.wait", "0, 2, 4, 5, 6, 10, 10, 11, 14");
    expect_field(BY_HAND, "rows.*.present", "1, 2, 2, 3, 3, 3, 3, 4, 5");
    ck_assert_double_eq_tol(real_field(BY_HAND, "in_system"), 104 / 45.0, 1e-12);
    ck_assert_double_eq_tol(real_field(BY_HAND, "utilisation"), 42 / 45.0, 1e-12);
    ck_assert_double_eq_tol(real_field(BY_HAND " warmup=5", "wait"), 45 / 4.0, 1e-12);
    ck_assert_double_eq_tol(real_field(BY_HAND " warmup=5", "utilisation"), 1, 1e-12);
    expect_field(BY_HAND " servers=2", "rows.*.wait", "0, 0, 0, 0, 0, 0, 0, 0, 0");
    expect_field(BY_HAND " capacity=2", "rows.*.wait", "0, 2, 4, -, 2, 6, -, 2, 5");
    expect_caption(BY_HAND " n=2", "arrives at 3 + 1 = 4. The server is busy until 6");
    expect_picture(BY_HAND " step=2", "3 arrives");
}

TEST(a_departure_makes_room_for_an_arrival_at_the_same_instant)
{
    expect_field("queue gaps=0.1,0,0.5 services=0.2,0.3,1 capacity=2", "lost", "0");
    expect_field("queue gaps=0,0,0.3 services=0.1,0.2,1 capacity=2", "rows.2.wait", "0");
}

TEST(a_customer_inverts_a_gap_and_then_a_service)
{
    const char *command = "queue arrival=uniform(0,10) service=uniform(0,20) u=0.5,0.25,0.1,0.5";
    expect_field(command, "rows.*.finish", "10, 20");
}

/* From mpmath: the balance equations, Pollaczek-Khinchine, and the root of G/M/1. */
static const struct {
    const char *settings;
    double wait, lost;
} theories[] = {
    {"arrival=exponential(2) service=exponential(1)", 1, 0},
    {"arrival=exponential(2) service=uniform(1,2)", 7 / 3.0, 0},
    {"arrival=exponential(5) service=4", 8, 0},
    {"arrival=exponential(5) service=exponential(12) servers=3", 12.943820224719094, 0},
    {"arrival=exponential(5) service=exponential(12) servers=3 capacity=6", 3.5000134433898857,
     0.090177448788387321},
    {"arrival=exponential(5) service=12 servers=3 capacity=3", 0, 0.26840633737185465},
    {"arrival=exponential(1) service=exponential(5) capacity=1000 warmup=5000", 4993.75, 0.8},
    {"arrival=5 service=exponential(4)", 6.77092335967959, 0},
    {"arrival=gamma(2,2.5) service=exponential(4)", 11.3759190679597, 0},
    {"arrival=uniform(2,8) service=exponential(4)", 7.90863458631246, 0},
    {"arrival=5 service=5", 0, 0},
};

TEST_EACH(theory_and_simulation_agree, COUNT_OF(theories))
{
    struct shown command = show("queue %s n=200000", theories[_i].settings);
    double wait = theories[_i].wait;
    ck_assert_double_eq_tol(real_field(command.s, "true_wait"), wait, 1e-8 * wait + 1e-12);
    ck_assert_double_eq_tol(real_field(command.s, "wait"), wait, 0.1 * wait + 1e-12);
    command = show("%s table=comparison", command.s);
    ck_assert_double_eq_tol(real_field(command.s, "rows.4.theory"), theories[_i].lost, 1e-12);
    ck_assert_double_eq_tol(real_field(command.s, "lost"), theories[_i].lost, 0.01);
}

static int intervals_that_hold(const char *command, double truth)
{
    struct stage *stage = open_stage(command);
    int held = 0;
    for (size_t k = 0; k < stage->run[0]->repeats; k++)
        held += estimate_holds(estimate_now(run_repeat(stage->run[0], k)), truth);
    stage_close(stage);
    return held;
}

TEST(batch_means_are_honest_and_the_naive_interval_is_not)
{
    int held = 0;
    for (int seed = 1; seed <= 4; seed++)
        held += intervals_that_hold(show("queue runs=100 seed=%d", seed).s, 9);
    EXPECT(held >= 372 && held <= 388, "%d of 400 hold", held);
    ck_assert_int_lt(intervals_that_hold("queue runs=50 n=10000 method=naive", 9), 25);
}

TEST(doubtful_results_are_called_so)
{
    expect_caption("queue service=exponential(4) n=10", "no steady state");
    expect_field("queue service=exponential(5) n=1000", "low", "-");
    expect_caption("queue service=pareto(1.5,1) n=10", "mean wait is infinite");
    expect_caption("queue n=200", "may be too narrow");
    expect_caption("queue n=200 warmup=200", "leaves none");
}

TEST(bad_queues_are_refused)
{
    expect_refusal("queue service=normal(3,1)", "values below 0");
    expect_refusal("queue service=-1", "a fixed time");
    expect_refusal("queue arrival=0", "never pass");
    expect_refusal("queue servers=3 capacity=2", "at least servers=3");
    expect_refusal("queue gaps=1,2 services=1", "2 gaps but 1 service time");
    expect_refusal("queue gaps=1,2 n=3", "lasts for 2 customers");
}

static const char *const sound[] = {
    "queue n=2000 runs=2 warmup=50",
    BY_HAND " capacity=2",
    "queue service=gamma(2,40) servers=12 n=5000",
};

TEST_EACH(the_queue_lab_is_sound, COUNT_OF(sound))
{
    expect_sound(sound[_i]);
}

TEST(the_notation_of_course_sheets_is_not_misread)
{
    expect_refusal("queue service=Exp(0.5)", "exponential(rate=0.5)");
    expect_caption("queue arrival=poisson(5) n=1", "arrival=exponential(rate=5)");
    expect_refusal("queue c=3", "did you mean servers?");
    /* The mean of gamma(2) is 2, although Γ(2) is 1. */
    expect_field("queue service=gamma(2) n=0", "load", "0.5");
}

TEST(late_customers_keep_all_their_columns)
{
    expect_picture("queue servers=3 service=exponential(10) n=30000 view=customers", "finish");
    expect_picture("queue servers=3 service=exponential(10) n=30000 view=customers", " wait\n");
}
