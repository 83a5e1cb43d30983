/* Hexadecimal words with no 0x before them. One alone could be a decimal or a name, so it is the
 * whole file that shows what they are. */
#ifndef MONTELAB_INPUT_DATA_HEXADECIMAL_H
#define MONTELAB_INPUT_DATA_HEXADECIMAL_H

#include "input/data/dataset.h"
#include "input/data/lines.h"

bool hexadecimal_is_bare(const struct data_head *head);
bool hexadecimal_read(struct dataset *dataset, struct data_lines *lines, struct fault *fault);

#endif
