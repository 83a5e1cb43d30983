/* What programs mean, and how they are refused. */
#include "language/exact.h"
#include "support/labs.h"

#include <math.h>

static struct shown command_for(const char *program, const char *settings)
{
    return show("simulate 'model=%s' %s", program, settings);
}

/* Worked by hand. */
static const struct {
    const char *program;
    double value;
} values[] = {
    {"x = 3; 2x(x + 1) - x^2", 15},
    {"x = 3; x(1 - x)", -6},
    {"S = 2; s = 3; S^s", 8},
    {"-7 mod 3 + mod(7, -3)", 0},
    {"2^3! - 4!/2!", 52},
    {"x = 2; x!=1", 1},
    {"x = 2; x<-1", 0},
    {"choose(52, 5) + choose(3, 5)", 2598960},
    {"exp(lgamma(5)) + gamma(4)", 30},
    {"not 1 > 2 and 3 in 1..3", 1},
    {"len(1..0) + len(2..5) + sum(1..1+2)", 10},
    {"v = [5, 6, 7]; v[2] *= 2; v[1] + v[2] + sum(v[2..3])", 36},
    {"v = [1, 2]; w = v; w[1] = 9; v[1]", 1},
    {"v = []; for i in 1..4 { v = [v, i^2] }; v = [v, v]; sum(v)", 60},
    {"v = [1, 2, 3]; t = 0; for x in v { v[3] = 9; t += x }; t", 6},
    {"k = 3; t = 0; for i in 1..k { k = 1; i *= 2; t += i }; t", 12},
    {"x = 1; x + if x > 0 { x = 5; 2 } else { 3 }", 3},
    {"v = [1, 2, 3]; sum(v * v - 1/v * v) + count(v >= 2)", 13},
    {"v = [2, 4, 4, 4, 5, 5, 7, 9]; var(v) * 7 + median(v) + distinct(v)", 41.5},
    {"quantile([4, 1, 3, 2], 0.25) + sd([1, 3])^2", 3.75},
    {"product(1..5) + min([3, 2]) + max(1, 7, 3) + min(4)", 133},
    {"sum(cumsum(sort([3, 1, 2]))) + any([0, 1]) + all([0, 1])", 11},
    {"distinct([0.5, 2000, 0.5, -1]) + count([1, 5] in [5, 6])", 4},
    {"count = 2; sum = 3; e = 1; count + sum(sum of e)", 5},
    {"i = 4; v = [1]; i <= len(v) and v[i] > 0", 0},
    {"v = [5, 1, 7]; sum(v[v > 2]) + len(v[v > 0]) + len(v[v > 9])", 15},
    {"x = 0; while x < 5 { x += 2 }; x", 6},
    {"x = 9; repeat { x += 1 } until x > 0; x", 10},
    {"x = 2\nif x == 1 { y = 10 }\nelse if x == 2 { y = 20 }\nelse { y = 30 }\ny # the end", 20},
    {"x = 1 +\n 2\ny = [1,\n 2]\nx + len(y)", 5},
    {"if(1 > 2, 5, 6) + (1 ? 2 : 3) + |1 - 3|", 10},
    {"x = 3; if (x > 2) { 1 } else { 0 }", 1},
    {"len(2 of 3 of 0) + sum(2 of 1 ? 4 : 5)", 14},
    {"cdf(exponential(rate=2), ln(2)) + pdf(binomial(2, 0.5), 1)", 1.25},
    {"sum(quantile(uniform(2, 4), [0.5, 1]))", 7},
    {"param p = 18/36 # a half\ny = 4p", 2},
};

TEST_EACH(programs_mean_what_they_say, COUNT_OF(values))
{
    double value = real_field(command_for(values[_i].program, "n=2").s, "estimate");
    EXPECT(fabs(value - values[_i].value) < 1e-12, "%s gives %.15g", values[_i].program, value);
}

