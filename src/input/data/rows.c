#include "input/data/rows.h"

#define SEVERAL "more than one column has numbers"

/* Whether its values stand together, after any label. */
static bool is_run(const struct data_row *row)
{
    for (size_t i = row_label_length(row); i < row->filled; i++)
        if (row->cell[i].kind == CELL_WORD || cell_ends_label(row->cell[i]))
            return false;
    return true;
}

static bool is_one_sequence(const struct arrangement *layout)
{
    bool is_one_row = layout->rows == 1 && layout->shape.width > 1 && !layout->has_header;
    return is_one_row || layout->is_in_blocks || layout->has_places || layout->first.goes_on;
}

/* Several columns could be meant. Rows in brackets are those of a matrix, and are read in turn. */
static bool plan_several(struct row_reader *reader, struct fault *fault)
{
    const struct arrangement *layout = reader->layout;
    const struct data_row *typical = &layout->shape.typical;
    if (typical->place.kind != PLACE_NONE)
        return true;
    bool is_all = layout->choice.taken + row_label_length(typical) == layout->choice.count;
    if (is_all && !layout->has_header) {
        reader->order = ORDER_WRAPPED;
        return true;
    }
    return reader->dataset->by_columns ||
           choice_refuse(&layout->choice, reader->dataset, SEVERAL, fault);
}

static bool refuse_wide(const struct row_reader *reader, struct fault *fault)
{
    return refuse(
        fault, "line %zu: there are more than %d columns; keep one, or read row by row with %s",
        reader->layout->first.number, COLUMNS_MAX, dataset_wording(reader->dataset).every_cell);
}

bool rows_plan(struct row_reader *reader, const char *column, struct fault *fault)
{
    struct arrangement *layout = reader->layout;
    bool wants_all = wants_every_cell(column);
    if (wants_all && layout->rows > 1 && !is_run(&layout->shape.typical)) {
        choice_take_numeric(&layout->choice);
        return true;
    }
    if (wants_all || (!column && is_one_sequence(layout))) {
        reader->order = ORDER_ALONG;
        return true;
    }
    if (layout->shape.width > COLUMNS_MAX)
        return refuse_wide(reader, fault);
    reader->uses_header = layout->has_header;
    if (!choice_make(&layout->choice, column, reader->dataset, fault))
        return false;
    return layout->choice.taken == 1 || plan_several(reader, fault);
}

static bool refuse_width(const struct row_reader *reader, const struct data_row *row,
                         struct fault *fault)
{
    const struct shape *shape = &reader->layout->shape;
    for (size_t i = 0; i < row->filled; i++)
        if (row->cell[i].kind == CELL_ELISION)
            return dataset_add(reader->dataset, row->cell[i], row->line.number, fault);
    if (line_has_open_quote(&row->line))
        return refuse(fault, "line %zu: a quotation mark is not closed", row->line.number);
    if (row->numbers == 1 && cell_equals(row_cell(row, 1), "*"))
        return refuse(fault,
                      "line %zu: \"%s\" scales the numbers below it, which have lost digits; "
                      "print them in full",
                      row->line.number, cell_show(line_whole(&row->line)).s);
    return refuse(fault,
                  "line %zu: \"%s\" has %s, but line %zu has %zu; mend it, or read row by row "
                  "with %s",
                  row->line.number, cell_show(line_whole(&row->line)).s,
                  show_plural(row->filled, "cell").s, shape->typical.line.number, shape->width,
                  dataset_wording(reader->dataset).every_cell);
}

static bool take_columns(struct row_reader *reader, const struct data_row *row, struct fault *fault)
{
    const struct column_choice *choice = &reader->layout->choice;
    if (!shape_has_width(&reader->layout->shape, row))
        return refuse_width(reader, row, fault);
    for (size_t i = 0; i < choice->count; i++)
        if (choice->column[i].taken &&
            !dataset_add(reader->dataset, row->cell[i], row->line.number, fault))
            return false;
    return true;
}

/* A later row may have a label only if the first has one. Empty cells may only end a row. */
static bool take_along(struct row_reader *reader, const struct data_row *row, struct fault *fault)
{
    size_t from = row_label_length(row);
    if (reader->rows == 0 && from > 0) {
        struct data_cell last = row->cell[from - 1];
        reader->label_length = from;
        reader->label = cell_show(cell_between(row->cell[0].start, last.start + last.length));
    }
    if (from != reader->label_length || from == row->filled)
        from = 0;
    if (from == 0 && cell_equals(row_cell(row, 1), "*"))
        return refuse_width(reader, row, fault);
    for (size_t i = from; i < row->filled || i == 0; i++)
        if (!dataset_add(reader->dataset, row_cell(row, i), row->line.number, fault))
            return false;
    return true;
}

