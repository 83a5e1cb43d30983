#include "course/question/answer.h"

#include "base/utf8.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { ITEMS_MAX = 1000 };

void answer_free(struct answer *answer)
{
    for (size_t i = 0; i < answer->count; i++)
        number_free(&answer->number[i]);
    free(answer->number);
    *answer = (struct answer){0};
}

static bool add_number(struct answer *answer, const char *typed, bool alone, bool whole,
                       struct fault *fault)
{
    if (answer->count == ITEMS_MAX)
        return refuse(fault, "an answer has at most %d numbers", ITEMS_MAX);
    answer->number = memory_reserve(answer->number, &answer->capacity, answer->count + 1,
                                    sizeof *answer->number);
    if (number_read(&answer->number[answer->count++], typed, alone, whole, fault))
        return true;
    fault_prefix(fault, "\"%s\": ", show_safe(typed + strspn(typed, " ")).s);
    return false;
}

/* Copies the list without brackets that enclose all of it. */
static char *unbracketed(const char *typed)
{
    typed += strspn(typed, " ");
    size_t length = strlen(typed);
    while (length > 0 && strchr(" ,;", typed[length - 1]))
        length--;
    bool enclosed = length >= 2 && strchr("([{", typed[0]) && strchr(")]}", typed[length - 1]) &&
                    scope_span(typed + 1, ")") >= length - 2;
    return enclosed ? memory_substring(typed + 1, length - 2) : memory_substring(typed, length);
}

/* The text with lowered digits made plain, and with "and" or "to" between numbers as a comma. */
static char *plainly(const char *typed)
{
    struct text text = {0};
    while (*typed) {
        size_t joint = strncmp(typed, " and ", 5) == 0 ? 4 : strncmp(typed, " to ", 4) == 0 ? 3 : 0;
        typed += joint;
        uint32_t character = joint ? ',' : utf8_next(&typed);
        if (!joint || text.length == 0 || text.data[text.length - 1] != ',')
            text_add_character(&text, utf8_from_subscript(character)
                                          ? (uint32_t)utf8_from_subscript(character)
                                          : character);
    }
    return text_take(&text);
}

/* Passes over a label such as "x2 =". */
static char *unlabelled(char *item)
{
    size_t digits = *item > '9' ? strspn(item + 1, "0123456789") : 0;
    char *rest = item + (digits > 0 ? 1 + digits + strspn(item + 1 + digits, " ") : 0);
    return digits > 0 && *rest == '=' ? rest + 1 : item;
}

/* Reads numbers parted by commas, semicolons, spaces or arrows. */
static bool answer_read_list(struct answer *answer, const char *typed, struct fault *fault)
{
    static const char *const separators[] = {";", "→", "->", ",", " "};
    char *plain = plainly(typed), *list = unbracketed(plain);
    free(plain);
    size_t kind = 0;
    while (kind + 1 < COUNT_OF(separators) && list[scope_span(list, separators[kind])] == '\0')
        kind++;
    const char *separator = separators[kind];
    bool ok = true, more = true;
    for (char *item = list; ok && more;) {
        item += strspn(item, " ");
        size_t length = scope_span(item, separator);
        more = item[length] != '\0';
        item[length] = '\0';
        ok = add_number(answer, unlabelled(item), *separator != ',', false, fault);
        item += more ? length + strlen(separator) : 0;
    }
    free(list);
    return ok;
}

bool answer_unknowns(struct unknowns *unknowns, const struct question_template *tmpl,
                     struct fault *fault)
{
    const struct template_line *whole = template_next(tmpl, LINE_CHOOSE, NULL),
                               *line = whole ? whole : template_next(tmpl, LINE_CHOOSE_REAL, NULL);
    *unknowns = (struct unknowns){.whole = whole != NULL};
    for (const char *at = line ? line->value : ""; *at; at += strspn(at, ", ")) {
        struct shown name = show("%.*s", (int)strcspn(at, ", "), at);
        if (unknowns->count == UNKNOWNS_MAX || !scope_is_name(name.s)) {
            fault_set(fault, FAULT_INPUT, "give up to %d names, parted by commas", UNKNOWNS_MAX);
            return template_blame(tmpl, line, fault);
        }
        unknowns->name[unknowns->count++] = name;
        at += strcspn(at, ", ");
    }
    return true;
}

