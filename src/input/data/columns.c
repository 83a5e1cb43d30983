#include "input/data/columns.h"

#include "input/data/dialect.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LISTED_MAX = 5 };

struct sheet {
    struct dialect dialect;
    size_t rows, width;
    struct data_row first, header;
    size_t unnamed; /* columns before the first that has a heading; all, if there is no header */
};

static bool is_footer(const struct data_line *line) /* of a pandas Series */
{
    return strncmp(line->start, "dtype: ", 7) == 0 || strncmp(line->start, "Name: ", 6) == 0;
}

static bool has_value(const struct data_row *row, size_t column, size_t value)
{
    return column < row->count && cell_is_number(row->cell[column]) &&
           strtod(cell_show(row->cell[column]).s, NULL) == (double)value &&
           !cell_holds(row->cell[column], ',');
}

/* Whether the column counts the rows, from 0 or from 1. */
static bool is_index(const struct sheet *sheet, size_t column)
{
    struct data_row row;
    struct data_line line = sheet->dialect.first;
    size_t expected = has_value(&sheet->first, column, 1);
    do {
        row_split(&row, &line, sheet->dialect.separator);
        if (row.filled == sheet->width && !cell_is_elision(row.cell[0]) &&
            !has_value(&row, column, expected))
            return false;
    } while (++expected < DIALECT_LINES && line_next(&line, NULL) && !is_footer(&line));
    return true;
}

static void find_header(struct sheet *sheet)
{
    const struct dialect *dialect = &sheet->dialect;
    struct data_row *header = &sheet->header;
    sheet->unnamed = sheet->width = sheet->first.filled > 0 ? sheet->first.filled : 1;
    if (dialect->lines_above == 0)
        return;
    row_split(header, &dialect->above, dialect->separator);
    if (sheet->first.count == 1 && header->filled > 1) {
        header->cell[0] = line_whole(&dialect->above);
        sheet->unnamed = 0;
    } else if (header->filled >= sheet->width && header->filled <= sheet->first.count) {
        sheet->width = header->filled;
        sheet->unnamed = 0;
    } else if (dialect->separator == ' ' && header->filled + 1 == sheet->width && sheet->rows > 1 &&
               is_index(sheet, 0)) {
        sheet->unnamed = 1; /* R and pandas print no heading over the index */
    }
}

static bool has_header(const struct sheet *sheet)
{
    return sheet->unnamed < sheet->width;
}

static struct data_cell heading(const struct sheet *sheet, size_t column)
{
    return column < sheet->unnamed ? (struct data_cell){"", 0}
                                   : sheet->header.cell[column - sheet->unnamed];
}

static struct shown column_show(const struct sheet *sheet, size_t column)
{
    struct data_cell name = heading(sheet, column);
    return name.length > 0 ? show("%zu (\"%s\")", column + 1, cell_show(name).s)
                           : show("%zu", column + 1);
}

static bool refuse_choice(const struct sheet *sheet, const char *cause, struct fault *fault)
{
    struct text list = {0};
    for (size_t i = 0; i < sheet->width && i <= LISTED_MAX; i++) {
        text_separate(&list, ", ");
        text_add(&list, "%s", i < LISTED_MAX ? column_show(sheet, i).s : "…");
    }
    fault_set(fault, FAULT_INPUT,
              "line %zu: %s; choose with column= among %s, or read row by row with column=all",
              (has_header(sheet) ? sheet->dialect.above : sheet->dialect.first).number, cause,
              text_string(&list));
    text_free(&list);
    return false;
}

static bool find_named(size_t *column, const struct sheet *sheet, const char *name,
                       struct fault *fault)
{
    char *end;
    size_t place = strtoul(name, &end, 10), found = 0;
    if (!*end && place >= 1 && place <= sheet->width) {
        *column = place - 1;
        return true;
    }
    for (size_t i = 0; *name && i < sheet->width; i++)
        if (cell_equals(heading(sheet, i), name) && found++ == 0)
            *column = i;
    const char *trouble = found > 0 ? "more than one column is" : "no column is";
    return found == 1 ||
           refuse_choice(sheet, show("%s called \"%s\"", trouble, show_safe(name).s).s, fault);
}

static bool holds_number(const struct data_row *row, size_t column)
{
    return column < row->count && cell_is_number(row->cell[column]);
}

static bool find_only(size_t *column, const struct sheet *sheet, struct fault *fault)
{
    struct data_row typical;
    row_split(&typical, &sheet->dialect.typical, sheet->dialect.separator);
    size_t found = 0;
    bool indexed = false;
    for (size_t i = 0; i < sheet->width; i++) {
        if (!holds_number(&sheet->first, i) && !holds_number(&typical, i))
            continue;
        if (!indexed && (found == 0 || sheet->rows > 2) && sheet->width > 1 && is_index(sheet, i))
            indexed = true;
        else if (found++ == 0)
            *column = i;
    }
    const char *cause =
        found > 0 ? "more than one column has numbers" : "only an index has numbers";
    return found == 1 || sheet->width == 1 || refuse_choice(sheet, cause, fault);
}

static bool read_column(struct dataset *dataset, const struct sheet *sheet, size_t column,
                        struct fault *fault)
{
    struct data_row row;
    struct data_line line = sheet->dialect.first;
    do {
        if (is_footer(&line)) {
            text_add(&dataset->notes, "Line %zu is passed over as a footer.\n", line.number);
            continue;
        }
        row_split(&row, &line, sheet->dialect.separator);
        if (row.filled > sheet->width || row.count < sheet->width)
            return refuse(fault,
                          "line %zu: \"%s\" has %s, but line %zu has %zu; mend it, or read row by "
                          "row with column=all",
                          line.number, cell_show(line_whole(&line)).s,
                          show_plural(row.filled, "cell").s, sheet->dialect.first.number,
                          sheet->width);
        if (!dataset_add(dataset, row.cell[column], line.number, fault))
            return false;
    } while (line_next(&line, NULL));
    if (sheet->width > 1 || has_header(sheet))
        text_add(&dataset->notes, "Took column %s of %zu%s.\n", column_show(sheet, column).s,
                 sheet->width,
                 has_header(sheet) ? show("; line %zu is the header", sheet->dialect.above.number).s
                                   : "");
    return true;
}

