#include "input/data/reader.h"

#include "input/data/brackets.h"
#include "input/data/dialect.h"
#include "input/data/hexadecimal.h"
#include "input/data/lists.h"
#include "input/data/packed.h"
#include "input/data/tabular.h"

#include <math.h>

static bool is_binary(FILE *file)
{
    char start[1 << 12];
    fseek(file, 0, SEEK_SET);
    struct text bytes = {0};
    text_add_bytes(&bytes, start, fread(start, 1, sizeof start, file));
    bool binary = packed_is_binary(&bytes);
    text_free(&bytes);
    return binary;
}

static bool has_margin(struct data_lines *lines)
{
    struct data_head head;
    lines->keeps_comments = true;
    head_read(&head, lines);
    lines->keeps_comments = false;
    bool found = dialect_has_margin(&head);
    head_free(&head);
    return found;
}

static bool read_form(struct dataset *dataset, struct data_lines *lines, const char *column,
                      struct fault *fault)
{
    struct data_head head;
    lines->has_margin = has_margin(lines);
    head_read(&head, lines);
    bool ok;
    if (brackets_hold_numbers(&head))
        ok = lists_read(dataset, lines, column, fault);
    else if (!column && packed_has_digits(dataset, &head))
        ok = packed_read_digits(dataset, lines, &head, fault);
    else if (!column && dataset->whole && hexadecimal_is_bare(&head))
        ok = hexadecimal_read(dataset, lines, fault);
    else
        ok = tabular_read(dataset, lines, &head, column, fault);
    head_free(&head);
    if (lines->failed)
        *fault = lines->fault;
    else if (ok && lines->omission > 0)
        return refuse(fault, "line %zu: it says that rows were not printed; save them all",
                      lines->omission);
    return ok && !lines->failed;
}

/* A mean printed below the numbers, with no label, has their shape. Only its value betrays it, and
 * this is so close by chance in about one file in 10,000. */
static void note_mean(struct dataset *dataset)
{
    enum { TELLING_COUNT = 5 };
    if (dataset->whole || dataset->column_count > 1 || dataset->given.count <= TELLING_COUNT)
        return;
    size_t others = dataset->given.count - 1;
    double sum = 0, least = INFINITY, most = -INFINITY, last = dataset->u[others];
    for (size_t i = 0; i < others; i++) {
        double value = dataset->u[i];
        sum += value;
        least = value < least ? value : least;
        most = value > most ? value : most;
    }
    if (fabs(sum / (double)others - last) < 6e-5 * (most - least))
        text_add(&dataset->notes,
                 "The last number, %s, is read as a value; if it is the mean of the others, "
                 "remove it.\n",
                 show_real(last, 6).s);
}

static void note_conventions(struct dataset *dataset, const struct data_lines *lines)
{
    if (lines->has_margin)
        text_add(&dataset->notes, "Only the lines that start with # are read, as output.\n");
    else if (lines->passed > 0)
        text_add(&dataset->notes, "Passed over %s starting with #.\n",
                 show_plural(lines->passed, "line").s);
    if (dataset->decimal_commas)
        text_add(&dataset->notes, "Commas within numbers are read as decimal points.\n");
    if (dataset->thousands)
        text_add(&dataset->notes, "Commas within numbers are read as marking thousands.\n");
    if (dataset->money)
        text_add(&dataset->notes, "Currency signs are passed over.\n");
    note_mean(dataset);
}

bool reader_read(struct dataset *dataset, FILE *file, const char *column, struct fault *fault)
{
    struct data_lines lines = {.file = file};
    bool ok = is_binary(file) ? packed_read_bytes(dataset, file, fault)
                              : read_form(dataset, &lines, column, fault);
    if (ok)
        note_conventions(dataset, &lines);
    if (dataset->column_count == 0)
        dataset_name_column(dataset, "column 1");
    lines_close(&lines);
    return ok &&
           (dataset->given.count > 0 || refuse(fault, "it has no numbers; give one to a line"));
}
