#include "course/lesson/unseen.h"

#include "base/show.h"
#include "course/lesson/computed.h"
#include "course/lesson/markdown.h"
#include "course/lesson/marked.h"
#include "course/tex/tex.h"
#include "course/tex/tokens.h"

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

static void find_dropped(struct lines *warnings, const char *source, const char *fate,
                         size_t first_line)
{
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
                      "%zu: warning: no student will see \"%s\": unknown HTML, link definitions "
                      "and cells "
                      "beyond a table's heading are not shown",
                      number, show_safe(show("%.*s", (int)strcspn(dropped, "\n"), dropped).s).s);
        warned = dropped != NULL;
        line += length + (line[length] == '\n');
    }
}

/* The first command of TeX that is outside both formulas and code, or NULL. */
static const char *stray_command(const char *inked)
{
    enum ink ink = INK_PLAIN;
    for (uint32_t previous = 0, character; (character = glyphs_next(&inked, &ink, INK_PLAIN));
         previous = character) {
        bool in_path = previous == ':' || (previous < 0x80 && isalnum((int)previous));
        if (character == '\\' && ink != INK_KEY && !in_path && tex_token_length(inked - 1) > 3)
            return inked - 1;
    }
    return NULL;
}

static void find_unset(struct lines *warnings, const struct block *block)
{
    struct piece piece = {0};
    struct fault fault;
    for (const char *at = block_marked(block); marked_next(&at, &piece);) {
        const char *text = piece.text.data;
        const char *stray = piece.kind == PIECE_WORDS ? stray_command(text) : NULL;
        if (piece.kind != PIECE_WORDS && !tex_check(text, &fault))
            lines_add(warnings, "%zu: warning: TeX is shown verbatim, since %s: %s", block->line,
                      fault.message, show_safe(text).s);
        else if (stray)
            lines_add(warnings, "%zu: warning: %.*s is shown verbatim, since it is in no formula",
                      block->line, (int)tex_token_length(stray), stray);
    }
}

static void find(struct lines *warnings, const char *source, size_t first_line, bool in_question)
{
    struct blocks blocks = {0};
    struct fault fault;
    char *fate = markdown_fates(&blocks, source, first_line, in_question);
    find_dropped(warnings, source, fate, first_line);
    for (size_t i = 0; i < blocks.count; i++) {
        const struct block *block = &blocks.item[i];
        if (block->kind == BLOCK_CODE)
            continue;
        find_unset(warnings, block);
        if (!computed_check_names(block->text, &fault))
            lines_add(warnings, "%zu: warning: %s", block->line, fault.message);
    }
    blocks_free(&blocks);
    free(fate);
}

void unseen_find(struct lines *warnings, const char *source, size_t first_line)
{
    find(warnings, source, first_line, false);
}

void unseen_find_in_question(struct lines *warnings, const char *source, size_t first_line)
{
    find(warnings, source, first_line, true);
}
