#include "plot/marks.h"

#include <math.h>
#include <stdlib.h>

enum { POINTS_LISTED = 50, POINTS_SAMPLED = 6, CURVE_READINGS = 12, COLUMNS_COUNTED = 16 };
enum { BARS_LISTED = 20, THIRDS = 3 };

struct marks marks_empty(const struct outline_entry *plot)
{
    return (struct marks){
        .plot = plot, .left = INFINITY, .right = -INFINITY, .top = INFINITY, .bottom = -INFINITY};
}

void marks_add(struct marks *marks, const struct mark *mark)
{
    marks->mark = memory_reserve(marks->mark, &marks->capacity, marks->count + 1, sizeof *mark);
    marks->mark[marks->count++] = *mark;
    marks->left = fminf(marks->left, fminf(mark->x0, mark->x1));
    marks->right = fmaxf(marks->right, fmaxf(mark->x0, mark->x1));
    marks->top = fminf(marks->top, fminf(mark->y0, mark->y1));
    marks->bottom = fmaxf(marks->bottom, fmaxf(mark->y0, mark->y1));
}

bool marks_same(float one, float other)
{
    return fabsf(one - other) < 0.001F;
}

struct shown marks_value(const struct outline_axis *axis, double place)
{
    double share = fmax(0, fmin(1, (place - axis->start) / (axis->end - axis->start)));
    double span = axis->to - axis->from;
    if (!axis->numbered)
        return show("%.0f%%", 100 * share);
    if (axis->log)
        return show_real(axis->from * pow(axis->to / axis->from, share), 2);
    double unit = pow(10, floor(log10(fabs(span) / 100)));
    double value = round((axis->from + share * span) / unit) * unit;
    if (value == 0 || !isfinite(value))
        return show("0");
    return show_real(value, int_clamp((int)log10(fabs(value) / unit) + 2, 1, 12));
}

struct shown marks_point(const struct marks *marks, double column, double row)
{
    return show("(%s, %s)", marks_value(&marks->plot->x, column).s,
                marks_value(&marks->plot->y, row).s);
}

struct shown marks_extent(const struct marks *marks)
{
    const struct outline_axis *x = &marks->plot->x, *y = &marks->plot->y;
    return show("from %s to %s across and from %s to %s up", marks_value(x, marks->left).s,
                marks_value(x, marks->right).s, marks_value(y, marks->bottom).s,
                marks_value(y, marks->top).s);
}

static void add_grid(struct text *out, double amount[THIRDS][THIRDS], const char *unit)
{
    static const char *const rows[THIRDS] = {"top", "middle", "bottom"};
    for (int row = 0; row < THIRDS; row++) {
        text_add(out, "%s %s row", row == 0 ? ":" : ";", rows[row]);
        for (int column = 0; column < THIRDS; column++)
            text_add(out, "%s %.0f%s", column > 0 ? "," : "", amount[row][column], unit);
    }
}

static int third_at(float place, float from, float to)
{
    return to > from ? int_min(THIRDS - 1, (int)(THIRDS * (place - from) / (to - from))) : 1;
}

static int compare_across(const void *first, const void *second)
{
    const struct mark *a = first, *b = second;
    if (a->x0 != b->x0)
        return a->x0 < b->x0 ? -1 : 1;
    return (a->y0 < b->y0) - (a->y0 > b->y0);
}

/* A picture shows neither the order of its points nor that one lies on another. */
static void keep_distinct(struct marks *marks)
{
    struct mark *mark = marks->mark;
    qsort(mark, marks->count, sizeof *mark, compare_across);
    size_t kept = 1;
    for (size_t i = 1; i < marks->count; i++)
        if (compare_across(&mark[i], &mark[kept - 1]) != 0)
            mark[kept++] = mark[i];
    marks->count = kept;
}

static void list_points(struct text *out, const struct marks *marks, size_t count)
{
    for (size_t i = 0; i < count; i++)
        text_add(out, "%s%s", i > 0 ? ", " : "",
                 marks_point(marks, marks->mark[i].x0, marks->mark[i].y0).s);
}

/* Whether the points, from left to right, rise and fall no more than one hill does. */
static bool follows_curve(const struct marks *marks)
{
    float climb = 0;
    for (size_t i = 1; i < marks->count; i++)
        climb += fabsf(marks->mark[i].y0 - marks->mark[i - 1].y0);
    return climb <= 2.5F * (marks->bottom - marks->top);
}

