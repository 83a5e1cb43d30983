/* The lines of a data file, in UTF-8. It is read a block at a time, so its size costs no memory. */
#ifndef MONTELAB_INPUT_DATA_LINES_H
#define MONTELAB_INPUT_DATA_LINES_H

#include "base/fault.h"
#include "base/text.h"
#include "input/data/cells.h"

#include <stdio.h>

/* Valid until the next is read. A very long line comes in pieces, which have one number. */
struct data_line {
    const char *start, *end;
    size_t number; /* from 1 */
    bool goes_on;  /* in another piece */
    bool follows_blank;
};

/* Start from {.file = …}, and call lines_rewind. */
struct data_lines {
    FILE *file;
    bool has_margin; /* the output is in the lines that start with #, and the rest is code */
    bool keeps_comments;
    size_t passed;   /* comments, or lines of code, so far */
    size_t omission; /* the number of a comment which says that rows were left out, or 0 */
    bool failed;     /* the lines ended early, for this reason: */
    struct fault fault;

    struct text text;
    size_t at, number;
    bool has_quotes;
};

void lines_rewind(struct data_lines *lines);
/* Passes over blank lines, rules, ``` fences and # comments. A line break between quotation marks
 * does not end a line. */
bool lines_next(struct data_lines *lines, struct data_line *line);
void lines_close(struct data_lines *lines);

/* So many lines at the start of a file decide how it is read. */
enum { HEAD_LINES = 200 };

struct data_head {
    struct data_line line[HEAD_LINES]; /* their text is owned */
    size_t count;
};

/* Leaves the lines rewound. */
void head_read(struct data_head *head, struct data_lines *lines);
void head_free(struct data_head *head);

struct data_cell line_whole(const struct data_line *line);
bool line_has_digit(const struct data_line *line);
bool line_has_open_quote(const struct data_line *line);
/* The line less the #, ## or #> that it starts with. */
struct data_line line_less_margin(struct data_line line);

#endif
