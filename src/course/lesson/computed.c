#include "course/lesson/computed.h"

#include "course/lesson/marked.h"
#include "input/number.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define STOPPED "it was stopped"

enum { USUAL_DIGITS = 4, WEIGHT_MAX = 100000 };

void report_cache_free(struct report_cache *cache)
{
    json_decref(cache->reports[0]);
    json_decref(cache->reports[1]);
    json_decref(cache->laws);
    *cache = (struct report_cache){.watcher = cache->watcher};
}

static uint64_t last_step(const struct stage *stage)
{
    return stage->has_start && stage->start < stage_steps(stage) ? stage->start
                                                                 : stage_steps(stage);
}

/* Opens a stage, unless the watcher has given up or the run is too long. */
static struct stage *open_within_reason(const struct report_cache *cache, const char *command,
                                        struct fault *fault)
{
    struct stage *stage = stage_open_command(command, fault);
    const struct report_watcher *watcher = cache->watcher;
    if (stage &&
        stage->run[0]->cost * ((double)last_step(stage) / fmax(1, (double)stage_steps(stage))) >
            COMPUTED_STEPS_MAX)
        fault_set(fault, FAULT_INPUT,
                  "n=%s: a lesson or a question may run %s steps at most, over all its runs",
                  show_round(last_step(stage)).s, show_round(COMPUTED_STEPS_MAX).s);
    else if (stage && watcher && !watcher->watch(stage->run[0], last_step(stage), watcher->context))
        fault_set(fault, FAULT_SYSTEM, STOPPED);
    else
        return stage;
    stage_close(stage);
    return NULL;
}

struct stage *computed_stage(const struct report_cache *cache, const char *command,
                             struct fault *fault)
{
    struct stage *stage = open_within_reason(cache, command, fault);
    for (size_t side = 0; stage && side < stage->sides; side++) {
        if (!report_run(stage->run[side], last_step(stage), cache->watcher)) {
            fault_set(fault, FAULT_SYSTEM, STOPPED);
            stage_close(stage);
            return NULL;
        }
    }
    if (!stage || stage_is_sound(stage, fault))
        return stage;
    stage_close(stage);
    return NULL;
}

static json_t *make_report(const struct report_cache *cache, const char *command, bool with_rows,
                           struct fault *fault)
{
    struct stage *stage = (with_rows ? open_within_reason : computed_stage)(cache, command, fault);
    json_t *report = !stage      ? NULL
                     : with_rows ? report_build(stage->run[0], last_step(stage), cache->watcher)
                                 : report_summary(stage->run[0]);
    if (stage && !report)
        fault_set(fault, FAULT_SYSTEM, STOPPED);
    if (report && !stage_is_sound(stage, fault)) {
        json_decref(report);
        report = NULL;
    }
    stage_close(stage);
    return report;
}

