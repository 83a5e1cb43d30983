#include "course/lesson/marked.h"

#include "course/tex/tex.h"

#include <string.h>

static enum ink ink_after(const char *inked, enum ink ink)
{
    while (*inked)
        glyphs_next(&inked, &ink, INK_PLAIN);
    return ink;
}

bool marked_next(const char **cursor, struct piece *piece)
{
    const char *at = *cursor;
    text_cut(&piece->text, 0);
    if (!*at) {
        text_free(&piece->text);
        return false;
    }
    if (*at != MARK_INLINE[0] && *at != MARK_DISPLAY[0]) {
        size_t length = strcspn(at, MARK_INLINE MARK_DISPLAY);
        piece->kind = PIECE_WORDS;
        if (piece->ink != INK_PLAIN)
            text_ink(&piece->text, piece->ink);
        text_add_bytes(&piece->text, at, length);
        piece->ink = ink_after(piece->text.data, piece->ink);
        *cursor = at + length;
        return true;
    }
    piece->kind = *at++ == MARK_INLINE[0] ? PIECE_INLINE : PIECE_DISPLAY;
    size_t length = strcspn(at, MARK_END);
    text_add(&piece->text, "%.*s%s", (int)length, at, length == 0 ? " " : "");
    *cursor = at + length + (at[length] != '\0');
    return true;
}

bool marked_has_formula(const char *marked)
{
    return strpbrk(marked, MARK_INLINE MARK_DISPLAY) != NULL;
}

bool marked_leaves_open(const char *marked, size_t length, bool open)
{
    for (size_t i = 0; i < length; i++)
        if (strchr(MARK_INLINE MARK_DISPLAY MARK_END, marked[i]))
            open = marked[i] != MARK_END[0];
    return open;
}

void marked_set(struct text *out, const char *marked)
{
    if (!marked_has_formula(marked)) {
        text_add_bytes(out, marked, strlen(marked));
        return;
    }
    struct piece piece = {0};
    while (marked_next(&marked, &piece)) {
        if (piece.kind == PIECE_WORDS)
            text_add(out, "%s", piece.text.data);
        else
            tex_line(out, piece.text.data);
    }
}
