#include "input/data/tabular.h"

#include "input/data/asides.h"
#include "input/data/dialect.h"
#include "input/data/rows.h"

#include <stdlib.h>
#include <string.h>

enum { CLOSING_LINES_MAX = 40 };

/* Lines that are unlike the rows. They close the file if no row follows; otherwise they must be
 * rows after all, so they are read as such meanwhile. */
struct closing {
    struct asides lines;
    size_t values_before;
    bool is_unreadable;
    struct fault fault;
};

struct table {
    struct arrangement layout;
    struct row_reader reader;
    struct asides titles, headings;
    struct closing closing;
};

static bool take_aside(struct table *table, const struct data_row *row, struct fault *fault)
{
    struct closing *closing = &table->closing;
    if (closing->lines.count == 0)
        closing->values_before = table->reader.dataset->given.count;
    asides_add(&closing->lines, &row->line);
    if (!closing->is_unreadable)
        closing->is_unreadable = !rows_try(&table->reader, row, &closing->fault);
    return !closing->is_unreadable || aside_check(&row->line, fault);
}

/* Keeps the closing lines as rows, if they could be read. */
static bool reopen(struct closing *closing, struct fault *fault)
{
    closing->lines.count = 0;
    if (closing->is_unreadable)
        *fault = closing->fault;
    return !closing->is_unreadable;
}

static bool close_table(struct table *table, struct fault *fault)
{
    struct closing *closing = &table->closing;
    size_t count = closing->lines.count;
    bool are_rows = !closing->is_unreadable && count >= table->reader.rows;
    if (count == 0 || count > CLOSING_LINES_MAX || closing->values_before < 2 || are_rows)
        return reopen(closing, fault);
    table->reader.dataset->given.count = closing->values_before;
    return true;
}

/* A heading may come again between single values, or between the parts of one long row. But other
 * headings over several columns would part a wide table, whose rows could not be read in order. */
static bool take_heading(struct table *table, const struct data_row *row, struct fault *fault)
{
    const struct arrangement *layout = &table->layout;
    struct data_cell text = line_whole(&row->line);
    bool is_same = cell_equals(text, cell_text(line_whole(layout->above)).s);
    bool is_narrow = layout->shape.width == 1 || layout->has_places;
    if (is_same || is_narrow || table->headings.count + 1 >= table->reader.rows) {
        asides_add(&table->headings, &row->line);
        return true;
    }
    table->closing.is_unreadable = true;
    fault_set(&table->closing.fault, FAULT_INPUT,
              "line %zu: \"%s\" starts another block of a wide table; save it to a file, with "
              "each row on one line",
              row->line.number, cell_show(text).s);
    return take_aside(table, row, fault);
}

static bool take_line(struct table *table, struct data_row *row, struct data_line line,
                      struct fault *fault)
{
    const struct arrangement *layout = &table->layout;
    if (line.number < layout->first.number) {
        if (!table->reader.uses_header || line.number != layout->above->number)
            asides_add(&table->titles, &line);
        return true;
    }
    bool is_first = table->reader.rows == 0;
    row_cut(row, is_first ? &layout->first : &line, layout->shape.separator);
    enum row_role role = is_first ? ROLE_DATA : arrangement_role(layout, row);
    if (role == ROLE_ASIDE || (role == ROLE_HEADING && table->closing.lines.count > 0))
        return take_aside(table, row, fault);
    if (role == ROLE_HEADING)
        return take_heading(table, row, fault);
    return reopen(&table->closing, fault) && rows_take(&table->reader, row, fault);
}

/* In a single column, a line that is just a number need not be cut into cells. */
static bool take_plain_line(struct table *table, const struct data_line *line)
{
    struct row_reader *reader = &table->reader;
    bool is_in_column = reader->order == ORDER_COLUMNS && table->layout.shape.width == 1 &&
                        reader->rows > 0 && table->closing.lines.count == 0;
    if (!is_in_column)
        return false;
    bool taken = dataset_add_plain(reader->dataset, line->start, (size_t)(line->end - line->start));
    reader->rows += taken;
    return taken;
}

