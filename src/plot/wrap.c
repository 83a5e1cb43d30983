#include "plot/wrap.h"

#include "base/utf8.h"
#include "plot/rect.h"

#include <stdlib.h>
#include <string.h>

/* How much of a line may be given up to keep a formula in one piece. */
enum { FORMULA_SLACK = 16 };

struct line_end {
    const char *end, *resume;
    enum ink ink; /* in force at `resume` */
    int width;
};

void lines_add(struct lines *lines, const char *format, ...)
{
    struct text line = {0};
    va_list args;
    va_start(args, format);
    text_add_list(&line, format, args);
    va_end(args);
    lines->line =
        memory_reserve(lines->line, &lines->capacity, lines->count + 1, sizeof *lines->line);
    lines->line[lines->count++] = text_take(&line);
}

void lines_split(struct lines *lines, const char *indent, const char *text)
{
    for (; *text; text += *text == '\n') {
        size_t length = strcspn(text, "\n");
        lines_add(lines, "%s%.*s", length > 0 ? indent : "", (int)length, text);
        text += length;
    }
}

void lines_free(struct lines *lines)
{
    for (size_t i = 0; i < lines->count; i++)
        free(lines->line[i]);
    free(lines->line);
    *lines = (struct lines){0};
}

static bool is_operator(uint32_t character)
{
    return utf8_index("=+-*<>−×≤≥≠≡≈±→", character) >= 0;
}

static struct line_end find_end(const char *text, enum ink ink, int width)
{
    struct line_end any = {0}, good = {0};
    uint32_t previous = 0;
    for (int used = 0, depth = 0;;) {
        struct line_end here = {text, text, ink, used};
        uint32_t character = glyphs_next(&text, &ink, INK_COUNT);
        struct line_end after = {here.end, text, ink, used};
        if (character == 0 || character == '\n')
            return after;
        if (character == ' ' && used > 0) {
            const char *ahead = text;
            enum ink unused = ink;
            after.resume += strspn(text, " ");
            any = after;
            if (depth <= 0 && !is_operator(previous) &&
                !is_operator(glyphs_next(&ahead, &unused, INK_COUNT)))
                good = after;
        }
        used += utf8_cells(character);
        depth += (character == '(') - (character == ')' && depth > 0);
        if (used > width && here.width > 0)
            return good.end && good.width >= width - FORMULA_SLACK ? good : any.end ? any : here;
        previous = character;
    }
}

void wrap_text(struct lines *lines, const char *text, int width, enum glyphs glyphs)
{
    struct text folded = {0};
    glyphs_fold(&folded, text, glyphs);
    enum ink ink = INK_COUNT; /* none: the line's own */
    for (const char *at = text_string(&folded); *at;) {
        struct line_end found = find_end(at, ink, width);
        struct text line = {0};
        if (ink != INK_COUNT)
            text_ink(&line, ink);
        text_add_bytes(&line, at, (size_t)(found.end - at));
        lines_add(lines, "%s" INK_OFF, text_string(&line));
        text_free(&line);
        at = found.resume;
        ink = found.ink;
    }
    text_free(&folded);
}

void wrap_hanging(struct lines *lines, const char *first, const char *rest, const char *text,
                  int width, enum glyphs glyphs)
{
    struct lines wrapped = {0};
    wrap_text(&wrapped, text,
              width - int_max(glyphs_width(first, glyphs), glyphs_width(rest, glyphs)), glyphs);
    for (size_t i = 0; i < wrapped.count; i++)
        lines_add(lines, "%s%s", i == 0 ? first : rest, wrapped.line[i]);
    lines_free(&wrapped);
}
