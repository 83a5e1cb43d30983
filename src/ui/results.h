/* The last screen of a round: each question's result and title, and the way back to the question
 * and to the page that teaches it. */
#ifndef MONTELAB_UI_RESULTS_H
#define MONTELAB_UI_RESULTS_H

#include "course/question/reading.h"
#include "course/question/round.h"
#include "ui/chrome.h"
#include "ui/summary.h"

/* Start from {0}. */
struct results {
    struct summary summary;
    struct lines titles;            /* empty until they have been worked out */
    size_t chosen;                  /* a question, from 1; 0 while none is chosen */
    struct further_reading reading; /* for the chosen one */
    struct course course;           /* loaded when a question is first chosen */
};

enum results_outcome { RESULTS_IGNORED, RESULTS_HANDLED, RESULTS_REVISIT, RESULTS_NEW_ROUND };

/* Works out the titles, unless it has them. */
void results_prepare(struct results *results, struct app *app, const struct round *round);

enum results_outcome results_handle(struct results *results, struct app *app,
                                    const struct round *round, const struct event *event);
void results_draw(struct results *results, struct scene *scene, struct rect area,
                  const struct round *round);
void results_hints(const struct results *results, struct hints *hints);

/* Leaves it as {0}, ready for another round. */
void results_free(struct results *results);

#endif
