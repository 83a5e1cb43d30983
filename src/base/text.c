#include "base/text.h"

#include "base/utf8.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *extend(struct text *text, size_t length)
{
    text->data = memory_reserve(text->data, &text->capacity, text->length + length + 1, 1);
    text->length += length;
    text->data[text->length] = '\0';
    return text->data + text->length - length;
}

void text_add_list(struct text *text, const char *format, va_list args)
{
    va_list again;
    va_copy(again, args);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length > 0)
        vsnprintf(extend(text, (size_t)length), (size_t)length + 1, format, args);
}

void text_add(struct text *text, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    text_add_list(text, format, args);
    va_end(args);
}

void text_add_bytes(struct text *text, const char *bytes, size_t length)
{
    memcpy(extend(text, length), bytes, length);
}

void text_add_character(struct text *text, uint32_t character)
{
    char bytes[5];
    size_t length = utf8_encode(character, bytes);
    text_add_bytes(text, bytes, length);
}

void text_separate(struct text *text, const char *separator)
{
    if (text->length > 0)
        text_add(text, "%s", separator);
}

void text_ink(struct text *text, enum ink ink)
{
    text_add(text, INK_ON "%c", 'A' + (int)ink);
}

static void add_harmless(struct text *text, uint32_t character)
{
    if (character == '\t')
        character = ' ';
    else if (character != '\n' && utf8_is_control(character))
        character = UTF8_REPLACEMENT;
    text_add_character(text, character);
}

void text_add_safe(struct text *text, const char *source)
{
    while (*source) {
        size_t printable = 0;
        while (source[printable] >= ' ' && source[printable] <= '~')
            printable++;
        text_add_bytes(text, source, printable);
        source += printable;
        if (*source)
            add_harmless(text, utf8_next(&source));
    }
}

void text_add_plain(struct text *text, const char *inked)
{
    while (*inked) {
        uint32_t character = utf8_next(&inked);
        if (character == (uint32_t)INK_ON[0])
            utf8_next(&inked);
        else if (character != (uint32_t)INK_OFF[0])
            add_harmless(text, character);
    }
}

const char *text_string(const struct text *text)
{
    return text->data ? text->data : "";
}

char *text_take(struct text *text)
{
    char *string = text->data ? text->data : memory_string("");
    *text = (struct text){0};
    return string;
}

void text_cut(struct text *text, size_t length)
{
    if (length < text->length)
        text->data[text->length = length] = '\0';
}

void text_free(struct text *text)
{
    free(text->data);
    *text = (struct text){0};
}
