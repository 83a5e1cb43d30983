#include "course/book/exercise.h"

#include "course/book/markup.h"
#include "course/book/plate.h"

#include <stdlib.h>
#include <string.h>

/* The posed choice has its formulas in Unicode, so one with TeX is read again. */
static void add_choice_text(struct text *out, const struct posed *posed, size_t choice)
{
    const struct question *question = &posed->question;
    struct blocks prose = {0};
    question_prose(&prose, question, question->choice[choice].line, &(struct fault){0});
    bool has_tex = prose.count == 1 && prose.item->marked;
    markup_element(out, "span", has_tex ? prose.item->marked : posed->choices.line[choice]);
    blocks_free(&prose);
}

void exercise_add_choices(struct text *out, const struct posed *posed, enum picks picks,
                          bool with_key)
{
    if (posed->choices.count == 0)
        return;
    text_add(out, "<div class=\"choices\">");
    for (size_t i = 0; i < posed->choices.count; i++) {
        char letter = (char)('A' + i);
        text_add(out, "<label>");
        if (picks != PICKS_NONE)
            text_add(out, "<input type=\"%s\" name=\"choice\" value=\"%c\"%s/>",
                     picks == PICKS_ONE ? "radio" : "checkbox", letter,
                     with_key && (posed->expected.chosen >> i & 1) ? " data-right=\"\"" : "");
        text_add(out, "<b>%c</b>", letter);
        add_choice_text(out, posed, i);
        text_add(out, "</label>\n");
    }
    text_add(out, "</div>\n");
}

/* Writes "value:tolerance" for each number. A whole number keeps all its digits. */
static void add_numbers(struct text *out, const struct question *question,
                        const struct answer *answer)
{
    text_add(out, " data-numbers=\"");
    for (size_t i = 0; i < answer->count; i++) {
        const struct number *number = &answer->number[i];
        double tolerance = 0;
        answer_tolerance(&tolerance, question, number->real, &(struct fault){0});
        text_add(out, "%s", i > 0 ? " " : "");
        number_write(out, number);
        text_add(out, ":%s", show_exact(tolerance).s);
    }
    text_add(out, "\"");
}

/* Writes what the engine says to this answer, if it is wrong. */
static void add_reply(struct text *out, const struct posed *posed, const char *typed)
{
    const struct question *question = &posed->question;
    struct marking marking = {0};
    struct answer answer = {0};
    struct fault fault;
    if (marking_explain(&marking, question, typed, &fault) && marking.outcome == OUTCOME_WRONG &&
        kind_of(question->tmpl)->read(&answer, question, &posed->expected, typed, &fault)) {
        text_add(out, "<template");
        if (answer.chosen)
            text_add(out, " data-choice=\"%c\"", 'A' + __builtin_ctz(answer.chosen));
        else
            add_numbers(out, question, &answer);
        text_add(out, ">");
        markup_blocks(out, &marking.diagnosis);
        text_add(out, "</template>\n");
    }
    answer_free(&answer);
    marking_free(&marking);
}

static void add_slips(struct text *out, const struct posed *posed)
{
    FOR_EACH_LINE (slip, posed->question.tmpl, LINE_SLIP) {
        struct text typed = {0};
        if (!marking_is_condition(slip) &&
            question_value(&typed, &posed->question, slip, &(struct fault){0}))
            add_reply(out, posed, text_string(&typed));
        text_free(&typed);
    }
}

/* Writes each right order as one run of digits. `also:` counts the steps as they were written. */
static void add_orders(struct text *out, const struct posed *posed)
{
    const struct answer *order = &posed->expected;
    text_add(out, " data-orders=\"");
    for (size_t i = 0; i < order->count; i++)
        number_write(out, &order->number[i]);
    FOR_EACH_LINE (line, posed->question.tmpl, LINE_ALSO) {
        text_add(out, " ");
        for (const char *at = line->value; *at; at++)
            if (*at >= '1' && (size_t)(*at - '1') < order->count)
                number_write(out, &order->number[*at - '1']);
    }
    text_add(out, "\"");
}

