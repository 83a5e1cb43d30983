#include "course/export/recast.h"

#include "bench/description.h"
#include "bench/picture.h"
#include "course/export/lineup.h"
#include "course/export/typed_task.h"

enum { SVG_ROWS = POSED_PICTURE_ROWS + 7 };

static void add_picture(struct task *task, const struct posed *posed)
{
    struct lines lines = {0};
    struct text words = {0}, cells = {0};
    picture_svg_view(&task->svg, posed->picture, POSED_PICTURE_COLUMNS, SVG_ROWS);
    posed_write_picture(&cells, posed, GLYPHS_BRAILLE);
    web_text_plain(&task->braille, text_string(&cells));
    posed_describe_picture(&lines, posed);
    description_join(&words, &lines);
    web_text_plain(&task->description, text_string(&words));
    text_free(&cells);
    text_free(&words);
}

static void write_choice(struct text *out, const struct posed *posed, size_t choice,
                         enum web_formulas formulas)
{
    struct blocks prose = {0};
    question_prose(&prose, &posed->question, posed->question.choice[choice].line,
                   &(struct fault){0});
    bool has_formula = prose.count == 1 && prose.item[0].marked;
    web_text_element(out, "p", has_formula ? prose.item[0].marked : posed->choices.line[choice],
                     formulas);
    blocks_free(&prose);
}

/* What the author says of a wrong choice. The engine's own words are left out, because they name
 * it by a letter, and a platform may shuffle. */
static void write_remark(struct text *out, const struct question *question, size_t choice,
                         enum web_formulas formulas)
{
    struct marking marking = {0};
    struct shown letter = show("%c", 'A' + (int)choice);
    if (marking_explain(&marking, question, letter.s, &(struct fault){0}) && marking.cause) {
        size_t ours = kind_of(question->tmpl)->names_mistake ? 1 : 0;
        struct blocks authors = {.item = marking.diagnosis.item + ours,
                                 .count = marking.diagnosis.count - ours};
        web_text_blocks(out, &authors, formulas);
    }
    marking_free(&marking);
}

/* Of several choices, the right ones share the points. The wrong ones share the penalty if there
 * are part marks, and otherwise each takes all. */
static void add_choices(struct task *task, const struct posed *posed, const struct recasting *how)
{
    const struct question *question = &posed->question;
    double rights = __builtin_popcount(posed->expected.chosen), gain = 1, loss = 0;
    task->form = TASK_ONE_CHOICE;
    if (kind_of(question->tmpl)->picks == PICKS_SEVERAL) {
        task->form = TASK_SEVERAL_CHOICES;
        gain = 1 / rights;
        loss = how->partial ? -1 / ((double)question->choices - rights) : -1;
    }
    for (size_t i = 0; i < question->choices; i++) {
        struct reply *reply = task_add_reply(task, question->choice[i].right ? gain : loss);
        write_choice(&reply->text, posed, i, how->platform->formulas);
        if (!question->choice[i].right)
            write_remark(&reply->feedback, question, i, how->platform->formulas);
    }
}

static void add_answer(struct task *task, const char *answer)
{
    text_add(&task->key, "<p>Answer: ");
    web_text_plain(&task->key, answer);
    text_add(&task->key, "</p>");
}

static bool add_lineup(struct task *task, const struct posed *posed, const struct recasting *how)
{
    struct candidates pool = {0};
    const struct candidate_answer *chosen[LINEUP_MAX];
    candidates_gather(&pool, posed);
    size_t count = lineup_choose(chosen, &pool);
    for (size_t i = 0; i < count; i++) {
        const struct marking *marking = &chosen[i]->marking;
        struct reply *reply = task_add_reply(task, how->partial ? marking->share : 0);
        web_text_element(&reply->text, "code", chosen[i]->text, how->platform->formulas);
        web_text_blocks(&reply->feedback, &marking->diagnosis, how->platform->formulas);
        if (marking->outcome == OUTCOME_RIGHT) {
            reply->credit = 1;
            add_answer(task, chosen[i]->text);
        }
    }
    candidates_free(&pool);
    if (count == 0)
        return false;
    task->form = TASK_ONE_CHOICE;
    task->recast = true;
    text_add(&task->prompt, "<p>Just one of these answers is right. Choose it.</p>");
    return true;
}

static void make_essay(struct task *task, const struct posed *posed, const char *obstacle)
{
    task->form = TASK_ESSAY;
    task->obstacle = obstacle;
    text_add(&task->prompt, "<p>Give ");
    web_text_plain(&task->prompt, posed->form);
    text_add(&task->prompt, ".</p>");
}

void recast_question(struct task *task, const struct posed *posed, const struct recasting *how)
{
    const struct kind *kind = kind_of(posed->question.tmpl);
    enum web_formulas formulas = how->platform->formulas;
    web_text_blocks(&task->prompt, &posed->prompt, formulas);
    if (posed->picture)
        add_picture(task, posed);

    if (kind->unmarked)
        make_essay(task, posed, "it is answered in words");
    else if (kind->picks != PICKS_NONE)
        add_choices(task, posed, how);
    else if (how->as_choice || !typed_task_ask(task, posed, how->platform))
        if (!add_lineup(task, posed, how))
            make_essay(task, posed, "no wrong answers could be found to offer beside a right one");

    if (kind->picks == PICKS_NONE && !task->recast)
        add_answer(task, posed->answer_shown);
    web_text_blocks(&task->key, &posed->solution, formulas);
    for (size_t i = 0; i < posed->hints; i++) {
        struct text hint = {0};
        web_text_blocks(&hint, &posed->hint[i], formulas);
        lines_add(&task->hints, "%s", text_string(&hint));
        text_free(&hint);
    }
}