static struct shown design_form(const struct unknowns *unknowns)
{
    struct shown form = {""};
    for (size_t i = 0; i < unknowns->count; i++)
        form = show("%s%s%s=…", form.s, i > 0 ? " " : "", unknowns->name[i].s);
    return form;
}

/* A pair that only repeats one of the question's own numbers does no harm. */
static size_t count_restated(const struct settings *pairs, const struct question *question)
{
    size_t count = 0;
    for (size_t i = 0; i < pairs->count; i++) {
        const char *own =
            json_string_value(json_object_get(question->scope.variables, pairs->item[i].key));
        count += own && strcmp(own, pairs->item[i].value) == 0;
    }
    return count;
}

static bool read_named(struct answer *answer, const struct question *question,
                       const struct unknowns *unknowns, const char *typed, struct fault *fault)
{
    struct text spaced = {0}; /* so that "a=5,c=3" reads as two pairs */
    char *plain = plainly(typed);
    for (const char *at = plain; *at; at++)
        text_add_bytes(&spaced, strchr(",;", *at) && at[1 + strspn(at + 1, " ")] > '9' ? " " : at,
                       1);
    free(plain);
    struct settings pairs = {0};
    bool ok = settings_read_line(&pairs, text_string(&spaced), fault);
    for (size_t i = 0; ok && i < unknowns->count; i++) {
        const char *value = settings_get(&pairs, unknowns->name[i].s);
        ok = value && pairs.count <= unknowns->count + count_restated(&pairs, question)
                 ? add_number(answer, value, true, unknowns->whole, fault)
                 : refuse(fault, "write %s", design_form(unknowns).s);
    }
    settings_free(&pairs);
    text_free(&spaced);
    return ok;
}

static bool read_design(struct answer *answer, const struct question *question, const char *typed,
                        struct fault *fault)
{
    struct unknowns unknowns;
    if (!answer_unknowns(&unknowns, question->tmpl, fault))
        return false;
    bool ok = strchr(typed, '=')    ? read_named(answer, question, &unknowns, typed, fault)
              : unknowns.count == 1 ? add_number(answer, typed, true, unknowns.whole, fault)
                                    : answer_read_list(answer, typed, fault);
    if (ok && answer->count != unknowns.count)
        return refuse(fault, "that is %s; write %s", show_plural(answer->count, "number").s,
                      design_form(&unknowns).s);
    for (size_t i = 0; ok && i < answer->count; i++)
        if (unknowns.whole && !answer->number[i].digits)
            return refuse(fault, "%s must be a whole number, and %s is not", unknowns.name[i].s,
                          show_real(answer->number[i].real, 6).s);
    return ok;
}

static bool read_letters(struct answer *answer, const struct question *question, const char *typed,
                         struct fault *fault)
{
    int count = 0;
    for (const char *at = typed; *(at += strspn(at, ", ;")); at++, count++) {
        int index = (*at | 0x20) - 'a';
        if (index < 0 || index >= (int)question->choices)
            return refuse(fault, "\"%s\" is not among the choices A to %c", show_safe(typed).s,
                          'A' + (int)question->choices - 1);
        answer->chosen |= 1U << index;
    }
    if (count == 0 || (count > 1 && question->tmpl->kind == KIND_CHOICE))
        return refuse(fault, "choose %s",
                      question->tmpl->kind == KIND_CHOICE ? "one" : "at least one");
    return true;
}

bool answer_read(struct answer *answer, const struct question *question,
                 const struct answer *expected, const char *typed, struct fault *fault)
{
    enum question_kind kind = question->tmpl->kind;
    if (kind == KIND_DESIGN)
        return read_design(answer, question, typed, fault);
    if (kind == KIND_NUMBER) { /* a name may stand before it: period = 5 */
        const char *equals = strchr(typed, '=');
        bool named = equals && strcspn(typed + strspn(typed, " "), "0123456789(") > 0;
        return add_number(answer, named ? equals + 1 : typed, true,
                          expected->number[0].digits || fabs(expected->number[0].real) >= 100,
                          fault);
    }
    if (kind != KIND_SEQUENCE)
        return read_letters(answer, question, typed, fault);
    return answer_read_list(answer, typed, fault) &&
           (answer->count == expected->count ||
            refuse(fault, "that is %s; give %zu, parted by commas",
                   show_plural(answer->count, "number").s, expected->count));
}

