/* ID.sheet: one student's questions, without their key. docs/formats.md has the format. */
#ifndef MONTELAB_COURSE_HOMEWORK_SHEET_H
#define MONTELAB_COURSE_HOMEWORK_SHEET_H

#include "course/question/posed.h"
#include "course/question/quiz.h"

/* A sheet without its questions. The caller releases it. */
json_t *sheet_new(const struct quiz *set, const char *student);

/* `picture` is printed_new_picture of the question's own, or NULL. */
void sheet_add(json_t *sheet, const struct quiz_item *item, const struct posed *posed,
               json_t *picture);

/* Whether the file is meant as a sheet, by its name or by how it begins. */
bool sheet_is_at(const char *path);

/* Reads a sheet as a set that can say whether an answer can be read, but not whether it is right.
 * Free the set and the student's ID even on failure. */
bool sheet_open(struct quiz *set, char **student, const char *path, struct fault *fault);

#endif
