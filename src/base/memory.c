#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *block)
{
    if (!block)
        abort();
    return block;
}

void *memory_zeroed(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size ? size : 1));
}

void *memory_copy(const void *source, size_t size)
{
    return memcpy(checked(malloc(size ? size : 1)), source, size);
}

char *memory_string(const char *source)
{
    return memory_copy(source, strlen(source) + 1);
}

char *memory_substring(const char *source, size_t length)
{
    return memcpy(memory_zeroed(length + 1, 1), source, length);
}

void *memory_reserve(void *array, size_t *capacity, size_t needed, size_t size)
{
    if (array && needed <= *capacity)
        return array;
    size_t room = *capacity ? *capacity : 8;
    while (room < needed && room <= SIZE_MAX / 2)
        room *= 2;
    if (room < needed || room > SIZE_MAX / size)
        abort();
    char *grown = checked(realloc(array, room * size));
    memset(grown + *capacity * size, 0, (room - *capacity) * size);
    *capacity = room;
    return grown;
}
