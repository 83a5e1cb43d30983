#include "course/book/exercise.h"

#include "course/book/markup.h"
#include "course/book/plate.h"

static void add_choices(struct text *out, const struct posed *posed)
{
    enum picks picks = kind_of(posed->question.tmpl)->picks;
    text_add(out, "<div class=\"choices\">");
    for (size_t i = 0; i < posed->choices.count; i++) {
        char letter = (char)('A' + i);
        text_add(out, "<label>");
        if (picks != PICKS_NONE)
            text_add(out, "<input type=\"%s\" name=\"choice\" value=\"%c\"%s/>",
                     picks == PICKS_ONE ? "radio" : "checkbox", letter,
                     posed->expected.chosen >> i & 1 ? " data-right=\"\"" : "");
        text_add(out, "<b>%c</b>", letter);
        markup_element(out, "span", posed->choices.line[i]);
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

static void add_field(struct text *out, const struct posed *posed)
{
    const struct kind *kind = kind_of(posed->question.tmpl);
    bool by_number = !kind->open_ended && posed->expected.count > 0 && posed->choices.count == 0;
    if (kind->picks != PICKS_ONE) {
        text_add(out, "<p class=\"form\">Give ");
        markup_text(out, posed->form);
        text_add(out, ".</p>\n");
    }
    text_add(out, "<p class=\"field\">");
    if (kind->picks == PICKS_NONE) {
        text_add(out, "<input type=\"text\" name=\"typed\" aria-label=\"Your answer\" "
                      "autocomplete=\"off\" autocapitalize=\"off\"");
        if (by_number)
            add_numbers(out, &posed->question, &posed->expected);
        text_add(out, "/>");
    }
    text_add(out, "<button>%s</button></p>\n<div class=\"verdict\" role=\"status\"></div>\n",
             by_number || kind->picks != PICKS_NONE ? "Check" : "Compare");
    if (by_number)
        add_slips(out, posed);
    for (size_t i = 0; kind->picks == PICKS_ONE && i < posed->choices.count; i++)
        add_reply(out, posed, show("%c", 'A' + (int)i).s);
}

void exercise_write(struct text *out, const struct posed *posed)
{
    text_add(out, "<form class=\"question\" aria-label=\"Question\">\n");
    markup_blocks(out, &posed->prompt);
    if (posed->picture)
        plate_of_question(out, posed->picture);
    if (posed->choices.count > 0)
        add_choices(out, posed);
    add_field(out, posed);
    for (size_t i = 0; i < posed->hints; i++) {
        text_add(out, "<details class=\"hint\"><summary>Hint%s</summary>",
                 posed->hints > 1 ? show(" %zu", i + 1).s : "");
        markup_blocks(out, &posed->hint[i]);
        text_add(out, "</details>\n");
    }
    text_add(out, "<details class=\"solution\"><summary>Solution</summary><p>Answer: ");
    markup_element(out, "strong", posed->answer_shown);
    text_add(out, "</p>\n");
    markup_blocks(out, &posed->solution);
    text_add(out, "</details></form>\n");
}
