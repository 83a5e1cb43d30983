#include "input/data/packed.h"

#include "input/data/asides.h"
#include "input/file.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

enum { RUN_MIN = 4, LONGER_THAN_A_COUNT = 12, BYTE_VALUES = 256 };

/* Lines of digits may be numbered: before a colon, after one, or in a first group that counts. */
enum numbering { UNNUMBERED, BEFORE_COLON, AFTER_COLON, FIRST_GROUP };

static bool has_letter(const struct data_line *line)
{
    const char *at = line->start;
    while (at < line->end && !is_letter(at))
        at++;
    return at < line->end;
}

static bool has_long_run(const struct data_line *line)
{
    size_t run = 0;
    for (const char *at = line->start; at < line->end && run < LONGER_THAN_A_COUNT; at++)
        run = is_digit(*at) ? run + 1 : run * is_space(*at);
    return run == LONGER_THAN_A_COUNT;
}

/* The line less a label such as "pi =", if a long run follows it. */
static struct data_line less_label(struct data_line line)
{
    struct data_line rest = line;
    rest.start += strcspn(line.start, "=:\n");
    struct data_line label = {.start = line.start, .end = rest.start++};
    bool is_label = label.end < line.end && has_letter(&label) && !has_long_run(&label);
    return is_label && has_long_run(&rest) ? rest : line;
}

static bool is_line_of_digits(const struct data_line *line)
{
    struct data_line rest = less_label(*line);
    return line_has_digit(&rest) && !has_letter(&rest);
}

static const char *find_colon(const struct data_line *line)
{
    return memchr(line->start, ':', (size_t)(line->end - line->start));
}

static enum numbering find_numbering(const struct data_head *head)
{
    size_t lines = 0, counting = 0;
    unsigned long last = 0;
    for (const struct data_line *line = head->line; line < head->line + head->count; line++) {
        if (!is_line_of_digits(line))
            continue;
        const char *colon = find_colon(line);
        if (colon && !has_letter(line))
            return colon - line->start < line->end - colon ? BEFORE_COLON : AFTER_COLON;
        char *after;
        unsigned long first = strtoul(line->start, &after, 10);
        counting += lines++ > 0 && first == last + 1 && is_space(*after);
        last = first;
    }
    return lines > 2 && counting + 1 == lines ? FIRST_GROUP : UNNUMBERED;
}

static struct data_line less_numbering(struct data_line line, enum numbering numbering)
{
    line = less_label(line);
    const char *colon = find_colon(&line);
    if (numbering == BEFORE_COLON && colon)
        line.start = colon + 1;
    if (numbering == AFTER_COLON && colon)
        line.end = colon;
    if (numbering == FIRST_GROUP) {
        line.start += strspn(line.start, " \t");
        line.start += strspn(line.start, DIGITS);
    }
    return line;
}

bool packed_has_digits(const struct dataset *dataset, const struct data_head *head)
{
    if (!dataset->whole || dataset->given.modulus.m - 1 >= 10)
        return false;
    enum numbering numbering = find_numbering(head);
    size_t long_runs = 0, short_runs = 0, points = 0;
    bool is_only_padded = true; /* as 0007 and 7.0000 are */
    for (size_t i = 0; i < head->count; i++) {
        if (!is_line_of_digits(&head->line[i]))
            continue;
        struct data_line line = less_numbering(head->line[i], numbering);
        for (const char *at = line.start; at < line.end;) {
            size_t run = strspn(at, DIGITS);
            points += *at == '.';
            long_runs += run >= RUN_MIN;
            short_runs += run > 0 && run < RUN_MIN;
            is_only_padded &= run < LONGER_THAN_A_COUNT && strspn(at, "0") + 1 >= run;
            at += run > 0 ? run : 1;
        }
    }
    /* The whole part and the last group may be short. */
    bool are_runs = short_runs <= points + 1 + long_runs / 10 && long_runs + points >= short_runs;
    return points <= 1 && long_runs > 0 && are_runs && !is_only_padded;
}

