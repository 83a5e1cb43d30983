#include "course/question/question.h"

#include "course/question/dice.h"
#include "input/number.h"
#include "input/whole.h"

#include <stdlib.h>
#include <string.h>

enum { TRIES_MAX = 2000, ITEMS_MAX = 1000 };

/* Cuts a list at its commas, in place, and trims each item. Returns their number. */
static size_t split(char *list, char **items, size_t most)
{
    size_t count = 0;
    for (bool more = true; more && count < most;) {
        list += strspn(list, " ");
        size_t length = scope_span(list, ",");
        more = list[length] != '\0';
        items[count++] = list;
        for (size_t end = length; end == length || list[end] == ' '; end--) {
            list[end] = '\0';
            if (end == 0)
                break;
        }
        list += length + 1;
    }
    return count;
}

static bool draw_int(struct text *out, const char *range, uint64_t *dice, struct fault *fault)
{
    size_t length = scope_span(range, " to ");
    if (range[length] == '\0')
        return refuse(fault, "\"%s\" is not a range; write `int 2 to 9`", show_safe(range).s);
    char *first = memory_substring(range, length);
    mpz_t low, count;
    mpz_inits(low, count, NULL);
    bool ok =
        whole_read(low, first, fault) && whole_read(count, range + length + strlen(" to "), fault);
    mpz_sub(count, count, low);
    mpz_add_ui(count, count, 1);
    if (ok && (mpz_sgn(count) <= 0 || !mpz_fits_ulong_p(count) || mpz_sizeinbase(low, 10) > 40))
        ok = refuse(fault, "the range %s is %s", show_safe(range).s,
                    mpz_sgn(count) <= 0 ? "empty" : "too large");
    if (ok) {
        mpz_add_ui(low, low, dice_below(dice, mpz_get_ui(count)));
        char digits[64];
        text_add(out, "%s", mpz_get_str(digits, 10, low));
    }
    mpz_clears(low, count, NULL);
    free(first);
    return ok;
}

static bool is_sum(const char *text)
{
    struct number number = {0};
    bool sum = (text[scope_span(text, " + ")] || text[scope_span(text, " - ")]) &&
               number_read(&number, text, false, true, &(struct fault){0});
    number_free(&number);
    return sum;
}

/* The right side of `let:`: `pick A, B, C`, `int LOW to HIGH`, `calc FORMULA`, or any text. */
static bool draw_value(struct text *out, char *recipe, uint64_t *dice, struct fault *fault)
{
    if (strncmp(recipe, "int ", strlen("int ")) == 0)
        return draw_int(out, recipe + strlen("int "), dice, fault);
    if (strncmp(recipe, "calc ", strlen("calc ")) == 0) {
        struct number number;
        if (!number_read(&number, recipe + strlen("calc "), false, true, fault)) {
            fault_prefix(fault, "%s: ", show_safe(recipe).s);
            return false;
        }
        number_write(out, &number);
        number_free(&number);
    } else if (strncmp(recipe, "pick ", strlen("pick ")) == 0) {
        char *items[ITEMS_MAX];
        for (const char *comma = recipe; (comma = strstr(comma + 1, ",0"));)
            if (strspn(comma + 1, "0123456789") == 3)
                return refuse(fault,
                              "in a list, a comma parts the items; write thousands without one");
        text_add(out, "%s",
                 items[dice_below(dice, split(recipe + strlen("pick "), items, ITEMS_MAX))]);
    } else if (is_sum(recipe)) {
        return refuse(fault, "\"%s\" would be put in as text; write `calc` before it",
                      show_safe(recipe).s);
    } else {
        text_add(out, "%s", recipe);
    }
    return true;
}

/* Several names take the parts of a value such as (3, 11). */
static bool assign(struct scope *scope, char *names, char *value, struct fault *fault)
{
    char *name[ITEMS_MAX], *part[ITEMS_MAX] = {value};
    size_t count = split(names, name, ITEMS_MAX), length = strlen(value);
    if (count > 1) {
        bool bracketed = length > 1 && value[0] == '(' && value[length - 1] == ')';
        value[length - bracketed] = '\0';
        size_t parts = split(value + bracketed, part, ITEMS_MAX);
        if (parts != count)
            return refuse(fault, "there are %zu names but %s", count,
                          show_plural(parts, "value").s);
    }
    for (size_t i = 0; i < count; i++) {
        if (!scope_is_name(name[i]))
            return refuse(fault, "\"%s\" is not a name; use letters and digits",
                          show_safe(name[i]).s);
        scope_set(scope, name[i], part[i]);
    }
    return true;
}

