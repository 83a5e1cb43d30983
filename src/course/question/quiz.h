/* The questions of one file, in order: those written in it and those that it takes from the
 * shipped bank with `use:`. A topic of the bank, a homework set and a lesson are all read so. */
#ifndef MONTELAB_COURSE_QUESTION_QUIZ_H
#define MONTELAB_COURSE_QUESTION_QUIZ_H

#include "base/show.h"
#include "course/course.h"
#include "course/question/template.h"

struct quiz_item {
    const struct question_template *tmpl;
    bool owned;
    double points;
    bool has_points;          /* they were written down */
    bool partial;             /* an answer that is partly right earns its share of them */
    size_t page, block, line; /* where it stands in the file */
    struct blocks before; /* in a set: the prose since the last question, but for its own lead */
};

struct quiz {
    char *name, *title;
    char *identity; /* of the set that a sheet was made from; otherwise NULL */
    bool of_lesson; /* the pages show the prose above each question, so the prompts do not */
    struct quiz_item *item;
    size_t count, capacity;
    struct blocks closing; /* in a set: the prose after the last question */
    struct lines warnings; /* in a set: of what its file holds and nobody will see */
};

/* For a lesson on show. Free the quiz whether or not these succeed. */
bool quiz_read(struct quiz *quiz, const struct lesson *lesson, struct fault *fault);

/* A topic by name or number, or a set: a file, which must have questions. */
bool quiz_open(struct quiz *quiz, const char *topic_or_file, struct fault *fault);

/* Adds the questions of one block of the lesson. */
bool quiz_add_block(struct quiz *quiz, const struct lesson *lesson, size_t page, size_t block,
                    struct fault *fault);

void quiz_free(struct quiz *quiz);

/* Sixteen hex digits that change when the questions or their answers do, but not with the prose or
 * the points. */
struct shown quiz_identity(const struct quiz *quiz);

/* "2 points"; or "" if every question of the set is worth 1. */
struct shown quiz_show_points(const struct quiz *quiz, size_t item);

/* The variant for an item when the quiz as a whole has this one. It is the same number, except
 * for a template that the quiz has already used. */
uint64_t quiz_item_variant(const struct quiz *quiz, size_t item, uint64_t variant);

/* Whether a word on the command line is meant as a file rather than as a name. */
bool quiz_names_file(const char *word);

/* The shipped topics, read once and kept; NULL if they cannot be read. */
struct bank {
    struct course files;
    struct quiz *topic; /* one for each file */
};

const struct bank *bank_shipped(struct fault *fault);

#endif
