#include "input/values.h"

#include "base/suggest.h"
#include "input/data/data.h"
#include "input/whole.h"
#include "language/formula.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

size_t params_count(const struct param *params)
{
    size_t count = 0;
    while (params && params[count].name)
        count++;
    return count;
}

int params_find(const struct param *params, const char *name)
{
    for (int i = 0; params && params[i].name; i++)
        if (strcasecmp(params[i].name, name) == 0)
            return i;
    return -1;
}

struct shown params_choice(const char *choices, int index)
{
    for (; index > 0 && *choices; index--) {
        choices += strcspn(choices, "|");
        choices += *choices == '|';
    }
    return show("%.*s", (int)strcspn(choices, "|"), choices);
}

static int find_choice(const char *choices, const char *typed)
{
    for (int i = 0; params_choice(choices, i).s[0]; i++)
        if (strcasecmp(params_choice(choices, i).s, typed) == 0)
            return i;
    return -1;
}

static bool read_choice(struct param_value *value, const struct param *param, struct fault *fault)
{
    value->choice = find_choice(param->choices, value->text);
    if (value->choice >= 0) {
        free(value->text);
        value->text = memory_string(params_choice(param->choices, value->choice).s);
        return true;
    }
    if (param->flags & PARAM_OR_TEXT)
        return true;
    struct suggestion nearest = {.typed = value->text};
    for (int i = 0; params_choice(param->choices, i).s[0]; i++)
        suggest_consider(&nearest, params_choice(param->choices, i).s);
    if (!suggest_is_near(&nearest))
        return refuse(fault, "there is no such choice; %s", suggest_advice(&nearest).s);
    return refuse(fault, "this is not one of %s; %s", nearest.listed, suggest_advice(&nearest).s);
}

static bool check_range(double x, const struct param *param, struct fault *fault)
{
    bool open = param->flags & PARAM_ABOVE_LEAST;
    if (x < param->least || (open && x == param->least))
        return refuse(fault, "this is too small; it must be %s %s", open ? "above" : "at least",
                      show_real(param->least, 6).s);
    open = param->flags & PARAM_BELOW_MOST;
    if (x > param->most || (open && x == param->most))
        return refuse(fault, "this is too large; it must be %s %s%s", open ? "below" : "at most",
                      show_real(param->most, 6).s,
                      param->most <= 1 && x >= 2 && x < 100 * param->most
                          ? show("; for %g%%, write %g", x, x / 100).s
                          : "");
    return true;
}

static bool read_real(double *out, const struct param *param, const char *typed,
                      struct fault *fault)
{
    return formula_constant(out, typed, fault) && check_range(*out, param, fault);
}

static bool has_variables(const char *typed)
{
    struct formula *formula = formula_compile(typed, FORMULA_VARIABLES_MAX, &(struct fault){0});
    bool found = formula && formula_variables_used(formula) > 0;
    formula_free(formula);
    return found;
}

static bool read_item(struct param_value *value, const struct param *param, const char *item,
                      size_t *capacity, struct fault *fault)
{
    if (param->kind == PARAM_INTEGERS)
        return whole_read(integers_append(&value->integers), item, fault);
    value->reals = memory_reserve(value->reals, capacity, value->real_count + 1, sizeof(double));
    double *out = &value->reals[value->real_count++];
    if (read_real(out, param, item, fault))
        return true;
    *out = NAN;
    return (param->flags & PARAM_OR_FORMULAS) && has_variables(item);
}

/* Items are parted by commas, or by spaces in a list of bare decimals; [ ] may enclose them. */
static char *open_list(const char *typed)
{
    size_t length = strlen(typed);
    bool enclosed = length >= 2 && typed[0] == '[' && typed[length - 1] == ']';
    return enclosed ? memory_substring(typed + 1, length - 2) : memory_string(typed);
}

char *value_item(const struct param_value *value, size_t index)
{
    char *list = open_list(value->text), *item = list;
    for (; index > 0; index--)
        item += settings_item_length(item, ",") + 1;
    item = memory_substring(item, settings_item_length(item, ","));
    free(list);
    return item;
}

static bool read_list(struct param_value *value, const struct param *param, struct fault *fault)
{
    size_t length = 0, capacity = 0;
    char *list = open_list(value->text);
    bool spaced = param->kind == PARAM_REALS && list[strspn(list, "0123456789. ")] == '\0';
    bool ok = true, more = true;
    size_t index = 0;
    for (char *item = list; ok && more; item += length + 1) {
        item += strspn(item, " ");
        length = settings_item_length(item, spaced ? " " : ",");
        more = item[length] && item[length + 1 + strspn(item + length + 1, " ")];
        item[length] = '\0';
        ok = read_item(value, param, item, &capacity, fault);
        if (++index + more > 1 && !ok)
            fault_prefix(fault, "item %zu, \"%s\": ", index, show_safe(item).s);
    }
    free(list);
    return ok;
}

