#include "language/formula.h"

#include "base/show.h"
#include "language/rewrite.h"

#include <math.h>
#include <muParserDLL.h>
#include <stdlib.h>
#include <string.h>

static const char *const functions[] = {
    "sqrt",   "exp",   "ln",   "log",       "log2", "log10", "abs",  "sign",   "gamma",
    "erf",    "sin",   "cos",  "tan",       "asin", "acos",  "atan", "arcsin", "arccos",
    "arctan", "atan2", "sinh", "cosh",      "tanh", "min",   "max",  "floor",  "ceil",
    "round",  "pow",   "if",   "piecewise", "sec",  "csc",   "cot",  NULL};

static const struct {
    const char *name;
    double value;
} constants[] = {{"pi", M_PI},
                 {"e", M_E},
                 {"inf", INFINITY},
                 {"infinity", INFINITY}}; /* muParser's _pi has 13 digits */

static double secant(double x)
{
    return 1 / cos(x);
}

static double cosecant(double x)
{
    return 1 / sin(x);
}

static double cotangent(double x)
{
    return cos(x) / sin(x);
}

/* What muParser lacks, or has in another sense: its log is to base 10 in some releases. */
static const struct {
    const char *name;
    double (*call)(double);
} additions[] = {{"log", log},     {"gamma", tgamma}, {"erf", erf},      {"floor", floor},
                 {"ceil", ceil},   {"round", round},  {"arcsin", asin},  {"arccos", acos},
                 {"arctan", atan}, {"sec", secant},   {"csc", cosecant}, {"cot", cotangent}};

enum { NAMES_MAX = COUNT_OF(constants) + FORMULA_VARIABLES_MAX + 4 };

struct formula {
    muParserHandle_t parser;
    double value[FORMULA_VARIABLES_MAX];
    size_t variables, used;
    struct shown name[NAMES_MAX];
    const char *names[NAMES_MAX + 1];
    size_t count;
};

/* piecewise(condition, value, condition, value, …, otherwise); 0 if nothing holds. */
static double piecewise(const double *items, int count)
{
    for (int i = 0; i + 1 < count; i += 2)
        if (items[i] != 0)
            return items[i + 1];
    return count % 2 ? items[count - 1] : 0;
}

static const char *add_name(struct formula *formula, struct shown name)
{
    formula->name[formula->count] = name;
    formula->names[formula->count] = formula->name[formula->count].s;
    return formula->names[formula->count++];
}

static void define_words(struct formula *formula)
{
    muParserHandle_t parser = formula->parser;
    for (size_t i = 0; i < COUNT_OF(constants); i++)
        mupDefineConst(parser, add_name(formula, show("%s", constants[i].name)),
                       constants[i].value);
    for (size_t i = 0; i < COUNT_OF(additions); i++)
        mupDefineFun1(parser, additions[i].name, additions[i].call, 1);
    mupDefineFun2(parser, "pow", pow, 1);
    mupDefineMultFun(parser, "if", piecewise, 1);
    mupDefineMultFun(parser, "piecewise", piecewise, 1);
    for (size_t i = 0; i < formula->variables; i++)
        mupDefineVar(parser, add_name(formula, show("x%zu", i + 1)), &formula->value[i]);
    for (size_t i = 0; i < 3 && formula->variables > 0; i++)
        if (formula->variables == 1 || i < formula->variables)
            mupDefineVar(
                parser, add_name(formula, show("%c", (formula->variables == 1 ? "xut" : "xyz")[i])),
                &formula->value[i % formula->variables]);
}

static bool parse(struct formula *formula, const char *typed, struct fault *fault)
{
    struct text plain = {0};
    bool ok =
        rewrite_formula(&plain, typed, &(struct vocabulary){formula->names, functions}, fault);
    if (ok) {
        mupSetExpr(formula->parser, plain.data);
        mupEval(formula->parser);
    }
    if (ok && mupError(formula->parser)) {
        struct shown token = show_safe(mupGetErrorToken(formula->parser));
        ok = strchr(plain.data, '?') || strchr(plain.data, ':')
                 ? refuse(fault,
                          "this cannot be read; a choice is written condition ? value : otherwise")
                 : refuse(fault,
                          "at \"%s\", a function has the wrong number of arguments, or a sign is "
                          "doubled",
                          token.s);
    }
    text_free(&plain);
    return ok;
}

static void count_used(struct formula *formula)
{
    for (int i = mupGetExprVarNum(formula->parser); i-- > 0;) {
        const char *name;
        double *slot = formula->value;
        mupGetExprVar(formula->parser, (unsigned)i, &name, &slot);
        size_t number = (size_t)(slot - formula->value) + 1;
        formula->used = number > formula->used ? number : formula->used;
    }
}

struct formula *formula_compile(const char *typed, size_t variables, struct fault *fault)
{
    struct formula *formula = memory_zeroed(1, sizeof *formula);
    formula->parser = mupCreate(muBASETYPE_FLOAT);
    formula->variables = variables < FORMULA_VARIABLES_MAX ? variables : FORMULA_VARIABLES_MAX;
    define_words(formula);
    if (!parse(formula, typed, fault)) {
        formula_free(formula);
        return NULL;
    }
    if (variables > 0)
        count_used(formula);
    return formula;
}

void formula_free(struct formula *formula)
{
    if (formula)
        mupRelease(formula->parser);
    free(formula);
}

size_t formula_variables_used(const struct formula *formula)
{
    return formula->used;
}

static double evaluate(const double *point, void *context)
{
    struct formula *formula = context;
    for (size_t i = 0; i < formula->used; i++)
        formula->value[i] = point[i];
    return mupEval(formula->parser);
}

struct function formula_function(struct formula *formula)
{
    return (struct function){evaluate, formula};
}

/* Most reals are plain decimals, and need no parser. */
static bool read_decimal(double *out, const char *typed)
{
    char *end;
    *out = strtod(typed, &end);
    return end != typed && *end == '\0' && typed[strspn(typed, "0123456789+-.eE ")] == '\0';
}

bool formula_constant(double *out, const char *typed, struct fault *fault)
{
    if (read_decimal(out, typed))
        return true;
    struct formula *formula = formula_compile(typed, 0, fault);
    if (!formula)
        return false;
    *out = mupEval(formula->parser);
    formula_free(formula);
    return !isnan(*out) || refuse(fault, "this formula has no real value");
}