static void tell_cloud(struct text *out, const struct marks *marks)
{
    double counts[THIRDS][THIRDS] = {{0}};
    size_t columns = 0;
    for (const struct mark *mark = marks->mark; mark < marks->mark + marks->count; mark++) {
        counts[third_at(mark->y0, marks->top, marks->bottom)]
              [third_at(mark->x0, marks->left, marks->right)]++;
        columns += mark == marks->mark || !marks_same(mark->x0, mark[-1].x0);
    }
    if (columns <= COLUMNS_COUNTED)
        text_add(out, " in %s", show_plural(columns, "column").s);
    text_add(out, ", %s. The leftmost are at ", marks_extent(marks).s);
    list_points(out, marks, POINTS_SAMPLED);
    text_add(out, ". Counts in a 3 by 3 grid over that range");
    add_grid(out, counts, "");
}

void marks_tell_points(struct text *out, struct marks *marks)
{
    keep_distinct(marks);
    text_add(out, "%s", show_plural(marks->count, "point").s);
    if (marks->count <= POINTS_LISTED) {
        text_add(out, " at ");
        list_points(out, marks, marks->count);
    } else if (follows_curve(marks)) {
        for (size_t i = 0; i < CURVE_READINGS; i++) {
            const struct mark *mark = &marks->mark[i * (marks->count - 1) / (CURVE_READINGS - 1)];
            text_add(out, "%s%s", i == 0 ? " along a curve, through " : ", ",
                     marks_point(marks, mark->x0, mark->y0).s);
        }
    } else {
        tell_cloud(out, marks);
    }
}

static struct shown bar_at(const struct marks *marks, const struct mark *bar)
{
    return show("%s at %s", marks_value(&marks->plot->y, bar->y0).s,
                marks_value(&marks->plot->x, (bar->x0 + bar->x1) / 2).s);
}

static void tell_bars(struct text *out, const struct marks *marks)
{
    size_t stride = (marks->count + BARS_LISTED - 1) / BARS_LISTED;
    const struct mark *tallest = marks->mark;
    while (tallest + 1 < marks->mark + marks->count && tallest->y0 > marks->top)
        tallest++;
    text_add(out, "%s", show_plural(marks->count, "bar").s);
    if (stride > 1)
        text_add(out, ", the tallest %s. Taking one in %zu, they are", bar_at(marks, tallest).s,
                 stride);
    for (size_t i = 0; i < marks->count; i += stride)
        text_add(out, "%s %s", i == 0 ? " of height" : ",", bar_at(marks, &marks->mark[i]).s);
}

/* How much of one third of the range from `least` to `most` lies between `from` and `to`. */
static double share_of_third(int third, float least, float most, float from, float to)
{
    double size = (double)(most - least) / THIRDS, start = least + third * size;
    return size > 0 ? fmax(0, fmin(to, start + size) - fmax(from, start)) / size : 0;
}

static void tell_patches(struct text *out, const struct marks *marks)
{
    double cover[THIRDS][THIRDS] = {{0}}, width = 0;
    for (const struct mark *box = marks->mark; box < marks->mark + marks->count; box++) {
        width += box->x1 - box->x0;
        for (int row = 0; row < THIRDS; row++)
            for (int column = 0; column < THIRDS; column++)
                cover[row][column] +=
                    100 * share_of_third(row, marks->top, marks->bottom, box->y0, box->y1) *
                    share_of_third(column, marks->left, marks->right, box->x0, box->x1);
    }
    text_add(out,
             "shaded patches, %s. Along a row, one spans %.0f%% of that on average. The share "
             "that is shaded, in a 3 by 3 grid",
             marks_extent(marks).s,
             100 * width / (double)marks->count / fmax(0.001, marks->right - marks->left));
    add_grid(out, cover, "%");
}

/* Bars stand on one line. */
void marks_tell_boxes(struct text *out, struct marks *marks)
{
    bool are_bars = marks->mark->kind == MARK_BAR;
    for (size_t i = 0; i < marks->count; i++)
        are_bars = are_bars && marks_same(marks->mark[i].y1, marks->bottom);
    if (are_bars)
        tell_bars(out, marks);
    else
        tell_patches(out, marks);
}
