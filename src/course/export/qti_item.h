/* The items of QTI 1.2, in the shapes in which Canvas writes its own, which are those it reads. */
#ifndef MONTELAB_COURSE_EXPORT_QTI_ITEM_H
#define MONTELAB_COURSE_EXPORT_QTI_ITEM_H

#include "course/export/task.h"

extern const struct platform qti_platform;

struct qti_heading {
    const char *ident, *title;
    double points;
    const char *picture; /* the path of the task's picture in the archive, or NULL */
};

void qti_item_task(struct text *out, const struct qti_heading *heading, const struct task *task);
void qti_item_prose(struct text *out, const struct qti_heading *heading, const char *html);

#endif
