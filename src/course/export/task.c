#include "course/export/task.h"

#include <stdlib.h>

struct reply *task_add_reply(struct task *task, double credit)
{
    task->reply =
        memory_reserve(task->reply, &task->capacity, task->replies + 1, sizeof *task->reply);
    task->reply[task->replies] = (struct reply){.credit = credit};
    return &task->reply[task->replies++];
}

void task_free(struct task *task)
{
    for (size_t i = 0; i < task->replies; i++) {
        text_free(&task->reply[i].text);
        text_free(&task->reply[i].feedback);
    }
    free(task->reply);
    text_free(&task->prompt);
    text_free(&task->svg);
    text_free(&task->braille);
    text_free(&task->description);
    text_free(&task->otherwise);
    text_free(&task->key);
    lines_free(&task->hints);
    *task = (struct task){0};
}
