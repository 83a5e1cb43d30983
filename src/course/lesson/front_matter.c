#include "course/lesson/front_matter.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

static bool is_just(const char *line, const char *mark)
{
    size_t length = strlen(mark);
    return strncmp(line, mark, length) == 0 &&
           length + strspn(line + length, " \t") == strcspn(line, "\n");
}

static bool begins_with_key(const char *line)
{
    size_t length = strcspn(line, ": \n");
    const char *colon = line + length + strspn(line + length, " ");
    return length > 0 && *colon == ':' && isspace((unsigned char)colon[1]);
}

/* A lesson may also open with a page break, so every line must look like YAML. */
size_t front_matter_length(const char *source)
{
    const char *line = source + strspn(source, "\n");
    if (!is_just(line, "---"))
        return 0;
    bool has_key = false;
    for (line = next_line(line); *line; line = next_line(line)) {
        if (is_just(line, "---") || is_just(line, "..."))
            return has_key ? (size_t)(line + strcspn(line, "\n") - source) : 0;
        if (begins_with_key(line))
            has_key = has_key || islower((unsigned char)*line) || strncmp(line, "Title:", 6) == 0;
        else if (!strchr(" \t\n#-]}\"'", *line))
            return 0;
    }
    return 0;
}

/* Within single quotes '' is a quote, and within double ones a backslash escapes. */
static void add_quoted(struct text *out, const char *value)
{
    char quote = *value;
    for (const char *at = value + 1; *at; at++) {
        bool escaped = quote == '"' ? at[0] == '\\' && (at[1] == '\\' || at[1] == '"')
                                    : at[0] == quote && at[1] == quote;
        if (*at == quote && !escaped)
            return;
        at += escaped;
        text_add_bytes(out, at, 1);
    }
}

/* A value runs on over indented lines, after a | or > that may announce them. */
static void add_value(struct text *out, const char *line, const char *end)
{
    struct text joined = {0};
    line += strspn(line, " \t");
    if (*line == '|' || *line == '>')
        line = next_line(line);
    while (line < end) {
        line += strspn(line, " \t");
        text_separate(&joined, " ");
        text_add_bytes(&joined, line, strcspn(line, "\n"));
        line = next_line(line);
        if (*line != ' ' && *line != '\t')
            break;
    }
    const char *value = text_string(&joined), *comment = strstr(value, " #");
    if (*value == '"' || *value == '\'')
        add_quoted(out, value);
    else
        text_add_bytes(out, value, comment ? (size_t)(comment - value) : joined.length);
    text_free(&joined);
}

void front_matter_value(struct text *out, const char *source, const char *key)
{
    const char *end = source + front_matter_length(source);
    for (const char *line = source; line < end; line = next_line(line)) {
        if (begins_with_key(line) && strcspn(line, ": ") == strlen(key) &&
            strncasecmp(line, key, strlen(key)) == 0) {
            add_value(out, strchr(line, ':') + 1, end);
            return;
        }
    }
}
