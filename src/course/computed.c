#include "course/computed.h"

#include "labs/stage.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_DIGITS = 4 };

void computer_free(struct computer *computer)
{
    json_decref(computer->reports);
    computer->reports = NULL;
}

static json_t *report_of(struct computer *computer, const char *command, struct fault *fault)
{
    if (!computer->reports)
        computer->reports = json_object();
    json_t *report = json_object_get(computer->reports, command);
    if (report)
        return report;
    struct stage *stage = stage_open_command(command, fault);
    if (stage && !(report = report_build(stage->run[0], stage->has_start ? stage->start : STAGE_END,
                                         computer->watcher)))
        fault_set(fault, FAULT_SYSTEM, "it was stopped");
    if (report)
        json_object_set_new_nocheck(computer->reports, command, report);
    stage_close(stage);
    return report;
}

/* The row in which the column before "=" has the value after it. */
static json_t *find_row(json_t *rows, const char *test)
{
    struct shown column = show("%.*s", (int)strcspn(test, "="), test);
    json_t *found = NULL;
    for (size_t i = 0; !found && i < json_array_size(rows); i++) {
        struct text value = {0};
        report_show(&value, json_object_get(json_array_get(rows, i), column.s), 15);
        found = strcmp(text_string(&value), test + strlen(column.s) + 1) == 0
                    ? json_array_get(rows, i)
                    : NULL;
        text_free(&value);
    }
    return found;
}

static json_t *descend(json_t *value, const char *name, struct fault *fault)
{
    json_t *found = json_object_get(value, name);
    if (json_is_array(value)) {
        char *end;
        long index = strtol(name, &end, 10);
        if (strchr(name, '='))
            found = find_row(value, name);
        else if (end != name && *end == '\0')
            found = json_array_get(value, (size_t)index + (index < 0 ? json_array_size(value) : 0));
        if (!found)
            fault_set(fault, FAULT_INPUT, "there is no item \"%s\" among the %zu",
                      show_safe(name).s, json_array_size(value));
    } else if (!found) {
        struct suggestion nearest = {.typed = name};
        for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at))
            suggest_consider(&nearest, json_object_iter_key(at));
        fault_set(fault, FAULT_INPUT, "there is no field \"%s\"; %s", show_safe(name).s,
                  nearest.best.s[0] ? suggest_advice(&nearest).s
                                    : "the path goes on past a plain value");
    }
    return found;
}

static json_t *select_path(json_t *value, const char *path, struct fault *fault)
{
    if (!value || *path == '\0')
        return json_incref(value);
    size_t length = strcspn(path, ".");
    const char *rest = path + length + (path[length] == '.');
    if (strncmp(path, "*", length) != 0 || !json_is_array(value))
        return select_path(descend(value, show("%.*s", (int)length, path).s, fault), rest, fault);
    json_t *list = json_array();
    for (size_t i = 0; i < json_array_size(value); i++) {
        if (json_array_append_new(list, select_path(json_array_get(value, i), rest, fault)) != 0) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

json_t *computed_field(struct computer *computer, const char *command, const char *path,
                       struct fault *fault)
{
    return select_path(report_of(computer, command, fault), path, fault);
}

static void write_grouped(struct text *out, const char *digits)
{
    size_t length = strlen(digits);
    for (size_t i = 0; i < length; i++)
        text_add(out, "%s%c",
                 i > 0 && length > 4 && (length - i) % 3 == 0 && digits[i - 1] != '-' ? "," : "",
                 digits[i]);
}

static bool write_whole(struct text *out, const char *digits, const char *format,
                        struct fault *fault)
{
    mpz_t value;
    mpz_init(value);
    bool ok = mpz_set_str(value, digits, 10) == 0 ||
              refuse(fault, "the format \"%s\" needs a whole number", format);
    if (strcmp(format, ",") == 0)
        write_grouped(out, digits);
    else
        text_add(out, "%s", (strcmp(format, "power") == 0 ? show_compact : show_rough)(value).s);
    mpz_clear(value);
    return ok;
}

static bool write_real(struct text *out, double value, const char *format, struct fault *fault)
{
    char *kind;
    long digits = strtol(format + (*format == '.'), &kind, 10);
    if (*format != '.' || kind == format + 1 || digits < 0 || digits > 17 || strlen(kind) != 1 ||
        !strchr("fg%", *kind))
        return refuse(fault, "\"%s\" is not a format; use .4f, .3g, .1%%, a comma, power or rough",
                      show_safe(format).s);
    struct shown number = *kind == 'g'
                              ? show_real(value, (int)digits)
                              : show_fixed(*kind == '%' ? 100 * value : value, (int)digits);
    text_add(out, "%s%s", number.s, *kind == '%' ? "%" : "");
    return true;
}

static bool write_value(struct text *out, const json_t *value, const char *format,
                        struct fault *fault)
{
    if (json_is_null(value))
        return refuse(fault, "this value does not exist in the report");
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(value); i++) {
        text_add(out, "%s", i > 0 ? ", " : "");
        ok = write_value(out, json_array_get(value, i), format, fault);
    }
    if (json_array_size(value) > 0)
        return ok;

    struct text plain = {0};
    report_show(&plain, value, 17);
    if (*format == '\0')
        text_add(out, "%s",
                 json_is_real(value) ? show_real(json_real_value(value), USUAL_DIGITS).s
                                     : text_string(&plain));
    else if (strcmp(format, ",") == 0 || strcmp(format, "power") == 0 ||
             strcmp(format, "rough") == 0)
        ok =
            write_whole(out, json_is_string(value) ? json_string_value(value) : text_string(&plain),
                        format, fault);
    else
        ok = write_real(out, strtod(text_string(&plain), NULL), format, fault);
    text_free(&plain);
    return ok;
}

/* `inside` is "LAB key=value … | path format", and is cut up in place. */
static bool expand_one(struct text *out, struct computer *computer, char *inside,
                       struct fault *fault)
{
    char *bar = strrchr(inside, '|'), *rest = NULL;
    const char *path = bar ? strtok_r(bar + 1, " ", &rest) : NULL;
    if (!path)
        return refuse(fault, "a field is missing; write {{LAB key=value | field}}");
    const char *format = strtok_r(NULL, " ", &rest);
    *bar = '\0';
    json_t *value = computed_field(computer, inside, path, fault);
    bool ok = value && write_value(out, value, format ? format : "", fault);
    json_decref(value);
    return ok;
}

bool computed_expand(struct text *out, struct computer *computer, const char *text,
                     struct fault *fault)
{
    for (const char *open; (open = strstr(text, "{{"));) {
        const char *close = strstr(open, "}}");
        if (!close)
            return refuse(fault, "%s: this is never closed with }}", show_safe(open).s);
        text_add_bytes(out, text, (size_t)(open - text));
        char *inside = memory_substring(open + 2, (size_t)(close - open - 2));
        struct shown quoted = show_safe(inside);
        bool ok = expand_one(out, computer, inside, fault);
        free(inside);
        if (!ok) {
            fault_prefix(fault, "{{%s}}: ", quoted.s);
            return false;
        }
        text = close + 2;
    }
    text_add(out, "%s", text);
    return true;
}