/* Empty cells may only end a line. */
static bool read_cells(struct dataset *dataset, const struct data_line *line, const char *at,
                       char separator, struct fault *fault)
{
    bool gap = false;
    for (struct data_cell cell; cell_next(&cell, &at, line->end, separator);) {
        if (cell.length > 0 &&
            !dataset_add(dataset, gap ? (struct data_cell){"", 0} : cell, line->number, fault))
            return false;
        gap = gap || cell.length == 0;
    }
    return true;
}

static bool read_rows(struct dataset *dataset, const struct sheet *sheet, struct fault *fault)
{
    struct data_line line = sheet->dialect.first;
    const char *at = line.start;
    struct data_cell label = sheet->first.cell[0];
    if (sheet->rows == 1 && !cell_is_missing(label) && !cell_is_elision(label) &&
        (label.length == 0 || !strchr("0123456789.+-", *label.start))) {
        cell_next(&label, &at, line.end, sheet->dialect.separator);
        text_add(&dataset->notes, "\"%s\" is taken as the label of the row.\n", cell_show(label).s);
    }
    while (read_cells(dataset, &line, at, sheet->dialect.separator, fault)) {
        if (!line_next(&line, NULL))
            return true;
        at = line.start;
    }
    return false;
}

/* 1,234 is one number or two, unless a header, column= or the size of m decides. */
static bool check_commas(const struct dataset *dataset, const struct sheet *sheet,
                         struct fault *fault)
{
    const struct data_line *line = &sheet->dialect.doubtful;
    if (line->number == 0 || (has_header(sheet) && sheet->width > 1))
        return true;
    struct dataset trial = {.given.modulus = dataset->given.modulus, .whole = dataset->whole};
    bool could_be_one = !dataset->whole || dataset_add(&trial, line_whole(line), 0, fault);
    dataset_free(&trial);
    return !could_be_one ||
           refuse(fault,
                  "line %zu: in \"%s\" a comma could mark thousands or decimals, or part columns; "
                  "save plain digits, or give column= if they are columns",
                  line->number, cell_show(line_whole(line)).s);
}

static void note_passed(struct dataset *dataset, const struct sheet *sheet, const char *text,
                        size_t titles)
{
    struct data_line top = line_before(text);
    line_next(&top, NULL);
    if (titles > 0)
        text_add(&dataset->notes, "Passed over %s of title, from line %zu: \"%s\".\n",
                 show_plural(titles, "line").s, top.number, cell_show(line_whole(&top)).s);
    if (!dataset->whole && sheet->dialect.lines_above == 0 && sheet->rows > 1 &&
        cell_equals(line_whole(&top), "0"))
        text_add(&dataset->notes,
                 "The 0 on line %zu is read as a value; if it is a heading, add skip=1.\n",
                 top.number);
}

static bool count_rows(struct sheet *sheet, struct dataset *dataset, const char *text,
                       struct fault *fault)
{
    size_t comments = 0;
    for (struct data_line line = line_before(text); line_next(&line, &comments);)
        sheet->rows += line.number >= sheet->dialect.first.number;
    if (comments > 0)
        text_add(&dataset->notes, "Passed over %s starting with #.\n",
                 show_plural(comments, "line").s);
    return dataset_fits(sheet->rows, fault);
}

static bool refuse_wordy(const char *text, struct fault *fault)
{
    struct data_line line = line_before(text);
    if (!line_next(&line, NULL))
        return refuse(fault, "it has no numbers; give one to a line");
    return refuse(fault, "line %zu: \"%s\" is not a number, and none follows; give one to a line",
                  line.number, cell_show(line_whole(&line)).s);
}

bool columns_read(struct dataset *dataset, const char *text, const char *column,
                  struct fault *fault)
{
    struct sheet sheet = {0};
    if (!dialect_find(&sheet.dialect, text, dataset->whole))
        return refuse_wordy(text, fault);
    if (!count_rows(&sheet, dataset, text, fault))
        return false;
    row_split(&sheet.first, &sheet.dialect.first, sheet.dialect.separator);
    if (line_has_open_quote(&sheet.dialect.first))
        return refuse(fault, "line %zu: a quotation mark is not closed; keep each row on one line",
                      sheet.dialect.first.number);
    find_header(&sheet);
    if (!column && !check_commas(dataset, &sheet, fault))
        return false;
    bool by_rows = column ? strcasecmp(column, "all") == 0
                          : sheet.rows == 1 && sheet.width > 1 && !has_header(&sheet);
    note_passed(dataset, &sheet, text,
                sheet.dialect.lines_above - (!by_rows && has_header(&sheet)));
    if (by_rows)
        return read_rows(dataset, &sheet, fault);
    if (sheet.first.count > ROW_CELLS_MAX)
        return refuse(fault,
                      "line %zu: there are more than %d columns; keep one, or read row by "
                      "row with column=all",
                      sheet.dialect.first.number, ROW_CELLS_MAX);
    size_t chosen = 0;
    return (column ? find_named(&chosen, &sheet, column, fault)
                   : find_only(&chosen, &sheet, fault)) &&
           read_column(dataset, &sheet, chosen, fault);
}
