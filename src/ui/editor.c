#include "ui/editor.h"

#include "base/utf8.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { EDITOR_BYTES_MAX = 1 << 16 };

/* Tabs become spaces. On a single line, so does each run of line breaks with the spaces around it.
 */
static void add_tidied(struct text *out, const struct editor *editor, const char *text)
{
    const char *gaps = editor->has_lines ? "\t" : "\t\n";
    while (*text) {
        char *piece = memory_substring(text, strcspn(text, gaps));
        text_add_safe(out, piece);
        text += strlen(piece);
        free(piece);
        if (*text)
            text_add(out, editor->has_lines ? "  " : " ");
        text += editor->has_lines ? *text != '\0' : strspn(text, " \t\n");
    }
}

void editor_begin(struct editor *editor, const char *text, bool selected)
{
    text_cut(&editor->text, 0);
    add_tidied(&editor->text, editor, text);
    editor->cursor = editor->text.length;
    editor->selected = selected && editor->cursor > 0;
}

void editor_free(struct editor *editor)
{
    text_free(&editor->text);
    text_free(&editor->erased);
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

static bool is_not_space(char byte)
{
    return byte != ' ';
}

static bool is_in_word(char byte)
{
    return (byte & 0x80) || isalnum((unsigned char)byte);
}

static size_t word_start(const struct editor *editor, bool (*belongs)(char byte))
{
    size_t at = editor->cursor;
    while (at > 0 && !belongs(editor->text.data[at - 1]))
        at--;
    while (at > 0 && belongs(editor->text.data[at - 1]))
        at--;
    return at;
}

static size_t word_end(const struct editor *editor)
{
    size_t at = editor->cursor;
    while (at < editor->text.length && !is_in_word(editor->text.data[at]))
        at++;
    while (at < editor->text.length && is_in_word(editor->text.data[at]))
        at++;
    return at;
}

size_t editor_line_start(const struct editor *editor, size_t at)
{
    while (at > 0 && editor->text.data[at - 1] != '\n')
        at--;
    return at;
}

static size_t line_end(const struct editor *editor, size_t at)
{
    return at + strcspn(text_string(&editor->text) + at, "\n");
}

/* So many characters into the line that starts there, or its end. */
static size_t along_line(const struct editor *editor, size_t start, size_t characters)
{
    for (size_t end = line_end(editor, start); characters > 0 && start < end; characters--)
        start = after(editor, start);
    return start;
}

void editor_move_to(struct editor *editor, size_t line, size_t column)
{
    size_t start = 0;
    for (; line > 1 && line_end(editor, start) < editor->text.length; line--)
        start = line_end(editor, start) + 1;
    editor->cursor = along_line(editor, start, column - 1);
}

/* The same column in the line above or below. */
static size_t across_lines(const struct editor *editor, bool upwards)
{
    size_t start = editor_line_start(editor, editor->cursor), end = line_end(editor, start),
           column = 0;
    for (size_t at = start; at < editor->cursor; at = after(editor, at))
        column++;
    if (upwards ? start == 0 : end == editor->text.length)
        return editor->cursor;
    return along_line(editor, upwards ? editor_line_start(editor, start - 1) : end + 1, column);
}

enum { NOWHERE = -1 };

/* Where a key moves the cursor to, or NOWHERE. */
static ptrdiff_t destination(const struct editor *editor, uint32_t key)
{
    switch (key) {
    case PRESS_LEFT:
    case PRESS_CONTROL('B'):
        return (ptrdiff_t)before(editor, editor->cursor);
    case PRESS_RIGHT:
    case PRESS_CONTROL('F'):
        return (ptrdiff_t)after(editor, editor->cursor);
    case PRESS_WORD_LEFT:
        return (ptrdiff_t)word_start(editor, is_in_word);
    case PRESS_WORD_RIGHT:
        return (ptrdiff_t)word_end(editor);
    case PRESS_HOME:
    case PRESS_CONTROL('A'):
        return (ptrdiff_t)editor_line_start(editor, editor->cursor);
    case PRESS_UP:
    case PRESS_DOWN:
        return editor->has_lines ? (ptrdiff_t)across_lines(editor, key == PRESS_UP) : NOWHERE;
    case PRESS_END:
    case PRESS_CONTROL('E'):
        return (ptrdiff_t)line_end(editor, editor->cursor);
    default:
        return NOWHERE;
    }
}

/* How far from the cursor a key erases, or NOWHERE. */
static ptrdiff_t erasing_limit(const struct editor *editor, uint32_t key)
{
    switch (key) {
    case PRESS_BACKSPACE:
        return destination(editor, PRESS_LEFT);
    case PRESS_DELETE:
    case PRESS_CONTROL('D'):
        return destination(editor, PRESS_RIGHT);
    case PRESS_WORD_BACKSPACE:
        return destination(editor, PRESS_WORD_LEFT);
    case PRESS_WORD_DELETE:
        return destination(editor, PRESS_WORD_RIGHT);
    case PRESS_CONTROL('W'):
        return (ptrdiff_t)word_start(editor, is_not_space);
    case PRESS_CONTROL('U'):
        return destination(editor, PRESS_HOME);
    case PRESS_CONTROL('K'):
        return destination(editor, line_end(editor, editor->cursor) > editor->cursor ? PRESS_END
                                                                                     : PRESS_RIGHT);
    default:
        return NOWHERE;
    }
}

/* Puts text in place of the selection, or else of the stretch between the cursor and `limit`. */
static void replace(struct editor *editor, size_t limit, const char *text)
{
    size_t from = limit < editor->cursor ? limit : editor->cursor;
    size_t to = limit + editor->cursor - from;
    if (editor->selected) {
        from = 0;
        to = editor->text.length;
    }
    struct text changed = {0};
    text_add_bytes(&changed, text_string(&editor->text), from);
    add_tidied(&changed, editor, text);
    editor->cursor = changed.length;
    text_add(&changed, "%s", text_string(&editor->text) + to);
    if (to > after(editor, from)) {
        text_cut(&editor->erased, 0);
        text_add_bytes(&editor->erased, editor->text.data + from, to - from);
    }
    text_free(&editor->text);
    editor->text = changed;
}

static void insert(struct editor *editor, const char *text)
{
    if (editor->selected || editor->text.length < EDITOR_BYTES_MAX)
        replace(editor, editor->cursor, text);
}

static bool is_text(uint32_t key)
{
    return key < PRESS_UP && !utf8_is_control(key);
}

bool editor_press(struct editor *editor, const struct event *event)
{
    uint32_t key = event->key;
    char character[5];
    if (destination(editor, key) != NOWHERE) {
        editor->cursor = (size_t)destination(editor, key);
    } else if (erasing_limit(editor, key) != NOWHERE) {
        replace(editor, (size_t)erasing_limit(editor, key), "");
    } else if (is_text(key)) {
        utf8_encode(key, character);
        insert(editor, character);
    } else if (key == PRESS_CONTROL('Y')) {
        insert(editor, text_string(&editor->erased));
    } else if (key == PRESS_PASTE && event->pasted) {
        insert(editor, event->pasted);
    } else {
        return false;
    }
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
