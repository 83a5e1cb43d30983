/* A cell of a data file, and how it is written. It points into the text of its line. */
#ifndef MONTELAB_INPUT_DATA_CELLS_H
#define MONTELAB_INPUT_DATA_CELLS_H

#include "base/show.h"

enum cell_kind {
    CELL_EMPTY,
    CELL_NUMBER,  /* in whatever convention */
    CELL_MISSING, /* NA, NaN, None, #N/A and their like */
    CELL_ELISION, /* ... */
    CELL_SPOILT,  /* starts as a number, but is none: 0.5x, 3), 2024-05-01 */
    CELL_MARK,    /* punctuation: =, |, >>> */
    CELL_WORD,
};

struct data_cell {
    const char *start;
    size_t length;
    enum cell_kind kind;
};

/* The text between two places, less the spaces and quotes round it. */
struct data_cell cell_between(const char *start, const char *end);

/* Whether it is a number, or stands where one should be. */
static inline bool cell_is_value(struct data_cell cell)
{
    return cell.kind == CELL_NUMBER || cell.kind == CELL_MISSING;
}

/* Digits in threes, as in 1,234,567. */
bool cell_is_grouped(struct data_cell cell);
/* Whether its commas mark thousands: in 1,234.5 and 1,234,567 they must, and in 1,234 they do if it
 * is known to be `whole`. */
bool cell_has_thousands(struct data_cell cell, bool whole);
/* A number without the sign and the currency that it starts with. */
struct data_cell cell_less_signs(struct data_cell cell);
/* Whether a point or a comma stands before a digit, and not after a word. */
bool cell_has_decimals(struct data_cell cell);
/* Whether it ends as "u =", "u:" and "How many?" do. */
bool cell_ends_label(struct data_cell cell);
/* Ignores case. */
bool cell_equals(struct data_cell cell, const char *word);
bool cell_holds(struct data_cell cell, char character);
/* The text less its digits and spaces, so that u[1] and u[12] are the same. */
struct shown cell_stem(struct data_cell cell);
struct shown cell_text(struct data_cell cell);
/* Made harmless, for a message. */
struct shown cell_show(struct data_cell cell);

static inline bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static inline bool is_space(char character)
{
    return character == ' ' || character == '\t';
}

/* In ASCII, or in any script that UTF-8 writes with bytes from outside the blocks of symbols. */
bool is_letter(const char *at);
bool is_one_of(char character, const char *set);

#endif
