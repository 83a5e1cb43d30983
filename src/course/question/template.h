/* A question as its author wrote it: the `key: value` lines of a fenced question block.
 * docs/questions.md has the format. */
#ifndef MONTELAB_COURSE_QUESTION_TEMPLATE_H
#define MONTELAB_COURSE_QUESTION_TEMPLATE_H

#include "base/fault.h"
#include "course/lesson/markdown.h"

#include <jansson.h>
#include <stdint.h>

enum line_key {
    LINE_ID,
    LINE_TITLE,
    LINE_SEE,
    LINE_USE,
    LINE_POINTS,
    LINE_PARTIAL,
    LINE_LET,
    LINE_REQUIRE,
    LINE_ASK,
    LINE_PICTURE,
    LINE_ANSWER,
    LINE_SEQUENCE,
    LINE_WITHIN,
    LINE_RIGHT,
    LINE_WRONG,
    LINE_CHOICE,
    LINE_TEST,
    LINE_SELECT,
    LINE_ORDER,
    LINE_CHOOSE,
    LINE_CHOOSE_REAL,
    LINE_ACCEPT,
    LINE_EXAMPLE,
    LINE_STEP,
    LINE_ALSO,
    LINE_LINE,
    LINE_FAULTY,
    LINE_FORMULA,
    LINE_OVER,
    LINE_MODEL,
    LINE_EXPLAIN,
    LINE_SLIP,
    LINE_OTHERWISE,
    LINE_HINT,
    LINE_SOLUTION,
    LINE_LAB,
    LINE_KEYS
};

enum question_kind {
    KIND_NUMBER,
    KIND_SEQUENCE,
    KIND_CHOICE,
    KIND_CHOICES,
    KIND_DESIGN,
    KIND_ORDER,
    KIND_FAULTY,
    KIND_FORMULA,
    KIND_MODEL,
    KIND_EXPLANATION,
    KIND_REFERENCE
};

enum { CHOICES_MAX = 8, TEMPLATE_HINTS_MAX = 8, UNKNOWNS_MAX = 8, STEPS_MAX = 9 };

struct template_line {
    enum line_key key;
    size_t number; /* in the file */
    char *value;
    char *label;  /* what a choice shows in place of its value: what follows "::", or NULL */
    char *remark; /* what follows "->", or NULL */
};

struct question_template {
    char *path, *topic, *id;
    size_t number;      /* of its first line */
    struct blocks lead; /* the prose above it, which belongs to its prompt */
    enum question_kind kind;
    struct template_line *line;
    size_t count, capacity;
    json_t
        *printed; /* from a sheet: all that is shown. The lines then give only the answer's form. */
};

/* Reads a block whose first line has this number. A block of `use:` lines is KIND_REFERENCE. */
struct question_template *template_read(const char *text, const char *path, size_t number,
                                        struct fault *fault);
void template_free(struct question_template *tmpl);

/* The first line with this key that follows `after`, or the first of all if that is NULL. */
const struct template_line *template_next(const struct question_template *tmpl, enum line_key key,
                                          const struct template_line *after);

size_t template_count(const struct question_template *tmpl, enum line_key key);

/* NOLINTBEGIN(bugprone-macro-parentheses): `line` is declared here */
#define FOR_EACH_LINE(line, tmpl, key)                                                             \
    for (const struct template_line *line = NULL; (line = template_next(tmpl, key, line));)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Puts the file and the line before the message, and returns false. */
bool template_blame(const struct question_template *tmpl, const struct template_line *line,
                    struct fault *fault);

/* Folds into `hash` all that decides the variables and the right answers, but no prose. */
uint64_t template_identity(const struct question_template *tmpl, uint64_t hash);

/* What a homework set gives for the question: 1, unless `points:` says otherwise. */
double template_points(const struct question_template *tmpl);

/* Whether `partial: yes` gives part of them for an answer that is partly right. */
bool template_is_partial(const struct question_template *tmpl);

/* Whether its kind of answer can be partly right. */
bool template_has_parts(const struct question_template *tmpl);

const char *question_kind_name(enum question_kind kind);

#endif
