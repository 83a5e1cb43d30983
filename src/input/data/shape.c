#include "input/data/shape.h"

#include "input/data/vocabulary.h"

#include <string.h>

enum { LABEL_REPEATS = 3 }; /* so many lines with one label make it the rule */

/* Digests of a line: of which cells are values, and of the words of its labels. */
struct outline {
    uint64_t values, label;
    size_t weight;
};

static uint64_t digest(uint64_t sum, uint64_t part)
{
    return (sum + part + 1) * 0x100000001B3U;
}

/* 0 unless a label ends with a sign, as "u =" does. Other words may be a column of names. */
static uint64_t digest_label(const struct data_row *row)
{
    uint64_t sum = 0;
    if (!row_is_labelled(row))
        return 0;
    for (size_t i = 0; i < row->filled; i++) {
        struct data_cell cell = row->cell[i];
        for (size_t k = 0; cell.kind == CELL_WORD && k < cell.length; k++)
            if (is_letter(cell.start + k))
                sum = digest(sum, (unsigned char)cell.start[k]);
    }
    return digest(sum, 0);
}

static uint64_t digest_values(const struct data_row *row)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < row->filled; i++)
        sum = digest(sum, cell_is_value(row->cell[i]));
    return sum;
}

/* A line is the more like data for a long run of numbers, for decimals, and for having no words
 * but the label of such a run. */
static size_t weigh(const struct data_row *row)
{
    size_t run = 0, longest = 0;
    if (row->numbers == 0)
        return 0;
    for (size_t i = 0; i < row->filled; i++) {
        run = cell_is_value(row->cell[i]) ? run + 1 : 0;
        longest = run > longest ? run : longest;
    }
    bool has_decimals = row_has_decimals(row, row->filled);
    bool is_plain = row->words == 0 || (has_decimals && longest > 1 && row_is_labelled(row));
    return (longest + has_decimals) * (is_plain ? 3 : 1);
}

static size_t count_label(const struct outline *outlines, size_t count, size_t of)
{
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        found +=
            outlines[i].values == outlines[of].values && outlines[i].label == outlines[of].label;
    return found;
}

/* The middle one of the lines that are like this, since a title or a summary may be among them. */
static size_t find_middle(const struct outline *outlines, size_t count, size_t like)
{
    size_t before = (count_label(outlines, count, like) - 1) / 2;
    for (size_t i = 0; i < like; i++) {
        if (outlines[i].values != outlines[like].values ||
            outlines[i].label != outlines[like].label)
            continue;
        if (before == 0 && outlines[i].weight > 0)
            return i;
        before -= before > 0;
    }
    return like;
}

/* A line of the shape whose lines weigh most; the later, in a tie. Those with the same label count
 * twice. */
static size_t find_typical(const struct outline *outlines, size_t count)
{
    size_t best = count, most = 1;
    for (size_t i = 0; i < count; i++) {
        size_t weight = 0;
        for (size_t k = 0; k < count; k++)
            if (outlines[k].values == outlines[i].values)
                weight += outlines[k].weight * (outlines[k].label == outlines[i].label ? 2 : 1);
        if (outlines[i].weight > 0 && weight >= most) {
            best = i;
            most = weight;
        }
    }
    return best < count ? find_middle(outlines, count, best) : count;
}

static bool knows_label(const struct shape *shape, uint64_t label)
{
    for (size_t i = 0; i < shape->label_count; i++)
        if (shape->labels[i] == label)
            return true;
    return false;
}

static void find_labels(struct shape *shape, const struct outline *outlines, size_t count)
{
    const struct outline *typical = &outlines[shape->typical_at];
    if (typical->label == 0 || count_label(outlines, count, shape->typical_at) < LABEL_REPEATS)
        return;
    for (size_t i = 0; i < count; i++) {
        bool recurs = outlines[i].values == typical->values && count_label(outlines, count, i) > 1;
        if (recurs && !knows_label(shape, outlines[i].label))
            shape->labels[shape->label_count++] = outlines[i].label;
    }
}

