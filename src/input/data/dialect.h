/* How a table of numbers was saved: what parts its cells, and where its title and header end. */
#ifndef MONTELAB_INPUT_DATA_DIALECT_H
#define MONTELAB_INPUT_DATA_DIALECT_H

#include "input/data/cells.h"

/* So many lines at the start of a file decide its dialect. */
enum { DIALECT_LINES = 200 };

struct dialect {
    char separator;           /* as for cell_next */
    struct data_line first;   /* of numbers */
    struct data_line typical; /* a later line of numbers, if there is one */
    struct data_line
        above; /* the last line of words before them; its number is 0 if there is none */
    size_t lines_above;
    struct data_line doubtful; /* if its number is not 0, every comma may mark thousands, as here */
};

/* `whole` says that integers are expected. False if no line has a number. */
bool dialect_find(struct dialect *dialect, const char *text, bool whole);

#endif
