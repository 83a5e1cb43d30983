/* A question on the last row, answered with a line of text. */
#ifndef MONTELAB_UI_PROMPT_H
#define MONTELAB_UI_PROMPT_H

#include "ui/app.h"

/* Takes the answer. If it returns false the prompt stays open, with the fault shown above it. */
typedef bool prompt_answer(void *context, const char *answer, struct fault *fault);

/* Enter answers and Esc leaves. `context` must belong to a screen beneath. */
void prompt_open(struct app *app, const char *label, const char *initial, bool selected,
                 prompt_answer *answer, void *context);

/* Asks for y or n, and on y passes `subject` as the answer. */
void prompt_confirm(struct app *app, const char *question, const char *subject,
                    prompt_answer *answer, void *context);

#endif