static bool take_digits(struct dataset *dataset, struct data_line line, size_t *before_point,
                        struct fault *fault)
{
    for (const char *at = line.start; at < line.end; at++) {
        size_t count = dataset->given.count;
        if (*at == '.' && *before_point == 0 && count > 0 && count < RUN_MIN) {
            *before_point = count;
        } else if (is_digit(*at) || !is_one_of(*at, " \t,\\\"")) {
            struct data_cell cell = {at, 1, is_digit(*at) ? CELL_NUMBER : CELL_MARK};
            bool is_ending = *at == '.' && at + strspn(at, ". ") >= line.end;
            if (!is_ending && !dataset_add(dataset, cell, line.number, fault))
                return false;
        }
    }
    return true;
}

/* A line with letters must not hide a run of digits, which would be lost. */
static bool check_no_run(const struct data_line *line, struct fault *fault)
{
    return !has_long_run(line) ||
           refuse(fault, "line %zu: \"%s\" has letters among its digits; mend it or remove it",
                  line->number, cell_show(line_whole(line)).s);
}

bool packed_read_digits(struct dataset *dataset, struct data_lines *lines,
                        const struct data_head *head, struct fault *fault)
{
    enum numbering numbering = find_numbering(head);
    struct asides above = {0}, below = {0};
    size_t before_point = 0;
    for (struct data_line line; lines_next(lines, &line);) {
        if (!is_line_of_digits(&line)) {
            asides_add(dataset->given.count == 0 ? &above : &below, &line);
            if (!check_no_run(&line, fault))
                return false;
        } else if (below.count > 0) {
            return refuse(fault, "line %zu: \"%s\" is not a line of digits; mend it or remove it",
                          below.first, below.text.s);
        } else if (!take_digits(dataset, less_numbering(line, numbering), &before_point, fault)) {
            return false;
        }
    }
    asides_note(&above, "above the digits", dataset);
    text_add(&dataset->notes, "Each digit is read as one value%s.\n",
             numbering == UNNUMBERED ? "" : ", but for those that number the lines");
    if (before_point > 0)
        text_add(&dataset->notes,
                 "The digits start before the point; for the decimals alone, add skip=%zu.\n",
                 before_point);
    asides_note(&below, "below the digits", dataset);
    return true;
}

/* Text has few control characters, and wide text has zeros only beside other bytes. */
bool packed_is_binary(const struct text *bytes)
{
    size_t controls = 0, zeros = 0;
    for (size_t i = 0; i < bytes->length; i++) {
        unsigned char byte = (unsigned char)bytes->data[i];
        zeros += byte == 0;
        controls += byte > 0 && byte < ' ' && !is_one_of((char)byte, "\t\n\f\r\x1A\x1B");
    }
    return !file_is_archive(bytes) &&
           (50 * controls > bytes->length || 5 * zeros > 4 * bytes->length);
}

static bool has_only_bits(FILE *file)
{
    int byte = 0;
    fseek(file, 0, SEEK_SET);
    while (byte == 0 || byte == 1)
        byte = getc(file);
    fseek(file, 0, SEEK_SET);
    return byte == EOF;
}

bool packed_read_bytes(struct dataset *dataset, FILE *file, struct fault *fault)
{
    u128 m = dataset->whole ? dataset->given.modulus.m : 0;
    if (m != 2 && m != BYTE_VALUES)
        return refuse(fault, "it is not a text file; save it as plain text, or give m=256 to read "
                             "its bytes or m=2 to read its bits");
    bool is_unpacked = has_only_bits(file);
    int values_in_byte = m == 2 && !is_unpacked ? 8 : 1;
    for (int byte = getc(file); byte != EOF; byte = getc(file))
        for (int shift = values_in_byte - 1; shift >= 0; shift--)
            if (!dataset_add_integer(dataset, (unsigned)(byte >> shift) & (m - 1), fault))
                return false;
    text_add(&dataset->notes, "The file is binary: each byte is read as %s.\n",
             values_in_byte == 1 ? "one value" : "eight bits, the highest first");
    return true;
}
