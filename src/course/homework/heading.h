/* Finds the heading of a roster, and what its columns tell of a student. */
#ifndef MONTELAB_COURSE_HOMEWORK_HEADING_H
#define MONTELAB_COURSE_HOMEWORK_HEADING_H

#include "input/csv.h"

#include <stdint.h>

/* The first few can serve as an ID, and are in the order of preference. */
enum detail {
    DETAIL_CHOSEN, /* the column that the instructor named */
    DETAIL_NUMBER, /* the institution's ID */
    DETAIL_LOGIN,
    DETAIL_EMAIL,
    DETAIL_CANVAS_ID,
    DETAIL_PARTICIPANT, /* "Participant 17", in Moodle's grading worksheet */
    DETAIL_FIRST_NAME,
    DETAIL_NAME,
    DETAIL_LAST_NAME,
    DETAIL_SECTION,
    DETAIL_COUNT,
    DETAIL_IDS = DETAIL_FIRST_NAME,
};

#define HEADING_NO_COLUMN SIZE_MAX

struct heading {
    const struct csv_row *row; /* NULL above a bare column of IDs */
    size_t body;               /* the index of the first row below it */
    size_t column[DETAIL_COUNT];
};

/* `chosen` names the column of IDs, or is NULL. The file must have a row. */
bool heading_find(struct heading *heading, const struct csv *file, const char *chosen,
                  struct fault *fault);

/* Whether a line that starts so is a comment, or the fence round a pasted block. "#1042" is not. */
bool heading_is_comment(const char *text);

#endif
