/* Values with nothing between them: runs of digits, and the bytes of a binary file. */
#ifndef MONTELAB_INPUT_DATA_PACKED_H
#define MONTELAB_INPUT_DATA_PACKED_H

#include "input/data/dataset.h"
#include "input/data/lines.h"

/* Whether m is at most 10 and the digits stand in runs, which could not be numbers below it. */
bool packed_has_digits(const struct dataset *dataset, const struct data_head *head);
bool packed_read_digits(struct dataset *dataset, struct data_lines *lines,
                        const struct data_head *head, struct fault *fault);

/* Whether these first bytes of a file are no kind of text. */
bool packed_is_binary(const struct text *bytes);
/* With m = 256 each byte is a value, and with m = 2 each bit. Any other m is refused. */
bool packed_read_bytes(struct dataset *dataset, FILE *file, struct fault *fault);

#endif
