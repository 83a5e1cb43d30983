#include "course/homework/feedback.h"

#include "course/book/exercise.h"
#include "course/book/markup.h"
#include "course/homework/page.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct verdict {
    const char *name;  /* for JSON, and as the class of an element */
    const char *words; /* for the student */
};

static struct verdict verdict_of(const struct response *response, double points)
{
    if (response->by_hand)
        return (struct verdict){"by-hand", "Your instructor marked this answer."};
    if (response->state == RESPONSE_OPEN)
        return (struct verdict){"unanswered", "There was no answer to mark."};
    if (response->state == RESPONSE_DAMAGED)
        return (struct verdict){"damaged", "This answer is damaged in your hand-in."};
    if (response->state == RESPONSE_CHANGED)
        return (struct verdict){
            "changed", "This question was changed after you were given it, so your instructor will "
                       "decide its mark. Your own copy has it as it was asked."};
    if (isnan(response->earned))
        return (struct verdict){"unmarked", "Your instructor has yet to mark this answer."};
    if (response->marking.outcome == OUTCOME_RIGHT)
        return (struct verdict){"right", "Right."};
    if (response->marking.outcome == OUTCOME_UNREADABLE)
        return (struct verdict){"unreadable", "This answer could not be read."};
    if (response->earned > 0 && response->earned < points)
        return (struct verdict){"partly-right", "Partly right."};
    return (struct verdict){"wrong", "Not right."};
}

/* One question of one script, worked out. */
struct review {
    const struct scheme_question *question;
    const struct response *response;
    struct verdict verdict;
    struct posed posed;
    bool shown;      /* false if the student had another question, or this one has a fault */
    struct text lab; /* the command for the student's answer, or else for the right one */
};

/* The student's answer may be in the command, so it is quoted afresh for a shell. */
static void write_command(struct text *out, const char *command)
{
    size_t name = strcspn(command, " ");
    struct settings settings = {0};
    if (settings_read_line(&settings, command + name, &(struct fault){0})) {
        text_add(out, "montelab ");
        settings_write_word(out, show("%.*s", (int)name, command).s);
        settings_write(out, &settings);
    }
    settings_free(&settings);
}

static void review_open(struct review *review, const struct gradebook *book,
                        const struct script *script, size_t index)
{
    struct scheme_question *question = &book->scheme->question[index];
    const struct question_template *tmpl = book->scheme->set->item[question->item].tmpl;
    const struct response *response = &script->response[index];
    struct fault fault;
    *review =
        (struct review){question, response, .verdict = verdict_of(response, question->points)};
    review->shown = response->state != RESPONSE_CHANGED &&
                    posed_draw(&review->posed, tmpl, response->variant, &question->cache, &fault);
    struct marking right = {0};
    if (review->shown && !response->marking.lab && template_next(tmpl, LINE_LAB, NULL))
        marking_explain(&right, &review->posed.question, review->posed.answer, &fault);
    if (response->marking.lab || right.lab)
        write_command(&review->lab, right.lab ? right.lab : response->marking.lab);
    marking_free(&right);
}

static void review_free(struct review *review)
{
    posed_free(&review->posed);
    text_free(&review->lab);
}

static void write_record(json_t *record, struct review *review)
{
    const struct response *response = review->response;
    record_text(record, "question", review->question->column.s);
    json_object_set_new(record, "asked", review->shown ? posed_json(&review->posed) : json_null());
    json_object_set_new(record, "given",
                        response->typed ? json_string(response->typed) : json_null());
    record_text(record, "verdict", review->verdict.name);
    json_object_set_new(record, "mark", gradebook_new_mark(response->earned));
    json_object_set_new(record, "points", gradebook_new_mark(review->question->points));
    json_object_set_new(record, "diagnosis", posed_prose_json(&response->marking.diagnosis));
    record_written(record, "lab", &review->lab);
}

json_t *feedback_records(const struct gradebook *book)
{
    json_t *records = json_array();
    for (size_t who = 0; who < book->count; who++) {
        const struct script *script = &book->script[who];
        if (!script->student)
            continue;
        json_t *questions = json_array();
        for (size_t i = 0; i < book->scheme->count; i++) {
            struct review review;
            review_open(&review, book, script, i);
            write_record(record_append(questions), &review);
            review_free(&review);
        }
        json_array_append_new(
            records, json_pack("{s:s, s:o}", "student", script->student, "questions", questions));
    }
    return records;
}

static struct shown show_mark(double mark)
{
    return isnan(mark) ? show("–") : show("%g", round(mark * 100) / 100);
}

