/* A hand-in as it is stored, whatever set it is for. It holds what was typed and no marks;
 * docs/formats.md has the format. */
#ifndef MONTELAB_COURSE_HOMEWORK_HANDED_H
#define MONTELAB_COURSE_HOMEWORK_HANDED_H

#include "base/show.h"
#include "course/question/quiz.h"

#include <jansson.h>

enum { HANDED_STUDENT_MAX = 64, HANDED_ANSWER_MAX = 4000, HANDED_BYTES_MAX = 4 << 20 };

/* Its strings belong to the file. */
struct handed_answer {
    const char *question; /* the id */
    size_t place;         /* of the question in the student's copy of the set */
    const char *asked;    /* see posed_asked; NULL in version 1 */
    const char *typed;    /* NULL if there is no answer, or if it is damaged */
    bool damaged;
    json_t *record;
};

struct handed {
    json_t *file;
    const char *set, *identity, *student;
    double changed; /* in seconds since 1970, or 0 if the file does not say */
    struct handed_answer *answer;
    size_t count;
};

/* Reads the bytes of the file at `path`, which it may change. Free the hand-in even on failure. */
bool handed_read(struct handed *handed, struct text *bytes, const char *path, struct fault *fault);
bool handed_load(struct handed *handed, const char *path, struct fault *fault);
void handed_free(struct handed *handed);

/* A hand-in that is changed now, and still has no answers. The caller releases it. */
json_t *handed_new(const struct quiz *set, const char *student);

/* What the hand-in has for a question of the set, wherever that stood in the student's copy; NULL
 * if that copy lacked it. */
const struct handed_answer *handed_find(const struct handed *handed, const struct quiz *set,
                                        size_t item);

/* Whether the student had this very set, but for its prose and its points. */
bool handed_is_for(const struct handed *handed, const struct quiz *set);

/* Whether the student's set had questions with the same ids, in the same order. */
bool handed_has_list_of(const struct handed *handed, const struct quiz *set);

/* Says that the hand-in at `path` is for another set, and returns false. */
bool handed_refuse_set(const struct handed *handed, const struct quiz *set, const char *path,
                       struct fault *fault);

bool handed_check_student(const char *student, struct fault *fault);

/* A student's own variant of the question at this place. */
uint64_t handed_variant(const char *student, size_t place);

#endif
