#include "bench/caption.h"

#include "input/values.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_DIGITS = 4 };

static json_t *new_row_value(const struct run *run, const struct lab_table *table, const char *name)
{
    struct fields row = {.record = json_object()};
    table->row(run, &row);
    json_t *value = json_incref(json_object_get(row.record, name));
    json_decref(row.record);
    return value;
}

/* NULL if nothing has that name. */
static json_t *new_value(const struct run *run, const char *name)
{
    const struct lab *lab = run->lab;
    json_t *value = NULL;
    for (const struct lab_table *table = lab->tables; table->name && !value; table++)
        value = table->row && run->step > 0 ? new_row_value(run, table, name) : NULL;
    int param = params_find(lab->params, name);
    if (!value && param >= 0)
        value = lab->params[param].kind == PARAM_COUNT
                    ? json_integer((json_int_t)run->values[param].count)
                    : record_new_real(run->values[param].real);
    if (!value && lab->results)
        value = new_row_value(run, &(struct lab_table){.row = lab->results}, name);
    return value;
}

static struct shown show_value(const json_t *value, const char *form)
{
    if (json_is_string(value))
        return show("%s", json_string_value(value));
    if (json_is_boolean(value))
        return show(json_is_true(value) ? GOOD("yes") : BAD("no"));
    if (json_is_integer(value) && isalpha((unsigned char)*form))
        return show_plural((uint64_t)json_integer_value(value), form);
    if (json_is_integer(value))
        return show_count((uint64_t)json_integer_value(value));
    if (!json_is_real(value))
        return show("–");
    if (*form == '.')
        return show_fixed(json_real_value(value), (int)strtol(form + 1, NULL, 10));
    return show_real(json_real_value(value), *form ? (int)strtol(form, NULL, 10) : USUAL_DIGITS);
}

/* Ends the text at the first such character, and returns what followed; "" if there is none. */
static const char *cut_at(char *text, char mark)
{
    char *at = strchr(text, mark);
    if (at)
        *at++ = '\0';
    return at ? at : "";
}

/* For what stands between the braces, after any ink. A name that is not known is left in them. */
static struct shown show_named(const struct run *run, struct shown name)
{
    const char *form = cut_at(name.s, ':'), *second_name = cut_at(name.s, ',');
    json_t *value = new_value(run, name.s);
    json_t *second = *second_name ? new_value(run, second_name) : NULL;
    struct shown shown = value ? show_value(value, form) : show("{%s}", name.s);
    if (json_is_number(value) && json_is_number(second))
        shown = show_point((double[]){json_number_value(value), json_number_value(second)}, 2);
    json_decref(value);
    json_decref(second);
    return shown;
}

static struct shown show_inked(const struct run *run, const char *inside)
{
    static const struct {
        const char *word;
        enum ink ink;
    } inks[] = {{"now ", INK_NOW}, {"strong ", INK_STRONG}};
    for (size_t i = 0; i < COUNT_OF(inks); i++) {
        size_t length = strlen(inks[i].word);
        if (strncmp(inside, inks[i].word, length) == 0)
            return show(INK_ON "%c%s" INK_OFF, 'A' + inks[i].ink,
                        show_named(run, show("%s", inside + length)).s);
    }
    return show_named(run, show("%s", inside));
}

static void fill_in(struct text *out, const struct run *run, const char *sentence, bool for_printf)
{
    for (const char *open, *close; (open = strchr(sentence, '{')) && (close = strchr(open, '}'));
         sentence = close + 1) {
        struct shown value = show_inked(run, show("%.*s", (int)(close - open - 1), open + 1).s);
        text_add_bytes(out, sentence, (size_t)(open - sentence));
        for (const char *at = value.s; *at; at++)
            text_add(out, for_printf && *at == '%' ? "%%%c" : "%c", *at);
    }
    text_add(out, "%s", sentence);
}

/* The names are filled in first, so that braces in an argument stay as they are. */
void caption_add(struct text *out, const struct run *run, const char *format, ...)
{
    struct text filled = {0};
    fill_in(&filled, run, format, true);
    va_list args;
    va_start(args, format);
    text_add_list(out, text_string(&filled), args);
    va_end(args);
    text_free(&filled);
}

void caption_fill(struct text *out, const struct run *run, const char *sentence)
{
    fill_in(out, run, sentence, false);
}

void caption_explain(const struct run *run, struct text *out)
{
    if (run->step == 0 && run->lab->intro)
        caption_fill(out, run, run->lab->intro);
    else
        run->lab->explain(run, out);
}
