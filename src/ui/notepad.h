/* An editor for a parameter that is a text of several lines, such as a program. */
#ifndef MONTELAB_UI_NOTEPAD_H
#define MONTELAB_UI_NOTEPAD_H

#include "ui/console.h"

/* Opens it over the console's screen, on the lab's PARAM_DOCUMENT. */
void notepad_open(struct console *console);

#endif
