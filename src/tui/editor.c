#include "tui/editor.h"

#include "base/utf8.h"
#include "tui/keymap.h"
#include "tui/paste.h"

#include <stdlib.h>

enum { EDITOR_BYTES_MAX = 1 << 16 };

void editor_begin(struct editor *editor, const char *text, bool selected)
{
    text_cut(&editor->text, 0);
    text_add_safe(&editor->text, text);
    editor->cursor = editor->text.length;
    editor->selected = selected && editor->cursor > 0;
}

void editor_free(struct editor *editor)
{
    text_free(&editor->text);
}

static size_t before(const struct editor *editor, size_t at)
{
    do
        at -= at > 0;
    while (at > 0 && (editor->text.data[at] & 0xC0) == 0x80);
    return at;
}

static size_t after(const struct editor *editor, size_t at)
{
    const char *start = text_string(&editor->text), *next = start + at;
    utf8_next(&next);
    return (size_t)(next - start);
}

static size_t word_start(const struct editor *editor)
{
    size_t at = editor->cursor;
    while (at > 0 && editor->text.data[at - 1] == ' ')
        at--;
    while (at > 0 && editor->text.data[at - 1] != ' ')
        at--;
    return at;
}

/* Puts text in place of a stretch or of the selection. */
static void replace(struct editor *editor, size_t from, size_t to, const char *text)
{
    char *rest = memory_string(editor->selected ? "" : text_string(&editor->text) + to);
    text_cut(&editor->text, editor->selected ? 0 : from);
    text_add_safe(&editor->text, text);
    editor->cursor = editor->text.length;
    text_add(&editor->text, "%s", rest);
    free(rest);
}

static void type(struct editor *editor, uint32_t key)
{
    char character[5];
    utf8_encode(key, character);
    if (editor->selected || editor->text.length < EDITOR_BYTES_MAX)
        replace(editor, editor->cursor, editor->cursor, character);
}

bool editor_press(struct editor *editor, uint32_t key)
{
    size_t cursor = editor->cursor;
    if (key == PRESS_LEFT || key == PRESS_RIGHT)
        editor->cursor = (key == PRESS_LEFT ? before : after)(editor, cursor);
    else if (key == PRESS_HOME || key == PRESS_CONTROL('A'))
        editor->cursor = 0;
    else if (key == PRESS_END || key == PRESS_CONTROL('E'))
        editor->cursor = editor->text.length;
    else if (key == PRESS_BACKSPACE)
        replace(editor, before(editor, cursor), cursor, "");
    else if (key == PRESS_DELETE)
        replace(editor, cursor, after(editor, cursor), "");
    else if (key == PRESS_CONTROL('U') || key == PRESS_CONTROL('W'))
        replace(editor, key == PRESS_CONTROL('U') ? 0 : word_start(editor), cursor, "");
    else if (key == PRESS_CONTROL('K'))
        replace(editor, cursor, editor->text.length, "");
    else if (key < PRESS_UP && !utf8_is_control(key))
        type(editor, key);
    else if (key == PRESS_PASTE && paste_text())
        replace(editor, cursor, cursor, paste_text());
    else
        return false;
    editor->selected = false;
    return true;
}

/* Cells that the character at an offset takes; the end of the text takes one, for the cursor. */
static int cells_at(const struct editor *editor, size_t at, enum glyphs glyphs)
{
    char character[5];
    const char *text = text_string(&editor->text) + at;
    utf8_encode(utf8_next(&text), character);
    return character[0] ? glyphs_width(character, glyphs) : 1;
}

void editor_show(struct text *out, const struct editor *editor, int width, enum glyphs glyphs)
{
    size_t cursor = editor->cursor, next = after(editor, cursor), from = cursor, to = next;
    width -= cells_at(editor, cursor, glyphs);
    while (from > 0 && cells_at(editor, before(editor, from), glyphs) <= width)
        width -= cells_at(editor, from = before(editor, from), glyphs);
    for (; to < editor->text.length && cells_at(editor, to, glyphs) <= width;
         to = after(editor, to))
        width -= cells_at(editor, to, glyphs);

    const char *text = text_string(&editor->text);
    text_ink(out, editor->selected ? INK_SELECTED : INK_STRONG);
    text_add_bytes(out, text + from, cursor - from);
    text_ink(out, INK_SELECTED);
    text_add_bytes(out, next > cursor ? text + cursor : " ",
                   next > cursor ? next - cursor : !editor->selected);
    text_add(out, STRONG("%.*s"), (int)(to - next), text + next);
}
