#include "input/data/dialect.h"

#include <string.h>

/* Of the lines that vote: how many each separator would cut well. Of their words with a comma: how
 * many there are, and how many look like 0,25 or 1,234. */
struct votes {
    size_t lines, tabbed, semicoloned, with_commas;
    size_t commas, decimal, grouped;
    const struct data_line *first_grouped;
};

static bool has_words(struct data_row *row, const struct data_line *line)
{
    row_cut(row, line, SEPARATOR_FREE);
    return row->words > 0;
}

static bool has_decimal_comma(struct data_cell word, bool is_among_others)
{
    const char *at = word.start + (*word.start == '-'), *comma = at + strspn(at, "0123456789");
    if (word.kind != CELL_NUMBER || comma == at || *comma != ',')
        return false;
    struct data_cell rest = cell_between(comma + 1, word.start + word.length);
    if (rest.kind != CELL_NUMBER || cell_holds(rest, ',') || cell_holds(rest, '.'))
        return false;
    bool starts_with_zero = *at == '0' && comma == at + 1;
    return is_among_others || starts_with_zero || cell_holds(rest, '-') || cell_holds(rest, '%');
}

/* Among words, a separator must lay the numbers bare, which the comma of "i=3, u=0.5" does not. */
static bool cuts_well(struct data_row *row, const struct data_line *line, char separator)
{
    bool is_wordy = has_words(row, line), has_decimals = false;
    for (size_t i = 0; i < row->count; i++)
        has_decimals |= row->cell[i].kind == CELL_NUMBER && cell_holds(row->cell[i], '.');
    row_cut(row, line, separator);
    if (!is_wordy && separator == '\t')
        return row->filled > 1 && !cell_holds(row->cell[0], ' ');
    if (!is_wordy)
        return row->count > 1;
    return row->count > 1 && row->numbers > 0 &&
           (!has_decimals || row_has_decimals(row, row->count));
}

static void vote(struct votes *votes, struct data_row *row, const struct data_line *line)
{
    votes->lines++;
    votes->tabbed += cuts_well(row, line, '\t');
    votes->semicoloned += cuts_well(row, line, ';');
    if (!cuts_well(row, line, ','))
        return;
    votes->with_commas++;
    size_t fields = row->count, within_words = 0;
    row_cut(row, line, SEPARATOR_FREE);
    for (size_t i = 0; i < row->count; i++) {
        if (!cell_holds(row->cell[i], ','))
            continue;
        within_words++;
        votes->decimal += has_decimal_comma(row->cell[i], row->numbers > 1);
        if (cell_is_grouped(row->cell[i]) && votes->grouped++ == 0)
            votes->first_grouped = line;
    }
    bool has_other_commas = row->count > within_words && fields - 1 > within_words;
    votes->commas += has_other_commas ? fields - 1 : within_words;
    votes->commas += within_words == 0 && !has_other_commas;
}

struct dialect dialect_find(const struct data_head *head, bool whole)
{
    struct votes bare = {0}, wordy = {0};
    struct data_row row = {0};
    for (size_t i = 0; i < head->count; i++)
        if (line_has_digit(&head->line[i]))
            vote(has_words(&row, &head->line[i]) ? &wordy : &bare, &row, &head->line[i]);
    row_free(&row);

    /* One line of bare numbers decides; lines with words may be titles, and need a majority. */
    const struct votes *votes = bare.lines > 0 ? &bare : &wordy;
    size_t needed = bare.lines > 0 ? 1 : (wordy.lines + 1) / 2;
    if (votes->semicoloned >= needed)
        return (struct dialect){';', NULL};
    if (votes->tabbed >= needed)
        return (struct dialect){'\t', NULL};
    if (votes->with_commas < needed || (!whole && 2 * votes->decimal > votes->commas))
        return (struct dialect){SEPARATOR_FREE, NULL};
    return (struct dialect){',', votes->grouped == votes->commas ? votes->first_grouped : NULL};
}

bool dialect_has_margin(const struct data_head *head)
{
    size_t plain = 0, bare_plain = 0, behind = 0, bare_behind = 0;
    struct data_row row = {0};
    for (size_t i = 0; i < head->count; i++) {
        const char *first = line_whole(&head->line[i]).start;
        struct data_line rest = line_less_margin(head->line[i]);
        bool is_bare = !has_words(&row, &rest) && row.numbers > 0;
        if (*first != '#') {
            plain += line_has_digit(&rest);
            bare_plain += is_bare || is_digit(*first);
        } else {
            behind += row.numbers > 0;
            bare_behind += is_bare && is_one_of(first[1], "#>");
        }
    }
    row_free(&row);
    bool is_whole_file = head->count < HEAD_LINES;
    return (bare_plain == 0 && bare_behind > 0) || (is_whole_file && plain == 0 && behind > 2);
}
