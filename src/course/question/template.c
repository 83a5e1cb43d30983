#include "course/question/template.h"

#include "base/suggest.h"
#include "base/text.h"
#include "course/question/dice.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define ARROW " -> "
#define LABEL " :: "
#define KIND(kind) (1U << (kind))
#define VALUES (KIND(KIND_NUMBER) | KIND(KIND_SEQUENCE))
#define PICKS (KIND(KIND_CHOICE) | KIND(KIND_CHOICES))
#define ANY (VALUES | PICKS | KIND(KIND_DESIGN))

enum { LINES_MAX = 200 };
enum trait { MANY = 1, REMARK = 2, PROSE = 4 };

static const struct {
    const char *name;
    unsigned kinds; /* in which it may stand */
    unsigned traits;
} keys[LINE_KEYS] = {
    [LINE_ID] = {"id", ANY, 0},
    [LINE_USE] = {"use", KIND(KIND_REFERENCE), MANY},
    [LINE_LET] = {"let", ANY, MANY},
    [LINE_REQUIRE] = {"require", ANY, MANY},
    [LINE_ASK] = {"ask", ANY, PROSE},
    [LINE_PICTURE] = {"picture", ANY, 0},
    [LINE_ANSWER] = {"answer", KIND(KIND_NUMBER), 0},
    [LINE_SEQUENCE] = {"sequence", KIND(KIND_SEQUENCE), 0},
    [LINE_WITHIN] = {"within", VALUES, 0},
    [LINE_RIGHT] = {"right", PICKS, MANY | REMARK},
    [LINE_WRONG] = {"wrong", PICKS, MANY | REMARK},
    [LINE_CHOICE] = {"choice", PICKS, MANY | REMARK},
    [LINE_TEST] = {"test", PICKS, 0},
    [LINE_SELECT] = {"select", PICKS, 0},
    [LINE_ORDER] = {"order", PICKS, 0},
    [LINE_CHOOSE] = {"choose", KIND(KIND_DESIGN), 0},
    [LINE_CHOOSE_REAL] = {"choose real", KIND(KIND_DESIGN), 0},
    [LINE_ACCEPT] = {"accept", KIND(KIND_DESIGN), MANY | REMARK},
    [LINE_EXAMPLE] = {"example", KIND(KIND_DESIGN), PROSE},
    [LINE_SLIP] = {"slip", ANY, MANY | REMARK | PROSE},
    [LINE_OTHERWISE] = {"otherwise", ANY, PROSE},
    [LINE_HINT] = {"hint", ANY, MANY | PROSE},
    [LINE_SOLUTION] = {"solution", ANY, PROSE},
    [LINE_LAB] = {"lab", ANY, PROSE},
};

const char *question_kind_name(enum question_kind kind)
{
    static const char *const names[] = {"number", "sequence", "choice", "choices", "design", "use"};
    return names[kind];
}

const struct template_line *template_next(const struct question_template *tmpl, enum line_key key,
                                          const struct template_line *after)
{
    for (size_t i = after ? (size_t)(after - tmpl->line) + 1 : 0; i < tmpl->count; i++)
        if (tmpl->line[i].key == key)
            return &tmpl->line[i];
    return NULL;
}

bool template_blame(const struct question_template *tmpl, const struct template_line *line,
                    struct fault *fault)
{
    fault_prefix(fault, "%s:%zu: ", show_path(tmpl->path).s, line ? line->number : tmpl->number);
    return false;
}

static bool complain(const struct question_template *tmpl, const struct template_line *line,
                     struct fault *fault, struct shown message)
{
    fault_set(fault, FAULT_INPUT, "%s", message.s);
    return template_blame(tmpl, line, fault);
}

/* The value runs on through the indented and empty lines that follow; returns the line after
 * them. */
static const char *gather(struct text *value, const char *at, size_t *number)
{
    do {
        at += strspn(at, " ");
        text_add_bytes(value, at, strcspn(at, "\n"));
        while (value->length > 0 && value->data[value->length - 1] == ' ')
            text_cut(value, value->length - 1);
        text_add(value, "\n");
        at += strcspn(at, "\n");
        at += *at == '\n';
        ++*number;
    } while (*at == ' ' || *at == '\n');
    while (value->length > 0 && value->data[value->length - 1] == '\n')
        text_cut(value, value->length - 1);
    return at;
}

