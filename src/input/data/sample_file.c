#include "input/data/sample_file.h"

#include "base/show.h"

#include <stdlib.h>
#include <string.h>

static bool refuse_many(const char *path, struct fault *fault)
{
    return refuse(fault,
                  "%s: there are more than %d columns; list some with column=, or read one sample "
                  "row by row with column=all",
                  show_path(path).s, SAMPLE_FILE_COLUMNS_MAX);
}

static bool open_column(struct sample_file *file, const char *path, const char *name,
                        struct fault *fault)
{
    if (file->columns == SAMPLE_FILE_COLUMNS_MAX)
        return refuse_many(path, fault);
    const struct dataset *dataset = data_open_reals(path, name, fault);
    if (!dataset)
        return false;
    file->dataset[file->columns] = dataset;
    file->column[file->columns++] = dataset->given.u;
    file->rows = file->dataset[0]->given.count;
    return dataset->given.count == file->rows ||
           refuse(fault, "%s: those columns are not equally long; choose one", show_path(path).s);
}

/* A heading may itself have a comma. */
static bool open_listed(struct sample_file *file, const char *path, const char *list,
                        struct fault *fault)
{
    if (open_column(file, path, list, fault))
        return true;
    if (!strchr(list, ','))
        return false;
    while (*list) {
        size_t length = strcspn(list, ",");
        if (!open_column(file, path, show("%.*s", (int)length, list).s, fault))
            return false;
        list += length + strspn(list + length, ", ");
    }
    return true;
}

static bool open_every(struct sample_file *file, const char *path, struct fault *fault)
{
    const struct dataset *table = file->dataset[0] = data_open_columns(path, fault);
    if (!table)
        return false;
    if (table->column_count > SAMPLE_FILE_COLUMNS_MAX)
        return refuse_many(path, fault);
    file->columns = table->column_count > 1 ? table->column_count : 1;
    file->rows = table->given.count / file->columns;
    file->column[0] = table->given.u;
    if (file->columns == 1)
        return true;
    file->parted = memory_zeroed(table->given.count, sizeof *file->parted);
    for (size_t k = 0; k < file->columns; k++) {
        file->column[k] = file->parted + k * file->rows;
        for (size_t i = 0; i < file->rows; i++)
            file->parted[k * file->rows + i] = table->given.u[i * file->columns + k];
    }
    return true;
}

bool sample_file_open(struct sample_file *file, const char *path, const char *column,
                      struct text *notes, struct fault *fault)
{
    if (!(column ? open_listed(file, path, column, fault) : open_every(file, path, fault)))
        return false;
    text_add(notes, "%s", text_string(&file->dataset[0]->notes));
    return true;
}

void sample_file_close(struct sample_file *file)
{
    for (size_t k = 0; k < SAMPLE_FILE_COLUMNS_MAX; k++)
        data_release(file->dataset[k]);
    free(file->parted);
    *file = (struct sample_file){0};
}
