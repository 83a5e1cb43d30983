/* A student's answers to a homework set. The file holds what was typed and no marks;
 * docs/formats.md has the format. */
#ifndef MONTELAB_COURSE_HOMEWORK_HANDIN_H
#define MONTELAB_COURSE_HOMEWORK_HANDIN_H

#include "course/question/quiz.h"

enum { HANDIN_STUDENT_MAX = 64, HANDIN_ANSWER_MAX = 4000 };

struct handin {
    const struct quiz *set; /* borrowed */
    char *path, *student;
    char **answer; /* one for each question; NULL where there is none */
    bool *unsaved;
};

/* The student's own variant of a question. */
uint64_t handin_variant(const struct handin *handin, size_t item);

/* Begins a hand-in, or resumes the one at `path`; NULL means SET-STUDENT.json here. A file that is
 * damaged, or is for another set or student, is refused and left alone. Free it even on failure. */
bool handin_open(struct handin *handin, const struct quiz *set, const char *student,
                 const char *path, struct fault *fault);

/* Reads a hand-in of any student, for marking. */
bool handin_read(struct handin *handin, const struct quiz *set, const char *path,
                 struct fault *fault);

void handin_answer(struct handin *handin, size_t item, const char *typed);

/* Lays the unsaved answers over the file as it now is. On failure they stay unsaved. */
bool handin_save(struct handin *handin, struct fault *fault);

size_t handin_answered(const struct handin *handin);
void handin_free(struct handin *handin);

#endif
