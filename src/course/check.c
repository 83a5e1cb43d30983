#include "course/check.h"

#include "course/homework/variety.h"
#include "course/lesson/beats.h"
#include "course/lesson/layout.h"
#include "course/lesson/unseen.h"
#include "course/question/card.h"
#include "course/question/reading.h"
#include "input/file.h"
#include "input/home.h"
#include "plot/grid.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Layout is tried on the first few variants, and a lab is run for so many steps at most. */
enum { COLUMNS = 80, ROWS = 24, LAYOUT_VARIANTS = 12, LAB_STEPS = 200000 };

struct checker {
    struct checkup *checkup;
    const struct lesson *lesson;
    struct report_cache cache;
    struct course course; /* the shipped one, once a question refers to it */
    struct fault fault;
};

static void add_fault(struct checkup *checkup, const struct fault *fault)
{
    lines_add(&checkup->findings, "%s", fault->message);
    checkup->faults++;
}

/* How a screen fared at 80×24: the worst of UTF-8 and ASCII. */
struct fit {
    int overflow;
    bool clipped;
};

static void try_screen(struct fit *fit, struct page_view *page, struct card *card)
{
    static const enum glyphs sets[] = {GLYPHS_BRAILLE, GLYPHS_ASCII};
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        struct scene scene;
        scene_init(&scene, COLUMNS, ROWS, sets[i]);
        if (page)
            layout_page(&scene, layout_body(COLUMNS, ROWS), page);
        else
            card_draw(&scene, layout_body(COLUMNS, ROWS), card);
        fit->overflow = int_max(fit->overflow, page ? page->overflow : card->overflow);
        struct grid grid;
        grid_draw(&grid, &scene);
        fit->clipped = fit->clipped || scene.clipped > 0 || grid.overlaps > 0;
        grid_free(&grid);
        scene_free(&scene);
    }
}

static void warn_of_fit(struct checkup *checkup, const char *path, size_t line, const char *what,
                        struct fit fit)
{
    if (fit.overflow > 0)
        lines_add(&checkup->findings, "%s:%zu: warning: %s overflows 80x24 by %s, and will scroll",
                  show_path(path).s, line, what, show_plural((uint64_t)fit.overflow - 1, "line").s);
    else if (fit.clipped)
        lines_add(&checkup->findings,
                  "%s:%zu: warning: %s leaves too little room for its picture at 80x24",
                  show_path(path).s, line, what);
    checkup->warnings += fit.overflow > 0 || fit.clipped;
}

static void check_content(struct checker *checker, const struct beat *beat,
                          const struct blocks *prose)
{
    const struct page *page = &checker->lesson->page[beat->page];
    struct stage *stage =
        beat->with_lab ? page_open_lab(checker->lesson, page, &checker->fault) : NULL;
    if (beat->with_lab && !stage) {
        add_fault(checker->checkup, &checker->fault);
        return;
    }
    struct fit fit = {0};
    uint64_t start = stage && stage->has_start ? stage->start : 0;
    const uint64_t steps[] = {start < LAB_STEPS ? start : LAB_STEPS, 1, LAB_STEPS};
    for (size_t i = 0; i < (stage ? COUNT_OF(steps) : 1); i++) {
        if (stage)
            stage_seek_for(stage, steps[i], INFINITY);
        try_screen(&fit,
                   &(struct page_view){.prose = prose, .stage = stage, .beside = page->beside},
                   NULL);
    }
    warn_of_fit(checker->checkup, checker->lesson->path,
                page->blocks.count > 0 ? page->blocks.item[0].line : page->lab_line,
                show("page %zu", beat->page + 1).s, fit);
    stage_close(stage);
}

static bool blame(const struct posed *posed, const struct template_line *line, struct fault *fault,
                  struct shown message)
{
    fault_set(fault, FAULT_INPUT, "%s", message.s);
    return template_blame(posed->question.tmpl, line, fault);
}

