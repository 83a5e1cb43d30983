#include "plot/hints.h"

#include <ctype.h>
#include <string.h>

static bool names_key(const char *clause, size_t length)
{
    for (const char *at = clause; at + 2 < clause + length; at++) {
        if (at[0] != INK_ON[0] || at[1] != 'A' + INK_KEY)
            continue;
        const char *name = at + 2;
        if (strcspn(name, " " INK_OFF) == 1 || *name == ':' || isupper((unsigned char)*name))
            return true;
    }
    return false;
}

static size_t clause_length(const char *text)
{
    size_t length = 1;
    while (text[length] && text[length] != '\n' && text[length - 1] != '\n' &&
           !(text[length] == ' ' && strchr(".?", text[length - 1])) &&
           strncmp(text + length, "; ", 2) != 0)
        length++;
    return length;
}

void hints_remove(struct text *text)
{
    struct text kept = {0};
    bool begun = false; /* some of the present sentence is kept */
    for (const char *at = text_string(text); *at;) {
        size_t length = clause_length(at);
        bool keep = !names_key(at, length) && (begun || *at != ';');
        if (keep)
            text_add_bytes(&kept, at + (kept.length == 0 && *at == ' '),
                           length - (kept.length == 0 && *at == ' '));
        else if (begun && at[length - 1] == '.')
            text_add(&kept, ".");
        begun = (begun || keep) && at[length] == ';';
        at += length;
    }
    text_free(text);
    *text = kept;
}
