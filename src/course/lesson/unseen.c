#include "course/lesson/unseen.h"

#include "base/show.h"
#include "course/lesson/markdown.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static size_t fence_length(const char *text)
{
    size_t length = strspn(text, *text == '~' ? "~" : "`");
    return length >= 3 ? length : 0;
}

bool unseen_is_live_fence(const char *text)
{
    text += strspn(text, " \t");
    const char *word = text + fence_length(text);
    word += strspn(word, " ");
    size_t length = strcspn(word, " \n");
    return fence_length(text) > 0 &&
           ((length == strlen("question") && strncasecmp(word, "question", length) == 0) ||
            (length == strlen("lab") && strncasecmp(word, "lab", length) == 0));
}

/* A comment is hidden on purpose, if it is closed. */
static void excuse_comments(const char *source, char *fate)
{
    for (const char *open = source, *close;
         (open = strstr(open, "<!--")) && (close = strstr(open, "-->")); open = close)
        if (fate[open - source] == FATE_DROPPED)
            memset(fate + (open - source), FATE_VERBATIM, (size_t)(close - open));
}

/* The length of what begins a line and is not meant to be shown: indents, markers, a list's number.
 */
static size_t margin_length(const char *line)
{
    size_t length = strspn(line, " \t>*+-"), digits = strspn(line + length, "0123456789");
    if (digits > 0 && (line[length + digits] == '.' || line[length + digits] == ')'))
        length += digits + 1 + strspn(line + length + digits + 1, " ");
    return length;
}

static const char *first_dropped_word(const char *line, const char *fate)
{
    size_t margin = margin_length(line);
    if (fence_length(line + margin) > 0)
        return NULL;
    bool some_shown = memchr(fate, FATE_SHOWN, strcspn(line, "\n")) != NULL, in_label = false;
    for (size_t i = margin; line[i] && line[i] != '\n'; i++) {
        in_label = some_shown && (line[i] == '[' || (in_label && line[i] != ']')); /* of a link */
        if (!in_label && fate[i] == FATE_DROPPED &&
            (isalnum((unsigned char)line[i]) || (line[i] & 0x80)) &&
            !(i > 0 && line[i - 1] == '#') && !(i > 1 && line[i - 2] == '#'))
            return line + i - (i > 0 && strchr("<[", line[i - 1]));
    }
    return NULL;
}

void unseen_find(struct lines *warnings, const char *source, size_t first_line)
{
    char *fate = markdown_fates(source);
    excuse_comments(source, fate);
    bool warned = false; /* of the line before: a stretch of lines gets one warning */
    size_t number = first_line;
    for (const char *line = source; *line; number++) {
        const char *fates = fate + (line - source), *dropped = first_dropped_word(line, fates);
        size_t length = strcspn(line, "\n");
        if (unseen_is_live_fence(line) && fates[strspn(line, " \t`~")] == FATE_SHOWN)
            lines_add(warnings,
                      "%zu: warning: this fence is indented, so it opens no question or lab; "
                      "start it at the margin",
                      number);
        else if (dropped && !warned)
            lines_add(warnings,
                      "%zu: warning: no student will see \"%s\": HTML, link definitions and cells "
                      "beyond a table's heading are not shown",
                      number, show_safe(show("%.*s", (int)strcspn(dropped, "\n"), dropped).s).s);
        warned = dropped != NULL;
        line += length + (line[length] == '\n');
    }
    free(fate);
}
