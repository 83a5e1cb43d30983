#include "course/export/qti_item.h"

#include "base/show.h"

/* Canvas rounds what is typed to four decimals, before it marks it. */
enum { DECIMALS = 4 };

const struct platform qti_platform = {
    .has_rows = true, .rows_read_text = true, .grain = 1e-4, .formulas = WEB_MATHML};

#define FULL_MARKS "<setvar action=\"Set\" varname=\"SCORE\">100</setvar>"

static void add_material(struct text *out, const char *type, const char *text)
{
    text_add(out, "<material><mattext texttype=\"text/%s\">", type);
    web_text_xml(out, text);
    text_add(out, "</mattext></material>");
}

/* Canvas keeps a number in a label as the choice's id. */
static size_t label_of(size_t reply)
{
    return reply + 1;
}

static void add_label(struct text *out, const struct task *task, size_t reply, const char *type)
{
    text_add(out, "<response_label ident=\"%zu\">", label_of(reply));
    add_material(out, type, text_string(&task->reply[reply].text));
    text_add(out, "</response_label>\n");
}

static void add_match(struct text *out, const char *response, const char *value)
{
    text_add(out, "<varequal respident=\"%s\">%s</varequal>", response, value);
}

static void add_chosen(struct text *out, size_t reply)
{
    add_match(out, "response1", show("%zu", label_of(reply)).s);
}

static void open_condition(struct text *out, bool goes_on)
{
    text_add(out, "<respcondition continue=\"%s\"><conditionvar>", goes_on ? "Yes" : "No");
}

static void close_condition(struct text *out, const char *action)
{
    text_add(out, "</conditionvar>%s</respcondition>\n", action);
}

static struct shown feedback_action(const char *ident)
{
    return show("<displayfeedback feedbacktype=\"Response\" linkrefid=\"%s\"/>", ident);
}

static struct shown feedback_ident(size_t reply)
{
    return show("%zu_fb", label_of(reply));
}

static void present_box(struct text *out, const struct task *task)
{
    text_add(out,
             "<response_str ident=\"response1\" rcardinality=\"Single\"><render_fib%s>"
             "<response_label ident=\"answer1\"/></render_fib></response_str>\n",
             task->form == TASK_NUMBER ? " fibtype=\"Decimal\"" : "");
}

static void present_choices(struct text *out, const struct task *task)
{
    text_add(out, "<response_lid ident=\"response1\" rcardinality=\"%s\"><render_choice>\n",
             task->form == TASK_ONE_CHOICE ? "Single" : "Multiple");
    for (size_t i = 0; i < task->replies; i++)
        add_label(out, task, i, "html");
    text_add(out, "</render_choice></response_lid>\n");
}

/* The labels of a blank are not shown: they are what it accepts. */
static void present_blanks(struct text *out, const struct task *task)
{
    for (size_t box = 0; box < task->boxes; box++) {
        text_add(out, "<response_lid ident=\"response_blank_%zu\">", box + 1);
        add_material(out, "plain", show("blank_%zu", box + 1).s);
        text_add(out, "<render_choice>\n");
        for (size_t i = 0; i < task->replies; i++)
            if (task->reply[i].box == box)
                add_label(out, task, i, "plain");
        text_add(out, "</render_choice></response_lid>\n");
    }
}

/* What Canvas makes of a number typed at this end of the range; a tie goes outwards. */
static void add_end(struct text *out, const char *test, const struct reply *reply, double side)
{
    double end = reply->value + side * reply->tolerance * (1 + 1e-9);
    text_add(out, "<%s respident=\"response1\">%.*f</%s>", test, DECIMALS, end, test);
}

static void score_number(struct text *out, const struct task *task)
{
    for (size_t i = 0; i < task->replies; i++) {
        const struct reply *reply = &task->reply[i];
        bool exact = reply->tolerance == 0;
        open_condition(out, false);
        if (exact) {
            text_add(out, "<or>");
            add_match(out, "response1", show("%.*f", DECIMALS, reply->value).s);
            text_add(out, "<and>");
        }
        add_end(out, "vargte", reply, -1);
        add_end(out, "varlte", reply, 1);
        text_add(out, "%s", exact ? "</and></or>" : "");
        close_condition(out, FULL_MARKS);
    }
}

static void score_text(struct text *out, const struct task *task)
{
    for (size_t i = 0; i < task->replies; i++) {
        open_condition(out, false);
        add_match(out, "response1", text_string(&task->reply[i].text));
        close_condition(out, FULL_MARKS);
    }
}

static void score_blanks(struct text *out, const struct task *task)
{
    struct shown action =
        show("<setvar action=\"Add\" varname=\"SCORE\">%.2f</setvar>", 100 / (double)task->boxes);
    for (size_t i = 0; i < task->replies; i++) {
        open_condition(out, true);
        add_match(out, show("response_blank_%zu", task->reply[i].box + 1).s,
                  show("%zu", label_of(i)).s);
        close_condition(out, action.s);
    }
}

