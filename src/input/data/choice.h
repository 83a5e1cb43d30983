/* Which of several columns to read: those of a table, or the keys or places of a list. */
#ifndef MONTELAB_INPUT_DATA_CHOICE_H
#define MONTELAB_INPUT_DATA_CHOICE_H

#include "input/data/dataset.h"

enum { COLUMNS_MAX = 256 };

/* What has been seen of a column. Start from {0}. */
struct data_column {
    struct shown name;
    size_t cells, values; /* `values` are numbers, or marks of missing ones */
    bool has_number;
    bool has_fraction;
    bool miscounts; /* it does not count up from 0 or 1 */
    double last;
    bool taken;
};

void column_observe(struct data_column *column, struct data_cell cell, bool whole);
bool column_is_numeric(const struct data_column *column);
bool column_is_index(const struct data_column *column);

struct column_choice {
    struct data_column column[COLUMNS_MAX];
    size_t count, taken;
    size_t line; /* for messages */
};

/* Takes the column that is `wanted`, by heading or by place. If that is NULL, it takes every one
 * that could be meant: they hold numbers of the kind that the dataset needs, and are no index. */
bool choice_make(struct column_choice *choice, const char *wanted, const struct dataset *dataset,
                 struct fault *fault);
void choice_take_numeric(struct column_choice *choice);

/* Names the readings that remain. */
bool choice_refuse(const struct column_choice *choice, const struct dataset *dataset,
                   const char *cause, struct fault *fault);

/* Says in the notes what was taken, ending with `remark`. A dataset that is to have several columns
 * gets their names. */
void choice_record(const struct column_choice *choice, struct dataset *dataset, const char *remark);

bool wants_every_cell(const char *wanted);

#endif
