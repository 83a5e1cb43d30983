/* A student's answers to a homework set, while they are being given. */
#ifndef MONTELAB_COURSE_HOMEWORK_HANDIN_H
#define MONTELAB_COURSE_HOMEWORK_HANDIN_H

#include "course/homework/handed.h"
#include "course/lesson/computed.h"

struct handin {
    const struct quiz *set; /* borrowed */
    char *path, *student;
    char **answer; /* one for each question; NULL where there is none */
    char **asked;  /* what each was the answer to, once that is known */
    bool *unsaved;
    json_t *earlier;    /* answers to questions that another copy of the set asked otherwise */
    struct text notice; /* for the student, if the hand-in was begun on another copy */
    struct report_cache cache;
};

/* The student's own variant of a question. */
uint64_t handin_variant(const struct handin *handin, size_t item);

/* Appends the usual name of the file: SET-STUDENT.json. */
void handin_name(struct text *out, const struct quiz *set, const char *student);

/* Begins a hand-in, or resumes the one at `path`; NULL means its usual name, here. A file that is
 * damaged, or is for another set or student, is refused and left alone. Free it even on failure. */
bool handin_open(struct handin *handin, const struct quiz *set, const char *student,
                 const char *path, struct fault *fault);

void handin_answer(struct handin *handin, size_t item, const char *typed);

/* Lays the unsaved answers over the file as it now is. On failure they stay unsaved. */
bool handin_save(struct handin *handin, struct fault *fault);

size_t handin_answered(const struct handin *handin);
void handin_free(struct handin *handin);

#endif
