/* libFuzzer's entry. $FUZZ_TARGET names the target, and $FUZZ_FOLDER is for its files. */
#include "fuzz/targets.h"

#include <gsl/gsl_errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const char *name = getenv("FUZZ_TARGET"), *folder = getenv("FUZZ_FOLDER");
    size_t index = 0;
    while (name && fuzz_target_name(index) && strcmp(fuzz_target_name(index), name) != 0)
        index++;
    if (!name || !folder || !fuzz_target_name(index))
        abort();
    gsl_set_error_handler_off();
    fuzz_run(index, bytes, length, folder);
    return 0;
}
