#include "language/notation.h"

#include "base/text.h"
#include "base/utf8.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *typed, *plain;
} spellings[] = {
    {"**", "^"},  {"−", "-"},   {"–", "-"},      {"×", "*"},      {"·", "*"},      {"⋅", "*"},
    {"÷", "/"},   {"≤", "<="},  {"≥", ">="},     {"≠", "!="},     {"π", "pi"},     {"√", "sqrt"},
    {"∞", "inf"}, {"\t", " "},  {"\u00A0", " "}, {"\u2009", " "}, {"\u202F", " "}, {"{", "("},
    {"}", ")"},   {"np.", " "}, {"math.", " "},
};

/* Respells the first character of `typed`, or a whole raised exponent; returns what follows. */
static const char *respell(struct text *plain, const char *typed)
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
    text_add_character(plain,
                       character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character);
    return next;
}

bool notation_read(struct notation *notation, const char *typed, struct fault *fault)
{
    if (strlen(typed) > NOTATION_LENGTH_MAX)
        return refuse(fault, "this is longer than the limit of %d characters", NOTATION_LENGTH_MAX);
    if (typed[strspn(typed, " \t")] == '\0')
        return refuse(fault, "a number is missing");

    struct text plain = {0};
    size_t *origin = NULL, capacity = 0;
    for (const char *at = typed; *at;) {
        size_t start = plain.length, offset = (size_t)(at - typed);
        at = respell(&plain, at);
        origin = memory_reserve(origin, &capacity, plain.length + 1, sizeof *origin);
        for (size_t i = start; i < plain.length; i++)
            origin[i] = offset;
        origin[plain.length] = (size_t)(at - typed);
    }
    *notation = (struct notation){typed, text_take(&plain), origin};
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