static void add_given(struct text *out, const struct review *review)
{
    const struct response *response = review->response;
    if (response->typed) {
        struct text safe = {0};
        text_add_safe(&safe, response->typed);
        text_add(out, "<p class=\"form\">Your answer</p><p class=\"given\">");
        markup_plain(out, text_string(&safe));
        text_add(out, "</p>\n");
        text_free(&safe);
    }
    text_add(out, "<p class=\"outcome\">%s</p>\n", review->verdict.words);
    markup_blocks(out, &response->marking.diagnosis);
}

static void add_solution(struct text *out, const struct review *review)
{
    text_add(out, "<div class=\"worked\"><p class=\"form\">Solution</p>");
    if (!kind_of(review->posed.question.tmpl)->unmarked) {
        text_add(out, "<p>Answer: ");
        markup_element(out, "strong", review->posed.answer_shown);
        text_add(out, "</p>\n");
    }
    markup_blocks(out, &review->posed.solution);
    if (review->lab.length > 0) {
        text_add(out, "<p class=\"command\">See it in the lab: <code>");
        markup_plain(out, review->lab.data);
        text_add(out, "</code></p>");
    }
    text_add(out, "</div>\n");
}

static void add_review(struct text *out, struct page_press *press, const struct review *review)
{
    text_add(out, "<section class=\"question is-%s\"><h2>Question %zu<span>%s of %s</span></h2>\n",
             review->verdict.name, review->question->item + 1,
             show_mark(review->response->earned).s, show_mark(review->question->points).s);
    if (review->shown) {
        page_add_prompt(out, press, &review->posed);
        exercise_add_choices(out, &review->posed, PICKS_NONE, false);
    }
    add_given(out, review);
    if (review->shown)
        add_solution(out, review);
    text_add(out, "</section>\n");
}

static void add_total(struct text *out, const struct script *script, const struct scheme *scheme)
{
    size_t waiting = script_waiting(script, scheme);
    double total = script_total(script, scheme);
    if (!isnan(total)) {
        text_add(out, "<p class=\"total\"><strong>%s</strong> out of %s%s</p>\n",
                 show_mark(total).s, show_mark(scheme_maximum(scheme)).s,
                 waiting ? show(", with %s still to be marked", show_plural(waiting, "answer").s).s
                         : "");
        return;
    }
    text_add(out, "<p class=\"total\">No hand-in of yours could be marked%s",
             script->trouble ? ": " : "");
    markup_plain(out, script->trouble ? script->trouble : "");
    text_add(out, ".</p>\n");
}

static bool write_page(struct page_press *press, const struct gradebook *book,
                       const struct script *script, struct fault *fault)
{
    const struct scheme *scheme = book->scheme;
    struct text page = {0};
    page_begin(&page, press, scheme->set->title);
    text_add(&page, "<main>");
    page_add_header(&page, "Feedback", scheme->set->title, script->student, script->name);
    add_total(&page, script, scheme);
    for (size_t item = 0, index = 0; item < scheme->set->count; item++) {
        markup_blocks(&page, &scheme->set->item[item].before);
        if (index == scheme->count || scheme->question[index].item != item) {
            text_add(&page, "<p class=\"form\">Question %zu does not count.</p>\n", item + 1);
            continue;
        }
        struct review review;
        review_open(&review, book, script, index++);
        add_review(&page, press, &review);
        review_free(&review);
    }
    text_add(&page, "</main>");
    return page_save(&page, press, script->student, fault);
}

/* The pages that students answer on have the same names, and may be on show. */
static bool check_no_sheets(const struct page_press *press, const struct gradebook *book,
                            struct fault *fault)
{
    bool found = false;
    for (size_t i = 0; !found && i < book->count; i++) {
        struct text path = {0};
        if (book->script[i].student)
            page_press_path(&path, press, book->script[i].student, ".sheet");
        found = path.data && access(path.data, F_OK) == 0;
        text_free(&path);
    }
    return !found || refuse(fault,
                            "%s holds the pages that were given out; choose another folder for the "
                            "feedback",
                            show_path(press->folder).s);
}

bool feedback_write(const struct gradebook *book, const char *folder, struct fault *fault)
{
    struct page_press press;
    bool ok = page_press_open(&press, folder, NULL, fault) && check_no_sheets(&press, book, fault);
    for (size_t i = 0; ok && i < book->count; i++)
        if (book->script[i].student)
            ok = write_page(&press, book, &book->script[i], fault);
    page_press_free(&press);
    return ok;
}
