#include "input/data/asides.h"

#include "input/data/row.h"
#include "input/data/vocabulary.h"

void asides_add(struct asides *asides, const struct data_line *line)
{
    if (asides->count++ > 0)
        return;
    asides->first = line->number;
    asides->text = cell_show(line_whole(line));
}

void asides_note(const struct asides *asides, const char *where, struct dataset *dataset)
{
    if (asides->count == 1)
        text_add(&dataset->notes, "Passed over line %zu, %s: \"%s\".\n", asides->first, where,
                 asides->text.s);
    else if (asides->count > 1)
        text_add(&dataset->notes, "Passed over %s %s, from line %zu: \"%s\".\n",
                 show_plural(asides->count, "line").s, where, asides->first, asides->text.s);
}

static bool starts_with_elision(const struct data_line *line)
{
    struct data_row row = {0};
    row_cut(&row, line, SEPARATOR_FREE);
    bool found = row_cell(&row, 0).kind == CELL_ELISION;
    row_free(&row);
    return found;
}

bool aside_check(const struct data_line *line, struct fault *fault)
{
    if (!starts_with_elision(line) && !vocabulary_has(WORDS_OF_OMISSION, line_whole(line)))
        return true;
    return refuse(fault, "line %zu: \"%s\" stands for numbers that were not printed; save them all",
                  line->number, cell_show(line_whole(line)).s);
}
