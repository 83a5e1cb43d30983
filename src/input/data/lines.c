#include "input/data/lines.h"

#include "base/utf8.h"
#include "input/data/vocabulary.h"
#include "input/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_BYTES = 1 << 19, PIECE_BYTES = 1 << 17, QUOTED_BYTES_MAX = 2000, CODE_BYTES_MAX = 64 };

/* What a program would write where a spreadsheet or a word processor writes this; 0 if the same. */
static char plain_sign(uint32_t character)
{
    if (character >= 0xFF01 && character <= 0xFF5E) /* full-width forms */
        return (char)(character - 0xFF01 + '!');
    if (character == 0xA0 || character == 0x202F || character == 0x200B || character == 0xFEFF)
        return ' ';
    if (character == 0x201C || character == 0x201D)
        return '"';
    if (character == 0x2502 || character == 0x2506) /* the uprights of a drawn table */
        return '|';
    if (character >= 0x2500 && character <= 0x257F)
        return '-';
    return character == 0x2212 ? '-' : '\0';
}

static void plain_signs(struct text *text)
{
    char *to = text->data;
    for (const char *from = to, *after = to; *from; from = after) {
        char sign = plain_sign(utf8_next(&after));
        if (sign)
            *to++ = sign;
        while (!sign && from < after)
            *to++ = *from++;
    }
    text_cut(text, (size_t)(to - text->data));
}

/* Whether it is ASCII with \n line ends and no colour codes, and so needs no decoding. */
static bool is_plain(const struct text *bytes)
{
    uint64_t bits = 0, word;
    size_t i = 0;
    for (; i + sizeof word <= bytes->length; i += sizeof word) {
        memcpy(&word, bytes->data + i, sizeof word);
        bits |= word;
    }
    for (; i < bytes->length; i++)
        bits |= (unsigned char)bytes->data[i];
    return !(bits & 0x8080808080808080U) && strcspn(text_string(bytes), "\r\033") == bytes->length;
}

static bool has_more(FILE *file)
{
    return !feof(file) && !ferror(file);
}

static void add_bytes(struct text *bytes, FILE *file, size_t count)
{
    char part[1 << 15];
    while (count > 0 && has_more(file)) {
        size_t got = fread(part, 1, count < sizeof part ? count : sizeof part, file);
        text_add_bytes(bytes, part, got);
        count -= got;
    }
}

static bool ends_within_code(const struct text *bytes)
{
    size_t length = bytes->length;
    while (length > 1 && bytes->length - length < CODE_BYTES_MAX &&
           is_one_of(bytes->data[length - 1], "[0123456789;:"))
        length--;
    return bytes->data[length - 1] == '\033';
}

/* A block ends within no character or colour code, nor between CR and LF. Wide text is all one
 * block. */
static void read_block(struct text *bytes, FILE *file)
{
    bool is_first = ftell(file) == 0;
    add_bytes(bytes, file, BLOCK_BYTES);
    while (is_first && file_is_wide(bytes) && has_more(file))
        add_bytes(bytes, file, BLOCK_BYTES);
    while (has_more(file) && bytes->length < BLOCK_BYTES + PIECE_BYTES) {
        unsigned char last = (unsigned char)bytes->data[bytes->length - 1];
        if (last < 128 && last != '\r' && !ends_within_code(bytes))
            break;
        add_bytes(bytes, file, 1);
    }
}

static void refill(struct data_lines *lines)
{
    struct text block = {0}, *text = &lines->text;
    read_block(&block, lines->file);
    if (ferror(lines->file)) {
        fault_set(&lines->fault, FAULT_INPUT, "cannot read it: %s", strerror(errno));
        lines->failed = true;
    } else if (!is_plain(&block)) {
        lines->failed = !file_decode(&block, &lines->fault);
        if (!lines->failed && block.data && !is_plain(&block))
            plain_signs(&block);
    }
    if (lines->at > 0) {
        memmove(text->data, text->data + lines->at, text->length - lines->at);
        text_cut(text, text->length - lines->at);
        lines->at = 0;
    }
    text_add_bytes(text, text_string(&block), block.length);
    lines->has_quotes = strchr(text_string(text), '"') != NULL;
    text_free(&block);
}

void lines_rewind(struct data_lines *lines)
{
    clearerr(lines->file);
    fseek(lines->file, 0, SEEK_SET);
    text_free(&lines->text);
    lines->at = lines->passed = lines->omission = 0;
    lines->number = 1;
}

void lines_close(struct data_lines *lines)
{
    text_free(&lines->text);
}

