#include "language/careful.h"

#include "language/calls.h"
#include "language/rounding.h"

#include <float.h>
#include <mpfr.h>

/* Beyond this many bits Γ and erf take too long, and are left in doubt. */
enum { SPECIAL_BITS_MAX = 512, ANGLE_BITS_MAX = 4096 };

/* One value may not take more work than this. */
static const double WORK_MAX = 3e5;

struct attempt {
    double x;
    mpfr_prec_t bits;
    double work;
    bool overflowed; /* even MPFR did, which more digits cannot mend */
};

static struct ball first_value(const struct node *node, struct attempt *attempt);

/* The laws work in doubles, but they give the logarithm of a density, and with `upper` they
 * give 1 − F in place of F. */
static struct ball law_function_value(const struct node *node, struct attempt *attempt, bool upper)
{
    double number[LAW_PARAMS_MAX + 1];
    for (size_t i = 0; i <= LAW_PARAMS_MAX; i++) {
        struct ball argument = first_value(node->child[i], attempt);
        number[i] = wide_double(argument.value);
        if (ball_is_lost(argument) || isinf(number[i]))
            return BALL_LOST;
    }
    attempt->work += *node->name == 'q' ? 200 : 20;
    struct law law;
    if (!law_make_checked(&law, node->family, number, &(struct fault){0}))
        return (struct ball){.value = wide_of(NAN)};
    double x = number[LAW_PARAMS_MAX];
    struct wide value = *node->name == 'p' && !isnan(x) ? wide_exp(law_log_density(&law, x))
                                                        : wide_of(call_apply_law(node, &law, x));
    if (upper && !isnan(x))
        value = wide_of(law_tails(&law, x).above);
    if (!isfinite(value.fraction))
        return isnan(x) || *node->name == 'q' ? (struct ball){.value = value} : BALL_LOST;
    return (struct ball){value, wide_times(wide_abs(value), 16 * DBL_EPSILON)};
}

/* The branch that a condition chooses; NULL if that is in doubt. */
static const struct node *chosen(const struct node *node, struct ball condition)
{
    if (condition.doubt.fraction != 0 && !wide_less(condition.doubt, wide_abs(condition.value)))
        return NULL;
    return node->child[condition.value.fraction != 0 ? 1 : 2];
}

static struct ball first_value(const struct node *node, struct attempt *attempt)
{
    attempt->work++;
    switch (node->kind) {
    case NODE_NUMBER:
        return (struct ball){wide_of(node->number), wide_of(node->number == M_PI ? 1.3e-16 : 0)};
    case NODE_NAME:
        return (struct ball){.value = wide_of(attempt->x)};
    case NODE_OPERATION: {
        struct ball a = first_value(node->child[0], attempt), b = {0};
        if (node->count > 1)
            b = first_value(node->child[1], attempt);
        return rounding_apply(node->operation, a, b);
    }
    case NODE_CHOICE: {
        const struct node *branch = chosen(node, first_value(node->child[0], attempt));
        return branch ? first_value(branch, attempt) : BALL_LOST;
    }
    default:
        return law_function_value(node, attempt, false);
    }
}

static int factorial(mpfr_ptr out, mpfr_srcptr a, mpfr_rnd_t rounding)
{
    int inexact = mpfr_add_ui(out, a, 1, rounding);
    return mpfr_gamma(out, out, rounding) || inexact;
}

static int log_gamma(mpfr_ptr out, mpfr_srcptr a, mpfr_rnd_t rounding)
{
    int sign;
    return mpfr_lgamma(out, &sign, a, rounding);
}

enum effort { ARITHMETIC = 8, ELEMENTARY = 100, CIRCULAR = 101, SPECIAL = 1500 };

