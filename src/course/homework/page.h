/* What the web pages of a class share. Each is one file, named for its student, that needs no
 * other. */
#ifndef MONTELAB_COURSE_HOMEWORK_PAGE_H
#define MONTELAB_COURSE_HOMEWORK_PAGE_H

#include "course/question/posed.h"
#include "course/question/quiz.h"

struct page_press {
    const char *folder;
    struct text head; /* the style and the script */
    json_t *plates;   /* the pictures that have been drawn, by their commands */
};

/* Makes the folder. `script` is a file of data/book, or NULL. Free the press even on failure. */
bool page_press_open(struct page_press *press, const char *folder, const char *script,
                     struct fault *fault);
void page_press_free(struct page_press *press);

/* Appends FOLDER/ID and the ending. What cannot stand in a file's name is written as %XX. */
void page_press_path(struct text *out, const struct page_press *press, const char *student,
                     const char *ending);

/* Up to <body>; and what follows its content, after which the page is saved and freed. */
void page_begin(struct text *out, const struct page_press *press, const char *title);
bool page_save(struct text *out, const struct page_press *press, const char *student,
               struct fault *fault);

/* The set's title, over the student's name and ID. */
void page_add_header(struct text *out, const char *eyebrow, const char *title, const char *student,
                     const char *name);

/* The prompt and the picture. */
void page_add_prompt(struct text *out, struct page_press *press, const struct posed *posed);

#endif
