/* The part of a console that works the parameter bar: choosing, nudging and editing in place. */
#ifndef MONTELAB_UI_TUNER_H
#define MONTELAB_UI_TUNER_H

#include "ui/console.h"

/* Returns whether the event was its own. While a value is being edited, all are. */
bool tuner_handle(struct console *console, const struct event *event);

void tuner_footer(const struct console *console, struct scene *scene);

#endif
