/* The controls of one question, shared by lessons, quizzes and homework. */
#ifndef MONTELAB_UI_ASKER_H
#define MONTELAB_UI_ASKER_H

#include "course/question/card.h"
#include "course/question/round.h"
#include "ui/app.h"
#include "ui/chrome.h"
#include "ui/editor.h"

struct asker {
    struct app *app;
    const struct question_template *tmpl; /* borrowed */
    uint64_t variant;
    enum result
        *result; /* borrowed; NULL in homework, where it says only whether an answer can be read */

    struct report_cache cache;
    struct posed posed;
    struct fault trouble; /* why it could not be drawn, if its kind is not 0 */
    struct editor editor;
    struct marking marking;
    struct card card;
    bool moved;        /* a choice has been pointed at */
    bool warned;       /* that Esc would lose what is typed */
    struct text typed; /* the last answer that could be read */
};

enum asked {
    ASKED_IGNORED,
    ASKED_HANDLED,
    ASKED_ANSWERED, /* homework: `typed` holds a new answer */
    ASKED_ONWARD,   /* the student is ready for what comes next */
};

/* The asker must not move in memory afterwards. A zeroed one may be closed. */
void asker_open(struct asker *asker, struct app *app, const struct question_template *tmpl,
                uint64_t variant, enum result *result);
void asker_close(struct asker *asker);

/* Homework: shows an answer that was given earlier. */
void asker_recall(struct asker *asker, const char *typed);

/* Shows the solution, as an instructor does in class. False if it was showing already. */
bool asker_reveal(struct asker *asker);

/* Whether an answer has been typed or chosen but not given; and giving it, as Enter does. */
bool asker_has_draft(const struct asker *asker);
enum asked asker_submit(struct asker *asker);

/* Whether the question waits for an answer, and so takes every letter. In class it does so only
 * once something has been typed. */
bool asker_awaits_answer(const struct asker *asker);

enum asked asker_handle(struct asker *asker, const struct event *event);

/* `lead` is prose to stand before the prompt, or NULL. */
void asker_draw(struct asker *asker, struct scene *scene, struct rect area,
                const struct blocks *lead);
void asker_hints(const struct asker *asker, struct hints *hints);

#endif
