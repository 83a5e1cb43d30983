/* GIFT, Moodle's text format for questions. */
#include "course/export/groups.h"
#include "course/export/moodle_numbers.h"

#include <string.h>

static const struct platform platform = {.answers_mistakes = true, .formulas = WEB_TEX};

/* Adds the marker and the HTML, with GIFT's own characters escaped; or nothing, if that is empty.
 */
static void add_html(struct text *out, const char *marker, const struct text *html)
{
    if (html->length > 0)
        text_add(out, "%s", marker);
    for (const char *at = text_string(html); *at; at++) {
        if (*at == '\n')
            text_add(out, "\\n");
        else
            text_add(out, strchr("~=#{}:\\", *at) ? "\\%c" : "%c", *at);
    }
}

/* A choice begins with a tag, so it cannot be taken for a weight or a format. Only the lack of any
 * = tells Moodle that several may be chosen. */
static void add_reply(struct text *out, const struct task *task, const struct reply *reply)
{
    if (reply->credit == 1 && task->form != TASK_SEVERAL_CHOICES)
        text_add(out, "\n=");
    else if (task->form == TASK_NUMBER)
        text_add(out, "\n=%%0%%");
    else if (reply->credit == 0)
        text_add(out, "\n~");
    else
        text_add(out, "\n~%%%s%%", moodle_percent(reply).s);
    if (task->form == TASK_NUMBER)
        text_add(out, "%s", moodle_number(reply, ":").s);
    add_html(out, "", &reply->text);
    add_html(out, "#", &reply->feedback);
}

static void add_task(struct text *out, const struct task *task, const char *name)
{
    if (task->obstacle)
        text_add(out, "\n// To be marked by hand: %s.", task->obstacle);
    text_add(out, "\n::%s::[html]", name);
    add_html(out, "", &task->prompt);
    add_html(out, "<pre>", &task->braille);
    text_add(out, "%s{%s", task->braille.length > 0 ? "</pre>" : "",
             task->form == TASK_NUMBER ? "#" : "");
    for (size_t i = 0; i < task->replies; i++)
        add_reply(out, task, &task->reply[i]);
    add_html(out, task->form == TASK_NUMBER ? "\n~#" : "\n=%0%*#", &task->otherwise);
    add_html(out, "\n####", &task->key);
    text_add(out, "\n}\n");
}

/* An item with no braces is a description. */
static void add_prose(struct text *out, const char *place, const struct group *group,
                      const struct text *html)
{
    if (html->length == 0)
        return;
    text_add(out, "\n::%s %s::", place, group->name.s);
    add_html(out, "[html]", html);
    text_add(out, "\n");
}

static void add_group(void *context, const struct group *group)
{
    struct text *out = context;
    text_add(out, "\n$CATEGORY: montelab/%s/%s\n", show_joined(group->quiz->name).s, group->name.s);
    add_prose(out, "before", group, &group->before);
    for (size_t i = 0; i < group->count; i++)
        add_task(out, &group->task[i], group_task_name(group, i).s);
    add_prose(out, "after", group, &group->after);
}

static bool write_gift(struct export_job *job, struct fault *fault)
{
    text_add(&job->out, "// Questions from montelab\n");
    return groups_write(job, &platform, add_group, &job->out, fault);
}

const struct export_format gift_format = {"gift", .write = write_gift};
