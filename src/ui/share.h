/* Taking a screen elsewhere: as a picture in a file, or as the command that opens it again. */
#ifndef MONTELAB_UI_SHARE_H
#define MONTELAB_UI_SHARE_H

#include "ui/console.h"

/* Asks for a file name, and asks again before overwriting. */
void share_picture(struct console *console);

/* Shows "montelab " and the arguments, laid out so that the mouse can copy them; and under that the
 * arguments for the lab alone, unless those are NULL. */
void share_command(struct app *app, const char *arguments, const char *lab_arguments);
void share_stage(struct app *app, const struct stage *stage);

#endif
