/* Writes variants of questions for other systems: Moodle XML, GIFT, QTI, or Markdown for paper. */
#ifndef MONTELAB_COURSE_EXPORT_EXPORT_H
#define MONTELAB_COURSE_EXPORT_EXPORT_H

#include "course/question/quiz.h"

enum { EXPORT_COUNT_MAX = 1000 };

struct export_job {
    const struct quiz *quiz;
    size_t quizzes;
    uint64_t first, count; /* of the variants */
    struct text out;       /* the file's bytes */
    struct lines notes;    /* a line for each question that must be marked by hand */
};

struct export_format {
    const char *name;
    bool is_archive;
    bool (*write)(struct export_job *job, struct fault *fault);
};

extern const struct export_format gift_format, moodle_format, qti_format, markdown_format;

#endif
