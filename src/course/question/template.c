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
#define WITH_SLIPS (VALUES | PICKS | KIND(KIND_DESIGN) | KIND(KIND_FORMULA) | KIND(KIND_MODEL))
#define IN_PARTS (KIND(KIND_SEQUENCE) | KIND(KIND_CHOICES))
#define MARKED (WITH_SLIPS | KIND(KIND_ORDER) | KIND(KIND_FAULTY))
#define ANY (MARKED | KIND(KIND_EXPLANATION))

enum { LINES_MAX = 200, LISTED_MAX = 20, POINTS_MAX = 1000 };
enum trait { MANY = 1, REMARK = 2, PROSE = 4 };

static const struct {
    const char *name;
    unsigned kinds; /* in which it may stand */
    unsigned traits;
} keys[LINE_KEYS] = {
    [LINE_ID] = {"id", ANY, 0},
    [LINE_TITLE] = {"title", ANY, PROSE},
    [LINE_SEE] = {"see", ANY, PROSE},
    [LINE_USE] = {"use", KIND(KIND_REFERENCE), MANY},
    [LINE_POINTS] = {"points", ANY | KIND(KIND_REFERENCE), PROSE},
    [LINE_PARTIAL] = {"partial", IN_PARTS | KIND(KIND_REFERENCE), PROSE},
    [LINE_LET] = {"let", ANY, MANY},
    [LINE_REQUIRE] = {"require", ANY, MANY},
    [LINE_ASK] = {"ask", ANY, PROSE},
    [LINE_PICTURE] = {"picture", ANY, 0},
    [LINE_ANSWER] = {"answer", KIND(KIND_NUMBER), 0},
    [LINE_SEQUENCE] = {"sequence", KIND(KIND_SEQUENCE), 0},
    [LINE_WITHIN] = {"within", VALUES | KIND(KIND_FORMULA), 0},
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
    [LINE_STEP] = {"step", KIND(KIND_ORDER), MANY | REMARK},
    [LINE_ALSO] = {"also", KIND(KIND_ORDER), MANY},
    [LINE_LINE] = {"line", KIND(KIND_FAULTY), MANY | REMARK},
    [LINE_FAULTY] = {"faulty", KIND(KIND_FAULTY), MANY | REMARK},
    [LINE_FORMULA] = {"formula", KIND(KIND_FORMULA), 0},
    [LINE_OVER] = {"over", KIND(KIND_FORMULA), MANY},
    [LINE_MODEL] = {"model", KIND(KIND_MODEL), 0},
    [LINE_EXPLAIN] = {"explain", KIND(KIND_EXPLANATION), PROSE},
    [LINE_SLIP] = {"slip", WITH_SLIPS, MANY | REMARK | PROSE},
    [LINE_OTHERWISE] = {"otherwise", MARKED, PROSE},
    [LINE_HINT] = {"hint", ANY, MANY | PROSE},
    [LINE_SOLUTION] = {"solution", ANY, PROSE},
    [LINE_LAB] = {"lab", ANY, PROSE},
};

const char *question_kind_name(enum question_kind kind)
{
    static const char *const names[] = {"number", "sequence",    "choice", "choices",
                                        "design", "order",       "faulty", "formula",
                                        "model",  "explanation", "use"};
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
    if (strcasecmp(name.s, "weight") == 0)
        name = show("%s", keys[LINE_POINTS].name);
    if (text[length] != ':')
        return complain(tmpl, line, fault,
                        show("\"%s\" is not `key: value`; indent a line to continue the one before",
                             show_safe(name.s).s));
    for (int key = 0; key < LINE_KEYS; key++) {
        line->key = (enum line_key)key;
        if (strcasecmp(keys[key].name, name.s) == 0)
            return true;
    }
    struct suggestion nearest = {.typed = name.s};
    for (int key = 0; key < LINE_KEYS; key++)
        suggest_consider(&nearest, keys[key].name);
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

size_t template_count(const struct question_template *tmpl, enum line_key key)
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

/* The first of these keys that a question has decides its kind. */
static bool find_kind(struct question_template *tmpl, struct fault *fault)
{
    static const struct {
        enum line_key key;
        enum question_kind kind;
    } deciders[] = {
        {LINE_USE, KIND_REFERENCE},      {LINE_ANSWER, KIND_NUMBER},
        {LINE_SEQUENCE, KIND_SEQUENCE},  {LINE_CHOOSE, KIND_DESIGN},
        {LINE_CHOOSE_REAL, KIND_DESIGN}, {LINE_RIGHT, KIND_CHOICE},
        {LINE_CHOICE, KIND_CHOICE},      {LINE_STEP, KIND_ORDER},
        {LINE_LINE, KIND_FAULTY},        {LINE_FORMULA, KIND_FORMULA},
        {LINE_MODEL, KIND_MODEL},        {LINE_EXPLAIN, KIND_EXPLANATION},
    };
    for (size_t i = 0; i < COUNT_OF(deciders); i++) {
        if (!has(tmpl, deciders[i].key))
            continue;
        bool several = deciders[i].kind == KIND_CHOICE && has(tmpl, LINE_SELECT);
        tmpl->kind = several ? KIND_CHOICES : deciders[i].kind;
        return true;
    }
    return complain(tmpl, NULL, fault,
                    show("this question has no answer; give it `answer:`, `sequence:`, `right:`, "
                         "`choose:`, `step:`, `line:`, `formula:`, `model:` or `explain:`"));
}

double template_points(const struct question_template *tmpl)
{
    const struct template_line *line = template_next(tmpl, LINE_POINTS, NULL);
    return line ? strtod(line->value, NULL) : 1;
}

bool template_is_partial(const struct question_template *tmpl)
{
    const struct template_line *line = template_next(tmpl, LINE_PARTIAL, NULL);
    return line && strcmp(line->value, "yes") == 0;
}

bool template_has_parts(const struct question_template *tmpl)
{
    return IN_PARTS & KIND(tmpl->kind);
}

static bool is_points(const char *text)
{
    char *end;
    double points = strtod(text, &end);
    return text[strspn(text, "0123456789.")] == '\0' && *end == '\0' && points <= POINTS_MAX;
}

static bool check_value(const struct question_template *tmpl, const struct template_line *line,
                        struct fault *fault)
{
    static const struct {
        enum line_key key;
        const char *one, *other;
    } words[] = {{LINE_SELECT, "several", NULL},
                 {LINE_ORDER, "fixed", "by text"},
                 {LINE_PARTIAL, "yes", "no"}};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        const char *one = words[i].one, *other = words[i].other;
        if (line->key == words[i].key && strcmp(line->value, one) != 0 &&
            (!other || strcmp(line->value, other) != 0))
            return complain(tmpl, line, fault,
                            show("`%s:` can only be \"%s\"%s; otherwise leave it out",
                                 keys[line->key].name, one,
                                 other ? show(" or \"%s\"", other).s : ""));
    }
    if (line->key == LINE_POINTS && !is_points(line->value))
        return complain(tmpl, line, fault,
                        show("\"%s\" is not a number of points; give one from 0 to %d, such as 2.5",
                             show_safe(line->value).s, POINTS_MAX));
    return true;
}