/* All that the reader said, on one line; NULL if it said nothing. */
static char *describe_reading(const struct dataset *dataset, const char *path, bool names_column)
{
    if (dataset->notes.length == 0)
        return NULL;
    struct text note = {0};
    text_add(&note, "%s from %s.", show_plural(dataset->given.count, "value").s, show_path(path).s);
    for (const char *line = dataset->notes.data, *end; (end = strchr(line, '\n')); line = end + 1)
        text_add(&note, " %.*s", (int)(end - line), line);
    if (dataset->has_other_columns && !names_column)
        text_add(&note, " FILE:COLUMN takes another column.");
    return text_take(&note);
}

/* FILE, or FILE:COLUMN. */
static bool read_file(struct param_value *value, struct fault *fault)
{
    char *path = memory_string(value->text),
         *colon = access(path, F_OK) == 0 ? NULL : strrchr(path, ':');
    if (colon)
        *colon = '\0';
    const struct dataset *dataset = data_open_list(path, colon ? colon + 1 : NULL, fault);
    if (dataset) {
        free(value->reals);
        value->real_count = dataset->given.count;
        value->reals = memory_copy(dataset->u, value->real_count * sizeof(double));
        value->from_file = true;
        value->note = describe_reading(dataset, path, colon != NULL);
    }
    data_release(dataset);
    free(path);
    return dataset != NULL;
}

static bool check_items(const struct param_value *value, const struct param *param,
                        struct fault *fault)
{
    for (size_t i = 0; i < value->real_count; i++) {
        if (!check_range(value->reals[i], param, fault)) {
            fault_prefix(fault, "value %zu, %s: ", i + 1, show_real(value->reals[i], 6).s);
            return false;
        }
    }
    return true;
}

static bool looks_like_file(const char *typed)
{
    const char *dot = strrchr(typed, '.');
    return access(typed, F_OK) == 0 ||
           (dot && isalpha((unsigned char)dot[1]) && !strchr(typed, ','));
}

static bool read_by_kind(struct param_value *value, const struct param *param, struct fault *fault)
{
    switch (param->kind) {
    case PARAM_COUNT:
        return whole_read_count(&value->count, value->text, (uint64_t)param->least,
                                (uint64_t)param->most, fault);
    case PARAM_REAL:
        return read_real(&value->real, param, value->text, fault);
    case PARAM_CHOICE:
        return read_choice(value, param, fault);
    case PARAM_INTEGER:
        return whole_read(integers_append(&value->integers), value->text, fault);
    case PARAM_INTEGERS:
    case PARAM_REALS:
        return read_list(value, param, fault) ||
               ((param->flags & PARAM_OR_FILE) && looks_like_file(value->text) &&
                read_file(value, fault) && check_items(value, param, fault));
    default:
        return true;
    }
}

bool value_read(struct param_value *value, const struct param *param, const char *typed,
                struct fault *fault)
{
    value->applies = value->known = true;
    value->text = memory_string(typed);
    if (read_by_kind(value, param, fault))
        return true;
    fault_prefix(fault, "%s=%s: ", param->name, show_safe(typed).s);
    return false;
}

/* The neighbour of x in 1, 2, 5, 10, 20, … */
static double next_on_scale(double x, int direction)
{
    static const double rungs[] = {0.5, 1, 2, 5, 10, 20};
    if (x <= 0)
        return direction;
    double decade = pow(10, floor(log10(x))), found = 0;
    for (size_t i = 0; i < COUNT_OF(rungs); i++) {
        double rung = rungs[i] * decade;
        if (direction > 0 && rung > x * (1 + 1e-9))
            return rung;
        found = rung < x * (1 - 1e-9) ? rung : found;
    }
    return found;
}

static bool nudge_number(struct text *out, double x, const struct param *param, int direction)
{
    double notch = param->nudge > 0 ? param->nudge : 1;
    double next = param->flags & PARAM_SCALES ? next_on_scale(x, direction) : x + direction * notch;
    if (param->kind == PARAM_COUNT)
        next = floor(next);
    else if (!(param->flags & PARAM_SCALES) && fabs(next) < notch * 1e-9)
        next = 0;
    if (next < param->least && !(param->flags & PARAM_ABOVE_LEAST))
        next = param->least;
    next = fmin(next, param->most);
    text_add(out, param->kind == PARAM_COUNT ? "%.0f" : "%.10g", next);
    return next != x && (next > param->least || !(param->flags & PARAM_ABOVE_LEAST));
}