bool answer_expected(struct answer *answer, const struct question *question, struct fault *fault)
{
    const struct question_template *tmpl = question->tmpl;
    for (size_t i = 0; i < question->choices; i++)
        answer->chosen |= (unsigned)question->choice[i].right << i;
    if (question->choices > 0)
        return true;
    enum line_key key = tmpl->kind == KIND_NUMBER     ? LINE_ANSWER
                        : tmpl->kind == KIND_SEQUENCE ? LINE_SEQUENCE
                                                      : LINE_EXAMPLE;
    const struct template_line *line = template_next(tmpl, key, NULL);
    struct text text = {0};
    bool ok = question_value(&text, question, line, fault);
    if (ok && !(key == LINE_ANSWER     ? add_number(answer, text_string(&text), false, true, fault)
                : key == LINE_SEQUENCE ? answer_read_list(answer, text_string(&text), fault)
                                       : read_design(answer, question, text_string(&text), fault)))
        ok = template_blame(tmpl, line, fault);
    text_free(&text);
    return ok;
}

void answer_write(struct text *out, const struct answer *answer, const struct question *question,
                  int digits)
{
    struct unknowns unknowns;
    answer_unknowns(&unknowns, question->tmpl, &(struct fault){0});
    for (size_t i = 0; i < answer->count; i++) {
        text_add(out, "%s", i == 0 ? "" : unknowns.count > 0 ? " " : ", ");
        if (i < unknowns.count)
            text_add(out, "%s=", unknowns.name[i].s);
        if (digits > 0 && !answer->number[i].digits)
            text_add(out, "%.*g", digits, answer->number[i].real);
        else
            number_write(out, &answer->number[i]);
    }
    for (unsigned i = 0; i < CHOICES_MAX; i++)
        if (answer->chosen >> i & 1)
            text_add(out, "%s%c", answer->chosen & ((1U << i) - 1) ? ", " : "", (char)('A' + i));
}

bool answer_tolerance(double *tolerance, const struct question *question, double right,
                      struct fault *fault)
{
    const struct template_line *line = template_next(question->tmpl, LINE_WITHIN, NULL);
    struct text text = {0};
    struct number number = {0};
    bool ok = !line || (question_value(&text, question, line, fault) &&
                        (number_read(&number, text_string(&text), true, false, fault) ||
                         template_blame(question->tmpl, line, fault)));
    *tolerance = fabs(number.real * (strchr(text_string(&text), '%') ? right : 1));
    number_free(&number);
    text_free(&text);
    return ok;
}

void answer_describe(struct text *out, const struct question *question,
                     const struct answer *expected)
{
    const struct question_template *tmpl = question->tmpl;
    struct unknowns unknowns;
    if (tmpl->kind == KIND_DESIGN && answer_unknowns(&unknowns, tmpl, &(struct fault){0}))
        text_add(out,
                 unknowns.count > 1 ? "%s; any that works is right"
                 : unknowns.whole   ? "a whole number %s"
                                    : "a value of %s",
                 unknowns.count > 1 ? design_form(&unknowns).s : unknowns.name[0].s);
    else if (tmpl->kind == KIND_SEQUENCE)
        text_add(out, "%s, parted by commas", show_plural(expected->count, "number").s);
    else
        text_add(out, "%s",
                 tmpl->kind == KIND_NUMBER   ? "a number or a formula"
                 : tmpl->kind == KIND_CHOICE ? "one choice"
                                             : "all that apply");
    const struct template_line *within = template_next(tmpl, LINE_WITHIN, NULL);
    if (within) {
        text_add(out, ", to within ");
        question_value(out, question, within, &(struct fault){0});
    }
}
