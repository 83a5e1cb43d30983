#include "course/question/scope.h"

#include "course/lesson/marked.h"
#include "input/number.h"

#include <stdlib.h>
#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { SHORT_REAL = 8, TEXT_BYTES_MAX = 1 << 18 };

void scope_set(struct scope *scope, const char *name, const char *value)
{
    if (!scope->variables)
        scope->variables = json_object();
    json_object_set_new(scope->variables, name, json_string_nocheck(value));
}

void scope_copy(struct scope *fresh, const struct scope *scope)
{
    *fresh = (struct scope){scope->cache, json_copy(scope->variables)};
}

void scope_free(struct scope *scope)
{
    json_decref(scope->variables);
    scope->variables = NULL;
}

static size_t name_length(const char *text)
{
    return strspn(text, LETTERS) > 0 ? strspn(text, LETTERS "0123456789_") : 0;
}

bool scope_is_name(const char *text)
{
    return *text && name_length(text) == strlen(text);
}

/* In prose, a real with many digits is rounded as a computed number would be. */
static void add_for_people(struct text *out, const char *value)
{
    char *end;
    double real = strtod(value, &end);
    bool is_long = *end == '\0' && strpbrk(value, ".e") && strlen(value) > SHORT_REAL;
    if (is_long)
        text_add(out, "%s", show_real(real, 4).s);
    else
        text_add(out, "%s%s", *end == '\0' && *value == '-' ? "−" : "",
                 value + (*end == '\0' && *value == '-'));
}

static bool add_variable(struct text *out, const struct scope *scope, const char *name,
                         bool for_people, struct fault *fault)
{
    const char *value = json_string_value(json_object_get(scope->variables, name));
    if (!value) {
        struct suggestion nearest = {.typed = name};
        for (void *at = json_object_iter(scope->variables); at;
             at = json_object_iter_next(scope->variables, at))
            suggest_consider(&nearest, json_object_iter_key(at));
        return refuse(fault, "$%s has no value here; %s", show_safe(name).s,
                      nearest.best.s[0] ? suggest_advice(&nearest).s : "define it with `let:`");
    }
    if (for_people)
        add_for_people(out, value);
    else
        text_add(out, "%s", value);
    return out->length <= TEXT_BYTES_MAX ||
           refuse(fault, "this grows past the limit of %d characters", TEXT_BYTES_MAX);
}

/* $name or ${name}; $$ is a dollar sign. */
static bool substitute(struct text *out, const struct scope *scope, const char *text,
                       bool for_people, struct fault *fault)
{
    for (bool computing = false, in_tex = false; *text;) {
        bool braced = text[0] == '$' && text[1] == '{';
        size_t length = text[0] == '$' ? name_length(text + 1 + braced) : 0;
        if (length > 0) {
            bool in_formula = in_tex && !computing;
            text_add(out, "%s", in_formula ? "{ " : "");
            if (!add_variable(out, scope, show("%.*s", (int)length, text + 1 + braced).s,
                              for_people && !computing, fault))
                return false;
            text_add(out, "%s", in_formula ? "}" : "");
            text += 1 + braced + length;
            text += braced && *text == '}';
            continue;
        }
        computing = computed_begins(text) || strncmp(text, "{{$", 3) == 0 ||
                    (computing && strncmp(text, "}}", 2) != 0);
        size_t plain = 1 + strcspn(text + 1, "${}");
        text_add_bytes(out, text, plain);
        in_tex = marked_leaves_open(text, plain, in_tex);
        text += plain + (strncmp(text, "$$", 2) == 0);
    }
    return true;
}

static bool expand(struct text *out, const struct scope *scope, const char *text, bool for_people,
                   struct fault *fault)
{
    struct text filled = {0};
    bool ok = substitute(&filled, scope, text, for_people, fault) &&
              (for_people ? computed_expand : computed_expand_exactly)(out, scope->cache,
                                                                       text_string(&filled), fault);
    text_free(&filled);
    return ok;
}

bool scope_value(struct text *out, const struct scope *scope, const char *text, struct fault *fault)
{
    return expand(out, scope, text, false, fault);
}

/* Raises each 2^31, except in code and in TeX. */
static void raise_powers(struct text *out, const char *text)
{
    enum ink ink = INK_PLAIN;
    bool in_tex = false;
    for (const char *start = text; *text; text++) {
        size_t digits =
            *text == '^' && text > start && text[-1] != ' ' ? strspn(text + 1, "0123456789") : 0;
        bool whole = digits > 0 && digits < 10 &&
                     !(text[1 + digits] == '.' && strspn(text + 2 + digits, "0123456789") > 0);
        ink = *text == INK_ON[0]    ? (enum ink)(text[1] - 'A')
              : *text == INK_OFF[0] ? INK_PLAIN
                                    : ink;
        in_tex = marked_leaves_open(text, 1, in_tex);
        if (whole && ink != INK_KEY && !in_tex) {
            text_add(out, "%s", show_super(strtol(text + 1, NULL, 10)).s);
            text += digits;
        } else {
            text_add_bytes(out, text, 1);
        }
    }
}