static bool nudge_integer(struct text *out, mpz_srcptr x, int direction)
{
    mpz_t next;
    mpz_init_set_si(next, direction);
    mpz_add(next, next, x);
    bool possible = mpz_sgn(next) >= 0 && mpz_sizeinbase(next, 10) < 50;
    text_add(out, "%s", show_integer(next).s);
    mpz_clear(next);
    return possible;
}

bool value_nudge(struct text *out, const struct param_value *value, const struct param *param,
                 int direction)
{
    if (!value->known)
        return false;
    if (param->kind == PARAM_COUNT || param->kind == PARAM_REAL)
        return nudge_number(out, param->kind == PARAM_COUNT ? (double)value->count : value->real,
                            param, direction);
    if (value->real_count == 1 && (param->flags & PARAM_SCALES))
        return nudge_number(out, value->reals[0], param, direction);
    if (value->integers.count == 1)
        return nudge_integer(out, value->integers.item[0], direction);
    if (param->kind != PARAM_CHOICE)
        return false;
    int count = 1;
    while (params_choice(param->choices, count).s[0])
        count++;
    text_add(out, "%s",
             params_choice(param->choices, (value->choice + direction + count) % count).s);
    return true;
}

void values_note(const struct param_value *values, const struct param *params, struct text *notes)
{
    for (size_t i = 0; i < params_count(params); i++)
        if (values[i].note)
            text_add(notes, "%s= has %s\n", params[i].name, values[i].note);
}

void value_clear(struct param_value *value)
{
    free(value->note);
    free(value->text);
    free(value->reals);
    integers_free(&value->integers);
    *value = (struct param_value){0};
}

static bool applies(const struct param *param, const struct param *params,
                    const struct param_value *values)
{
    if (!param->when)
        return true;
    size_t length = strcspn(param->when, "=");
    int chooser = params_find(params, show("%.*s", (int)length, param->when).s);
    return chooser >= 0 && values[chooser].known &&
           find_choice(param->when + length + 1, values[chooser].text) >= 0;
}

static bool read_one(struct param_value *values, const struct param *params, size_t index,
                     struct settings *settings, struct fault *fault)
{
    const struct param *param = &params[index];
    const struct setting *setting = settings_find(settings, param->name);
    values[index].applies = applies(param, params, values);
    if (!values[index].applies) {
        if (setting && !setting->inherited)
            return refuse(fault, "%s=%s: this applies only with %s; choose that, or leave %s out",
                          param->name, show_safe(setting->value).s, param->when, param->name);
        settings_remove(settings, param->name);
        return true;
    }
    values[index].given = setting != NULL;
    const char *typed = setting ? setting->value : param->fallback;
    if (!typed && (param->flags & PARAM_REQUIRED))
        return refuse(fault, "%s is missing: give %s=… (%s)", param->name, param->name,
                      param->help);
    return !typed || value_read(&values[index], param, typed, fault);
}

bool params_admit(const struct param *param, const char *choice)
{
    return find_choice(strchr(param->when, '=') + 1, choice) >= 0;
}

/* A typed parameter implies its choice, unless that was typed too: pdf=… means dist=pdf. Those that
 * belong to just one choice have the first say. */
static void imply_choices(const struct param *params, struct settings *settings, bool sole)
{
    for (const struct param *param = params; param && param->name; param++) {
        const struct setting *own = param->when ? settings_find(settings, param->name) : NULL;
        if (!own || own->inherited || (strchr(param->when, '|') == NULL) != sole)
            continue;
        const char *choices = strchr(param->when, '=') + 1;
        struct shown name = show("%.*s", (int)strcspn(param->when, "="), param->when);
        const struct setting *chooser = settings_find(settings, name.s);
        const char *chosen =
            chooser ? chooser->value : params[params_find(params, name.s)].fallback;
        if ((!chooser || chooser->inherited) && (!chosen || !params_admit(param, chosen)))
            settings_set(settings, name.s, params_choice(choices, 0).s);
    }
}

struct param_value *values_read(const struct param *params, struct settings *settings,
                                struct fault *fault)
{
    imply_choices(params, settings, true);
    imply_choices(params, settings, false);
    size_t count = params_count(params);
    struct param_value *values = memory_zeroed(count, sizeof *values);
    for (size_t i = 0; i < count; i++) {
        if (!read_one(values, params, i, settings, fault)) {
            values_free(values, params);
            return NULL;
        }
    }
    return values;
}

void values_free(struct param_value *values, const struct param *params)
{
    for (size_t i = 0; values && i < params_count(params); i++)
        value_clear(&values[i]);
    free(values);
}

void value_settle(struct param_value *value, const struct param *param, double number)
{
    free(value->text);
    value->applies = value->known = true;
    value->real = number;
    value->count = param->kind == PARAM_COUNT ? (uint64_t)number : 0;
    value->text = memory_string(show(param->kind == PARAM_COUNT ? "%.0f" : "%.6g", number).s);
}
