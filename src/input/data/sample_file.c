#include "input/data/sample_file.h"

#include "base/show.h"

#include <string.h>

/* So many columns in a row that hold no numbers are taken for the end of the table. */
enum { BARREN_MAX = 3 };

static bool is_index(const struct given_numbers *numbers)
{
    for (size_t i = 0; i < numbers->count; i++)
        if (numbers->u[i] != numbers->u[0] + (double)i)
            return false;
    return numbers->count > 2 && (numbers->u[0] == 0 || numbers->u[0] == 1);
}

/* Takes over the column, whether or not it succeeds. */
static bool add_column(struct sample_file *file, const struct dataset *column, const char *path,
                       struct fault *fault)
{
    if (file->columns == SAMPLE_FILE_COLUMNS_MAX) {
        data_release(column);
        return refuse(fault,
                      "%s: there are more than %d columns; list some with column=, or read one "
                      "sample row by row with column=all",
                      show_path(path).s, SAMPLE_FILE_COLUMNS_MAX);
    }
    file->column[file->columns++] = column;
    return column->given.count == file->column[0]->given.count ||
           refuse(fault, "%s: its columns are not equally long; choose one with column=",
                  show_path(path).s);
}

static bool open_listed(struct sample_file *file, const char *path, const char *list,
                        struct fault *fault)
{
    while (*list) {
        size_t length = strcspn(list, ",");
        const struct dataset *column =
            data_open_reals(path, show("%.*s", (int)length, list).s, fault);
        if (!column || !add_column(file, column, path, fault))
            return false;
        list += length + strspn(list + length, ", ");
    }
    return true;
}

/* Leaves the fault as it was if there are not several. */
static bool open_every(struct sample_file *file, const char *path, struct text *notes,
                       struct fault *fault)
{
    struct shown places = {""};
    for (size_t place = 1, barren = 0; barren < BARREN_MAX; place++) {
        const struct dataset *column =
            data_open_reals(path, show("%zu", place).s, &(struct fault){0});
        if (!column || is_index(&column->given)) {
            data_release(column);
            barren++;
            continue;
        }
        if (!add_column(file, column, path, fault))
            return false;
        places = show("%s%s%zu", places.s, file->columns > 1 ? ", " : "", place);
        barren = 0;
    }
    if (file->columns > 1)
        text_add(notes, "Columns %s are read; column= chooses others.\n", places.s);
    return file->columns > 1;
}

bool sample_file_open(struct sample_file *file, const char *path, const char *column,
                      struct text *notes, struct fault *fault)
{
    const struct dataset *only = data_open_reals(path, column, fault);
    if (only) {
        text_add(notes, "%s", text_string(&only->notes));
        return add_column(file, only, path, fault);
    }
    if (!column)
        return open_every(file, path, notes, fault);
    return strchr(column, ',') && open_listed(file, path, column, fault);
}

void sample_file_close(struct sample_file *file)
{
    while (file->columns > 0)
        data_release(file->column[--file->columns]);
}