static bool run_let(struct scope *scope, const char *text, uint64_t *dice, struct fault *fault)
{
    const char *equals = strchr(text, '=');
    if (!equals)
        return refuse(fault, "write `let: NAME = VALUE`");
    char *names = memory_substring(text, (size_t)(equals - text));
    struct text recipe = {0}, value = {0};
    text_add_bytes(&recipe, "", 0);
    text_add_bytes(&value, "", 0);
    bool ok = scope_value(&recipe, scope, equals + 1 + strspn(equals + 1, " "), fault) &&
              draw_value(&value, recipe.data, dice, fault) &&
              assign(scope, names, value.data, fault);
    text_free(&value);
    text_free(&recipe);
    free(names);
    return ok;
}

static void drop_choices(struct question *question)
{
    while (question->choices > 0)
        free(question->choice[--question->choices].value);
}

static bool add_choice(struct question *question, const struct template_line *line, bool *distinct,
                       struct fault *fault)
{
    struct text value = {0};
    bool ok = scope_value(&value, &question->scope, line->value, fault);
    for (size_t i = 0; i < question->choices; i++)
        *distinct = *distinct && strcmp(question->choice[i].value, text_string(&value)) != 0;
    question->choice[question->choices++] = (struct choice){line, text_take(&value), false};
    return ok;
}

/* The data of the question's picture, with the settings laid over its own. */
static bool picture_data(struct text *out, const struct question *question,
                         const struct template_line *line, const char *settings,
                         struct fault *fault)
{
    struct text command = {0};
    bool ok = question_value(&command, question, template_next(question->tmpl, LINE_PICTURE, NULL),
                             fault);
    text_add(&command, " %s", settings);
    ok = ok && (computed_picture_data(out, question->scope.cache, command.data, fault) ||
                template_blame(question->tmpl, line, fault));
    text_free(&command);
    return ok;
}

static bool is_settings(const char *text)
{
    struct settings settings = {0};
    bool ok = settings_read_line(&settings, text, &(struct fault){0});
    settings_free(&settings);
    return ok;
}

/* The verdict is by `test:`, or else by whether the choice's settings give the data of the
 * question's picture, or else as the author labelled it. `shown` keeps that data from one choice to
 * the next. */
static bool judge_choice(bool *right, const struct question *question, size_t choice,
                         struct text *shown, struct fault *fault)
{
    const struct template_line *test = template_next(question->tmpl, LINE_TEST, NULL),
                               *picture = template_next(question->tmpl, LINE_PICTURE, NULL);
    const struct choice *chosen = &question->choice[choice];
    bool ok = true;
    *right = chosen->line->key == LINE_RIGHT;
    if (test) {
        struct scope scope;
        scope_copy(&scope, &question->scope);
        scope_set(&scope, "choice", chosen->value);
        ok = scope_test(right, &scope, test->value, fault) ||
             template_blame(question->tmpl, test, fault);
        scope_free(&scope);
    } else if (picture && is_settings(chosen->value)) {
        struct text made = {0};
        ok = (shown->data || picture_data(shown, question, picture, "", fault)) &&
             picture_data(&made, question, chosen->line, chosen->value, fault);
        *right = strcmp(text_string(shown), text_string(&made)) == 0;
        text_free(&made);
    }
    return ok;
}

/* Unlabelled choices must come out with one right, or for `several` with some but not all. */
static bool judge_choices(struct question *question, bool *balanced, struct fault *fault)
{
    struct text shown = {0};
    size_t rights = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < question->choices; i++) {
        ok = judge_choice(&question->choice[i].right, question, i, &shown, fault);
        rights += question->choice[i].right;
    }
    text_free(&shown);
    if (template_next(question->tmpl, LINE_CHOICE, NULL))
        *balanced = question->tmpl->kind == KIND_CHOICE ? rights == 1
                                                        : rights > 0 && rights < question->choices;
    return ok;
}