bool scope_prose(struct blocks *out, const struct scope *scope, const char *text,
                 struct fault *fault)
{
    struct blocks written = {0};
    markdown_read_question(&written, text, 1);
    bool ok = true;
    for (size_t i = 0; ok && i < written.count; i++) {
        struct text filled = {0}, raised = {0};
        ok = expand(&filled, scope, block_marked(&written.item[i]), true, fault);
        raise_powers(&raised, text_string(&filled));
        blocks_add(out, &written.item[i], text_string(&raised));
        text_free(&raised);
        text_free(&filled);
    }
    blocks_free(&written);
    return ok;
}

size_t scope_span(const char *text, const char *separator)
{
    size_t length = 0, wanted = strlen(separator);
    for (int depth = 0;
         text[length] && (depth > 0 || strncmp(text + length, separator, wanted) != 0); length++)
        depth += (text[length] == '{' || text[length] == '(') -
                 (text[length] == '}' || text[length] == ')');
    return length;
}

static bool list_has(const char *list, const char *item)
{
    for (; *list; list += strspn(list, ", ")) {
        size_t length = strcspn(list, ",");
        if (length == strlen(item) && strncmp(list, item, length) == 0)
            return true;
        list += length;
    }
    return false;
}

static const struct relation_sign {
    const char *symbol;
    bool below, same, above;
} comparisons[] = {
    {" = ", false, true, false},    {" != ", true, false, true}, {" < ", true, false, false},
    {" <= ", true, true, false},    {" > ", false, false, true}, {" >= ", false, true, true},
    {" has ", false, false, false},
};

/* Numbers compare by value; anything else can only be the same text or not. */
static bool compare(bool *holds, const struct relation_sign *how, const char *left,
                    const char *right, struct fault *fault)
{
    if (!how->below && !how->same && !how->above) {
        *holds = list_has(left, right);
        return true;
    }
    struct number a = {0}, b = {0};
    const char *unread = !number_read(&a, left, false, true, fault)    ? left
                         : !number_read(&b, right, false, true, fault) ? right
                                                                       : NULL;
    int order = unread ? strcmp(left, right) : number_compare(&a, &b);
    *holds = order < 0 ? how->below : order > 0 ? how->above : how->same;
    number_free(&a);
    number_free(&b);
    if (!unread || how->below == how->above)
        return true;
    fault_prefix(fault, "\"%s\" cannot be compared: ", show_safe(unread).s);
    return false;
}

static bool test_comparison(bool *holds, const struct scope *scope, char *clause,
                            struct fault *fault)
{
    const struct relation_sign *how = comparisons;
    while (how < comparisons + COUNT_OF(comparisons) &&
           clause[scope_span(clause, how->symbol)] == '\0')
        how++;
    if (how == comparisons + COUNT_OF(comparisons))
        return refuse(
            fault, "\"%s\" compares nothing; use = != < <= > >= or has, with a space on each side",
            show_safe(clause).s);
    size_t length = scope_span(clause, how->symbol);
    const char *rest = clause + length + strlen(how->symbol);
    for (size_t i = 0; i < COUNT_OF(comparisons); i++)
        if (rest[scope_span(rest, comparisons[i].symbol)] != '\0' ||
            scope_span(clause, comparisons[i].symbol) < length)
            return refuse(fault, "\"%s\" compares twice; join two comparisons with `and`",
                          show_safe(clause).s);
    clause[length] = '\0';
    struct text left = {0}, right = {0};
    bool ok = scope_value(&left, scope, clause + strspn(clause, " "), fault) &&
              scope_value(&right, scope, rest + strspn(rest, " "), fault) &&
              compare(holds, how, text_string(&left), text_string(&right), fault);
    text_free(&left);
    text_free(&right);
    return ok;
}

/* A chain of `or` is settled by the first part that holds, and one of `and` by the first that
 * fails. */
static bool test_chain(bool *holds, const struct scope *scope, const char *chain, bool is_or,
                       struct fault *fault)
{
    const char *joint = is_or ? " or " : " and ";
    for (;;) {
        size_t length = scope_span(chain, joint);
        char *part = memory_substring(chain, length);
        bool ok = is_or ? test_chain(holds, scope, part, false, fault)
                        : test_comparison(holds, scope, part, fault);
        free(part);
        if (!ok || *holds == is_or || chain[length] == '\0')
            return ok;
        chain += length + strlen(joint);
    }
}

bool scope_test(bool *holds, const struct scope *scope, const char *condition, struct fault *fault)
{
    return test_chain(holds, scope, condition, true, fault);
}