/* Each by the least x with F(x) ≥ u, but a coin is 1 if u < p. */
static const char *const draws[][3] = {
    {"die(6)", "u=0,0.5,0.51,0.99", "1, 3, 4, 6"},
    {"die(100)", "u=0.07,0.29", "7, 29"},
    {"coin(0.3)", "u=0.29,0.3", "1, 0"},
    {"bernoulli(0.25)", "u=0.75,0.76", "0, 1"},
    {"pick([5, 7])", "u=0.5,0.6", "5, 7"},
    {"uniform(to=4, from=2)", "u=0.25", "2.5"},
    {"discrete([9, 1], [3, 1])", "u=0.25,0.3", "1, 9"},
    {"sum(shuffle(1..3) * [100, 10, 1])", "u=0.1,0.1,0.9,0.9", "231, 123"},
    {"sum(resample([1, 10]))", "u=0.9,0.9,0.1,0.9", "20, 11"},
    {"x = die(6); x - x + die(6) - die(6)", "u=0.1,0.9,0.1", "5"},
};

TEST_EACH(a_draw_inverts_one_uniform, COUNT_OF(draws))
{
    expect_field(command_for(draws[_i][0], draws[_i][1]).s, "rows.*.outcome", draws[_i][2]);
}

static const char *const faults[][2] = {
    {"x = 1\ny = x + z", "line 2, column 9, at \"z\": z has no value"},
    {"total = 1; totl", "did you mean total?"},
    {"random() < 0.5", "write uniform()"},
    {"np.random.rand()", "there are no modules"},
    {"v = [1, 2]; v[0]", "numbered from 1"},
    {"v = [1, 2]; v[-1]", "v[len(v)]"},
    {"v = [1, 2]; v(1)", "an item is written v[1]"},
    {"v = c(1, 2); v[1]", "write [1, 2, 3]"},
    {"x = 1; if x > 1 { 1 } elif x > 0 { 2 } else { 3 }", "write else if"},
    {"x <- 1; x", "write = to give a name its value"},
    {"x<-die(6); x", "write = to give a name its value"},
    {"x = 0; for i in range(10) { x += 1 }; x", "write 1..10"},
    {"x = 0; for i in 1:10 { x += 1 }; x", "a range is written 1..10"},
    {"x = 0; for (i in 1..3) { x += 1 }; x", "for i in 1..10 { … }"},
    {"die(6) % 2", "write mod"},
    {"if die(6) > 1: 1", "a block stands in braces"},
    {"die(6) // 2", "floor(a/b)"},
    {"x = 1; x++; x", "write x += 1"},
    {"x = 1; x == 1 | x == 2", "write or"},
    {"a, b = die(6), die(6)", "one name its value at a time"},
    {"while 1 { if coin() { break } }; 1", "cannot be left early"},
    {"pick([1]*3 + [0]*5)", "write 3 of 1"},
    {"die(6) ~= 2", "write !="},
    {"x = die(6); print(x)", "the last value is the outcome"},
    {"die(6) = 3", "square brackets"},
    {"x = die(6); if x = 3 { 1 } else { 0 }", "write == to compare"},
    {"x = die(6); x == 3; x", "given"},
    {"die(6); die(6)", "only the last one is the outcome"},
    {"if coin(0.5) { 1 }", "add else"},
    {"for i in 1..3 { x = i }", "end with the outcome"},
    {"x = 1; x = [1]; x", "holds a number, and cannot become a list"},
    {"v = 3 of die(6); if v > 3 { 1 } else { 0 }", "any(…) or all(…)"},
    {"sum(die(6))", "sum(10 of die(6))"},
    {"[1, 2] + [1, 2, 3]", "2 and 3 items"},
    {"x = 2; 1/x(1 + x)", "two ways"},
    {"normal(0, -1)", "sd is −1"},
    {"normal(0, 1, 5)", "10 of normal"},
    {"gamma(2, rat=1)", "did you mean rate?"},
    {"die(2.5)", "whole number of faces"},
    {"coin(30)", "from 0 to 1"},
    {"if coin(0.5) { x = 1 }; x", "x has no value in this trial"},
    {"param n = 5; n", "call the parameter size"},
    {"param level = 5; level", "my_level"},
    {"param k = die(6); k", "one plain number"},
    {"param k = 2; k = 3; k", "cannot change"},
    {"mean(observed)", "observed=3,5,7"},
    {"x = (1 + 2; x", "a bracket is still open"},
    {"x = 0\nwhile 1 { x += 1 }\nx", "line 2, column 1"},
    {"while 1 { x = gamma(2, 3) }; 1", "can it end?"},
    {"sum(1e12 of 1)", "the limit is 10⁶"},
    {"len(1..1e9)", "the limit is 10⁶"},
    {"v = [1]; while 1 { v = [v, v] }; 1", "the limit is 10⁶"},
    {"sum(1000 of sum(1000 of sum(1000 of 1)))", "which is the limit"},
    {"birthdy", "did you mean birthday?"},
};

