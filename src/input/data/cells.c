#include "input/data/cells.h"

#include "input/data/numeral.h"

#include <string.h>
#include <strings.h>

bool is_letter(const char *at)
{
    unsigned char byte = (unsigned char)*at, lower = byte | 32;
    return (lower >= 'a' && lower <= 'z') || (byte > 0xC3 && byte != 0xE2);
}

bool is_one_of(char character, const char *set)
{
    return character && strchr(set, character);
}

static bool is_among(struct data_cell cell, const char *const *words)
{
    while (*words && !cell_equals(cell, *words))
        words++;
    return *words != NULL;
}

static bool is_missing(struct data_cell cell)
{
    static const char *const marks[] = {"NA",   "N/A",      "<NA>",      "NaN",     "-NaN",
                                        "Inf",  "-Inf",     "None",      "null",    "-",
                                        "#N/A", "Infinity", "-Infinity", "missing", NULL};
    bool is_error = cell.length > 2 && cell.start[0] == '#' && !cell_holds(cell, ' ') &&
                    is_one_of(cell.start[cell.length - 1], "!?"); /* #DIV/0!, #NAME? */
    return is_error || is_among(cell, marks);
}

static enum cell_kind find_kind(struct data_cell cell)
{
    static const char *const elisions[] = {"...", "..", "…", "⋮", "⋯", NULL};
    if (cell.length == 0)
        return CELL_EMPTY;
    if (numeral_is_written(cell.start, cell.length))
        return CELL_NUMBER;
    if (is_missing(cell))
        return CELL_MISSING;
    if (is_among(cell, elisions))
        return CELL_ELISION;
    size_t letters = 0, digits = 0;
    for (size_t i = 0; i < cell.length; i++) {
        letters += is_letter(cell.start + i);
        digits += is_digit(cell.start[i]);
    }
    if (letters + digits == 0)
        return CELL_MARK;
    bool starts_as_number = is_digit(cell.start[is_one_of(*cell.start, ".+-")]);
    if (starts_as_number && !(letters > 2 && cell_holds(cell, ' ')))
        return CELL_SPOILT;
    bool is_mistyped = letters <= 1 && cell_has_decimals(cell) && !cell_holds(cell, '=');
    return is_mistyped ? CELL_SPOILT : CELL_WORD;
}

static inline void trim(const char **start, const char **end)
{
    while (*start < *end && is_space(**start))
        ++*start;
    while (*end > *start && is_space((*end)[-1]))
        --*end;
}

struct data_cell cell_between(const char *start, const char *end)
{
    trim(&start, &end);
    if (end - start >= 2 && (*start == '"' || *start == '\'') && end[-1] == *start) {
        start++;
        end--;
        trim(&start, &end);
    }
    struct data_cell cell = {start, (size_t)(end - start), CELL_EMPTY};
    cell.kind = find_kind(cell);
    return cell;
}

bool cell_is_grouped(struct data_cell cell)
{
    if (cell.length < 5 || cell.length % 4 == 0 || cell.start[0] == '0')
        return false;
    for (size_t i = 0; i < cell.length; i++)
        if ((cell.length - i) % 4 == 0 ? cell.start[i] != ',' : !is_digit(cell.start[i]))
            return false;
    return true;
}

struct data_cell cell_less_signs(struct data_cell cell)
{
    size_t signs = numeral_signs_length(cell.start, cell.length);
    return (struct data_cell){cell.start + signs, cell.length - signs, cell.kind};
}

bool cell_has_thousands(struct data_cell cell, bool whole)
{
    if (whole)
        return cell_is_grouped(cell);
    struct data_cell digits = cell_less_signs(cell);
    const char *point = memchr(digits.start, '.', digits.length);
    if (!point)
        return cell_is_grouped(digits) && digits.length > strlen("999,999");
    size_t before = (size_t)(point - digits.start);
    bool has_later_comma = memchr(point, ',', digits.length - before) != NULL;
    digits.length = before;
    return cell_is_grouped(digits) && !has_later_comma;
}

bool cell_has_decimals(struct data_cell cell)
{
    for (size_t i = 0; i + 1 < cell.length; i++) {
        const char *at = cell.start + i;
        bool follows_digit = i > 0 && is_digit(at[-1]);
        bool follows_word = i > 1 && is_letter(at - 1);
        if (is_digit(at[1]) && ((*at == '.' && !follows_word) || (*at == ',' && follows_digit)))
            return true;
    }
    return false;
}

bool cell_ends_label(struct data_cell cell)
{
    return cell.length > 0 && is_one_of(cell.start[cell.length - 1], "=:?>");
}

bool cell_equals(struct data_cell cell, const char *word)
{
    return cell.length == strlen(word) && strncasecmp(cell.start, word, cell.length) == 0;
}

bool cell_holds(struct data_cell cell, char character)
{
    return memchr(cell.start, character, cell.length) != NULL;
}

struct shown cell_stem(struct data_cell cell)
{
    struct shown stem;
    size_t length = 0;
    for (size_t i = 0; i < cell.length && length + 1 < sizeof stem.s; i++)
        if (!is_digit(cell.start[i]) && !is_space(cell.start[i]))
            stem.s[length++] = cell.start[i];
    stem.s[length] = '\0';
    return stem;
}

struct shown cell_text(struct data_cell cell)
{
    return show("%.*s", (int)(cell.length < 150 ? cell.length : 150), cell.start);
}

struct shown cell_show(struct data_cell cell)
{
    struct shown text = cell_text(cell);
    for (char *at = strchr(text.s, '\n'); at; at = strchr(at, '\n'))
        *at = ' ';
    return show_safe(text.s);
}
