#include "course/tex/tokens.h"

#include "base/utf8.h"

#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

size_t tex_token_length(const char *text)
{
    const char *end = text + (*text == '\\');
    size_t letters = *text == '\\' ? strspn(end, LETTERS) : 0;
    if (letters == 0)
        utf8_next(&end);
    return (size_t)(end - text) + letters;
}

size_t tex_group_length(const char *text, char open, char close)
{
    enum { GROUP_BYTES_MAX = 8000 };
    if (*text != open)
        return 0;
    int depth = 0;
    for (size_t at = 0; text[at] && at < GROUP_BYTES_MAX; at += tex_token_length(text + at)) {
        depth += (text[at] == open) - (text[at] == close);
        if (depth == 0)
            return at + 1;
    }
    return 0;
}

bool tex_token_is(const char *text, const char *token)
{
    size_t length = strlen(token);
    return strncmp(text, token, length) == 0 && tex_token_length(text) == length;
}
