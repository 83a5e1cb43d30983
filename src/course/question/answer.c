#include "course/question/answer.h"

#include "base/utf8.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ITEMS_MAX = 1000 };

void answer_free(struct answer *answer)
{
    for (size_t i = 0; i < answer->count; i++)
        number_free(&answer->number[i]);
    free(answer->number);
    free(answer->text);
    *answer = (struct answer){0};
}

bool answer_add_number(struct answer *answer, const char *typed, bool alone, bool whole,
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

char *answer_plainly(const char *typed)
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

bool answer_read_list(struct answer *answer, const char *typed, struct fault *fault)
{
    static const char *const separators[] = {";", "→", "->", ",", " "};
    char *plain = answer_plainly(typed), *list = unbracketed(plain);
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
        ok = answer_add_number(answer, unlabelled(item), *separator != ',', false, fault);
        item += more ? length + strlen(separator) : 0;
    }
    free(list);
    return ok;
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

bool answer_read_line(struct answer *answer, const struct question *question, enum line_key key,
                      answer_reader *read, struct fault *fault)
{
    const struct template_line *line = template_next(question->tmpl, key, NULL);
    struct text text = {0};
    bool ok = question_value(&text, question, line, fault) &&
              (read(answer, question, text_string(&text), fault) ||
               template_blame(question->tmpl, line, fault));
    text_free(&text);
    return ok;
}

void answer_write_number(struct text *out, const struct number *number, int digits)
{
    if (digits > 0 && !number->digits)
        text_add(out, "%.*g", digits, number->real);
    else
        number_write(out, number);
}

void answer_name_number(struct scope *scope, const char *name, const struct number *number)
{
    struct text text = {0};
    number_write(&text, number);
    scope_set(scope, name, text.data);
    text_free(&text);
}