/* A column that is empty in most rows is still one of the table's. */
static void find_width(struct shape *shape, const struct data_head *head)
{
    struct data_row row = {0};
    shape->width = shape->typical.filled;
    for (size_t i = 0; i < head->count; i++) {
        row_cut(&row, &head->line[i], shape->separator);
        if (row.count == shape->typical.count && row.numbers > 0 && row.filled > shape->width)
            shape->width = row.filled;
    }
    row_free(&row);
}

bool shape_find(struct shape *shape, const struct data_head *head, char separator)
{
    struct outline outlines[HEAD_LINES];
    struct data_row *row = &shape->typical;
    shape->separator = separator;
    for (size_t i = 0; i < head->count; i++) {
        row_cut(row, &head->line[i], separator);
        uint64_t label = separator == SEPARATOR_FREE ? digest_label(row) : 0;
        outlines[i] = (struct outline){digest_values(row), label, weigh(row)};
    }
    shape->typical_at = find_typical(outlines, head->count);
    if (shape->typical_at == head->count)
        return false;
    row_cut(row, &head->line[shape->typical_at], separator);
    find_labels(shape, outlines, head->count);
    find_width(shape, head);
    return true;
}

void shape_free(struct shape *shape)
{
    row_free(&shape->typical);
}

bool shape_has_width(const struct shape *shape, const struct data_row *row)
{
    return row->filled <= shape->width && row->count >= shape->width;
}

bool shape_is_exact(const struct shape *shape, const struct data_row *row)
{
    return digest_values(row) == digest_values(&shape->typical) &&
           (shape->label_count == 0 || knows_label(shape, digest_label(row)));
}

/* Up to its first value it is like the typical row, though it may then stop short or run on. */
static bool starts_alike(const struct shape *shape, const struct data_row *row)
{
    const struct data_row *typical = &shape->typical;
    if (cell_is_value(typical->cell[0]))
        return cell_is_value(row_cell(row, 0)) && row_has_decimals(row, shape->width);
    size_t i = 0;
    for (; !cell_is_value(typical->cell[i]); i++)
        if (strcmp(cell_stem(typical->cell[i]).s, cell_stem(row_cell(row, i)).s) != 0)
            return false;
    return typical->cell[0].kind != CELL_EMPTY && cell_is_value(row_cell(row, i));
}

static bool has_only_marks(const struct data_row *row)
{
    for (size_t i = 0; i < row->filled; i++)
        if (row->cell[i].kind != CELL_MARK)
            return false;
    return row->filled > 0;
}

/* Whether it has a word, or nothing, in a cell where the typical row starts its values. */
static bool has_word_for_index(const struct shape *shape, const struct data_row *row)
{
    size_t first = 0;
    while (shape->typical.cell[first].kind == CELL_EMPTY ||
           shape->typical.cell[first].kind == CELL_MARK)
        first++;
    enum cell_kind usual = shape->typical.cell[first].kind, kind = row_cell(row, first).kind;
    return usual != CELL_WORD && kind == CELL_WORD;
}

bool shape_claims(const struct shape *shape, const struct data_row *row)
{
    if (row->words == 0)
        return row->numbers > 0 || !has_only_marks(row);
    if (shape->label_count > 0)
        return knows_label(shape, digest_label(row)) || starts_alike(shape, row);
    if (starts_alike(shape, row))
        return true;
    if (has_word_for_index(shape, row) || vocabulary_has(WORDS_OF_SUMMARY, line_whole(&row->line)))
        return false;
    if (row_is_labelled(row) && !row_is_labelled(&shape->typical))
        return false;
    /* Names that have spaces in them make rows of several widths. */
    bool is_named = shape->typical.cell[0].kind == CELL_WORD && !row_is_labelled(row) &&
                    cell_has_decimals(row_cell(row, row->filled - 1)) &&
                    row->line.number > shape->typical.line.number;
    return is_named || shape_has_width(shape, row);
}