static bool check_line(const struct question_template *tmpl, const struct template_line *line,
                       struct fault *fault)
{
    const char *name = keys[line->key].name;
    if (!(keys[line->key].kinds & KIND(tmpl->kind)))
        return complain(tmpl, line, fault,
                        show("`%s:` has no place in a question of the kind \"%s\"", name,
                             question_kind_name(tmpl->kind)));
    if (line->value[0] == '\0')
        return complain(tmpl, line, fault, show("`%s:` has no value", name));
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
    if (line->key == LINE_FAULTY && line < template_next(tmpl, LINE_LINE, NULL))
        return complain(tmpl, line, fault, show("put `faulty:` under the `line:` that it spoils"));
    if (line->key == LINE_ID &&
        line->value[strspn(line->value, "abcdefghijklmnopqrstuvwxyz0123456789-")] != '\0')
        return complain(
            tmpl, line, fault,
            show("the id \"%s\" may hold only a-z, 0-9 and -", show_safe(line->value).s));
    return true;
}

/* The keys of which a question of their kind needs so many. */
static bool check_counts(const struct question_template *tmpl, struct fault *fault)
{
    static const struct {
        enum line_key key;
        size_t least, most;
    } limits[] = {{LINE_STEP, 2, STEPS_MAX},
                  {LINE_LINE, 2, LISTED_MAX},
                  {LINE_FAULTY, 1, LISTED_MAX},
                  {LINE_OVER, 1, UNKNOWNS_MAX}};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        size_t count = template_count(tmpl, limits[i].key);
        bool belongs = keys[limits[i].key].kinds & KIND(tmpl->kind);
        if (belongs && (count < limits[i].least || count > limits[i].most))
            return complain(tmpl, NULL, fault,
                            show("this question has %zu of `%s:`; give it from %zu to %zu", count,
                                 keys[limits[i].key].name, limits[i].least, limits[i].most));
    }
    return true;
}

static bool check_whole(const struct question_template *tmpl, struct fault *fault)
{
    for (size_t i = 0; i < tmpl->count; i++)
        if (!check_line(tmpl, &tmpl->line[i], fault) || !check_value(tmpl, &tmpl->line[i], fault))
            return false;
    size_t choices = template_count(tmpl, LINE_RIGHT) + template_count(tmpl, LINE_WRONG) +
                     template_count(tmpl, LINE_CHOICE);
    if (tmpl->kind != KIND_REFERENCE && !has(tmpl, LINE_ASK))
        return complain(tmpl, NULL, fault, show("this question has no `ask:`"));
    if ((KIND(tmpl->kind) & PICKS) && (choices < 2 || choices > CHOICES_MAX))
        return complain(tmpl, NULL, fault,
                        show("this question has %s; give it from 2 to %d",
                             show_plural(choices, "choice").s, CHOICES_MAX));
    if (template_count(tmpl, LINE_HINT) > TEMPLATE_HINTS_MAX)
        return complain(tmpl, NULL, fault,
                        show("this question has %zu hints; give it %d at most",
                             template_count(tmpl, LINE_HINT), TEMPLATE_HINTS_MAX));
    if (tmpl->kind == KIND_CHOICE && template_count(tmpl, LINE_RIGHT) > 1)
        return complain(tmpl, NULL, fault,
                        show("this question has more than one `right:`; add `select: several`"));
    if (tmpl->kind == KIND_DESIGN && !(has(tmpl, LINE_ACCEPT) && has(tmpl, LINE_EXAMPLE)))
        return complain(tmpl, NULL, fault,
                        show("a design question needs `accept:` to mark it and `example:` to show "
                             "a right answer"));
    return check_counts(tmpl, fault);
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
    json_decref(tmpl->printed);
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
