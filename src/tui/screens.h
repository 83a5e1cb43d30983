/* The whole screens. Each function puts one on top of the app's stack. */
#ifndef MONTELAB_TUI_SCREENS_H
#define MONTELAB_TUI_SCREENS_H

#include "course/course.h"
#include "labs/stage.h"
#include "tui/app.h"

/* The course and the lesson are borrowed, and must outlive the screen. */
void menu_screen_open(struct app *app, const struct course *course);

/* `course` may be NULL; if it is not, the last page leads on to the next lesson. */
void lesson_screen_open(struct app *app, const struct course *course, const struct lesson *lesson,
                        size_t page);

/* Takes over the stage. */
void lab_screen_open(struct app *app, struct stage *stage);

/* Opens "LAB key=value …", or says why it cannot. */
void lab_screen_open_command(struct app *app, const char *command);

#endif
