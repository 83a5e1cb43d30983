/* Asks for an answer to be typed, where a platform can then know every right one. */
#ifndef MONTELAB_COURSE_EXPORT_TYPED_TASK_H
#define MONTELAB_COURSE_EXPORT_TYPED_TASK_H

#include "course/export/task.h"
#include "course/question/posed.h"

/* Gives the task its form and its replies, and ends its prompt with what to type. If the platform
 * might mark a right answer wrong, it changes nothing and returns false. */
bool typed_task_ask(struct task *task, const struct posed *posed, const struct platform *platform);

#endif
