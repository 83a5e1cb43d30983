#include "input/data/hexadecimal.h"

#include "input/data/asides.h"

#include <string.h>

static bool is_hexadecimal(const struct data_line *line)
{
    return line->start + strspn(line->start, "0123456789abcdefABCDEF \t") >= line->end;
}

/* Most lines are such words, and a third of those are no decimal numbers. */
bool hexadecimal_is_bare(const struct data_head *head)
{
    size_t lines = 0, lettered = 0;
    for (const struct data_line *line = head->line; line < head->line + head->count; line++) {
        if (!is_hexadecimal(line) || !line_has_digit(line))
            continue;
        struct data_cell whole = line_whole(line);
        lines++;
        lettered +=
            whole.kind != CELL_NUMBER && !cell_holds(whole, ' ') && !cell_holds(whole, '\t');
    }
    return lettered > 2 && 3 * lettered >= lines && 2 * lines > head->count;
}

bool hexadecimal_read(struct dataset *dataset, struct data_lines *lines, struct fault *fault)
{
    struct asides above = {0}, below = {0};
    for (struct data_line line; lines_next(lines, &line);) {
        if (!is_hexadecimal(&line)) {
            asides_add(dataset->given.count == 0 ? &above : &below, &line);
            continue;
        }
        if (below.count > 0)
            return refuse(fault, "line %zu: \"%s\" is not hexadecimal; mend it or remove it",
                          below.first, below.text.s);
        struct shown word = show("0x%s", cell_text(line_whole(&line)).s);
        if (!dataset_add(dataset, cell_between(word.s, strchr(word.s, '\0')), line.number, fault))
            return false;
    }
    asides_note(&above, "above the numbers", dataset);
    text_add(&dataset->notes, "The numbers are read as hexadecimal.\n");
    asides_note(&below, "below the numbers", dataset);
    return true;
}
