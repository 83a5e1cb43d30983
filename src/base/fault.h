/* Errors as values. A function that can fail returns false or NULL and fills in the caller's
 * fault with a message fit for a student: the value, the cause and the mend. */
#ifndef MONTELAB_BASE_FAULT_H
#define MONTELAB_BASE_FAULT_H

#include "base/memory.h"

#include <stdbool.h>

/* The values are the program's exit statuses. */
enum fault_kind { FAULT_SYSTEM = 1, FAULT_INPUT = 2 };

struct fault {
    enum fault_kind kind;
    char message[600];
};

void fault_set(struct fault *fault, enum fault_kind kind, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Puts text, such as "m=0: " or "notes.md:12: ", before the message. */
void fault_prefix(struct fault *fault, const char *format, ...) PRINTF_LIKE(2, 3);

/* `return refuse(fault, ...)` for bad input; `return give_up(fault, ...)` for anything else. */
#define refuse(fault, ...) (fault_set(fault, FAULT_INPUT, __VA_ARGS__), false)
#define give_up(fault, ...) (fault_set(fault, FAULT_SYSTEM, __VA_ARGS__), false)

#endif
