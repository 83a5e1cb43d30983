#include "course/export/groups.h"

#include "course/export/recast.h"

#include <stdlib.h>
#include <string.h>

struct shown group_task_name(const struct group *group, size_t task)
{
    return show("%s, variant %s", group->name.s, show_u128(group->first + task).s);
}

/* A set may use a question twice, or two of one name from different topics. */
static struct shown name_group(const struct quiz *quiz, size_t item)
{
    const char *id = quiz->item[item].tmpl->id;
    size_t uses = 1;
    for (size_t i = 0; i < item; i++)
        uses += strcmp(quiz->item[i].tmpl->id, id) == 0;
    return uses == 1 ? show("%.100s", id) : show("%.100s (%zu)", id, uses);
}

static bool make_task(struct group *group, size_t index, const struct recasting *how,
                      struct report_cache *cache, struct fault *fault)
{
    struct posed posed;
    uint64_t variant = quiz_item_variant(group->quiz, group->item, group->first + index);
    bool ok = posed_draw(&posed, group->quiz->item[group->item].tmpl, variant, cache, fault);
    task_free(&group->task[index]);
    if (ok)
        recast_question(&group->task[index], &posed, how);
    posed_free(&posed);
    return ok;
}

/* A choice is easier than a box, so if one variant must be a choice, all are. */
static bool make_tasks(struct group *group, const struct platform *platform, struct fault *fault)
{
    struct recasting how = {platform, .partial = group->quiz->item[group->item].partial};
    struct report_cache cache = {0};
    size_t typed = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < group->count; i++) {
        ok = make_task(group, i, &how, &cache, fault);
        how.as_choice = how.as_choice || group->task[i].recast;
        typed += !how.as_choice;
    }
    for (size_t i = 0; ok && how.as_choice && i < typed; i++)
        ok = make_task(group, i, &how, &cache, fault);
    report_cache_free(&cache);
    return ok;
}

static void note_essays(struct lines *notes, const struct group *group)
{
    for (size_t i = 0; i < group->count; i++) {
        if (group->task[i].obstacle) {
            lines_add(notes, "%s/%s is an essay, to be marked by hand, because %s",
                      show_safe(group->quiz->name).s, group->name.s, group->task[i].obstacle);
            return;
        }
    }
}

static void group_free(struct group *group)
{
    for (size_t i = 0; i < group->count; i++)
        task_free(&group->task[i]);
    free(group->task);
    text_free(&group->before);
    text_free(&group->after);
}

bool groups_write(struct export_job *job, const struct platform *platform, group_writer *write,
                  void *context, struct fault *fault)
{
    bool ok = true;
    for (const struct quiz *quiz = job->quiz; ok && quiz < job->quiz + job->quizzes; quiz++) {
        for (size_t item = 0; ok && item < quiz->count; item++) {
            struct group group = {
                .quiz = quiz,
                .item = item,
                .name = name_group(quiz, item),
                .points = quiz->item[item].points,
                .task = memory_zeroed(job->count, sizeof *group.task),
                .first = job->first,
                .count = job->count,
            };
            web_text_blocks(&group.before, &quiz->item[item].before, platform->formulas);
            if (item + 1 == quiz->count)
                web_text_blocks(&group.after, &quiz->closing, platform->formulas);
            ok = make_tasks(&group, platform, fault);
            if (ok) {
                write(context, &group);
                note_essays(&job->notes, &group);
            }
            group_free(&group);
        }
    }
    return ok;
}
