/* The event loop: it joins the screens to the terminal. */
#ifndef MONTELAB_TERMINAL_LOOP_H
#define MONTELAB_TERMINAL_LOOP_H

#include "ui/app.h"

/* Runs until the last screen closes. The terminal must be open. */
void loop_run(struct app *app);

/* Its two halves, for a wait within it. Draws the screens and shows them; and queues an input if
 * one comes within so many seconds, returning its key or else 0. */
void loop_show(struct app *app);
uint32_t loop_listen(struct app *app, double seconds);

#endif
