/* A lab on a screen of its own. Each of the first two puts one on top of the stack. */
#ifndef MONTELAB_UI_LAB_SCREEN_H
#define MONTELAB_UI_LAB_SCREEN_H

#include "ui/console.h"

/* Takes over the stage. */
void lab_screen_open(struct app *app, struct stage *stage);

/* Opens "LAB key=value …", or says why it cannot. */
void lab_screen_open_command(struct app *app, const char *command);

/* Gives the event to a lab's controls, and opens any other lab that it asks for. */
enum reaction lab_screen_offer(struct console *console, const struct event *event);

#endif