/* Only a paragraph break survives: a value may be wrapped anywhere. */
static void unwrap(char *text)
{
    for (char *at = text; (at = strchr(at, '\n')); at += strspn(at, "\n"))
        if (at[1] != '\n' && (at[1] != '-' || at[2] != ' '))
            *at = ' ';
}

static bool find_key(struct template_line *line, const struct question_template *tmpl,
                     const char *text, struct fault *fault)
{
    size_t length = strcspn(text, ":\n");
    struct shown name = show("%.*s", (int)length, text);
    struct suggestion nearest = {.typed = name.s};
    if (text[length] != ':')
        return complain(tmpl, line, fault,
                        show("\"%s\" is not `key: value`; indent a line to continue the one before",
                             show_safe(name.s).s));
    for (int key = 0; key < LINE_KEYS; key++) {
        line->key = (enum line_key)key;
        if (strcasecmp(keys[key].name, name.s) == 0)
            return true;
        suggest_consider(&nearest, keys[key].name);
    }
    fault_set(fault, FAULT_INPUT, "a question has no key \"%s\"; %s", show_safe(name.s).s,
              suggest_advice(&nearest).s);
    return template_blame(tmpl, line, fault);
}

static bool read_lines(struct question_template *tmpl, const char *at, struct fault *fault)
{
    size_t number = tmpl->number;
    for (; *at == '\n'; at++)
        number++;
    while (*at) {
        struct template_line line = {.number = number};
        if (!find_key(&line, tmpl, at, fault))
            return false;
        if (!(keys[line.key].traits & MANY) && template_next(tmpl, line.key, NULL))
            return complain(
                tmpl, &line, fault,
                show("`%s:` stands twice in this question; keep one", keys[line.key].name));
        if (tmpl->count == LINES_MAX)
            return complain(tmpl, &line, fault, show("a question has at most %d keys", LINES_MAX));
        struct text value = {0};
        at = gather(&value, strchr(at, ':') + 1, &number);
        char *text = text_take(&value);
        unwrap(text);
        char *arrow = keys[line.key].traits & REMARK ? strstr(text, ARROW) : NULL;
        if (arrow) {
            line.remark = memory_string(arrow + strlen(ARROW));
            *arrow = '\0';
        }
        char *colons =
            line.key >= LINE_RIGHT && line.key <= LINE_CHOICE ? strstr(text, LABEL) : NULL;
        if (colons) {
            line.label = memory_string(colons + strlen(LABEL));
            *colons = '\0';
        }
        line.value = memory_string(text + strspn(text, " \n"));
        free(text);
        tmpl->line = memory_reserve(tmpl->line, &tmpl->capacity, tmpl->count + 1, sizeof line);
        tmpl->line[tmpl->count++] = line;
    }
    return true;
}

static size_t count_of(const struct question_template *tmpl, enum line_key key)
{
    size_t count = 0;
    FOR_EACH_LINE (line, tmpl, key)
        count++;
    return count;
}

static bool has(const struct question_template *tmpl, enum line_key key)
{
    return template_next(tmpl, key, NULL) != NULL;
}

static bool find_kind(struct question_template *tmpl, struct fault *fault)
{
    if (has(tmpl, LINE_USE))
        tmpl->kind = KIND_REFERENCE;
    else if (has(tmpl, LINE_ANSWER) || has(tmpl, LINE_SEQUENCE))
        tmpl->kind = has(tmpl, LINE_ANSWER) ? KIND_NUMBER : KIND_SEQUENCE;
    else if (has(tmpl, LINE_CHOOSE) || has(tmpl, LINE_CHOOSE_REAL))
        tmpl->kind = KIND_DESIGN;
    else if (has(tmpl, LINE_RIGHT) || has(tmpl, LINE_CHOICE))
        tmpl->kind = has(tmpl, LINE_SELECT) ? KIND_CHOICES : KIND_CHOICE;
    else
        return complain(tmpl, NULL, fault,
                        show("this question has no answer; give it `answer:`, `sequence:`, "
                             "`right:` or `choose:`"));
    return true;
}

