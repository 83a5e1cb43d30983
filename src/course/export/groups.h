/* What the formats for platforms share: a quiz as a row of groups, each of which holds the variants
 * of one question, with its prose between them. */
#ifndef MONTELAB_COURSE_EXPORT_GROUPS_H
#define MONTELAB_COURSE_EXPORT_GROUPS_H

#include "course/export/export.h"
#include "course/export/task.h"

struct group {
    const struct quiz *quiz;
    size_t item;
    struct shown name; /* the question's id, which no other group of the quiz has */
    double points;
    struct text before, after; /* prose, in HTML; only the last group has any after it */
    struct task *task;
    uint64_t first, count; /* of the variants */
};

typedef void group_writer(void *context, const struct group *group);

/* Hands over each group of each quiz in turn. */
bool groups_write(struct export_job *job, const struct platform *platform, group_writer *write,
                  void *context, struct fault *fault);

/* "next-state, variant 3". */
struct shown group_task_name(const struct group *group, size_t task);

#endif
