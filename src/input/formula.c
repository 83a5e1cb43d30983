#include "input/formula.h"

#include "base/show.h"
#include "input/rewrite.h"

#include <math.h>
#include <muParserDLL.h>
#include <stdlib.h>
#include <string.h>

static const char *const constants[] = {"pi", "e", "inf", "infinity", NULL};
static const char *const functions[] = {"sqrt", "exp",   "ln",   "log",   "log2",  "log10",
                                        "abs",  "gamma", "sin",  "cos",   "tan",   "asin",
                                        "acos", "atan",  "sinh", "cosh",  "tanh",  "min",
                                        "max",  "floor", "ceil", "round", "atan2", NULL};

static muParserHandle_t create_parser(void)
{
    muParserHandle_t parser = mupCreate(muBASETYPE_FLOAT);
    mupDefineConst(parser, "pi", M_PI); /* muParser's own _pi has 13 digits */
    mupDefineConst(parser, "e", M_E);
    mupDefineConst(parser, "inf", INFINITY);
    mupDefineConst(parser, "infinity", INFINITY);
    mupDefineFun1(parser, "log", log, 1); /* base 10 in some releases */
    mupDefineFun1(parser, "gamma", tgamma, 1);
    mupDefineFun1(parser, "floor", floor, 1);
    mupDefineFun1(parser, "ceil", ceil, 1);
    mupDefineFun1(parser, "round", round, 1);
    return parser;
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
    struct text plain = {0};
    bool ok = rewrite_formula(&plain, typed, &(struct vocabulary){constants, functions}, fault);
    if (ok) {
        muParserHandle_t parser = create_parser();
        mupSetExpr(parser, plain.data);
        *out = mupEval(parser);
        if (mupError(parser))
            ok = refuse(fault, "this formula cannot be read (%s)",
                        show_safe(mupGetErrorMsg(parser)).s);
        else if (isnan(*out))
            ok = refuse(fault, "this formula has no real value");
        mupRelease(parser);
    }
    text_free(&plain);
    return ok;
}
