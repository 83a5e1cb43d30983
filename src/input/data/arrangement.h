/* Where the rows of a file start, and what stands above them: titles, a header or a prompt. */
#ifndef MONTELAB_INPUT_DATA_ARRANGEMENT_H
#define MONTELAB_INPUT_DATA_ARRANGEMENT_H

#include "input/data/choice.h"
#include "input/data/shape.h"

/* Start from {0}. It borrows from the head. */
struct arrangement {
    struct shape shape;
    struct data_line first; /* of the rows, less any prompt */
    struct data_cell prompt;
    const struct data_line *above; /* the last line of words before it, or NULL */
    bool has_header;               /* `above` names the columns */
    struct shown heading;          /* the stem of the first cell of `above` */

    /* As far as the head shows: */
    size_t rows;
    bool is_in_blocks; /* each row has a heading of its own, as a long row is printed */
    bool has_places;   /* rows start with the place of their first number, and not all with [1] */
    struct column_choice choice; /* with nothing yet taken */
};

/* False if no line has a number. */
bool arrangement_find(struct arrangement *layout, const struct data_head *head, char separator,
                      bool whole);
void arrangement_free(struct arrangement *layout);

enum row_role { ROLE_DATA, ROLE_HEADING, ROLE_ASIDE };

/* What a line after the first row is. A heading is the like of the one above the first row. */
enum row_role arrangement_role(const struct arrangement *layout, const struct data_row *row);

#endif