static bool check_line(const struct question_template *tmpl, const struct template_line *line,
                       struct fault *fault)
{
    const char *name = keys[line->key].name, *only = line->key == LINE_SELECT  ? "several"
                                                     : line->key == LINE_ORDER ? "fixed"
                                                                               : NULL;
    if (!(keys[line->key].kinds & KIND(tmpl->kind)))
        return complain(tmpl, line, fault,
                        show("`%s:` has no place in a question of the kind \"%s\"", name,
                             question_kind_name(tmpl->kind)));
    if (line->value[0] == '\0')
        return complain(tmpl, line, fault, show("`%s:` has no value", name));
    if (only && strcmp(line->value, only) != 0)
        return complain(tmpl, line, fault,
                        show("`%s:` can only be \"%s\"; otherwise leave it out", name, only));
    if (line->key == LINE_SLIP && !line->remark)
        return complain(tmpl, line, fault,
                        show("a slip needs its diagnosis: `slip: VALUE" ARROW "what went wrong`"));
    if (line->key == LINE_SLIP && (KIND(tmpl->kind) & PICKS) &&
        strncmp(line->value, "if ", strlen("if ")) != 0)
        return complain(tmpl, line, fault,
                        show("among choices, a slip is a condition: `slip: if $choice = …" ARROW
                             "what went wrong`"));
    if (line->key == LINE_CHOICE && !has(tmpl, LINE_TEST))
        return complain(
            tmpl, line, fault,
            show("`choice:` needs a `test:` to judge it; or write `right:` or `wrong:`"));
    if (line->key == LINE_ID &&
        line->value[strspn(line->value, "abcdefghijklmnopqrstuvwxyz0123456789-")] != '\0')
        return complain(
            tmpl, line, fault,
            show("the id \"%s\" may hold only a-z, 0-9 and -", show_safe(line->value).s));
    return true;
}

static bool check_whole(const struct question_template *tmpl, struct fault *fault)
{
    for (size_t i = 0; i < tmpl->count; i++)
        if (!check_line(tmpl, &tmpl->line[i], fault))
            return false;
    size_t choices =
        count_of(tmpl, LINE_RIGHT) + count_of(tmpl, LINE_WRONG) + count_of(tmpl, LINE_CHOICE);
    if (tmpl->kind != KIND_REFERENCE && !has(tmpl, LINE_ASK))
        return complain(tmpl, NULL, fault, show("this question has no `ask:`"));
    if ((KIND(tmpl->kind) & PICKS) && (choices < 2 || choices > CHOICES_MAX))
        return complain(tmpl, NULL, fault,
                        show("this question has %s; give it from 2 to %d",
                             show_plural(choices, "choice").s, CHOICES_MAX));
    if (count_of(tmpl, LINE_HINT) > TEMPLATE_HINTS_MAX)
        return complain(tmpl, NULL, fault,
                        show("this question has %zu hints; give it %d at most",
                             count_of(tmpl, LINE_HINT), TEMPLATE_HINTS_MAX));
    if (tmpl->kind == KIND_CHOICE && count_of(tmpl, LINE_RIGHT) > 1)
        return complain(tmpl, NULL, fault,
                        show("this question has more than one `right:`; add `select: several`"));
    if (tmpl->kind == KIND_DESIGN && !(has(tmpl, LINE_ACCEPT) && has(tmpl, LINE_EXAMPLE)))
        return complain(tmpl, NULL, fault,
                        show("a design question needs `accept:` to mark it and `example:` to show "
                             "a right answer"));
    return true;
}

struct question_template *template_read(const char *text, const char *path, size_t number,
                                        struct fault *fault)
{
    struct question_template *tmpl = memory_zeroed(1, sizeof *tmpl);
    tmpl->path = memory_string(path);
    tmpl->number = number;
    if (read_lines(tmpl, text, fault) && find_kind(tmpl, fault) && check_whole(tmpl, fault))
        return tmpl;
    template_free(tmpl);
    return NULL;
}

void template_free(struct question_template *tmpl)
{
    if (!tmpl)
        return;
    for (size_t i = 0; i < tmpl->count; i++) {
        free(tmpl->line[i].value);
        free(tmpl->line[i].remark);
        free(tmpl->line[i].label);
    }
    blocks_free(&tmpl->lead);
    free(tmpl->line);
    free(tmpl->path);
    free(tmpl->topic);
    free(tmpl->id);
    free(tmpl);
}

uint64_t template_identity(const struct question_template *tmpl, uint64_t hash)
{
    hash = dice_hash(hash, tmpl->id);
    for (size_t i = 0; i < tmpl->count; i++)
        if (!(keys[tmpl->line[i].key].traits & PROSE))
            hash = dice_hash(dice_hash(hash, keys[tmpl->line[i].key].name), tmpl->line[i].value);
    return hash;
}