static bool is_marked_by_number(const struct posed *posed)
{
    enum question_kind kind = posed->question.tmpl->kind;
    return kind == KIND_NUMBER || kind == KIND_SEQUENCE || kind == KIND_FAULTY;
}

/* Returns whether the page can mark what is typed there. */
static bool add_input(struct text *out, const struct posed *posed)
{
    static const char common[] =
        "name=\"typed\" aria-label=\"Your answer\" autocomplete=\"off\" autocapitalize=\"off\"";
    const struct question_template *tmpl = posed->question.tmpl;
    if (kind_of(tmpl)->is_long) {
        text_add(out, "<textarea rows=\"3\" %s></textarea>", common);
        return false;
    }
    text_add(out, "<input type=\"text\" %s", common);
    if (tmpl->kind == KIND_ORDER)
        add_orders(out, posed);
    else if (is_marked_by_number(posed))
        add_numbers(out, &posed->question, &posed->expected);
    text_add(out, "/>");
    return tmpl->kind == KIND_ORDER || is_marked_by_number(posed);
}

/* For each wrong answer that can be foreseen. */
static void add_replies(struct text *out, const struct posed *posed)
{
    const struct question_template *tmpl = posed->question.tmpl;
    if (is_marked_by_number(posed))
        add_slips(out, posed);
    for (size_t i = 0; i < template_count(tmpl, LINE_LINE); i++)
        add_reply(out, posed, show("%zu", i + 1).s);
    for (size_t i = 0; kind_of(tmpl)->picks == PICKS_ONE && i < posed->choices.count; i++)
        add_reply(out, posed, show("%c", 'A' + (int)i).s);
}

/* A second sentence tells how the engine judges, and so is not true of the page. */
static void add_form(struct text *out, const char *form)
{
    const char *stop = strstr(form, ". ");
    char *sentence = memory_substring(form, stop ? (size_t)(stop - form) : strlen(form));
    text_add(out, "<p class=\"form\">Give ");
    markup_text(out, sentence);
    text_add(out, ".</p>\n");
    free(sentence);
}

static void add_field(struct text *out, const struct posed *posed)
{
    enum picks picks = kind_of(posed->question.tmpl)->picks;
    if (picks != PICKS_ONE)
        add_form(out, posed->form);
    text_add(out, "<p class=\"field\">");
    bool is_marked = picks != PICKS_NONE;
    if (picks == PICKS_NONE)
        is_marked = add_input(out, posed);
    text_add(out, "<button>%s</button></p>\n<div class=\"verdict\" role=\"status\"></div>\n",
             is_marked ? "Check" : "Compare");
    add_replies(out, posed);
}

static void add_solution(struct text *out, const struct posed *posed)
{
    text_add(out, "<details class=\"solution\"><summary>Solution</summary>");
    if (!kind_of(posed->question.tmpl)->unmarked) {
        text_add(out, "<p>Answer: ");
        markup_element(out, "strong", posed->answer_shown);
        text_add(out, "</p>\n");
    }
    markup_blocks(out, &posed->solution);
    text_add(out, "</details>");
}

void exercise_write(struct text *out, const struct posed *posed)
{
    text_add(out, "<form class=\"question\" aria-label=\"Question\">\n");
    markup_blocks(out, &posed->prompt);
    if (posed->picture)
        plate_of_question(out, posed->picture);
    exercise_add_choices(out, posed, kind_of(posed->question.tmpl)->picks, true);
    add_field(out, posed);
    for (size_t i = 0; i < posed->hints; i++) {
        text_add(out, "<details class=\"hint\"><summary>Hint%s</summary>",
                 posed->hints > 1 ? show(" %zu", i + 1).s : "");
        markup_blocks(out, &posed->hint[i]);
        text_add(out, "</details>\n");
    }
    add_solution(out, posed);
    text_add(out, "</form>\n");
}