/* After the last separator, taking a comma only if there is no other, since it may be a point. */
static const char *end_of_piece(const char *start)
{
    static const char *const separators[] = {";\t", " ", ","};
    const char *limit = start + PIECE_BYTES;
    for (size_t i = 0; i < COUNT_OF(separators); i++)
        for (const char *end = limit; end > limit - QUOTED_BYTES_MAX; end--)
            if (is_one_of(end[-1], separators[i]))
                return end;
    return limit;
}

/* If the line ends within a quoted cell, extends it to the line on which that cell ends. */
static void join_quoted(struct data_lines *lines, struct data_line *line)
{
    for (size_t joins = 0; joins < HEAD_LINES && line_has_open_quote(line); joins++) {
        const char *close = line->end + strcspn(line->end, "\"");
        if (!*close || close - line->end > QUOTED_BYTES_MAX || !strchr(",;\t \n\"", close[1]))
            return;
        for (const char *end = close + strcspn(close, "\n"); line->end < end; line->end++)
            lines->number += *line->end == '\n';
    }
}

static bool cut_line(struct data_lines *lines, struct data_line *line)
{
    while (lines->text.length - lines->at <= PIECE_BYTES && !lines->failed && has_more(lines->file))
        refill(lines);
    size_t left = lines->text.length - lines->at;
    if (left == 0 || lines->failed)
        return false;
    const char *start = lines->text.data + lines->at;
    const char *end = memchr(start, '\n', left < PIECE_BYTES ? left : PIECE_BYTES);
    *line = (struct data_line){start, end, lines->number, !end && left > PIECE_BYTES, false};
    if (!end)
        line->end = line->goes_on ? end_of_piece(start) : start + left;
    else if (lines->has_quotes)
        join_quoted(lines, line);
    bool has_newline = *line->end == '\n';
    lines->number += has_newline;
    lines->at = (size_t)(line->end - lines->text.data) + has_newline;
    return true;
}

static const char *skip(const struct data_line *line, const char *characters)
{
    const char *at = line->start;
    while (at < line->end && !is_digit(*at) && is_one_of(*at, characters))
        at++;
    return at;
}

static bool is_blank(const struct data_line *line)
{
    const char *first = skip(line, " \t,;\"");
    if (first == line->end) /* but "" alone is how pandas saves a missing value */
        return line->end - line->start != 2 || strncmp(line->start, "\"\"", 2) != 0;
    if (is_digit(*first))
        return false;
    bool is_rule = skip(line, " \t-=+|:_") == line->end && line_whole(line).length >= 3;
    return is_rule || strncmp(first, "```", 3) == 0;
}

static bool is_comment(const struct data_line *line)
{
    return *skip(line, " \t,;\"") == '#' && line_whole(line).kind != CELL_MISSING;
}

bool lines_next(struct data_lines *lines, struct data_line *line)
{
    for (bool follows_blank = false; cut_line(lines, line); follows_blank = true) {
        line->follows_blank = follows_blank;
        if (is_digit(*line->start) && !lines->has_margin)
            return true;
        if (is_blank(line))
            continue;
        if (!lines->keeps_comments && is_comment(line) != lines->has_margin) {
            lines->passed++;
            if (vocabulary_has(WORDS_OF_MORE_ROWS, line_whole(line)))
                lines->omission = line->number;
            continue;
        }
        if (lines->has_margin)
            *line = line_less_margin(*line);
        if (!is_blank(line))
            return true;
    }
    return false;
}

void head_read(struct data_head *head, struct data_lines *lines)
{
    size_t bytes = 0;
    struct data_line line;
    head->count = 0;
    lines_rewind(lines);
    while (head->count < HEAD_LINES && bytes < BLOCK_BYTES && lines_next(lines, &line)) {
        size_t length = (size_t)(line.end - line.start);
        line.start = memory_substring(line.start, length);
        line.end = line.start + length;
        head->line[head->count++] = line;
        bytes += length;
    }
    lines_rewind(lines);
}

void head_free(struct data_head *head)
{
    for (size_t i = 0; i < head->count; i++)
        free((char *)head->line[i].start);
    head->count = 0;
}

struct data_cell line_whole(const struct data_line *line)
{
    return cell_between(line->start, line->end);
}

bool line_has_digit(const struct data_line *line)
{
    const char *at = line->start;
    while (at < line->end && !is_digit(*at))
        at++;
    return at < line->end;
}

bool line_has_open_quote(const struct data_line *line)
{
    bool open = false;
    for (const char *at = line->start; at < line->end; at++)
        open ^= *at == '"';
    return open;
}

struct data_line line_less_margin(struct data_line line)
{
    line.start = skip(&line, " \t");
    if (*line.start == '#')
        line.start = skip(&line, "#>");
    return line;
}