/* Only the last row may be short, or a first that shares its line with a prompt. */
static bool check_wrapping(struct row_reader *reader, const struct data_row *row,
                           struct fault *fault)
{
    const struct arrangement *layout = reader->layout;
    if (reader->short_line > 0) {
        *fault = reader->short_row;
        return false;
    }
    if (row->filled > layout->shape.width)
        return refuse_width(reader, row, fault);
    bool follows_prompt = reader->rows == 0 && layout->prompt.length > 0;
    if (row->filled < layout->shape.width && !follows_prompt) {
        reader->short_line = row->line.number;
        refuse_width(reader, row, &reader->short_row);
    }
    return true;
}

/* Vectors printed one after another are one sequence only if they are of one length. */
static bool end_vector(struct row_reader *reader, size_t line, struct fault *fault)
{
    size_t count = reader->dataset->given.count, length = count - reader->vector_start;
    if (reader->vector_length > 0 && length != reader->vector_length)
        return refuse(fault, "line %zu: a vector of %s follows one of %zu; give one whole vector",
                      line, show_plural(length, "number").s, reader->vector_length);
    reader->vector_length = length;
    reader->vector_start = count;
    return true;
}

static bool check_place(struct row_reader *reader, const struct data_row *row, struct fault *fault)
{
    size_t place = row->place.value, line = row->line.number;
    size_t before = reader->dataset->given.count - reader->vector_start;
    if (reader->rows == 0)
        reader->first_place = place > 0;
    reader->vector_line = line;
    if (row->place.kind != PLACE_OF_NUMBER)
        return refuse(fault, "line %zu: \"%s\" lacks the place in brackets that other lines have",
                      line, cell_show(line_whole(&row->line)).s);
    if (place == reader->first_place)
        return end_vector(reader, line, fault);
    if (place == reader->first_place + before)
        return true;
    return refuse(fault, "line %zu: it is marked [%zu], but it follows %s; give one whole vector",
                  line, place, show_plural(before, "number").s);
}

static bool follows_places(const struct row_reader *reader)
{
    return reader->order == ORDER_ALONG && reader->layout->has_places;
}

bool rows_try(struct row_reader *reader, const struct data_row *row, struct fault *fault)
{
    if (reader->order == ORDER_COLUMNS)
        return take_columns(reader, row, fault);
    return refuse(fault, "line %zu: \"%s\" is unlike the rows above it; mend it or remove it",
                  row->line.number, cell_show(line_whole(&row->line)).s);
}

bool rows_take(struct row_reader *reader, const struct data_row *row, struct fault *fault)
{
    if (reader->order == ORDER_WRAPPED && !check_wrapping(reader, row, fault))
        return false;
    if (follows_places(reader) && !check_place(reader, row, fault))
        return false;
    bool ok = reader->order == ORDER_COLUMNS ? take_columns(reader, row, fault)
                                             : take_along(reader, row, fault);
    reader->rows++;
    return ok;
}

static void note_columns(const struct row_reader *reader)
{
    const struct arrangement *layout = reader->layout;
    struct dataset *dataset = reader->dataset;
    struct shown header = {""};
    if (reader->uses_header)
        header = show("; line %zu is the header", layout->above->number);
    choice_record(&layout->choice, dataset, header.s);
    if (layout->choice.taken > 1 && !dataset->by_columns)
        text_add(&dataset->notes, "They are read row by row; %s takes one of them.\n",
                 dataset_wording(dataset).column);
}

bool rows_finish(struct row_reader *reader, struct fault *fault)
{
    const struct arrangement *layout = reader->layout;
    struct text *notes = &reader->dataset->notes;
    if (follows_places(reader) && !end_vector(reader, reader->vector_line, fault))
        return false;
    bool is_table = reader->order == ORDER_WRAPPED && reader->short_line == 0;
    bool is_even = reader->dataset->given.count == reader->rows * layout->choice.taken;
    if (is_table && !(reader->dataset->by_columns && is_even))
        return choice_refuse(&layout->choice, reader->dataset, SEVERAL, fault);
    if (layout->shape.typical.place.kind != PLACE_NONE)
        text_add(notes, "[1] and the like are places, as in an R vector, and not values.\n");
    if (reader->order == ORDER_COLUMNS || is_table)
        note_columns(reader);
    else if (*reader->label.s)
        text_add(notes, "\"%s\" is taken as the label of its row.\n", reader->label.s);
    if (reader->short_line > 0)
        text_add(notes,
                 "Line %zu is short, so the lines are read as one wrapped list; if they are a "
                 "table, mend that line and give %s.\n",
                 reader->short_line, dataset_wording(reader->dataset).column);
    return true;
}