/* One try. `*obstacle` is left at the line that spoilt it, or NULL if it is good. */
static bool try_drawing(struct question *question, uint64_t *dice,
                        const struct template_line **obstacle, struct fault *fault)
{
    const struct question_template *tmpl = question->tmpl;
    bool good = true;
    drop_choices(question);
    scope_free(&question->scope);
    for (size_t i = 0; good && i < tmpl->count; i++) {
        const struct template_line *line = *obstacle = &tmpl->line[i];
        if ((line->key == LINE_LET && !run_let(&question->scope, line->value, dice, fault)) ||
            (line->key == LINE_REQUIRE && !scope_test(&good, &question->scope, line->value, fault)))
            return template_blame(tmpl, line, fault);
    }
    for (size_t i = 0; good && i < tmpl->count; i++) {
        const struct template_line *line = &tmpl->line[i];
        if (line->key != LINE_RIGHT && line->key != LINE_WRONG && line->key != LINE_CHOICE)
            continue;
        *obstacle = line;
        if (!add_choice(question, line, &good, fault))
            return template_blame(tmpl, line, fault);
    }
    if (good && !judge_choices(question, &good, fault))
        return false;
    *obstacle = good ? NULL : *obstacle;
    return true;
}

static void shuffle(struct question *question, uint64_t *dice)
{
    for (size_t left = question->choices; left > 1; left--) {
        size_t other = dice_below(dice, left);
        struct choice last = question->choice[left - 1];
        question->choice[left - 1] = question->choice[other];
        question->choice[other] = last;
    }
}

uint64_t question_lot(const struct question *question, const char *words)
{
    uint64_t dice = dice_hash(dice_hash(DICE_START, show_u128(question->variant).s), words);
    return splitmix_next(&dice);
}

/* The usual shuffle follows the order in which the choices were written, and so could be worked
 * back by a student who guesses how the question was set. This one cannot. */
static void shuffle_by_text(struct question *question)
{
    struct choice *choice = question->choice;
    for (size_t i = 1; i < question->choices; i++) {
        for (size_t at = i; at > 0 && question_lot(question, choice[at].value) <
                                          question_lot(question, choice[at - 1].value);
             at--) {
            struct choice held = choice[at];
            choice[at] = choice[at - 1];
            choice[at - 1] = held;
        }
    }
}

bool question_draw(struct question *question, const struct question_template *tmpl,
                   uint64_t variant, struct report_cache *cache, struct fault *fault)
{
    *question = (struct question){.tmpl = tmpl, .variant = variant, .scope = {.cache = cache}};
    uint64_t dice = dice_hash(dice_hash(DICE_START, tmpl->id), show_u128(variant).s);
    const struct template_line *obstacle = NULL;
    for (int tries = 0; tries < TRIES_MAX; tries++) {
        if (!try_drawing(question, &dice, &obstacle, fault))
            return false;
        if (!obstacle) {
            const struct template_line *order = template_next(tmpl, LINE_ORDER, NULL);
            if (!order)
                shuffle(question, &dice);
            else if (strcmp(order->value, "by text") == 0)
                shuffle_by_text(question);
            return true;
        }
    }
    fault_set(fault, FAULT_INPUT, "in %d tries, %s", TRIES_MAX,
              obstacle->key == LINE_REQUIRE
                  ? "no variables met every `require:`; loosen this one"
                  : "the choices were never all different, with the right number of them right (a "
                    "choice ends at \" -> \", where its diagnosis begins)");
    return template_blame(tmpl, obstacle, fault);
}

void question_free(struct question *question)
{
    drop_choices(question);
    scope_free(&question->scope);
}

bool question_value(struct text *out, const struct question *question,
                    const struct template_line *line, struct fault *fault)
{
    return !line || scope_value(out, &question->scope, line->value, fault) ||
           template_blame(question->tmpl, line, fault);
}

bool question_prose(struct blocks *out, const struct question *question,
                    const struct template_line *line, struct fault *fault)
{
    return !line ||
           scope_prose(out, &question->scope, line->label ? line->label : line->value, fault) ||
           template_blame(question->tmpl, line, fault);
}

bool question_picture(struct stage **stage, const struct question *question, struct fault *fault)
{
    const struct template_line *line = template_next(question->tmpl, LINE_PICTURE, NULL);
    struct text command = {0};
    *stage = NULL;
    bool ok =
        !line || (question_value(&command, question, line, fault) &&
                  ((*stage = computed_stage(question->scope.cache, text_string(&command), fault)) ||
                   template_blame(question->tmpl, line, fault)));
    text_free(&command);
    return ok;
}
