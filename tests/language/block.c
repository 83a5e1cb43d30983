/* A formula gives the same bits in blocks as it does a point at a time. */
#include "base/text.h"
#include "language/formula.h"
#include "language/operation.h"
#include "support/test.h"

#include <math.h>

enum { POINTS = 600, STRIDE = 3 };

/* The first block is tame, so that it takes the quickest loops; the rest have every oddity. */
static void expect_same_in_blocks(const char *typed, uint64_t *seed)
{
    static const double odd[] = {0,   -0.0,   1,     2,        3,         -1,
                                 0.5, 5e-324, 1e300, INFINITY, -INFINITY, NAN};
    static double point[POINTS * STRIDE], value[POINTS];
    for (size_t i = 0; i < COUNT_OF(point); i++) {
        double u = (double)(test_random(seed) >> 11) * 0x1p-53;
        point[i] = i < COUNT_OF(point) / 2 ? 3 * u : 20 * u - 10;
        if (i >= COUNT_OF(point) / 2 && test_random(seed) % 4 == 0)
            point[i] = odd[test_random(seed) % COUNT_OF(odd)];
    }
    struct fault fault;
    struct formula *formula = formula_compile(typed, 2, &fault);
    EXPECT(formula, "%s: %s", typed, fault.message);
    struct function f = formula_function(formula);
    f.at_points((struct function_points){point, STRIDE, POINTS}, value, f.context);
    for (size_t i = 0; i < POINTS; i++) {
        double plain = function_at_point(f, point + i * STRIDE);
        EXPECT(isnan(plain) ? isnan(value[i])
                            : plain == value[i] && !signbit(plain) == !signbit(value[i]),
               "%s at %a, %a is %a, not %a", typed, point[i * STRIDE], point[i * STRIDE + 1],
               value[i], plain);
    }
    formula_free(formula);
}

static void write_formula(struct text *out, int depth, uint64_t *seed)
{
    static const char *const leaves[] = {"x", "y", "x",   "y",      "2",  "3",
                                         "4", "0", "2.5", "(-0.3)", "pi", "9"};
    static const char *const signs[] = {"+",  "-", "*",  "/",  "^",  "^",     "<",
                                        "<=", ">", ">=", "==", "!=", " and ", " or "};
    static const char *const calls[] = {"exp", "sqrt", "ln", "abs", "-", "sin", "cos", "floor"};
    uint64_t kind = depth == 0 ? 0 : test_random(seed) % 8, which = test_random(seed);
    if (kind == 0) {
        text_add(out, "%s", leaves[which % COUNT_OF(leaves)]);
        return;
    }
    text_add(out, "(%s(", kind <= 2 ? calls[which % COUNT_OF(calls)] : "");
    write_formula(out, depth - 1, seed);
    if (kind == 3) {
        text_add(out, "?");
        write_formula(out, depth - 1, seed);
    }
    if (kind >= 3) {
        text_add(out, "%s", kind == 3 ? ":" : signs[which % COUNT_OF(signs)]);
        write_formula(out, depth - 1, seed);
    }
    text_add(out, "))");
}

TEST(generated_formulas)
{
    uint64_t seed = 1;
    for (int i = 0; i < 1000; i++) {
        struct text typed = {0};
        write_formula(&typed, 1 + i % 4, &seed);
        expect_same_in_blocks(typed.data, &seed);
        text_free(&typed);
    }
}

TEST(every_function)
{
    uint64_t seed = 2;
    for (size_t i = 0; operation_name_at(i); i++) {
        struct text typed = {0};
        const struct operation_name *named = operation_name_at(i);
        text_add(&typed, "%s(%s)", named->name,
                 operation_arity(named->operation) == 2 ? "x, y" : "x");
        expect_same_in_blocks(typed.data, &seed);
        text_free(&typed);
    }
    static const char *const others[] = {"7",
                                         "0 < x and x < y",
                                         "pdf(normal(1, 2), x)",
                                         "cdf(normal(x, y), 1)",
                                         "quantile(exponential(2), y/3)",
                                         "pdf(normal(0, 1 - 2), x)"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        expect_same_in_blocks(others[i], &seed);
}

TEST(a_formula_that_leans_far_to_the_right)
{
    enum { DEPTH = 40 };
    uint64_t seed = 3;
    struct text typed = {0};
    for (int i = 0; i < DEPTH; i++)
        text_add(&typed, "%d+x/(", i);
    text_add(&typed, "y");
    for (int i = 0; i < DEPTH; i++)
        text_add(&typed, ")");
    expect_same_in_blocks(typed.data, &seed);
    text_free(&typed);
}
