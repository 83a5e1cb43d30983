/* Allocation that cannot fail. Like GMP and FLINT beneath it, montelab aborts when memory runs
 * out; every size that a user controls is limited before it gets here. */
#ifndef MONTELAB_BASE_MEMORY_H
#define MONTELAB_BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/* All of these return memory that the caller frees. */
void *memory_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_copy(const void *source, size_t size) __attribute__((returns_nonnull));
char *memory_string(const char *source) __attribute__((returns_nonnull));
char *memory_substring(const char *source, size_t length) __attribute__((returns_nonnull));

/* Makes room for `needed` items in an array of `*capacity` items; new room is zeroed. */
void *memory_reserve(void *array, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

#endif
