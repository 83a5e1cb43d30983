#include "language/notation.h"

#include "base/show.h"
#include "base/text.h"
#include "base/utf8.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *typed, *plain;
} spellings[] = {
    {"**", "^"},  {"−", "-"},   {"–", "-"},      {"×", "*"},      {"·", "*"},      {"⋅", "*"},
    {"÷", "/"},   {"≤", "<="},  {"≥", ">="},     {"≠", "!="},     {"π", "pi"},     {"√", "sqrt"},
    {"∞", "inf"}, {"\t", " "},  {"\u00A0", " "}, {"\u2009", " "}, {"\u202F", " "}, {"←", "<-"},
    {"\r", " "},  {"np.", " "}, {"math.", " "},
};

/* In a formula, letter case is ignored and braces are brackets. */
static uint32_t fold(uint32_t character)
{
    if (character == '{' || character == '}')
        return character == '{' ? '(' : ')';
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

/* Respells the first character of `typed`, or a whole raised exponent; returns what follows. */
static const char *respell(struct text *plain, const char *typed, bool is_program)
{
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (*typed != *spellings[i].typed)
            continue;
        size_t length = strlen(spellings[i].typed);
        if (strncmp(typed, spellings[i].typed, length) == 0) {
            text_add(plain, "%s", spellings[i].plain);
            return typed + length;
        }
    }
    const char *next = typed;
    uint32_t character = utf8_next(&next);
    if (utf8_from_superscript(character)) {
        text_add(plain, "^(");
        for (; utf8_from_superscript(character); character = utf8_next(&next)) {
            text_add(plain, "%c", utf8_from_superscript(character));
            typed = next;
        }
        text_add(plain, ")");
        return typed;
    }
    if (utf8_from_subscript(character))
        character = (uint32_t)utf8_from_subscript(character);
    text_add_character(plain, is_program ? character : fold(character));
    return next;
}

static void respell_all(struct notation *notation, const char *typed, bool is_program)
{
    struct text plain = {0};
    size_t *origin = NULL, capacity = 0;
    for (const char *at = typed; *at;) {
        size_t start = plain.length, offset = (size_t)(at - typed);
        at = respell(&plain, at, is_program);
        origin = memory_reserve(origin, &capacity, plain.length + 1, sizeof *origin);
        for (size_t i = start; i < plain.length; i++)
            origin[i] = offset;
        origin[plain.length] = (size_t)(at - typed);
    }
    *notation = (struct notation){typed, is_program, text_take(&plain), origin};
}

bool notation_read(struct notation *notation, const char *typed, struct fault *fault)
{
    if (strlen(typed) > NOTATION_LENGTH_MAX)
        return refuse(fault, "this is longer than the limit of %d characters", NOTATION_LENGTH_MAX);
    if (typed[strspn(typed, " \t")] == '\0')
        return refuse(fault, "a number is missing");
    respell_all(notation, typed, false);
    return true;
}

bool notation_read_program(struct notation *notation, const char *typed, struct fault *fault)
{
    if (strlen(typed) > NOTATION_PROGRAM_MAX)
        return refuse(fault, "this is longer than the limit of %s characters",
                      show_count(NOTATION_PROGRAM_MAX).s);
    if (*typed == '\0')
        return refuse(fault, "the program is empty; a whole one is die(6) + die(6)");
    respell_all(notation, typed, true);
    return true;
}

void notation_free(struct notation *notation)
{
    free(notation->plain);
    free(notation->origin);
}

const char *notation_typed_from(const struct notation *notation, const char *place)
{
    return notation->typed + notation->origin[place - notation->plain];
}

struct position notation_position(const struct notation *notation, const char *place)
{
    struct position position = {1, 1};
    for (const char *at = notation->typed; at < notation_typed_from(notation, place); at++) {
        if (*at == '\n')
            position = (struct position){position.line + 1, 1};
        else
            position.column += (*at & 0xC0) != 0x80;
    }
    return position;
}

/* A cause may quote whatever was typed. */
static void set_harmless(struct fault *fault, const char *cause)
{
    struct text safe = {0};
    while (*cause) {
        const char *start = cause;
        if (utf8_is_control(utf8_next(&cause)))
            text_add(&safe, "\uFFFD");
        else
            text_add_bytes(&safe, start, (size_t)(cause - start));
    }
    fault_set(fault, FAULT_INPUT, "%s", text_string(&safe));
    text_free(&safe);
}

bool notation_complain(const struct notation *notation, const char *place, struct fault *fault,
                       const char *format, ...)
{
    enum { QUOTED_MAX = 24 };
    struct text cause = {0};
    va_list args;
    va_start(args, format);
    text_add_list(&cause, format, args);
    va_end(args);
    set_harmless(fault, text_string(&cause));
    text_free(&cause);

    struct position position = notation_position(notation, place);
    const char *typed = notation_typed_from(notation, place), *end = typed;
    for (int i = 0; i < QUOTED_MAX && !strchr(";\n#", *end); i++)
        utf8_next(&end);
    struct shown quoted =
        show_safe(show("%.*s%s", (int)(end - typed), typed, strchr(";\n#", *end) ? "" : "…").s);
    if (notation->is_program && end > typed)
        fault_prefix(fault, "line %zu, column %zu, at \"%s\": ", position.line, position.column,
                     quoted.s);
    else if (notation->is_program)
        fault_prefix(fault, "line %zu, column %zu: ", position.line, position.column);
    else if (*typed)
        fault_prefix(fault, "at \"%s\" (character %zu), ", show_safe(typed).s, position.column);
    else
        fault_prefix(fault, "at the end, ");
    return false;
}

struct position notation_position_in(const char *message)
{
    for (const char *at = message; (at = strstr(at, "line ")); at++) {
        char *rest;
        size_t line = strtoul(at + strlen("line "), &rest, 10);
        if (strncmp(rest, ", column ", strlen(", column ")) == 0)
            return (struct position){line, strtoul(rest + strlen(", column "), NULL, 10)};
    }
    return (struct position){0, 0};
}
