/* A class's hand-ins, sorted into one script for each student and marked. */
#ifndef MONTELAB_COURSE_HOMEWORK_GRADEBOOK_H
#define MONTELAB_COURSE_HOMEWORK_GRADEBOOK_H

#include "course/homework/roster.h"
#include "course/homework/script.h"

struct gradebook {
    struct scheme *scheme;
    const struct roster *roster; /* or NULL */
    struct script *script;       /* the roster's students first, in its order */
    size_t count, capacity;
    json_t *places;        /* of the scripts that are not the roster's, by their students */
    struct lines problems; /* a sentence for each file that was left out */
    struct lines notices;  /* and for whatever else the instructor should know */
};

/* The scheme and the roster are borrowed. */
void gradebook_open(struct gradebook *book, struct scheme *scheme, const struct roster *roster);
void gradebook_free(struct gradebook *book);

/* Takes a hand-in, a folder or an archive. Nothing in it can stop the marking. */
void gradebook_add(struct gradebook *book, const char *path);

/* Call it once, after the last hand-in. */
void gradebook_finish(struct gradebook *book);

/* Adds a notice for each question that has been left without marks, or regraded on trust. */
void gradebook_review(struct gradebook *book);

/* How many scripts have a hand-in. */
size_t gradebook_marked(const struct gradebook *book);

/* The sheet, a record for each script. The caller releases it. */
json_t *gradebook_rows(const struct gradebook *book);

/* A mark for a record: an integer if it is whole, and null for NAN. */
json_t *gradebook_new_mark(double mark);

#endif
