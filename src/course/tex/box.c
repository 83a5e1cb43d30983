#include "course/tex/box.h"

#include "plot/rect.h"

struct text_box box_of(const char *text, enum glyphs glyphs)
{
    struct text folded = {0};
    glyphs_fold(&folded, text, glyphs);
    struct text_box box = {.width = glyphs_width(text, glyphs)};
    lines_add(&box.rows, "%s", text_string(&folded));
    text_free(&folded);
    return box;
}

struct text_box box_rule(const char *character, int width, enum glyphs glyphs)
{
    struct text rule = {0};
    for (int i = 0; i < width; i++)
        text_add(&rule, "%s", character);
    struct text_box box = box_of(text_string(&rule), glyphs);
    text_free(&rule);
    return box;
}

int box_height(const struct text_box *box)
{
    return (int)box->rows.count;
}

void box_widen(struct text_box *box, int width, char alignment)
{
    int spare = width - box->width, left = alignment == 'c' ? spare / 2 : 0;
    if (spare <= 0)
        return;
    if (alignment == 'r')
        left = spare;
    struct lines rows = {0};
    for (size_t i = 0; i < box->rows.count; i++)
        lines_add(&rows, "%*s%s%*s", left, "", box->rows.line[i], spare - left, "");
    lines_free(&box->rows);
    box->rows = rows;
    box->width = width;
}

/* `row` counts from the baseline. */
static void add_row(struct text *out, const struct text_box *box, int row)
{
    row += box->baseline;
    if (row >= 0 && row < box_height(box))
        text_add(out, "%s", box->rows.line[row]);
    else
        text_add(out, "%*s", box->width, "");
}

void box_join(struct text_box *box, struct text_box right)
{
    struct text_box both = {.width = box->width + right.width,
                            .baseline = int_max(box->baseline, right.baseline)};
    int end = int_max(box_height(box) - box->baseline, box_height(&right) - right.baseline);
    for (int row = -both.baseline; row < end; row++) {
        struct text line = {0};
        add_row(&line, box, row);
        add_row(&line, &right, row);
        lines_add(&both.rows, "%s", text_string(&line));
        text_free(&line);
    }
    lines_free(&box->rows);
    lines_free(&right.rows);
    *box = both;
}

void box_stack(struct text_box *box, struct text_box lower, char alignment)
{
    box_widen(box, lower.width, alignment);
    box_widen(&lower, box->width, alignment);
    for (size_t i = 0; i < lower.rows.count; i++)
        lines_add(&box->rows, "%s", lower.rows.line[i]);
    lines_free(&lower.rows);
}

void box_top(struct text_box *box, struct text_box upper, char alignment)
{
    upper.baseline = box_height(&upper) + box->baseline;
    box_stack(&upper, *box, alignment);
    *box = upper;
}
