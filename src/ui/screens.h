/* The whole screens. Each function puts one on top of the app's stack. Whatever is passed by
 * pointer is borrowed, and must outlive the screen, unless it says otherwise. */
#ifndef MONTELAB_UI_SCREENS_H
#define MONTELAB_UI_SCREENS_H

#include "course/homework/handin.h"
#include "ui/lab_screen.h"

/* With a `folder`, the course is the user's own, and is read again in place when it changes. */
void menu_screen_open(struct app *app, struct course *course, const char *folder, uint64_t variant);

struct lesson_visit {
    const struct course *course; /* or NULL; otherwise the last page leads to the next lesson */
    const struct lesson *lesson;
    size_t page, part;               /* from 1; page 0 is where the student left off */
    uint64_t variant;                /* of its questions */
    const struct settings *settings; /* for that page's lab in place of its own, or NULL */
};

/* The visit itself is copied. Fails if one of the lesson's questions cannot be read. */
bool lesson_screen_open(struct app *app, const struct lesson_visit *visit, struct fault *fault);

/* `name` is the file as typed, or NULL for a topic. With no `variant`, one is drawn. */
void quiz_screen_open(struct app *app, const struct quiz *quiz, const char *name,
                      const uint64_t *variant, size_t first);
void practice_screen_open(struct app *app, const struct bank *bank);

/* With no course, it searches the shipped one. */
void search_screen_open(struct app *app, const struct course *course);

void homework_screen_open(struct app *app, struct handin *handin);

#endif
