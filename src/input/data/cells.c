#include "input/data/cells.h"

#include <string.h>
#include <strings.h>

struct data_line line_before(const char *text)
{
    return (struct data_line){text, text, 0};
}

bool line_next(struct data_line *line, size_t *comments)
{
    while (*line->end) {
        line->start = line->end + (line->number++ > 0);
        line->end = line->start + strcspn(line->start, "\n");
        const char *first = line->start + strspn(line->start, " \t,;\"");
        bool comment = *first == '#' && !cell_is_missing(line_whole(line));
        if (comment && comments)
            ++*comments;
        /* "" alone is how pandas saves a missing value. */
        bool blank = first == line->end ? !cell_equals(line_whole(line), "\"\"")
                                        : *first == '`' && strncmp(first, "```", 3) == 0;
        if (!blank && !comment)
            return true;
    }
    return false;
}

static bool is_space(char character)
{
    return character == ' ' || character == '\t';
}

static struct data_cell trim(const char *start, const char *end)
{
    while (start < end && is_space(*start))
        start++;
    while (end > start && is_space(end[-1]))
        end--;
    return (struct data_cell){start, (size_t)(end - start)};
}

struct data_cell line_whole(const struct data_line *line)
{
    return trim(line->start, line->end);
}

bool line_has_open_quote(const struct data_line *line)
{
    bool open = false;
    for (const char *at = line->start; at < line->end; at++)
        open ^= *at == '"';
    return open;
}

static struct data_cell unquote(struct data_cell cell)
{
    const char *end = cell.start + cell.length;
    bool quoted = cell.length >= 2 && strchr("\"'", cell.start[0]) && end[-1] == cell.start[0];
    return quoted ? trim(cell.start + 1, end - 1) : cell;
}

bool cell_next(struct data_cell *cell, const char **at, const char *end, char separator)
{
    const char *start = *at;
    while (start && separator == ' ' && start < end && is_space(*start))
        start++;
    if (!start || (separator == ' ' && start == end))
        return false;
    const char *stop = start;
    for (bool quoted = false; stop < end; stop++) {
        quoted ^= *stop == '"';
        if (!quoted && (*stop == separator || (separator == ' ' && *stop == '\t')))
            break;
    }
    *cell = unquote(trim(start, stop));
    *at = stop < end ? stop + 1 : NULL;
    return true;
}

void row_split(struct data_row *row, const struct data_line *line, char separator)
{
    const char *at = line->start;
    row->count = row->filled = 0;
    while (row->count <= ROW_CELLS_MAX &&
           cell_next(&row->cell[row->count], &at, line->end, separator))
        if (row->cell[row->count++].length > 0)
            row->filled = row->count;
}

bool cell_is_number(struct data_cell cell)
{
    bool digits = false;
    for (size_t i = 0; i < cell.length; i++) {
        char c = cell.start[i];
        bool may_sign = i == 0 || cell.start[i - 1] == 'e' || cell.start[i - 1] == 'E';
        if (!is_digit(c) && !strchr(digits ? ".,eE%" : ".,", c) && !(may_sign && strchr("+-", c)))
            return false;
        digits = digits || is_digit(c);
    }
    return digits;
}

bool cell_is_missing(struct data_cell cell)
{
    static const char *const marks[] = {"NA",   "N/A",  "<NA>", "NaN", "-NaN",     "Inf",
                                        "-Inf", "None", "null", "-",   "Infinity", "#N/A"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (cell_equals(cell, marks[i]))
            return true;
    /* A spreadsheet's errors: #DIV/0!, #NAME? */
    return cell.length > 2 && cell.start[0] == '#' && !cell_holds(cell, ' ') &&
           strchr("!?", cell.start[cell.length - 1]);
}

bool cell_is_elision(struct data_cell cell)
{
    return cell_equals(cell, "...") || cell_equals(cell, "..") || cell_equals(cell, "…");
}

bool cell_is_grouped(struct data_cell cell)
{
    if (cell.length < 5 || cell.length % 4 == 0 || cell.start[0] == '0')
        return false;
    for (size_t i = 0; i < cell.length; i++)
        if ((cell.length - i) % 4 == 0 ? cell.start[i] != ',' : !is_digit(cell.start[i]))
            return false;
    return true;
}

bool cell_equals(struct data_cell cell, const char *word)
{
    return cell.length == strlen(word) && strncasecmp(cell.start, word, cell.length) == 0;
}

bool cell_holds(struct data_cell cell, char character)
{
    return memchr(cell.start, character, cell.length) != NULL;
}

struct shown cell_show(struct data_cell cell)
{
    return show_safe(show("%.*s", (int)(cell.length < 150 ? cell.length : 150), cell.start).s);
}
