/* The screens, driven in process with no terminal. */
#ifndef MONTELAB_TESTS_SUPPORT_UI_H
#define MONTELAB_TESTS_SUPPORT_UI_H

#include "support/test.h"
#include "ui/screens.h"

/* The screen at 80×24 once nothing more is due, as text that stays valid until the next call. */
const char *ui_screen(struct app *app);

/* Each returns the screen afterwards, or "" if the last one has closed. */
const char *ui_press(struct app *app, uint32_t key);
const char *ui_type(struct app *app, const char *text);
const char *ui_give(struct app *app, struct input input);

#endif
