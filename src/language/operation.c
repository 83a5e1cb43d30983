#include "language/operation.h"

#include "base/memory.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>
#include <string.h>

enum { FACTORIAL_MAX = 170, CHOOSE_FACTORS_MAX = 64 };

static const struct operation_name names[] = {
    {"sqrt", OP_SQRT},
    {"exp", OP_EXP},
    {"ln", OP_LN},
    {"log2", OP_LOG2},
    {"log10", OP_LOG10},
    {"abs", OP_ABS},
    {"sign", OP_SIGN},
    {"gamma", OP_GAMMA},
    {"lgamma", OP_LGAMMA},
    {"erf", OP_ERF},
    {"sin", OP_SIN},
    {"cos", OP_COS},
    {"tan", OP_TAN},
    {"sec", OP_SEC},
    {"csc", OP_CSC},
    {"cot", OP_COT},
    {"asin", OP_ASIN},
    {"acos", OP_ACOS},
    {"atan", OP_ATAN},
    {"atan2", OP_ATAN2},
    {"sinh", OP_SINH},
    {"cosh", OP_COSH},
    {"tanh", OP_TANH},
    {"floor", OP_FLOOR},
    {"ceil", OP_CEIL},
    {"round", OP_ROUND},
    {"min", OP_MIN},
    {"max", OP_MAX},
    {"mod", OP_MOD},
    {"choose", OP_CHOOSE},
    {"factorial", OP_FACTORIAL},
    {"log", OP_LN},
    {"arcsin", OP_ASIN},
    {"arccos", OP_ACOS},
    {"arctan", OP_ATAN},
    {"pow", OP_POWER},
};

const struct operation_name *operation_name_at(size_t index)
{
    return index < COUNT_OF(names) ? &names[index] : NULL;
}

const struct operation_name *operation_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(names[i].name, name) == 0)
            return &names[i];
    return NULL;
}

static double power(double x, double exponent)
{
    if (exponent == 2)
        return x * x;
    if (exponent == 3)
        return x * x * x;
    if (exponent == 4)
        return x * x * x * x;
    return operation_is_usual_power(x, exponent) ? elementary_pow(x, exponent) : pow(x, exponent);
}

/* The result has the sign of the divisor, as in textbooks. */
static double modulo(double x, double divisor)
{
    double rest = fmod(x, divisor);
    return rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest + 0.0;
}

static double factorial(double x)
{
    return x == floor(x) && x >= 0 && x <= FACTORIAL_MAX ? gsl_sf_fact((unsigned)x) : tgamma(x + 1);
}

static double choose(double n, double k)
{
    bool whole = n == floor(n) && k == floor(k);
    if (k == floor(k) && (k < 0 || (whole && n >= 0 && k > n)))
        return 0;
    if (whole && n >= 0)
        k = fmin(k, n - k);
    if (k != floor(k) || k > CHOOSE_FACTORS_MAX)
        return k > -1 && n - k > -1 ? exp(-gsl_sf_lnbeta(k + 1, n - k + 1)) / (n + 1) : NAN;
    long double product = 1;
    for (int i = 1; i <= (int)k; i++)
        product = product * (n - k + i) / i;
    return whole ? round((double)product) : (double)product;
}

/* clang-format off */
static double apply_to_two(enum operation operation, double a, double b)
{
    switch (operation) {
    case OP_ADD:      return a + b;
    case OP_SUBTRACT: return a - b;
    case OP_MULTIPLY: return a * b;
    case OP_DIVIDE:   return a / b;
    case OP_POWER:    return power(a, b);
    case OP_MOD:      return modulo(a, b);
    case OP_LESS:     return a < b;
    case OP_AT_MOST:  return a <= b;
    case OP_GREATER:  return a > b;
    case OP_AT_LEAST: return a >= b;
    case OP_EQUAL:    return a == b;
    case OP_UNEQUAL:  return a != b;
    case OP_AND:      return a != 0 && b != 0;
    case OP_OR:       return a != 0 || b != 0;
    case OP_MIN:      return b < a ? b : a;
    case OP_MAX:      return a < b ? b : a;
    case OP_ATAN2:    return atan2(a, b);
    default:          return choose(a, b);
    }
}

static double apply_to_one(enum operation operation, double x)
{
    switch (operation) {
    case OP_NEGATE:    return -x;
    case OP_NOT:       return x == 0;
    case OP_FACTORIAL: return factorial(x);
    case OP_SQRT:      return sqrt(x);
    case OP_EXP:       return elementary_exp(x);
    case OP_LN:        return operation_is_usual_base(x) ? elementary_close_log(x) : log(x);
    case OP_LOG2:      return log2(x);
    case OP_LOG10:     return log10(x);
    case OP_ABS:       return fabs(x);
    case OP_SIGN:      return (x > 0) - (x < 0);
    case OP_GAMMA:     return tgamma(x);
    case OP_LGAMMA:    return x == 0 || isinf(x) ? INFINITY : gsl_sf_lngamma(x);
    case OP_ERF:       return erf(x);
    case OP_SIN:       return sin(x);
    case OP_COS:       return cos(x);
    case OP_TAN:       return tan(x);
    case OP_SEC:       return 1 / cos(x);
    case OP_CSC:       return 1 / sin(x);
    case OP_COT:       return cos(x) / sin(x);
    case OP_ASIN:      return asin(x);
    case OP_ACOS:      return acos(x);
    case OP_ATAN:      return atan(x);
    case OP_SINH:      return sinh(x);
    case OP_COSH:      return cosh(x);
    case OP_TANH:      return tanh(x);
    case OP_FLOOR:     return floor(x);
    case OP_CEIL:      return ceil(x);
    default:           return round(x);
    }
}
/* clang-format on */

double operation_apply(enum operation operation, double a, double b)
{
    return operation_arity(operation) == 2 ? apply_to_two(operation, a, b)
                                           : apply_to_one(operation, a);
}
