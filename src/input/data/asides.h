/* Lines that hold no data, such as titles and closing lines, and the notes that own up to them. */
#ifndef MONTELAB_INPUT_DATA_ASIDES_H
#define MONTELAB_INPUT_DATA_ASIDES_H

#include "input/data/dataset.h"
#include "input/data/lines.h"

/* Start from {0}. */
struct asides {
    size_t count, first; /* `first` is a line's number */
    struct shown text;   /* of that line */
};

void asides_add(struct asides *asides, const struct data_line *line);

/* `where` is as in "above the numbers". */
void asides_note(const struct asides *asides, const char *where, struct dataset *dataset);

/* Refuses a line which says that numbers were left out. */
bool aside_check(const struct data_line *line, struct fault *fault);

#endif