TEST_EACH(a_fault_gives_its_place_its_cause_and_the_mend, COUNT_OF(faults))
{
    expect_refusal(command_for(faults[_i][0], "").s, faults[_i][1]);
}

TEST(deep_nesting_is_refused)
{
    static const char *const openings[] = {"(",  "[",     "if 1 {",   "not ",
                                           "2^", "2 of ", "1 ? 1 : ", "if 0 {} else "};
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        struct text program = {0};
        struct fault fault;
        for (int k = 0; k < 1000; k++)
            text_add(&program, "%s", openings[i]);
        ck_assert_ptr_null(program_read(program.data, false, &fault));
        EXPECT_CONTAINS(fault.message, "nested more than 64 deep");
        text_free(&program);
    }
}

/* From textbooks, or by counting. */
static const struct {
    const char *program;
    double mean;
} exact_means[] = {
    {"sum(10 of die(6)) == 35", 4395456.0 / 60466176},
    {"any(4 of die(6) == 6)", 671.0 / 1296},
    {"max(3 of die(6))", 119.0 / 24},
    {"v = 5 of die(6); distinct(v) == 2", 450.0 / 7776},
    {"distinct(5 of die(6)) == 2", 450.0 / 7776},
    {"k = 0; repeat { k += 1 } until die(6) == 6; k", 6},
    {"k = 0; r = 0; while r < 3 { r = coin(0.5) ? r + 1 : 0; k += 1 }; k", 14},
    {"x = 30; repeat { x += 2coin(0.5) - 1 } until x in [0, 100]; x == 100", 0.3},
    {"ill = coin(1e-14); given ill or coin(3e-14); ill", 0.25},
    {"all(shuffle(1..5) != 1..5)", 44.0 / 120},
    {"binomial(die(4), 0.5) + hypergeometric(2, 2, 1) + discrete([0, 8], [3, 1])", 3.75},
};

TEST_EACH(exact_working_follows_every_branch, COUNT_OF(exact_means))
{
    double mean = real_field(command_for(exact_means[_i].program, "n=1").s, "exact");
    EXPECT(fabs(mean / exact_means[_i].mean - 1) < 1e-11, "%s gives %.15g", exact_means[_i].program,
           mean);
}

TEST(exact_working_gives_up_rather_than_guess)
{
    static const char *const cases[][2] = {
        {"die(6) + uniform()", "continuous"},
        {"poisson(3)", "endlessly many"},
        {"die(1e9)", "limit of work"},
        {"x = 1; while coin(0.5) { x *= 2 }; x", "rarest"}, /* the St Petersburg game has no mean */
        {"1/(die(1000) - 1000)", "no finite outcome"},
        {"given die(6) == 7; 1", "no trial is kept"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct stage *stage = open_stage(command_for(cases[i][0], "n=1").s);
        json_t *report = report_summary(stage->run[0]);
        EXPECT(json_is_null(json_object_get(report, "exact")), "%s has an exact mean", cases[i][0]);
        EXPECT_CONTAINS(json_string_value(json_object_get(report, "no_exact")), cases[i][1]);
        json_decref(report);
        stage_close(stage);
    }
}

/* Each of its 10⁶ ends is a state of its own. */
TEST(a_million_states_are_followed)
{
    ck_assert_double_eq_tol(real_field("simulate 'model=1000die(1000) + die(1000)' n=1", "exact"),
                            501000.5, 1e-6);
}
