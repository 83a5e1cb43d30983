#include "bench/edits.h"

#include "input/values.h"

bool edits_next_method(const struct run *run, struct text *out)
{
    int method = params_find(run->lab->params, "method");
    const char *choices = run->lab->params[method].choices;
    struct shown next = params_choice(choices, run->values[method].choice + 1);
    text_add(out, "method=%s", *next.s ? next.s : params_choice(choices, 0).s);
    return true;
}

bool edits_shift(const struct run *run, struct text *out, size_t param, double change)
{
    const struct param *limits = &run->lab->params[param];
    const struct param_value *value = &run->values[param];
    double now = limits->kind == PARAM_COUNT ? (double)value->count : value->real;
    text_add(out, "%s=%g", limits->name, fmax(limits->least, fmin(now + change, limits->most)));
    return true;
}

bool edits_blame(const struct run *run, size_t param, struct fault *fault)
{
    fault_prefix(fault, "%s=%s: ", run->lab->params[param].name,
                 show_safe(run->values[param].text).s);
    return false;
}
