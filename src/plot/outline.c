#include "plot/outline.h"

#include <stdlib.h>

void outline_add(struct outline *outline, const struct outline_entry *entry, const char *words,
                 const char *legend)
{
    if (!outline)
        return;
    outline->entry =
        memory_reserve(outline->entry, &outline->capacity, outline->count + 1, sizeof *entry);
    struct outline_entry *kept = &outline->entry[outline->count++];
    *kept = *entry;
    kept->words = memory_string(words ? words : "");
    kept->legend = memory_string(legend ? legend : "");
}

void outline_free(struct outline *outline)
{
    for (size_t i = 0; i < outline->count; i++) {
        free(outline->entry[i].words);
        free(outline->entry[i].legend);
    }
    free(outline->entry);
    *outline = (struct outline){0};
}