static void score_one(struct text *out, const struct task *task)
{
    for (size_t i = 0; i < task->replies; i++) {
        if (task->reply[i].credit < 1)
            continue;
        open_condition(out, false);
        add_chosen(out, i);
        close_condition(out, FULL_MARKS);
    }
}

static void score_several(struct text *out, const struct task *task)
{
    open_condition(out, false);
    text_add(out, "<and>");
    for (size_t i = 0; i < task->replies; i++) {
        bool wrong = task->reply[i].credit <= 0;
        text_add(out, "%s", wrong ? "<not>" : "");
        add_chosen(out, i);
        text_add(out, "%s", wrong ? "</not>" : "");
    }
    text_add(out, "</and>");
    close_condition(out, FULL_MARKS);
}

static void score_nothing(struct text *out, const struct task *task)
{
    (void)task;
    open_condition(out, false);
    text_add(out, "<other/>");
    close_condition(out, "");
}

static const struct shape {
    const char *type;
    void (*present)(struct text *out, const struct task *task);
    void (*score)(struct text *out, const struct task *task);
} shapes[] = {
    [TASK_NUMBER] = {"numerical", present_box, score_number},
    [TASK_TEXT] = {"short_answer", present_box, score_text},
    [TASK_TEXT_ROW] = {"fill_in_multiple_blanks", present_blanks, score_blanks},
    [TASK_ONE_CHOICE] = {"multiple_choice", present_choices, score_one},
    [TASK_SEVERAL_CHOICES] = {"multiple_answers", present_choices, score_several},
    [TASK_ESSAY] = {"essay", present_box, score_nothing},
};

static void add_field(struct text *out, const char *label, const char *entry)
{
    text_add(out,
             "<qtimetadatafield><fieldlabel>%s</fieldlabel><fieldentry>%s</fieldentry>"
             "</qtimetadatafield>\n",
             label, entry);
}

/* Leaves its presentation open. */
static void open_item(struct text *out, const struct qti_heading *heading, const char *type,
                      const char *html)
{
    text_add(out, "<item ident=\"%s\" title=\"%s\">\n<itemmetadata><qtimetadata>\n", heading->ident,
             heading->title);
    add_field(out, "question_type", show("%s_question", type).s);
    add_field(out, "points_possible", show("%g", heading->points).s);
    text_add(out, "</qtimetadata></itemmetadata>\n<presentation>\n");
    add_material(out, "html", html);
    text_add(out, "\n");
}

static void write_prompt(struct text *html, const struct task *task, const char *picture)
{
    text_add(html, "%s", text_string(&task->prompt));
    if (picture)
        text_add(html, "<p><img src=\"%s\" alt=\"%s\"></p>", picture,
                 text_string(&task->description));
    if (task->form != TASK_TEXT_ROW)
        return;
    for (size_t box = 0; box < task->boxes; box++)
        text_add(html, "%s[blank_%zu]", box == 0 ? "<p>" : ", ", box + 1);
    text_add(html, "</p>");
}

/* Adds the condition on which feedback is shown, and keeps the feedback for the end of the item. A
 * NULL reply stands for any answer that comes this far. */
static void add_feedback(struct text *out, struct text *kept, const char *ident,
                         const struct text *html, const size_t *reply)
{
    if (html->length == 0)
        return;
    open_condition(out, true);
    if (reply)
        add_chosen(out, *reply);
    else
        text_add(out, "<other/>");
    close_condition(out, feedback_action(ident).s);
    text_add(kept, "<itemfeedback ident=\"%s\"><flow_mat>", ident);
    add_material(kept, "html", html->data);
    text_add(kept, "</flow_mat></itemfeedback>\n");
}

void qti_item_task(struct text *out, const struct qti_heading *heading, const struct task *task)
{
    const struct shape *shape = &shapes[task->form];
    struct text prompt = {0}, feedback = {0};
    write_prompt(&prompt, task, heading->picture);
    open_item(out, heading, shape->type, text_string(&prompt));
    shape->present(out, task);
    text_add(out, "</presentation>\n<resprocessing><outcomes><decvar varname=\"SCORE\" "
                  "vartype=\"Decimal\" minvalue=\"0\" maxvalue=\"100\"/></outcomes>\n");
    add_feedback(out, &feedback, "general_fb", &task->key, NULL);
    for (size_t i = 0; i < task->replies; i++)
        add_feedback(out, &feedback, feedback_ident(i).s, &task->reply[i].feedback, &i);
    shape->score(out, task);
    add_feedback(out, &feedback, "general_incorrect_fb", &task->otherwise, NULL);
    text_add(out, "</resprocessing>\n%s</item>\n", text_string(&feedback));
    text_free(&feedback);
    text_free(&prompt);
}

void qti_item_prose(struct text *out, const struct qti_heading *heading, const char *html)
{
    open_item(out, heading, "text_only", html);
    text_add(out, "</presentation>\n</item>\n");
}