/* Marks an answer as a student's would be, with its diagnosis and its lab. */
static bool try_answer(enum outcome *outcome, const struct posed *posed, const char *typed,
                       struct card *card, struct fit *fit, struct fault *fault)
{
    struct marking marking;
    bool ok = marking_explain(&marking, &posed->question, typed, fault) && !marking.flawed;
    *outcome = marking.outcome;
    struct stage *stage = ok && marking.lab && *outcome == OUTCOME_RIGHT
                              ? stage_open_command(marking.lab, fault)
                              : NULL;
    if (ok && marking.lab && *outcome == OUTCOME_RIGHT && !stage)
        ok = template_blame(posed->question.tmpl,
                            template_next(posed->question.tmpl, LINE_LAB, NULL), fault);
    if (ok && card) {
        card->marking = &marking;
        card->solved = *outcome == OUTCOME_RIGHT || *outcome == OUTCOME_UNMARKED;
        try_screen(fit, NULL, card);
        card->marking = NULL;
    }
    stage_close(stage);
    marking_free(&marking);
    return ok;
}

static bool check_labels(const struct posed *posed, struct fault *fault)
{
    for (size_t i = 0; i < posed->question.choices; i++) {
        const struct choice *choice = &posed->question.choice[i];
        bool right = posed->expected.chosen >> i & 1;
        if (choice->line->key == (right ? LINE_WRONG : LINE_RIGHT))
            return blame(posed, choice->line, fault,
                         show("\"%s\" is marked %s here, but the engine finds it %s",
                              show_safe(choice->value).s, right ? "wrong" : "right",
                              right ? "right" : "wrong"));
    }
    return true;
}

/* For numbered lines: each by itself, and for steps each in turn at the head of the rest. */
static void list_listed(struct lines *misses, const struct posed *posed)
{
    const struct question_template *tmpl = posed->question.tmpl;
    size_t steps = template_count(tmpl, LINE_STEP);
    for (size_t first = 1; first <= steps + template_count(tmpl, LINE_LINE); first++) {
        struct shown typed = show("%zu", first);
        for (size_t i = 1; i < steps; i++)
            typed = show("%s %zu", typed.s, (first - 1 + i) % steps + 1);
        lines_add(misses, "%s", typed.s);
    }
}

/* Answers near the right one, so that each diagnosis gets its turn. For choices they must be
 * wrong. */
static void list_misses(struct lines *misses, const struct posed *posed)
{
    const struct question *question = &posed->question;
    struct answer near = posed->expected;
    for (size_t i = 0; i < question->choices + near.count; i++) {
        struct text typed = {0};
        struct number kept = {0};
        if (question->choices > 0) {
            near.chosen = kind_of(question->tmpl)->picks == PICKS_ONE
                              ? (1U << i) & ~posed->expected.chosen
                              : posed->expected.chosen ^ (1U << i);
        } else {
            kept = near.number[i];
            near.number[i] = (struct number){.real = kept.digits ? kept.real + 1 : kept.real * 0.8};
        }
        kind_of(question->tmpl)->write(&typed, &near, question, 0);
        if (typed.length > 0)
            lines_add(misses, "%s", typed.data);
        if (question->choices == 0)
            near.number[i] = kept;
        text_free(&typed);
    }
    list_listed(misses, posed);
    FOR_EACH_LINE (slip, question->tmpl, LINE_SLIP) {
        struct text typed = {0};
        if (question_value(&typed, question, slip, &(struct fault){0}) &&
            !marking_is_condition(slip))
            lines_add(misses, "%s", text_string(&typed));
        text_free(&typed);
    }
}

static bool check_variant(const struct posed *posed, struct card *card, struct fit *fit,
                          struct fault *fault)
{
    enum outcome outcome;
    if (card)
        try_screen(fit, NULL, card);
    if (!check_labels(posed, fault) ||
        !try_answer(&outcome, posed, posed->answer, card, fit, fault))
        return false;
    if (outcome != OUTCOME_RIGHT && outcome != OUTCOME_UNMARKED)
        return blame(
            posed, template_next(posed->question.tmpl, LINE_EXAMPLE, NULL), fault,
            show("the question's own answer, \"%s\", is not accepted", show_safe(posed->answer).s));
    struct lines misses = {0};
    list_misses(&misses, posed);
    bool ok = true;
    for (size_t i = 0; ok && i < misses.count; i++) {
        ok = try_answer(&outcome, posed, misses.line[i], card, fit, fault);
        bool must_be_wrong = posed->question.choices > 0 || posed->expected.text;
        if (ok && must_be_wrong && outcome != OUTCOME_WRONG)
            ok = blame(posed, NULL, fault,
                       show("the wrong answer %s %s", show_safe(misses.line[i]).s,
                            outcome == OUTCOME_RIGHT ? "is accepted" : "cannot be read"));
    }
    lines_free(&misses);
    if (card) {
        card->solved = false;
        card->hints = posed->hints;
        try_screen(fit, NULL, card);
    }
    return ok;
}

