/* Marks hand-ins afresh, into a sheet with a row for each student. */
#ifndef MONTELAB_COURSE_HOMEWORK_GRADE_H
#define MONTELAB_COURSE_HOMEWORK_GRADE_H

#include "course/homework/handin.h"

/* Start from {.set = …}. */
struct gradebook {
    const struct quiz *set;
    struct report_cache cache;
    json_t *rows;       /* {student, q1 … qN (1, 0, or null if not marked), total, file, note} */
    json_t *by_student; /* the same rows */
    json_t *problems;   /* a sentence for each hand-in that was left out */
};

/* A damaged, duplicate or mismatched hand-in becomes a problem; only a fault in the set fails. */
bool gradebook_add(struct gradebook *book, const char *path, struct fault *fault);

/* A row with every column and no values, for a heading. The caller releases it. */
json_t *gradebook_blank_row(const struct gradebook *book);

void gradebook_free(struct gradebook *book);

#endif
