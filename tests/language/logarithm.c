#include "support/test.h"

#include "language/derivative.h"
#include "language/evaluate.h"
#include "language/formula.h"
#include "language/logarithm.h"
#include "language/observed.h"
#include "language/tape.h"

static const double data[] = {1, 2, 6};

static struct formula *compile(const char *typed)
{
    struct fault fault;
    struct formula *formula = formula_compile_free(typed, (struct observations){data, 3}, &fault);
    EXPECT(formula, "%s: %s", typed, fault.message);
    return formula;
}

static const char *const densities[] = {"(x - 1)*(x - 2)/y",
                                        "x^3*(1 - x)^2*sqrt(y)",
                                        "abs(x)^y*exp(-x*y)",
                                        "gamma(x)*y!*choose(7, y + 3)",
                                        "if(x < 0, -x*y, x^2)*(y < 2)",
                                        "pdf(normal(y, 2), x)*(x + y)",
                                        "product((observed - x)*y)",
                                        "x^0*y^-1"};

TEST_EACH(the_logarithm_agrees_with_the_formula, COUNT_OF(densities))
{
    struct formula *formula = compile(densities[_i]);
    struct tree *tree = formula_tree(formula);
    struct node *logarithm = logarithm_of(tree, tree->root);
    struct function tape = tape_function(tree, logarithm, 2);
    uint64_t seed = 1;
    int positive = 0;
    for (int i = 0; i < 200; i++) {
        double point[2];
        for (size_t k = 0; k < 2; k++)
            point[k] = (double)(test_random(&seed) >> 11) * 0x1p-53 * 6 - 3;
        double plain = evaluate(tree->root, point), found = evaluate(logarithm, point);
        if (plain > 0) {
            ck_assert_double_eq_tol(found, log(plain), 1e-10);
            ck_assert_double_eq(function_at_point(tape, point), found);
            positive++;
        } else {
            EXPECT(!isfinite(found), "%s at %g, %g", densities[_i], point[0], point[1]);
        }
    }
    ck_assert_int_gt(positive, 20);
    formula_free(formula);
}

TEST(the_logarithm_does_not_underflow)
{
    struct formula *formula = compile("p^6200*(1-p)^3800*pdf(normal(0, 0.01), p)");
    struct tree *tree = formula_tree(formula);
    ck_assert_double_eq_tol(evaluate(logarithm_of(tree, tree->root), (double[]){0.5}),
                            -10000 * M_LN2 - 1250 - log(0.01 * sqrt(2 * M_PI)), 1e-8);
    formula_free(formula);
}

/* By hand, for the data 1, 2, 6 at x = 4. */
static const struct {
    const char *typed;
    double value, slope;
} summaries[] = {{"sum((observed - x)^2)", 17, 6},
                 {"product(observed + x)", 300, 140},
                 {"len(observed)x + mean(observed x)", 24, 6},
                 {"x sum((observed - mean(observed))^2)", 56, 14}};

TEST_EACH(summaries_of_the_data_have_values_and_slopes, COUNT_OF(summaries))
{
    struct formula *formula = compile(summaries[_i].typed);
    struct tree *tree = formula_tree(formula);
    double x = 4;
    ck_assert_double_eq_tol(evaluate(tree->root, &x), summaries[_i].value, 1e-12);
    ck_assert_double_eq_tol(evaluate(derivative_of(tree, tree->root, 0), &x), summaries[_i].slope,
                            1e-12);
    formula_free(formula);
}

TEST(the_variables_are_the_names_in_order)
{
    static const char *const names[] = {"a", "b", "mu", "sigma", "x2", "x10"};
    struct formula *formula = compile("x10 + sigma*b - x2 + ab + a + mu");
    ck_assert_uint_eq(formula_variables_used(formula), COUNT_OF(names));
    for (size_t k = 0; k < COUNT_OF(names); k++)
        ck_assert_str_eq(formula_variable_name(formula, k), names[k]);
    formula_free(formula);
}