/* Whether these variables have been met before, which makes the variant the same but for its
 * order. A faulty line is drawn apart from the variables. */
static bool is_repeat(json_t *seen, const struct question *question)
{
    char *key = question->scope.variables ? json_dumps(question->scope.variables, JSON_COMPACT)
                                          : memory_string("");
    bool repeat = question->tmpl->kind != KIND_FAULTY && key && json_object_get(seen, key);
    if (key)
        json_object_set_new_nocheck(seen, key, json_null());
    free(key);
    return repeat;
}

static bool needs_tolerance(const struct posed *posed)
{
    const struct question_template *tmpl = posed->question.tmpl;
    bool exact = tmpl && !kind_of(tmpl)->open_ended && !template_next(tmpl, LINE_WITHIN, NULL);
    for (size_t i = 0; exact && i < posed->expected.count; i++) {
        const struct number *number = &posed->expected.number[i];
        if (!number->digits &&
            number_compare(
                number, &(struct number){.real = strtod(show("%.6g", number->real).s, NULL)}) != 0)
            return true;
    }
    return false;
}

static void warn_of_unseen(struct checkup *checkup, const char *path, const char *text, size_t line,
                           bool in_question)
{
    struct lines warnings = {0};
    (in_question ? unseen_find_in_question : unseen_find)(&warnings, text, line);
    for (size_t i = 0; i < warnings.count; i++)
        lines_add(&checkup->findings, "%s:%s", show_path(path).s, warnings.line[i]);
    checkup->warnings += warnings.count;
    lines_free(&warnings);
}

static void check_question_prose(struct checkup *checkup, const struct question_template *tmpl)
{
    for (const struct template_line *line = tmpl->line; line < tmpl->line + tmpl->count; line++) {
        if (line->key == LINE_ASK || line->key == LINE_HINT || line->key == LINE_SOLUTION ||
            line->key == LINE_OTHERWISE || line->key == LINE_EXPLAIN)
            warn_of_unseen(checkup, tmpl->path, line->value, line->number, true);
        if (line->remark)
            warn_of_unseen(checkup, tmpl->path, line->remark, line->number, true);
    }
}

static void check_reading(struct checker *checker, const struct question_template *tmpl)
{
    struct further_reading reading;
    if (!template_next(tmpl, LINE_SEE, NULL))
        return;
    bool loaded = checker->course.count > 0 ||
                  course_load_shipped(&checker->course, COURSE_LESSONS, &checker->fault);
    if (!loaded || !reading_find(&reading, &checker->course, tmpl, &checker->fault))
        add_fault(checker->checkup, &checker->fault);
}

static void check_question(struct checker *checker, const struct quiz_item *item,
                           const struct blocks *lead)
{
    const struct question_template *tmpl = item->tmpl;
    struct checkup *checkup = checker->checkup;
    struct fit fit = {0};
    json_t *seen = json_object();
    uint64_t variants = item->owned || checkup->variants < LAYOUT_VARIANTS ? checkup->variants : 1;
    bool ok = true, unroundable = false;
    for (uint64_t variant = 1; ok && variant <= variants; variant++) {
        struct question question;
        struct posed posed = {0};
        struct card card = {.lead = lead, .posed = &posed, .typed = ""};
        ok = question_draw(&question, tmpl, variant, &checker->cache, &checker->fault) &&
             (is_repeat(seen, &question) ||
              (posed_draw(&posed, tmpl, variant, &checker->cache, &checker->fault) &&
               check_variant(&posed, variant <= LAYOUT_VARIANTS ? &card : NULL, &fit,
                             &checker->fault)));
        if (!ok) {
            lines_add(&checkup->findings, "%s (variant %s)", checker->fault.message,
                      show_u128(variant).s);
            checkup->faults++;
        }
        unroundable = unroundable || needs_tolerance(&posed);
        posed_free(&posed);
        question_free(&question);
    }
    json_decref(seen);
    check_question_prose(checkup, tmpl);
    check_reading(checker, tmpl);
    warn_of_fit(checkup, tmpl->path, tmpl->number, "this question", fit);
    if (unroundable)
        lines_add(&checkup->findings,
                  "%s:%zu: warning: the answer is no short decimal, so a rounded one will be "
                  "refused; add `within:`",
                  show_path(tmpl->path).s, tmpl->number);
    checkup->warnings += unroundable;
    checkup->questions++;
}

