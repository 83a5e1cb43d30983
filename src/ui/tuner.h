/* The part of a console that works the parameter bar: choosing, nudging and editing in place. */
#ifndef MONTELAB_UI_TUNER_H
#define MONTELAB_UI_TUNER_H

#include "ui/console.h"

/* Returns whether the event was its own. While a value is being edited, all are. */
bool tuner_handle(struct console *console, const struct event *event);

/* The parameter under the cursor. */
struct run_param tuner_chosen(const struct console *console);

/* After the stage has changed: puts the cursor back on the parameter of this name. */
void tuner_follow(struct console *console, const char *name);

void tuner_footer(const struct console *console, struct scene *scene);

#endif
