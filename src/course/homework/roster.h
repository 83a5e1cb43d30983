/* The students of a class, from the list that a learning platform or a spreadsheet exports. */
#ifndef MONTELAB_COURSE_HOMEWORK_ROSTER_H
#define MONTELAB_COURSE_HOMEWORK_ROSTER_H

#include "base/show.h"
#include "base/text.h"
#include "course/homework/heading.h"
#include "plot/wrap.h"

#include <jansson.h>

struct student {
    char *id;   /* as the roster has it, less spaces at its ends; fit for a hand-in */
    char *name; /* for people, or "" */
    const struct csv_row *row;
    char *detail[DETAIL_COUNT]; /* "" where the roster does not say */
};

struct roster {
    struct csv file;
    struct heading heading;
    struct student *student; /* in the file's order */
    size_t count;
    json_t *places;      /* of the students, by the keys of their IDs */
    json_t *aliases;     /* lists of places, by what a file's name may call a student */
    struct shown whence; /* where the IDs came from: the column "ID number" */
    struct lines notes;  /* a sentence for each thing that was passed over */
};

/* `column` names the column of IDs, or is NULL to have it found. Free the roster even on
 * failure. */
bool roster_read(struct roster *roster, const char *path, const char *column, struct fault *fault);
void roster_free(struct roster *roster);

/* Whatever its letter case or spaces; NULL if nobody has this ID. */
const struct student *roster_find(const struct roster *roster, const char *id);

/* The student whom a platform means by the name that it gave to a file or to its folder, or NULL
 * if that is not plain. */
const struct student *roster_find_by_path(const struct roster *roster, const char *path);

/* Appends what two IDs of one student have in common. */
void roster_key(struct text *out, const char *id);

#endif
