#include "input/data/prompted.h"

#include "input/data/vocabulary.h"

#include <string.h>

/* Likeness is evidence only in numbers longer than people type. */
enum { TELLING_DECIMALS = 3, TELLING_DIGITS = 6, FULL_PRECISION = 14 };

/* Whether some number of a later line has its length, or both have a double's full precision. */
static bool is_written_as_later(struct data_cell number, const struct shape *shape,
                                const struct data_head *head, size_t at)
{
    struct data_row row = {0};
    bool found = false;
    for (size_t i = at + 1; i < head->count && !found; i++) {
        row_cut(&row, &head->line[i], shape->separator);
        for (size_t k = 0; k < row.count; k++) {
            struct data_cell other = row.cell[k];
            bool are_full = other.length >= FULL_PRECISION && number.length >= FULL_PRECISION;
            found |= other.kind == CELL_NUMBER && (other.length == number.length || are_full) &&
                     cell_has_decimals(other) == cell_has_decimals(number);
        }
    }
    row_free(&row);
    return found;
}

/* Whether a lone number after these words could be the first value, and not what they name. */
static bool may_be_value(struct data_cell words, struct data_cell number)
{
    char sign = words.start[words.length - 1];
    bool asks = sign == '?' || vocabulary_has(WORDS_OF_ASKING, words);
    if (cell_has_decimals(number)) {
        bool names = sign == '=' || vocabulary_has(WORDS_OF_SUMMARY, words);
        return asks || (!names && number.length >= TELLING_DECIMALS + 2);
    }
    return asks && number.length >= TELLING_DIGITS &&
           strncmp(number.start + number.length - 3, "000", 3) != 0;
}

static bool is_first_row(const struct shape *shape, const struct data_head *head, size_t at,
                         struct data_cell words, const struct data_row *rest)
{
    if (rest->numbers == 0 || cell_has_decimals(words))
        return false;
    if (shape->width == 1)
        return rest->filled == 1 && may_be_value(words, rest->cell[0]) &&
               is_written_as_later(rest->cell[0], shape, head, at);
    if (shape->label_count > 0)
        return shape_is_exact(shape, rest);
    bool is_bare = rest->numbers == rest->filled && rest->filled > 1;
    bool is_summary =
        vocabulary_has(WORDS_OF_SUMMARY, words) && !vocabulary_has(WORDS_OF_ASKING, words);
    return (is_bare || shape_is_exact(shape, rest)) && !is_summary &&
           is_written_as_later(rest->cell[rest->filled - 1], shape, head, at);
}

const char *prompted_row_start(const struct shape *shape, const struct data_head *head, size_t at)
{
    enum { PROMPT_BYTES_MAX = 300 };
    const struct data_line *line = &head->line[at];
    struct data_line rest = *line;
    struct data_row row = {0};
    bool found = false;
    while (!found && rest.start < rest.end && rest.start - line->start < PROMPT_BYTES_MAX) {
        rest.start++;
        if (!is_one_of(rest.start[-1], ":?>="))
            continue;
        row_cut(&row, &rest, shape->separator);
        found = is_first_row(shape, head, at, cell_between(line->start, rest.start), &row);
    }
    row_free(&row);
    return found ? rest.start : NULL;
}