/* An operation that is not here is done with the digits of a double. */
static const struct {
    enum effort effort; /* at 128 bits */
    int (*of_one)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
    int (*of_two)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
} precise[OP_COUNT] = {
    [OP_ADD] = {ARITHMETIC, .of_two = mpfr_add},
    [OP_SUBTRACT] = {ARITHMETIC, .of_two = mpfr_sub},
    [OP_MULTIPLY] = {ARITHMETIC, .of_two = mpfr_mul},
    [OP_DIVIDE] = {ARITHMETIC, .of_two = mpfr_div},
    [OP_MIN] = {ARITHMETIC, .of_two = mpfr_min},
    [OP_MAX] = {ARITHMETIC, .of_two = mpfr_max},
    [OP_POWER] = {ELEMENTARY, .of_two = mpfr_pow},
    [OP_ATAN2] = {ELEMENTARY, .of_two = mpfr_atan2},
    [OP_NEGATE] = {ARITHMETIC, .of_one = mpfr_neg},
    [OP_ABS] = {ARITHMETIC, .of_one = mpfr_abs},
    [OP_SQRT] = {ARITHMETIC, .of_one = mpfr_sqrt},
    [OP_EXP] = {ELEMENTARY, .of_one = mpfr_exp},
    [OP_LN] = {ELEMENTARY, .of_one = mpfr_log},
    [OP_LOG2] = {ELEMENTARY, .of_one = mpfr_log2},
    [OP_LOG10] = {ELEMENTARY, .of_one = mpfr_log10},
    [OP_ASIN] = {ELEMENTARY, .of_one = mpfr_asin},
    [OP_ACOS] = {ELEMENTARY, .of_one = mpfr_acos},
    [OP_ATAN] = {ELEMENTARY, .of_one = mpfr_atan},
    [OP_SINH] = {ELEMENTARY, .of_one = mpfr_sinh},
    [OP_COSH] = {ELEMENTARY, .of_one = mpfr_cosh},
    [OP_TANH] = {ELEMENTARY, .of_one = mpfr_tanh},
    [OP_SIN] = {CIRCULAR, .of_one = mpfr_sin},
    [OP_COS] = {CIRCULAR, .of_one = mpfr_cos},
    [OP_TAN] = {CIRCULAR, .of_one = mpfr_tan},
    [OP_SEC] = {CIRCULAR, .of_one = mpfr_sec},
    [OP_CSC] = {CIRCULAR, .of_one = mpfr_csc},
    [OP_COT] = {CIRCULAR, .of_one = mpfr_cot},
    [OP_ERF] = {SPECIAL, .of_one = mpfr_erf},
    [OP_GAMMA] = {SPECIAL, .of_one = mpfr_gamma},
    [OP_LGAMMA] = {SPECIAL, .of_one = log_gamma},
    [OP_FACTORIAL] = {SPECIAL, .of_one = factorial},
};

static struct wide wide_from(mpfr_srcptr number)
{
    long exponent = 0;
    double fraction = mpfr_get_d_2exp(&exponent, number, MPFR_RNDN);
    return wide_make(fraction, mpfr_regular_p(number) ? (double)exponent : 0);
}

static struct ball store(mpfr_ptr out, struct ball ball)
{
    if (fabs(ball.value.exponent) > 1e15)
        ball = (struct ball){wide_of(0),
                             ball.value.exponent < 0 ? ball_bound(ball) : wide_of(INFINITY)};
    mpfr_set_d(out, ball.value.fraction, MPFR_RNDN);
    mpfr_mul_2si(out, out, (long)ball.value.exponent, MPFR_RNDN);
    return ball;
}

/* The ball of a number, widened by the digits that a double drops. */
static struct ball shortened(mpfr_srcptr number, struct ball ball)
{
    if (mpfr_min_prec(number) > DBL_MANT_DIG)
        ball.doubt = wide_add(ball.doubt, wide_times(wide_abs(ball.value), DBL_EPSILON));
    return ball;
}

static bool is_affordable(enum effort effort, struct ball a, const struct attempt *attempt)
{
    return effort != 0 && (effort != SPECIAL || attempt->bits <= SPECIAL_BITS_MAX) &&
           (effort != CIRCULAR || a.value.exponent <= ANGLE_BITS_MAX);
}

static struct ball precise_value(mpfr_ptr out, const struct node *node, struct attempt *attempt);

