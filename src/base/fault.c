#include "base/fault.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void fault_set(struct fault *fault, enum fault_kind kind, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    fault->kind = kind;
    vsnprintf(fault->message, sizeof fault->message, format, args);
    va_end(args);
}

void fault_prefix(struct fault *fault, const char *format, ...)
{
    struct fault old = *fault;
    va_list args;
    va_start(args, format);
    vsnprintf(fault->message, sizeof fault->message, format, args);
    va_end(args);
    size_t used = strlen(fault->message),
           kept = strnlen(old.message, sizeof old.message - used - 1);
    memcpy(fault->message + used, old.message, kept);
    fault->message[used + kept] = '\0';
}
