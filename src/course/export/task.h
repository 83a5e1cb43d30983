/* One variant of a question, recast so that a learning platform can mark it. All its prose is HTML,
 * so a format has only to spell it. */
#ifndef MONTELAB_COURSE_EXPORT_TASK_H
#define MONTELAB_COURSE_EXPORT_TASK_H

#include "course/export/web_text.h"
#include "plot/wrap.h"

/* What a platform can do with the questions of one format. */
struct platform {
    bool has_rows;         /* a question may have a box for each number of a sequence */
    bool rows_read_text;   /* but those boxes compare only text */
    bool answers_mistakes; /* a wrong number that is typed can have feedback of its own */
    double grain;          /* a typed number is rounded to a multiple of this, unless it is 0 */
    enum web_formulas formulas;
};

enum task_form {
    TASK_NUMBER, /* which a new task is */
    TASK_TEXT,
    TASK_NUMBER_ROW,
    TASK_TEXT_ROW,
    TASK_ONE_CHOICE,
    TASK_SEVERAL_CHOICES,
    TASK_ESSAY
};

/* A choice, or something that may be typed. Of typed ones, the right come first. */
struct reply {
    struct text text; /* the choice, or what is typed in a box for text */
    double value, tolerance;
    size_t box;
    double credit; /* the share of the points that it adds: 1 if right, below 0 for a penalty */
    struct text feedback;
};

/* Start from {0}. */
struct task {
    enum task_form form;
    bool recast;          /* it is a choice here, but is typed in montelab */
    const char *obstacle; /* why it is an essay */
    struct text prompt;
    struct text svg, braille, description; /* of its picture, if it has one */
    struct reply *reply;
    size_t replies, capacity;
    size_t boxes;
    struct text otherwise; /* the feedback on a typed answer that is no reply */
    struct text key;       /* the answer and the solution */
    struct lines hints;
};

/* The reply is valid until the next is added. */
struct reply *task_add_reply(struct task *task, double credit);
void task_free(struct task *task);

#endif
