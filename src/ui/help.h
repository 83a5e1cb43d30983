/* The help screen: the keys, and then all about the lab in hand. */
#ifndef MONTELAB_UI_HELP_H
#define MONTELAB_UI_HELP_H

#include "bench/lab.h"
#include "ui/app.h"

/* `lab` may be NULL. */
void help_open(struct app *app, const struct lab *lab);

/* The same, led by how to answer a question. */
void help_open_questions(struct app *app);

#endif