/* Reads each question block apart, so that every faulty one is reported. */
static bool check_syntax(struct checker *checker)
{
    const struct lesson *lesson = checker->lesson;
    struct quiz quiz = {0};
    size_t before = checker->checkup->faults;
    for (size_t page = 0; page < lesson->pages; page++)
        for (size_t block = 0; block < lesson->page[page].blocks.count; block++)
            if (!quiz_add_block(&quiz, lesson, page, block, &checker->fault))
                add_fault(checker->checkup, &checker->fault);
    quiz_free(&quiz);
    return checker->checkup->faults == before;
}

static void check_beat(struct checker *checker, const struct beats *beats, const struct beat *beat)
{
    struct blocks prose = {0};
    for (size_t i = 0; i < beat->blocks.count; i++)
        if (!page_prose(&prose, &(struct blocks){&beat->blocks.item[i], 1, 1}, &checker->cache,
                        checker->lesson->path, &checker->fault))
            add_fault(checker->checkup, &checker->fault);
    if (beat->item == BEAT_NO_QUESTION)
        check_content(checker, beat, &prose);
    else
        check_question(checker, &beats->quiz.item[beat->item], &prose);
    blocks_free(&prose);
}

/* Whether the file is one of montelab's own topics, which are for practice. */
static bool is_shipped_topic(const struct lesson *lesson)
{
    char *folder = home_path("data/questions"), *full = realpath(folder, NULL);
    bool shipped = full && strncmp(lesson->key, full, strlen(full)) == 0;
    free(full);
    free(folder);
    return shipped;
}

/* A file that gives points is homework. One with a lab, or with more pages than questions, is a
 * lesson. Any other may be either homework or a quiz. */
static void check_variety(struct checkup *checkup, const struct lesson *lesson,
                          const struct quiz *quiz)
{
    bool has_points = false, is_lesson = lesson->pages > quiz->count + 1;
    for (size_t i = 0; i < quiz->count; i++)
        has_points = has_points || quiz->item[i].has_points;
    for (size_t page = 0; page < lesson->pages; page++)
        is_lesson = is_lesson || lesson->page[page].lab;
    if (has_points || !(is_lesson || is_shipped_topic(lesson)))
        checkup->warnings += variety_warn(&checkup->findings, quiz, lesson->path, has_points);
}

static bool check_file(const char *path, void *context, struct fault *fault)
{
    struct checkup *checkup = context;
    struct lesson *lesson = lesson_load(path, fault);
    struct checker checker = {.checkup = checkup, .lesson = lesson};
    struct beats beats = {0};
    checkup->files++;
    if (lesson)
        warn_of_unseen(checkup, path, lesson->source, 1, false);
    if (!lesson)
        add_fault(checkup, fault);
    else if (check_syntax(&checker) && beats_read(&beats, lesson, false, fault))
        checkup->pages += lesson->pages;
    for (size_t i = 0; i < beats.count; i++)
        check_beat(&checker, &beats, &beats.item[i]);
    if (beats.count > 0)
        check_variety(checkup, lesson, &beats.quiz);
    beats_free(&beats);
    report_cache_free(&checker.cache);
    course_free(&checker.course);
    lesson_free(lesson);
    return true;
}

void check_path(struct checkup *checkup, const char *path)
{
    struct fault fault;
    if (!(file_is_folder(path) ? file_each(path, ".md", check_file, checkup, &fault)
                               : check_file(path, checkup, &fault)))
        add_fault(checkup, &fault);
}
