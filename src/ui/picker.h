/* The generator picker: a list of every family and catalogue name, narrowed by typing. */
#ifndef MONTELAB_UI_PICKER_H
#define MONTELAB_UI_PICKER_H

#include "ui/console.h"

/* The choice goes to the side that the console's cursor is on. */
void picker_open(struct console *console);

#endif
