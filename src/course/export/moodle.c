/* Moodle XML. */
#include "course/export/groups.h"
#include "course/export/moodle_numbers.h"

#include <math.h>

static const struct platform platform = {
    .has_rows = true, .answers_mistakes = true, .formulas = WEB_TEX};

static const char *const types[] = {
    [TASK_NUMBER] = "numerical",
    [TASK_TEXT] = "shortanswer",
    [TASK_NUMBER_ROW] = "cloze",
    [TASK_TEXT_ROW] = "cloze",
    [TASK_ONE_CHOICE] = "multichoice",
    [TASK_SEVERAL_CHOICES] = "multichoice",
    [TASK_ESSAY] = "essay",
};

static void add_text(struct text *out, const char *text)
{
    text_add(out, "<text>");
    web_text_xml(out, text);
    text_add(out, "</text>");
}

static void add_html(struct text *out, const char *element, const char *html)
{
    text_add(out, "    <%s format=\"html\">", element);
    add_text(out, html);
    text_add(out, "</%s>\n", element);
}

static void add_base64(struct text *out, const struct text *data)
{
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < data->length; i += 3) {
        size_t left = data->length - i;
        uint32_t group = 0;
        for (size_t k = 0; k < 3; k++)
            group = group << 8 | (k < left ? (unsigned char)data->data[i + k] : 0U);
        for (size_t k = 0; k < 4; k++)
            text_add_bytes(out, k <= left ? &alphabet[group >> (18 - 6 * k) & 63] : "=", 1);
    }
}

static bool is_row(const struct task *task)
{
    return task->form == TASK_NUMBER_ROW || task->form == TASK_TEXT_ROW;
}

/* Such a question is worth the sum of its boxes, and each of those a whole number. */
static void add_boxes(struct text *html, const struct task *task, double points)
{
    bool numbers = task->form == TASK_NUMBER_ROW;
    double weight = fmax(1, round(points / (double)task->boxes));
    for (size_t i = 0; i < task->replies; i++) {
        const struct reply *reply = &task->reply[i];
        if (i > 0 && reply->box == reply[-1].box)
            text_add(html, "~");
        else
            text_add(html, "%s{%g:%s:", i == 0 ? "<p>" : "}, ", weight,
                     numbers ? "NUMERICAL" : "SHORTANSWER");
        text_add(html, "=%s", numbers ? moodle_number(reply, ":").s : reply->text.data);
    }
    text_add(html, "}</p>");
}

static void add_prompt(struct text *out, const struct task *task, double points)
{
    struct text html = {0};
    text_add(&html, "%s", text_string(&task->prompt));
    if (task->svg.length > 0)
        text_add(&html, "<p><img src=\"@@PLUGINFILE@@/picture.svg\" alt=\"%s\"></p>",
                 text_string(&task->description));
    if (is_row(task))
        add_boxes(&html, task, points);
    text_add(out, "    <questiontext format=\"html\">");
    add_text(out, text_string(&html));
    if (task->svg.length > 0) {
        text_add(out, "<file name=\"picture.svg\" path=\"/\" encoding=\"base64\">");
        add_base64(out, &task->svg);
        text_add(out, "</file>");
    }
    text_add(out, "</questiontext>\n");
    text_free(&html);
}

static void close_answer(struct text *out, const struct text *feedback)
{
    text_add(out, "<feedback format=\"html\">");
    add_text(out, text_string(feedback));
    text_add(out, "</feedback></answer>\n");
}

static void add_answers(struct text *out, const struct task *task)
{
    bool choices = task->form == TASK_ONE_CHOICE || task->form == TASK_SEVERAL_CHOICES;
    if (choices)
        text_add(out,
                 "    <single>%s</single><shuffleanswers>0</shuffleanswers>"
                 "<answernumbering>ABCD</answernumbering>\n",
                 task->form == TASK_ONE_CHOICE ? "true" : "false");
    for (size_t i = 0; i < task->replies; i++) {
        const struct reply *reply = &task->reply[i];
        text_add(out, "    <answer fraction=\"%s\"%s>", moodle_percent(reply).s,
                 choices ? " format=\"html\"" : "");
        if (task->form == TASK_NUMBER)
            text_add(out, "<text>%s</tolerance>", moodle_number(reply, "</text><tolerance>").s);
        else
            add_text(out, text_string(&reply->text));
        close_answer(out, &reply->feedback);
    }
    if (task->otherwise.length > 0) {
        text_add(out, "    <answer fraction=\"0\"><text>*</text>");
        close_answer(out, &task->otherwise);
    }
}

static void add_task(struct text *out, const struct task *task, const char *name, double points)
{
    struct text html = {0};
    text_add(out, "  <question type=\"%s\">\n    <name><text>%s</text></name>\n", types[task->form],
             name);
    add_prompt(out, task, points);
    text_add(out, "    <defaultgrade>%g</defaultgrade>\n", points);
    text_add(&html, "%s%s", text_string(&task->key),
             is_row(task) ? text_string(&task->otherwise) : "");
    add_html(out, "generalfeedback", text_string(&html));
    if (task->form == TASK_ESSAY)
        add_html(out, "graderinfo", text_string(&html));
    if (!is_row(task))
        add_answers(out, task);
    for (size_t i = 0; task->form != TASK_ESSAY && i < task->hints.count; i++)
        add_html(out, "hint", task->hints.line[i]);
    text_add(out, "  </question>\n");
    text_free(&html);
}

static void add_prose(struct text *out, const char *place, const struct group *group,
                      const struct text *html)
{
    if (html->length == 0)
        return;
    text_add(out, "  <question type=\"description\">\n    <name><text>%s %s</text></name>\n", place,
             group->name.s);
    add_html(out, "questiontext", html->data);
    text_add(out, "  </question>\n");
}

static void add_group(void *context, const struct group *group)
{
    struct text *out = context;
    text_add(out, "  <question type=\"category\"><category><text>$course$/top/montelab/");
    web_text_xml(out, show_joined(group->quiz->name).s);
    text_add(out, "/%s</text></category></question>\n", group->name.s);
    add_prose(out, "before", group, &group->before);
    for (size_t i = 0; i < group->count; i++)
        add_task(out, &group->task[i], group_task_name(group, i).s, group->points);
    add_prose(out, "after", group, &group->after);
}

static bool write_moodle(struct export_job *job, struct fault *fault)
{
    text_add(&job->out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<quiz>\n");
    bool ok = groups_write(job, &platform, add_group, &job->out, fault);
    text_add(&job->out, "</quiz>\n");
    return ok;
}

const struct export_format moodle_format = {"moodle", .write = write_moodle};
