#include "course/tex/typed.h"

#include "base/show.h"
#include "base/utf8.h"
#include "plot/glyphs.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define RELATIONS "=<>≤≥≠≈≡∝→"
#define OPERATORS RELATIONS "+−±×·"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { MACRON = 0x304, DEPTH_MAX = 8 };

static bool has_any(const char *text, size_t length, const char *any_of)
{
    for (const char *at = text; at < text + length;)
        if (utf8_index(any_of, utf8_next(&at)) >= 0)
            return true;
    return false;
}

/* A formula may be carried on by an indented relation. */
static bool is_statement(const char *line, size_t length)
{
    size_t indent = strspn(line, " ");
    if (indent > 0)
        return line[indent] == '=';
    return length == 0 || has_any(line, length, RELATIONS);
}

bool typed_is_formula(const char *lines)
{
    static const char *const of_programs[] = {
        "{",  "}",  "\\", "#",  "$",  "&",   "_", "\"", "'",   "~",
        "==", "<<", ">>", ":=", "//", ";\n", "←", "\t", INK_ON};
    for (size_t i = 0; i < COUNT_OF(of_programs); i++)
        if (strstr(lines, of_programs[i]))
            return false;
    if (!has_any(lines, strlen(lines), "−·×√∫≤≥≠≈≡∝…²ᵢₖₙ₁⁻πμσλτ"))
        return false;
    if (strlen(lines) <= strcspn(lines, "\n") + 1)
        return true;
    for (size_t length; *lines; lines += length + (lines[length] == '\n')) {
        length = strcspn(lines, "\n");
        if (!is_statement(lines, length))
            return false;
    }
    return true;
}

static int nesting(char byte)
{
    return (byte == '(' || byte == '[') - (byte == ')' || byte == ']');
}

/* The bytes of the word that begins here, or 0. Other letters, as in dx, are variables. */
static size_t word_length(const char *at)
{
    static const char pairs[] = " an as at be by if in is it ln no of on or so to SE ";
    size_t length = strspn(at, LETTERS);
    if (at[length] == '-' && length > 0)
        return length + 1 + strspn(at + length + 1, LETTERS);
    if (length == 1)
        return strncmp(at, "a ", 2) == 0 && strspn(at + 2, LETTERS) > 3;
    if (length == 2)
        return strstr(pairs, show(" %.2s ", at).s) ? length : 0;
    return length;
}

static bool begins_with(const char *text, const char *any_of)
{
    return *text && utf8_index(any_of, utf8_next(&text)) >= 0;
}

size_t typed_piece_length(const char *typed)
{
    size_t length = 0;
    for (int depth = 0; typed[length] && typed[length] != '\n'; length++) {
        depth += nesting(typed[length]);
        if (typed[length] != ' ' || length == 0)
            continue;
        const char *next = typed + length + 1;
        bool is_joint = typed[length - 1] == ',' || begins_with(next, RELATIONS "+−");
        bool parts_words = isalpha((unsigned char)typed[length - 1]) && word_length(next) > 0;
        bool in_argument = depth > 0 && has_any(typed, length, "√^");
        if (*next == ' ' || (depth <= 0 && is_joint) || (parts_words && !in_argument))
            break;
    }
    return length;
}

/* Each of these appends one thing, and returns what follows it. */

static const char *add_word(struct text *out, const char *at)
{
    size_t length = word_length(at);
    bool spaced = at[length] == ' ' && !begins_with(at + length + 1, OPERATORS);
    text_add(out, "\\text{%.*s%s}", (int)length, at, spaced ? " " : "");
    return at + length + (at[length] == ' ');
}

static const char *add_script(struct text *out, const char *at, char mark, char (*plain)(uint32_t))
{
    text_add(out, "%c{", mark);
    for (const char *next = at; plain(utf8_next(&next)); at = next)
        text_add(out, "%c", plain(utf8_next(&(const char *){at})));
    text_add(out, "}");
    return at;
}

static void add_all(struct text *out, const char *at, const char *end, int depth);

/* What a root or a power takes: the inside of its brackets, a number, a word or one character. */
static const char *add_argument(struct text *out, const char *at, const char *end, int depth)
{
    const char *after = at + strspn(at, "0123456789.") + word_length(at);
    bool bracketed = *at == '(';
    for (int open = 0; bracketed && after < end && (open > 0 || after == at); after++)
        open += nesting(*after);
    if (after == at)
        utf8_next(&after);
    bracketed = bracketed && after[-1] == ')';
    text_add(out, "{");
    add_all(out, at + bracketed, after - bracketed, depth + 1);
    text_add(out, "}");
    return after;
}

/* TeX spaces operators by itself. */
static void add_space(struct text *out, const char *next)
{
    if (word_length(next) > 0)
        text_add(out, "\\text{ }");
    else if (isdigit((unsigned char)*next) || (*next == 'd' && isalpha((unsigned char)next[1])))
        text_add(out, "\\,");
}

static const char *add_one(struct text *out, const char *at, const char *end, int depth)
{
    const char *next = at;
    uint32_t character = utf8_next(&next);
    if (utf8_from_superscript(character))
        return add_script(out, at, '^', utf8_from_superscript);
    if (utf8_from_subscript(character))
        return add_script(out, at, '_', utf8_from_subscript);
    if (word_length(at) > 0)
        return add_word(out, at);
    if ((character == U'√' || character == '^') && next < end && depth < DEPTH_MAX) {
        text_add(out, "%s", character == '^' ? "^" : "\\sqrt");
        return add_argument(out, next, end, depth);
    }
    const char *after = next;
    if (utf8_next(&after) == MACRON) {
        text_add(out, "\\bar{%.*s}", (int)(next - at), at);
        return after;
    }
    if (character == ' ')
        add_space(out, next);
    else if (character == '*' && (*next == ' ' || next == end))
        text_add(out, "^*");
    else if (character == U'∎')
        text_add(out, "\\text{∎}");
    else
        text_add(out, "%s%.*s", character == '%' ? "\\" : "", (int)(next - at), at);
    return next + (*next == ' ' && begins_with(at, OPERATORS));
}

static void add_all(struct text *out, const char *at, const char *end, int depth)
{
    while (at < end)
        at = add_one(out, at, end, depth);
}

void typed_tex(struct text *out, const char *typed, size_t length)
{
    char *piece = memory_substring(typed, length);
    text_add(out, "%s", *piece == ' ' ? "{}" : ""); /* so that + and − there join two terms */
    add_all(out, piece, piece + length, 0);
    free(piece);
}
