/* Numbers as a language prints them: a Python list, a NumPy array or an R vector. */
#ifndef MONTELAB_INPUT_DATA_PRINTED_H
#define MONTELAB_INPUT_DATA_PRINTED_H

#include "input/data/dataset.h"

/* Whether the text holds such a form, perhaps below a title or a prompt; if so, on which line. */
bool printed_find(struct data_line *first, const char *text);

bool printed_read(struct dataset *dataset, struct data_line first, struct fault *fault);

#endif
