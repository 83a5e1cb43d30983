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

bool edits_press(const struct run *run, const struct lab_action *action, struct text *out)
{
    if (action->edit && !action->edit(run, out))
        return false;
    if (!action->moves)
        return true;
    const struct param *param = &run->lab->params[params_find(run->lab->params, action->moves)];
    const struct param_value *value = run_value(run, action->moves);
    double moved = action->by + (param->kind == PARAM_COUNT ? (double)value->count : value->real);
    if (param->flags & PARAM_WRAPS)
        moved = remainder(moved, param->most - param->least);
    text_add(out, "%s=%g", param->name, fmax(param->least, fmin(moved, param->most)));
    return true;
}

bool edits_blame(const struct run *run, size_t param, struct fault *fault)
{
    fault_prefix(fault, "%s=%s: ", run->lab->params[param].name,
                 show_safe(run->values[param].text).s);
    return false;
}
