#include "plot/outline.h"

#include "base/text.h"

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

void outline_retell(struct outline *outline, const char *format, ...)
{
    size_t after = outline ? outline->count : 0;
    while (after > 0 && outline->entry[after - 1].kind != OUTLINE_PLOT)
        after--;
    if (after == 0)
        return;
    struct outline_entry *plot = &outline->entry[after - 1];
    struct text words = {0};
    text_add(&words, "%s%s", plot->words, *plot->words ? "\n" : "");
    va_list args;
    va_start(args, format);
    text_add_list(&words, format, args);
    va_end(args);
    free(plot->words);
    plot->words = text_take(&words);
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
