#include "course/lesson/extras.h"

#include <stdlib.h>
#include <string.h>

#define UNSETTLED "\001"

enum { SEARCHED_MAX = 32 << 20 };

void extras_add(struct extras *extras, enum extra_kind kind, const char *start, const char *end,
                const char *text)
{
    extras->item =
        memory_reserve(extras->item, &extras->capacity, extras->count + 1, sizeof *extras->item);
    extras->item[extras->count++] =
        (struct extra){kind, (size_t)(start - extras->source), (size_t)(end - extras->source),
                       memory_string(text)};
}

const char *extras_search(struct extras *extras, const char *from, const char *closer, size_t reach)
{
    size_t length = strlen(closer);
    for (size_t i = 0; from[i] && i < reach && extras->searched < SEARCHED_MAX; i++) {
        extras->searched++;
        if (from[i] == *closer && strncmp(from + i, closer, length) == 0)
            return from + i + length;
    }
    return NULL;
}

/* What is hidden becomes spaces if nothing else is on its line. Otherwise it is punctuation. */
static void settle_hidden(char *copy)
{
    for (char *line = copy; *line; line += *line == '\n') {
        char *end = line + strcspn(line, "\n");
        char filler = line + strspn(line, UNSETTLED " \t>") == end ? ' ' : ',';
        for (; line < end; line++)
            if (*line == UNSETTLED[0])
                *line = filler;
    }
}

/* To the emphasis beside them, a formula is a word and a tag is punctuation. */
void extras_mask(const struct extras *extras, char *copy)
{
    for (char *own = copy; (own = strchr(own, UNSETTLED[0]));)
        *own = 'x';
    for (size_t i = 0; i < extras->count; i++) {
        const struct extra *extra = &extras->item[i];
        char *start = copy + extra->start;
        size_t length = extra->end - extra->start;
        if (extra->kind == EXTRA_MARKER) {
            memset(start, ' ', length);
            memcpy(start, extra->text, strnlen(extra->text, length));
        } else if (extra->kind == EXTRA_HIDDEN) {
            memset(start, UNSETTLED[0], length);
        } else {
            memset(start, extra->kind == EXTRA_FORMULA ? 'x' : ',', length);
        }
    }
    settle_hidden(copy);
}

void extras_free(struct extras *extras)
{
    for (size_t i = 0; i < extras->count; i++)
        free(extras->item[i].text);
    free(extras->item);
    tex_macros_free(&extras->macros);
}
