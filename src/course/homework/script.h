/* One student's work, and its marks. */
#ifndef MONTELAB_COURSE_HOMEWORK_SCRIPT_H
#define MONTELAB_COURSE_HOMEWORK_SCRIPT_H

#include "course/homework/handed.h"
#include "course/homework/scheme.h"
#include "course/question/marking.h"

#define SCRIPT_BY_HAND "marked by hand"
#define SCRIPT_MISSING "missing: no hand-in"

enum response_state {
    RESPONSE_OPEN,    /* there is no answer */
    RESPONSE_DAMAGED, /* the answer is not as montelab wrote it */
    RESPONSE_CHANGED, /* the student was asked something else, or not asked at all */
    RESPONSE_FAILED,  /* the question has a fault for these numbers */
    RESPONSE_JUDGED,
};

struct response {
    enum response_state state;
    const char *typed; /* or NULL */
    uint64_t variant;
    bool on_trust; /* regraded, though nothing shows that the student was asked the same */
    struct marking marking;
    char *trouble; /* why it failed */
    double earned; /* NAN where there is no mark */
    bool by_hand;  /* the mark is a person's */
};

/* Start from {0}. */
struct script {
    char *student;    /* as the sheet has it; NULL for a file that is nobody's */
    const char *name; /* from the roster, or NULL */
    char *path;       /* NULL if nothing could be marked */
    struct handed handed;
    struct response *response; /* one for each question of the scheme */
    struct text note;
    char *trouble; /* why a file of theirs was left out, or NULL */
};

/* Whether the hand-in is for this set by its own account. */
bool script_names_set(const struct script *script, const struct scheme *scheme);

/* Whether the scheme can mark the hand-in; if not, the fault says why. */
bool script_fits(const struct script *script, struct scheme *scheme, struct fault *fault);

/* Without a hand-in, every question is open, on the variants of `student`. */
void script_mark(struct script *script, struct scheme *scheme);

/* Whether the response has no mark, and only a person can give it one. */
bool response_waits(const struct response *response);

size_t script_waiting(const struct script *script, const struct scheme *scheme);

/* Marks are kept to four decimals. */
double script_rounded(double mark);

/* NAN if there is neither a hand-in nor a mark. */
double script_total(const struct script *script, const struct scheme *scheme);

void script_note(struct script *script, const char *format, ...) PRINTF_LIKE(2, 3);

/* Appends all that the sheet has to say of it: of single answers, and then its notes. */
void script_write_notes(struct text *out, const struct script *script, const struct scheme *scheme);

void script_free(struct script *script, const struct scheme *scheme);

#endif
