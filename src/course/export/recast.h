/* Decides how a platform is to ask a question: typed if it can know every right answer, and
 * otherwise as a choice among answers that the engine has marked. */
#ifndef MONTELAB_COURSE_EXPORT_RECAST_H
#define MONTELAB_COURSE_EXPORT_RECAST_H

#include "course/export/task.h"
#include "course/question/posed.h"

struct recasting {
    const struct platform *platform;
    bool partial;   /* an answer that is partly right earns its share */
    bool as_choice; /* even if it could be typed */
};

/* Fills an empty task. */
void recast_question(struct task *task, const struct posed *posed, const struct recasting *how);

#endif