/* `out` holds the first operand, and `second` the other. */
static struct ball precise_apply(mpfr_ptr out, mpfr_srcptr second, enum operation operation,
                                 const struct ball operand[2], struct attempt *attempt)
{
    struct ball a = operand[0], b = operand[1];
    struct ball short_a = shortened(out, a), short_b = shortened(second, b);
    enum effort effort = precise[operation].effort;
    if (operation == OP_POWER && mpfr_integer_p(second) && fabs(wide_double(b.value)) <= 16)
        effort = ARITHMETIC;
    if (!is_affordable(effort, a, attempt))
        return store(out, rounding_apply(operation, short_a, short_b));
    attempt->work += effort * (effort == ARITHMETIC ? 1 : pow((double)attempt->bits / 128, 1.2));
    mpfr_clear_flags();
    int inexact = precise[operation].of_one
                      ? precise[operation].of_one(out, out, MPFR_RNDN)
                      : precise[operation].of_two(out, out, second, MPFR_RNDN);
    attempt->overflowed = attempt->overflowed || mpfr_overflow_p();
    if (mpfr_overflow_p() || mpfr_underflow_p())
        return store(out, rounding_apply(operation, short_a, short_b));
    struct wide value = wide_from(out), doubt = rounding_passed_on(operation, a, b, value);
    if (inexact)
        doubt =
            wide_add(doubt, wide_multiply(wide_abs(value), wide_make(2, (double)-attempt->bits)));
    return (struct ball){value, doubt};
}

static struct ball precise_operation(mpfr_ptr out, const struct node *node, struct attempt *attempt)
{
    mpfr_t second;
    mpfr_init2(second, attempt->bits);
    mpfr_set_zero(second, 1);
    struct ball operand[2] = {precise_value(out, node->child[0], attempt)};
    if (node->count > 1)
        operand[1] = precise_value(second, node->child[1], attempt);
    struct ball result = precise_apply(out, second, node->operation, operand, attempt);
    mpfr_clear(second);
    return result;
}

static struct ball precise_value(mpfr_ptr out, const struct node *node, struct attempt *attempt)
{
    if (attempt->work > WORK_MAX)
        return store(out, BALL_LOST);
    if (node->kind == NODE_OPERATION)
        return precise_operation(out, node, attempt);
    if (node->kind == NODE_CHOICE) {
        const struct node *branch = chosen(node, precise_value(out, node->child[0], attempt));
        return branch ? precise_value(out, branch, attempt) : store(out, BALL_LOST);
    }
    if (node->kind == NODE_NUMBER && node->number == M_PI) {
        mpfr_const_pi(out, MPFR_RNDN);
        return (struct ball){wide_of(M_PI), wide_make(4, (double)-attempt->bits)};
    }
    struct ball first = store(out, first_value(node, attempt));
    if (node->kind != NODE_LAW_FUNCTION || *node->name != 'c' || !(first.value.fraction > 0.5))
        return first;
    struct ball above = store(out, law_function_value(node, attempt, true));
    int inexact = mpfr_ui_sub(out, 1, out, MPFR_RNDN);
    return (struct ball){first.value,
                         wide_add(above.doubt, wide_make(inexact != 0, (double)-attempt->bits))};
}

static struct ball try_bits(const struct node *node, struct attempt *attempt)
{
    mpfr_exp_t least = mpfr_get_emin(), most = mpfr_get_emax();
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    mpfr_t number;
    mpfr_init2(number, attempt->bits);
    struct ball ball = precise_value(number, node, attempt);
    ball = shortened(number, ball);
    mpfr_clear(number);
    mpfr_set_emin(least);
    mpfr_set_emax(most);
    return ball;
}

/* More digits do not help where the exponent itself is in doubt. */
static bool is_hopeless(struct ball ball)
{
    return fabs(ball_bound(ball).exponent) > 1e15;
}

struct ball careful_value(const struct node *node, double x, struct accuracy accuracy, double *work)
{
    static const mpfr_prec_t bits[] = {128, 512, 2560, 4608};
    struct attempt attempt = {.x = x};
    struct ball best = first_value(node, &attempt);
    for (size_t i = 0; i < COUNT_OF(bits) && isfinite(accuracy.share); i++) {
        if (ball_meets(best, accuracy) || is_hopeless(best) || (i > 0 && ball_is_undefined(best)))
            break;
        attempt.bits = bits[i];
        struct ball next = try_bits(node, &attempt);
        bool gains = ball_is_lost(best) || wide_less(wide_times(next.doubt, 4), best.doubt);
        if (!ball_is_lost(next) || ball_is_undefined(best))
            best = next;
        if ((!gains && i > 0) || attempt.overflowed)
            break;
    }
    *work += attempt.work;
    return best;
}