static json_t *report_of(struct report_cache *cache, const char *command, bool with_rows,
                         struct fault *fault)
{
    json_t *report = json_object_get(cache->reports[with_rows], command);
    if (report || !(report = make_report(cache, command, with_rows, fault)))
        return report;
    if (cache->weight > WEIGHT_MAX)
        report_cache_free(cache);
    if (!cache->reports[with_rows])
        cache->reports[with_rows] = json_object();
    cache->weight += 4 + json_array_size(json_object_get(report, "rows"));
    json_object_set_new_nocheck(cache->reports[with_rows], command, report);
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

json_t *computed_field(struct report_cache *cache, const char *command, const char *path,
                       struct fault *fault)
{
    return select_path(report_of(cache, command, strncmp(path, "rows", strlen("rows")) == 0, fault),
                       path, fault);
}

static void add_report_data(struct text *out, const json_t *report)
{
    json_t *data = json_copy((json_t *)report);
    json_object_del(data, "params");
    json_object_del(data, "notes");
    char *written = json_dumps(data, JSON_COMPACT | JSON_REAL_PRECISION(10));
    text_add(out, "%s", written);
    free(written);
    json_decref(data);
}

bool computed_picture_data(struct text *out, struct report_cache *cache, const char *command,
                           struct fault *fault)
{
    /* A picture of step 0 shows a law, which its first steps tell apart from any other. */
    enum { TELLING_STEPS = 20 };
    struct stage *stage = open_within_reason(cache, command, fault);
    if (!stage)
        return false;
    const struct param *params = stage->lab->params;
    text_add(out, "%s view %zu ", stage->lab->name, stage->view);
    bool ok = true;
    for (size_t side = 0; ok && side < stage->sides; side++) {
        struct run *run = stage->run[side], *longer = NULL;
        for (size_t i = 0; params && params[i].name; i++)
            if ((params[i].flags & PARAM_DISPLAY) && run->values[i].known)
                text_add(out, "%.10g %d %zu ", run->values[i].real, run->values[i].choice,
                         (size_t)run->values[i].count);
        if (last_step(stage) == 0) {
            settings_set(&run->settings, "n", show("%d", TELLING_STEPS).s);
            longer = run_open(stage->lab, &run->settings, &(struct fault){0});
        }
        json_t *report = longer ? report_build(longer, TELLING_STEPS, cache->watcher)
                                : report_build(run, last_step(stage), cache->watcher);
        ok = report || give_up(fault, STOPPED);
        if (ok)
            add_report_data(out, report);
        json_decref(report);
        run_close(longer);
    }
    stage_close(stage);
    return ok;
}

static void write_grouped(struct text *out, const char *digits)
{
    text_add(out, "%s", *digits == '-' ? "−" : "");
    digits += *digits == '-';
    size_t length = strlen(digits);
    for (size_t i = 0; i < length; i++)
        text_add(out, "%s%c", i > 0 && length > 4 && (length - i) % 3 == 0 ? "," : "", digits[i]);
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

/* `format` is "" for the usual form, and NULL for one that reads back exactly. */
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
    if (!format)
        text_add(out, "%s",
                 json_is_real(value)     ? show_exact(json_real_value(value)).s
                 : json_is_string(value) ? json_string_value(value)
                                         : text_string(&plain));
    else if (*format == '\0')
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

static json_t *calculate(const char *formula, struct fault *fault)
{
    struct number number;
    if (!number_read(&number, formula, false, true, fault))
        return NULL;
    json_t *value = number.digits ? json_string(number.digits) : json_real(number.real);
    number_free(&number);
    return value;
}

/* `inside` is "LAB key=value … | path format" or "= formula | format", and is cut up in place. */
static bool expand_one(struct text *out, struct report_cache *cache, char *inside, bool exactly,
                       struct fault *fault)
{
    for (char *space = inside; (space = strstr(space, "\u00A0"));)
        memset(space, ' ', strlen("\u00A0"));
    inside += strspn(inside, " ");
    char *bar = strrchr(inside, '|'), *rest = NULL;
    const char *first = bar ? strtok_r(bar + 1, " ", &rest) : NULL;
    bool arithmetic = *inside == '=';
    if (!first && !arithmetic)
        return refuse(fault, "a field is missing; write {{LAB key=value | field}}");
    const char *format = arithmetic ? first : strtok_r(NULL, " ", &rest);
    if (bar)
        *bar = '\0';
    json_t *value =
        arithmetic ? calculate(inside + 1, fault) : computed_field(cache, inside, first, fault);
    bool ok = value && write_value(out, value, format || exactly ? format : "", fault);
    json_decref(value);
    return ok;
}

static const char *skip_spaces(const char *text)
{
    while (*text == ' ' || strncmp(text, "\u00A0", strlen("\u00A0")) == 0)
        text += *text == ' ' ? 1 : strlen("\u00A0");
    return text;
}

/* The word after {{, and after any "montelab". `rest` is set to what follows its spaces. */
static struct shown first_word(const char *open, const char **rest)
{
    enum { WORD_MAX = 40 };
    const char *word = skip_spaces(open + 2);
    if (strncmp(word, "montelab ", strlen("montelab ")) == 0)
        word += strlen("montelab ");
    int length = 0;
    while (length < WORD_MAX && (isalpha((unsigned char)word[length]) || word[length] == '-'))
        length++;
    *rest = skip_spaces(word + length);
    return show("%.*s", length, word);
}

/* In C, {{pi, e}} and {{path[0]}} are lists. */
bool computed_begins(const char *text)
{
    if (strncmp(text, "{{", 2) != 0)
        return false;
    const char *rest;
    struct shown word = first_word(text, &rest);
    if (!word.s[0])
        return *rest == '=';
    return lab_find(word.s) && (!*rest || !strchr(",[(.*/+_^", *rest));
}

bool computed_check_names(const char *text, struct fault *fault)
{
    for (const char *open = text, *rest; (open = strstr(open, "{{")); open++) {
        struct shown word = first_word(open, &rest);
        if (strlen(word.s) > 1 && rest[strcspn(rest, "|{}")] == '|' &&
            !lab_require(word.s, fault)) {
            fault_prefix(fault, "{{%s …}} is shown as text, since ", word.s);
            return false;
        }
    }
    return true;
}

static const char *next_computed(const char *text, bool every)
{
    const char *open = strstr(text, "{{");
    while (open && !every && !computed_begins(open))
        open = strstr(open + 1, "{{");
    return open;
}

static bool expand(struct text *out, struct report_cache *cache, const char *text, bool exactly,
                   struct fault *fault)
{
    bool braced = false;
    for (const char *open; (open = next_computed(text, exactly));) {
        const char *close = strstr(open, "}}");
        if (!close)
            return refuse(fault, "%s: this is never closed with }}", show_safe(open).s);
        text_add_bytes(out, text, (size_t)(open - text));
        char *inside = memory_substring(open + 2, (size_t)(close - open - 2));
        struct shown quoted = show_safe(inside);
        braced = marked_leaves_open(text, (size_t)(open - text), braced);
        text_add(out, "%s", braced ? "{" : "");
        bool ok = expand_one(out, cache, inside, exactly, fault);
        text_add(out, "%s", braced ? "}" : "");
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

bool computed_expand(struct text *out, struct report_cache *cache, const char *text,
                     struct fault *fault)
{
    return expand(out, cache, text, false, fault);
}

bool computed_expand_exactly(struct text *out, struct report_cache *cache, const char *text,
                             struct fault *fault)
{
    return expand(out, cache, text, true, fault);
}
