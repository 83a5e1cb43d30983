/* Draws a question: its prompt and picture, the place for the answer, and what has come of it. */
#ifndef MONTELAB_COURSE_QUESTION_CARD_H
#define MONTELAB_COURSE_QUESTION_CARD_H

#include "course/question/posed.h"

/* Each choice is a click target, numbered from here. */
enum { CARD_TARGETS = 0x180000, CARD_EDITOR_CELLS = 28 };

struct card {
    const struct blocks *lead; /* prose before the prompt, or NULL */
    const struct posed *posed;
    const char *typed;             /* the answer line, inks and all */
    size_t cursor;                 /* the choice in hand */
    unsigned ticked, spoilt;       /* bits: choices taken, and those already found wrong */
    const struct marking *marking; /* of the last answer, or NULL */
    const char *remark;            /* in place of a verdict, as in homework; or NULL */
    size_t hints;                  /* how many are shown */
    bool solved;                   /* the solution is shown */
    int scroll;
    bool follow_field; /* the next drawing scrolls down as far as the place for the answer */

    int overflow; /* set by card_draw: the most that `scroll` can be */
};

void card_draw(struct scene *scene, struct rect area, struct card *card);

#endif
