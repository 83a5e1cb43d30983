/* What users of Python, R, MATLAB and C will type, and what to write here instead. Each function
 * gives the advice, or NULL. */
#ifndef MONTELAB_LANGUAGE_HABITS_H
#define MONTELAB_LANGUAGE_HABITS_H

#define HABIT_OF_ARROW                                                                             \
    "write = to give a name its value, as in x = 1; <- is read as < and a minus sign"

/* For the text at which a program could not be read. */
const char *habit_of_symbol(const char *text);

/* For a name that is not known. */
const char *habit_of_name(const char *name);

/* For the first word of a statement. */
const char *habit_of_statement(const char *word);

#endif
