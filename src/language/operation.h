/* The operators and functions that take numbers and give a number. */
#ifndef MONTELAB_LANGUAGE_OPERATION_H
#define MONTELAB_LANGUAGE_OPERATION_H

#include "engine/tuned/elementary.h"

#include <float.h>
#include <stdbool.h>
#include <stddef.h>

enum operation {
    /* Of two numbers: */
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_POWER,
    OP_MOD,
    OP_LESS,
    OP_AT_MOST,
    OP_GREATER,
    OP_AT_LEAST,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_AND,
    OP_OR,
    OP_MIN,
    OP_MAX,
    OP_ATAN2,
    OP_CHOOSE,
    /* Of one: */
    OP_NEGATE,
    OP_NOT,
    OP_FACTORIAL,
    OP_SQRT,
    OP_EXP,
    OP_LN,
    OP_LOG2,
    OP_LOG10,
    OP_ABS,
    OP_SIGN,
    OP_GAMMA,
    OP_LGAMMA,
    OP_ERF,
    OP_SIN,
    OP_COS,
    OP_TAN,
    OP_SEC,
    OP_CSC,
    OP_COT,
    OP_ASIN,
    OP_ACOS,
    OP_ATAN,
    OP_SINH,
    OP_COSH,
    OP_TANH,
    OP_FLOOR,
    OP_CEIL,
    OP_ROUND,
    OP_COUNT
};

static inline size_t operation_arity(enum operation operation)
{
    return operation < OP_NEGATE ? 2 : 1;
}

/* Whether it gives 1 or 0, for true or false. */
static inline bool operation_is_logical(enum operation operation)
{
    return (operation >= OP_LESS && operation <= OP_OR) || operation == OP_NOT;
}

/* Whether the logarithm of x, or its power, is left to tuned/elementary.h. That of a whole number
 * never is, so that 10^-3 is just 0.001. */
static inline bool operation_is_usual_base(double x)
{
    bool has_fraction = x + 0x1p52 - 0x1p52 != x;
    return (x >= DBL_MIN) & (x < 0x1p52) & has_fraction;
}

static inline bool operation_is_usual_power(double x, double exponent)
{
    return operation_is_usual_base(x) & (fabs(exponent) <= ELEMENTARY_EXPONENT_MAX);
}

/* The names under which operations are called as functions; NULL past the end. */
struct operation_name {
    const char *name;
    enum operation operation;
};
const struct operation_name *operation_name_at(size_t index);
const struct operation_name *operation_find(const char *name);

/* `b` is ignored by an operation of one number. NAN where there is no real value. */
double operation_apply(enum operation operation, double a, double b);

#endif
