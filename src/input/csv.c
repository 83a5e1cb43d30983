#include "input/csv.h"

#include "base/show.h"
#include "input/file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { CSV_BYTES_MAX = 16 << 20, CSV_ROWS_MAX = 100000, ROWS_SAMPLED = 100 };

static const char digits[] = "0123456789";

struct cursor {
    const char *at;
    size_t line;
    char separator;
    size_t unclosed; /* the line of a quote that nothing closes, or 0 */
    bool stray;      /* text has followed a closing quote in this row */
};

static bool ends_cell(const struct cursor *cursor, char character)
{
    return character == cursor->separator || character == '\n' || character == '\0';
}

static const char *skip_blanks(const struct cursor *cursor, const char *at)
{
    while ((*at == ' ' || *at == '\t') && *at != cursor->separator)
        at++;
    return at;
}

static char *read_bare_cell(struct cursor *cursor)
{
    const char *start = cursor->at;
    while (!ends_cell(cursor, *cursor->at))
        cursor->at++;
    const char *end = cursor->at;
    while (end > start && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    return memory_substring(start, (size_t)(end - start));
}

/* A cell such as `"Bob" Lee` is not a quoted one, and is taken as it stands. Over several lines,
 * the same shape means that a quote was left open and has swallowed rows. */
static char *read_quoted_cell(struct cursor *cursor, const char *at)
{
    struct text cell = {0};
    size_t breaks = 0;
    for (; *at && (at[0] != '"' || at[1] == '"'); at += *at == '"' ? 2 : 1) {
        breaks += *at == '\n';
        text_add_bytes(&cell, at, 1);
    }
    const char *after = *at ? skip_blanks(cursor, at + 1) : at;
    if (*at && ends_cell(cursor, *after)) {
        cursor->at = after;
        cursor->line += breaks;
        return text_take(&cell);
    }
    text_free(&cell);
    if (*at && breaks == 0)
        cursor->stray = true;
    else
        cursor->unclosed = cursor->line;
    return read_bare_cell(cursor);
}

static bool is_all_digits(const char *text)
{
    return *text && text[strspn(text, digits)] == '\0';
}

/* Takes off what keeps a spreadsheet from working a text out: ="0012", '0012 and '=1+1. */
static void unguard(char *cell)
{
    size_t length = strlen(cell);
    if (length > 2 && strncmp(cell, "=\"", 2) == 0 && strchr(cell + 2, '"') == cell + length - 1) {
        memmove(cell, cell + 2, length - 3);
        cell[length - 3] = '\0';
    } else if (length > 1 && cell[0] == '\'' &&
               (strchr("=+-@\t\n", cell[1]) || is_all_digits(cell + 1))) {
        memmove(cell, cell + 1, length);
    }
}

static char *read_cell(struct cursor *cursor)
{
    cursor->at = skip_blanks(cursor, cursor->at);
    if (strncmp(cursor->at, "=\"", 2) == 0)
        return read_quoted_cell(cursor, cursor->at + 2);
    char *cell =
        *cursor->at == '"' ? read_quoted_cell(cursor, cursor->at + 1) : read_bare_cell(cursor);
    unguard(cell);
    return cell;
}

static struct csv_row read_row(struct cursor *cursor)
{
    struct csv_row row = {.line = cursor->line};
    size_t capacity = 0;
    cursor->stray = false;
    for (bool more = true; more;) {
        row.cell = memory_reserve(row.cell, &capacity, row.cells + 1, sizeof *row.cell);
        row.cell[row.cells++] = read_cell(cursor);
        more = *cursor->at == cursor->separator && !cursor->unclosed;
        cursor->at += *cursor->at != '\0';
    }
    cursor->line++;
    return row;
}

static void free_row(struct csv_row *row)
{
    for (size_t i = 0; i < row->cells; i++)
        free(row->cell[i]);
    free(row->cell);
}

/* One point for each of the first rows that the separator parts cleanly, and one more for each
 * of those that has the commonest number of cells. */
static size_t score_separator(struct cursor cursor)
{
    size_t width[ROWS_SAMPLED], parted = 0, commonest = 0;
    for (int i = 0; i < ROWS_SAMPLED && *cursor.at && !cursor.unclosed; i++) {
        struct csv_row row = read_row(&cursor);
        if (row.cells > 1 && !cursor.stray)
            width[parted++] = row.cells;
        free_row(&row);
    }
    for (size_t i = 0; i < parted; i++) {
        size_t alike = 0;
        for (size_t j = 0; j < parted; j++)
            alike += width[j] == width[i];
        commonest = alike > commonest ? alike : commonest;
    }
    return parted + commonest;
}

/* Excel's line sep=; settles it. Otherwise a comma loses a tie, as names and marks have commas. */
static struct cursor find_separator(const char *text)
{
    const char *hint = text + (*text == '"'), *rest = text + strcspn(text, "\n");
    if (strncasecmp(hint, "sep=", 4) == 0 && hint[4] != '\0' && strchr(",;\t|", hint[4]))
        return (struct cursor){.at = rest, .line = 1, .separator = hint[4]};
    struct cursor best = {.at = text, .line = 1, .separator = ','};
    size_t best_score = 0;
    for (const char *separator = "\t;,"; *separator; separator++) {
        struct cursor trial = {.at = text, .line = 1, .separator = *separator};
        size_t score = score_separator(trial);
        if (score > best_score) {
            best = trial;
            best_score = score;
        }
    }
    return best;
}

static bool read_rows(struct csv *csv, const char *text, const char *path, struct fault *fault)
{
    if (strncmp(text, "<?xml", 5) == 0 || strncasecmp(text, "<!doctype", 9) == 0 ||
        strncasecmp(text, "<html", 5) == 0)
        return refuse(fault, "%s: it is a web page or a workbook in XML; save it as CSV", path);
    struct cursor cursor = find_separator(text);
    while (*cursor.at && !cursor.unclosed && csv->rows <= CSV_ROWS_MAX) {
        struct csv_row row = read_row(&cursor);
        if (csv_filled(&row) == 0) {
            free_row(&row);
            continue;
        }
        csv->row = memory_reserve(csv->row, &csv->capacity, csv->rows + 1, sizeof row);
        csv->row[csv->rows++] = row;
    }
    if (cursor.unclosed)
        return refuse(fault, "%s:%zu: a cell opens with a quote (\") that is not closed", path,
                      cursor.unclosed);
    return csv->rows <= CSV_ROWS_MAX ||
           refuse(fault, "%s: it has more than %s rows", path, show_count(CSV_ROWS_MAX).s);
}

bool csv_read(struct csv *csv, const char *path, struct fault *fault)
{
    *csv = (struct csv){0};
    char *text = file_read_text(path, CSV_BYTES_MAX, fault);
    bool ok = text && read_rows(csv, text, show_path(path).s, fault);
    free(text);
    return ok;
}

void csv_free(struct csv *csv)
{
    for (size_t i = 0; i < csv->rows; i++)
        free_row(&csv->row[i]);
    free(csv->row);
    *csv = (struct csv){0};
}

const char *csv_cell(const struct csv_row *row, size_t column)
{
    return column < row->cells ? row->cell[column] : "";
}

size_t csv_filled(const struct csv_row *row)
{
    size_t filled = 0;
    for (size_t i = 0; i < row->cells; i++)
        filled += row->cell[i][0] != '\0';
    return filled;
}
