/* A program, which is one trial of an experiment: read, checked, and ready to be compiled. Every
 * name in it holds either a number or a list, and which is known here. */
#ifndef MONTELAB_LANGUAGE_PROGRAM_H
#define MONTELAB_LANGUAGE_PROGRAM_H

#include "language/tree.h"

enum { PROGRAM_NAMES_MAX = 200, PROGRAM_PARAMS_MAX = 16, PROGRAM_OUTCOMES_MAX = 8 };

struct variable {
    const char *name;
    enum { VARIABLE_PLAIN, VARIABLE_PARAM, VARIABLE_OBSERVED } kind;
    bool is_list;
    bool is_truth;                 /* all that it has been given so far is true or false */
    const struct node *definition; /* of a parameter */
    double value;                  /* of a parameter: the usual one, until the caller changes it */
};

struct program_outcome {
    struct shown name;
    const struct node *node;
};

struct program {
    char *text;
    struct tree tree; /* its last statement is a NODE_REPORT */
    struct variable variable[PROGRAM_NAMES_MAX];
    size_t variables;
    struct program_outcome outcome[PROGRAM_OUTCOMES_MAX];
    size_t outcomes;
    bool draws, discards;
};

/* `has_observed` says whether the list `observed` exists. NULL on failure. */
struct program *program_read(const char *text, bool has_observed, struct fault *fault);
void program_free(struct program *program);

/* The comment at the end of the line where the node stands, or "". */
struct shown program_comment(const struct program *program, const struct node *node);

#endif
