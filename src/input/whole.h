/* Whole numbers as people type them, read exactly: 2^31-1, 2³¹ − 1, 1e6, 0x41A7, 2,147,483,647. */
#ifndef MONTELAB_INPUT_WHOLE_H
#define MONTELAB_INPUT_WHOLE_H

#include "base/fault.h"
#include "base/integer.h"

enum { WHOLE_BITS_MAX = 65536 };

/* The message gives the cause and the mend; the caller names the value. */
bool whole_read(mpz_ptr out, const char *typed, struct fault *fault);

/* For counts: also refuses a value outside least..most. */
bool whole_read_count(uint64_t *out, const char *typed, uint64_t least, uint64_t most,
                      struct fault *fault);

#endif