static bool take_lines(struct table *table, struct data_lines *lines, struct fault *fault)
{
    struct data_row row = {0};
    struct data_line line;
    bool ok = true;
    while (ok && lines_next(lines, &line))
        ok = take_plain_line(table, &line) || take_line(table, &row, line, fault);
    row_free(&row);
    return ok && close_table(table, fault);
}

/* 1,234 is one number or two, unless a header, column= or the size of m decides. */
static bool check_commas(const struct dataset *dataset, const struct arrangement *layout,
                         const struct data_line *line, struct fault *fault)
{
    if (!line || (layout->has_header && layout->shape.width > 1))
        return true;
    struct dataset trial = {.given.modulus = dataset->given.modulus, .whole = dataset->whole};
    bool could_be_one = !dataset->whole || dataset_add(&trial, line_whole(line), 0, fault);
    dataset_free(&trial);
    return !could_be_one ||
           refuse(fault,
                  "line %zu: in \"%s\" a comma could mark thousands or decimals, or part columns; "
                  "save plain digits, or give %s if they are columns",
                  line->number, cell_show(line_whole(line)).s, dataset_wording(dataset).column);
}

static bool refuse_wordy(const struct data_head *head, struct fault *fault)
{
    if (head->count == 0)
        return refuse(fault, "it has no numbers; give one to a line");
    return refuse(fault, "line %zu: \"%s\" is not a number, and none follows; give one to a line",
                  head->line[0].number, cell_show(line_whole(&head->line[0])).s);
}

/* Names the other reading of a first line that has two. */
static void note_first_line(const struct arrangement *layout, struct dataset *dataset)
{
    struct data_cell first = line_whole(&layout->first);
    size_t line = layout->first.number, others = dataset->given.count - 1;
    const char *drop = dataset_wording(dataset).drop_first;
    if (layout->prompt.length > 0) {
        text_add(&dataset->notes, "\"%s\" on line %zu is taken as a prompt or a label",
                 cell_show(layout->prompt).s, line);
        if (layout->shape.width == 1)
            text_add(&dataset->notes, ", and %s as a value; if it is an answer, %s",
                     cell_show(first).s, drop);
        text_add(&dataset->notes, ".\n");
    } else if (!layout->above && others > 0 && cell_equals(first, "0")) {
        text_add(&dataset->notes, "The 0 on line %zu is read as a value; if it is a heading, %s.\n",
                 line, drop);
    } else if (others > 2 && cell_equals(first, show("%zu", others).s)) {
        text_add(&dataset->notes,
                 "The %zu on line %zu is read as a value; if it counts the others, %s.\n", others,
                 line, drop);
    }
}

static bool read_rows(struct table *table, struct data_lines *lines, const char *column,
                      struct fault *fault)
{
    struct dataset *dataset = table->reader.dataset;
    if (!rows_plan(&table->reader, column, fault) || !take_lines(table, lines, fault))
        return false;
    asides_note(&table->titles, "above the numbers", dataset);
    note_first_line(&table->layout, dataset);
    if (!rows_finish(&table->reader, fault))
        return false;
    asides_note(&table->headings, "among the numbers", dataset);
    asides_note(&table->closing.lines, "below the numbers", dataset);
    return true;
}

bool tabular_read(struct dataset *dataset, struct data_lines *lines, const struct data_head *head,
                  const char *column, struct fault *fault)
{
    struct dialect dialect = dialect_find(head, dataset->whole);
    struct table *table = memory_zeroed(1, sizeof *table);
    table->reader = (struct row_reader){.dataset = dataset, .layout = &table->layout};
    bool ok = arrangement_find(&table->layout, head, dialect.separator, dataset->whole);
    if (!ok)
        refuse_wordy(head, fault);
    ok = ok && (column || check_commas(dataset, &table->layout, dialect.doubtful, fault));
    ok = ok && read_rows(table, lines, column, fault);
    arrangement_free(&table->layout);
    free(table);
    return ok;
}
