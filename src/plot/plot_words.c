#include "plot/plot_words.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

enum {
    POINTS_LISTED = 32,
    POINTS_SAMPLED = 3,
    STROKES_LISTED = 6,
    BARS_LISTED = 16,
    LABELS_LISTED = 24
};
enum { READINGS = 7, THIRDS = 3 };

/* The marks of one shape and one ink. */
struct series {
    const struct outline_entry *plot;
    struct mark *mark;
    size_t count, capacity;
    float left, right, top, bottom;
};

static double share_at(const struct outline_axis *axis, double place)
{
    return fmax(0, fmin(1, (place - axis->start) / (axis->end - axis->start)));
}

/* To about a part in 300 of the axis. An axis without numbers is read as a percentage. */
static struct shown value_at(const struct outline_axis *axis, double place)
{
    double share = share_at(axis, place), span = axis->to - axis->from;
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

static struct shown point_at(const struct outline_entry *plot, double column, double row)
{
    return show("(%s, %s)", value_at(&plot->x, column).s, value_at(&plot->y, row).s);
}

static void add_extent(struct text *out, const struct series *series)
{
    const struct outline_entry *plot = series->plot;
    text_add(out, ", from %s to %s across and from %s to %s up", value_at(&plot->x, series->left).s,
             value_at(&plot->x, series->right).s, value_at(&plot->y, series->bottom).s,
             value_at(&plot->y, series->top).s);
}

static int third_at(float place, float from, float to)
{
    return to > from ? int_min(THIRDS - 1, (int)(THIRDS * (place - from) / (to - from))) : 1;
}

static void list_points(struct text *out, const struct series *series, size_t count)
{
    for (const struct mark *mark = series->mark; mark < series->mark + count; mark++)
        text_add(out, "%s %s", mark == series->mark ? " at" : ",",
                 point_at(series->plot, mark->x0, mark->y0).s);
}

static void tell_points(struct text *out, const struct series *series)
{
    static const char *const rows[THIRDS] = {"top", "middle", "bottom"};
    if (series->count <= POINTS_LISTED) {
        list_points(out, series, series->count);
        return;
    }
    size_t counts[THIRDS][THIRDS] = {{0}};
    for (const struct mark *mark = series->mark; mark < series->mark + series->count; mark++)
        counts[third_at(mark->y0, series->top, series->bottom)]
              [third_at(mark->x0, series->left, series->right)]++;
    add_extent(out, series);
    text_add(out, ". The leftmost are");
    list_points(out, series, POINTS_SAMPLED);
    text_add(out, ". Counts in a 3 by 3 grid over that range");
    for (int row = 0; row < THIRDS; row++)
        text_add(out, "%s %s row %zu, %zu, %zu", row == 0 ? ":" : ";", rows[row], counts[row][0],
                 counts[row][1], counts[row][2]);
}

/* Strokes that meet end to end are one line. */
static size_t count_lines(const struct series *series)
{
    size_t count = 1;
    for (const struct mark *mark = series->mark + 1; mark < series->mark + series->count; mark++)
        count += fabsf(mark->x0 - mark[-1].x1) + fabsf(mark->y0 - mark[-1].y1) > 0.01F;
    return count;
}

/* Whether the strokes run from left to right, as the graph of a function does. */
static bool is_graph(const struct series *series)
{
    const float slack = 0.01F;
    for (size_t i = 1; i < series->count; i++)
        if (series->mark[i].x0 < series->mark[i - 1].x1 - slack ||
            series->mark[i].x1 < series->mark[i].x0 - slack)
            return false;
    return series->right > series->left && count_lines(series) < series->count;
}

/* The point of a graph in that column, or the next one after a gap. */
static struct shown reading_at(const struct series *series, float column)
{
    const struct mark *mark = series->mark;
    while (mark + 1 < series->mark + series->count && mark->x1 < column)
        mark++;
    if (column <= mark->x0 || mark->x1 <= mark->x0)
        return point_at(series->plot, mark->x0, mark->y0);
    float share = (column - mark->x0) / (mark->x1 - mark->x0);
    return point_at(series->plot, column, mark->y0 + share * (mark->y1 - mark->y0));
}

static struct shown summit_of(const struct series *series)
{
    const struct mark *mark = series->mark;
    while (mark->y0 > series->top && mark->y1 > series->top)
        mark++;
    return point_at(series->plot, mark->y0 > series->top ? mark->x1 : mark->x0, series->top);
}

static void tell_strokes(struct text *out, const struct series *series)
{
    const struct outline_entry *plot = series->plot;
    const struct mark *mark = series->mark;
    if (series->count <= STROKES_LISTED) {
        for (size_t i = 0; i < series->count; i++)
            text_add(out, ", from %s to %s", point_at(plot, mark[i].x0, mark[i].y0).s,
                     point_at(plot, mark[i].x1, mark[i].y1).s);
    } else if (series->top == series->bottom) {
        text_add(out, ", level at %s", value_at(&plot->y, series->top).s);
    } else if (!is_graph(series)) {
        add_extent(out, series);
    } else {
        float gap = (series->right - series->left) / (READINGS - 1);
        for (int i = 0; i < READINGS; i++)
            text_add(out, ", %s%s", i == 0 ? "through " : "",
                     reading_at(series, series->left + gap * (float)i).s);
        text_add(out, "; highest at %s", summit_of(series).s);
    }
}

static void tell_bars(struct text *out, const struct series *series)
{
    const struct outline_entry *plot = series->plot;
    size_t stride = (series->count + BARS_LISTED - 1) / BARS_LISTED;
    if (stride > 1)
        text_add(out, ", the tallest of height %s; one in %zu", value_at(&plot->y, series->top).s,
                 stride);
    for (size_t i = 0; i < series->count; i += stride) {
        const struct mark *bar = &series->mark[i];
        text_add(out, "%s %s at %s", i == 0 ? ", of height" : ",", value_at(&plot->y, bar->y0).s,
                 value_at(&plot->x, (bar->x0 + bar->x1) / 2).s);
    }
}

static const struct shape {
    enum mark_kind kind;
    const char *noun;
    void (*tell)(struct text *out, const struct series *series);
} shapes[] = {
    {MARK_BAR, "bar", tell_bars},
    {MARK_DOT, "point", tell_points},
    {MARK_LINE, "line", tell_strokes},
    {MARK_DASHES, "dashed line", tell_strokes},
};

bool plot_words_cover(const struct scene *scene, const struct outline_entry *plot, size_t mark)
{
    struct rect area = plot->area;
    area.h++; /* a pointer stands on the axis */
    return plot->kind == OUTLINE_PLOT && mark >= plot->end &&
           rect_contains(area, (int)scene->mark[mark].x0, (int)scene->mark[mark].y0);
}

/* A symbol is a point, unless it is a letter or a digit, which is a label. */
static enum mark_kind kind_as_seen(const struct scene *scene, const struct mark *mark)
{
    if (mark->kind != MARK_SYMBOL)
        return mark->kind;
    return isalnum((unsigned char)scene->strings.data[mark->data]) ? MARK_TEXT : MARK_DOT;
}

static int compare_across(const void *first, const void *second)
{
    const struct mark *a = first, *b = second;
    if (a->x0 != b->x0)
        return a->x0 < b->x0 ? -1 : 1;
    return (a->y0 < b->y0) - (a->y0 > b->y0);
}

/* Points are sorted, since a picture does not show in what order they were drawn. */
static struct series gather(const struct scene *scene, const struct outline_entry *plot,
                            enum mark_kind kind, enum ink ink)
{
    struct series series = {
        .plot = plot, .left = INFINITY, .right = -INFINITY, .top = INFINITY, .bottom = -INFINITY};
    for (size_t i = plot->end; i < scene->count; i++) {
        const struct mark *mark = &scene->mark[i];
        if (mark->ink != ink || kind_as_seen(scene, mark) != kind ||
            !plot_words_cover(scene, plot, i))
            continue;
        series.mark = memory_reserve(series.mark, &series.capacity, series.count + 1, sizeof *mark);
        series.mark[series.count++] = *mark;
        series.left = fminf(series.left, fminf(mark->x0, mark->x1));
        series.right = fmaxf(series.right, fmaxf(mark->x0, mark->x1));
        series.top = fminf(series.top, fminf(mark->y0, mark->y1));
        series.bottom = fmaxf(series.bottom, fmaxf(mark->y0, mark->y1));
    }
    if (kind == MARK_DOT && series.count > 1)
        qsort(series.mark, series.count, sizeof *series.mark, compare_across);
    return series;
}

/* Strokes, blocks and shapes, with which a legend shows a sample of a series. */
static bool is_swatch(uint32_t character)
{
    return (character >= U'─' && character <= U'◿') || character == U'⋯' ||
           (character >= U'⠀' && character <= U'⣿');
}

/* With INK_COUNT, the words in every ink. */
static void add_words_in(struct text *out, const char *legend, enum ink wanted)
{
    enum ink ink = INK_PLAIN;
    const char *owed = "";
    for (uint32_t character; (character = glyphs_next(&legend, &ink, INK_PLAIN));) {
        if ((ink != wanted && wanted != INK_COUNT) || character == ' ' || is_swatch(character) ||
            (character == U'·' && *legend == ' ')) {
            owed = " ";
            continue;
        }
        text_separate(out, owed);
        text_add_character(out, character);
        owed = "";
    }
}

void plot_words_legend(struct lines *lines, const char *legend)
{
    struct text words = {0};
    add_words_in(&words, legend, INK_PLAIN);
    if (words.length > 0) {
        text_cut(&words, 0);
        add_words_in(&words, legend, INK_COUNT);
        lines_add(lines, "Legend: %s.", words.data);
    }
    text_free(&words);
}

static void add_name(struct text *out, const char *legend, enum ink ink)
{
    static const char *const meanings[INK_COUNT] = {[INK_DATA] = "Data",
                                                    [INK_FILL] = "Data",
                                                    [INK_THEORY] = "Theory",
                                                    [INK_NOW] = "The last step",
                                                    [INK_GOOD] = "Marked as good",
                                                    [INK_BAD] = "Marked as bad",
                                                    [INK_SECOND] = "A second series"};
    struct text words = {0};
    if (meanings[ink])
        add_words_in(&words, legend, ink);
    text_add(out, "%s", meanings[ink] ? meanings[ink] : "In the background");
    if (words.length > 0)
        text_add(out, " (%s)", words.data);
    text_free(&words);
}

static void add_series(struct lines *lines, const struct series *series, const struct shape *shape,
                       const char *legend)
{
    struct text line = {0};
    size_t count = shape->tell == tell_strokes ? count_lines(series) : series->count;
    add_name(&line, legend, series->mark->ink);
    text_add(&line, ": %s", show_plural(count, shape->noun).s);
    if (series->plot->x.numbered || series->plot->y.numbered || shape->kind == MARK_DOT)
        shape->tell(&line, series);
    lines_add(lines, "%s.", line.data);
    text_free(&line);
}

static void add_labels(struct lines *lines, const struct scene *scene,
                       const struct outline_entry *plot)
{
    struct text labels = {0};
    size_t count = 0;
    for (size_t i = plot->end; i < scene->count; i++) {
        const struct mark *mark = &scene->mark[i];
        if (kind_as_seen(scene, mark) != MARK_TEXT || !plot_words_cover(scene, plot, i))
            continue;
        count++;
        if (count > LABELS_LISTED)
            continue;
        text_separate(&labels, "; ");
        text_add_plain(&labels, scene->strings.data + mark->data);
    }
    if (count > LABELS_LISTED)
        text_add(&labels, "; and %zu more", count - LABELS_LISTED);
    if (count > 0)
        lines_add(lines, "Labels: %s.", labels.data);
    text_free(&labels);
}

static struct shown tell_axis(const struct outline_axis *axis)
{
    const char *title = *axis->title.s ? axis->title.s : "a scale";
    if (!axis->numbered)
        return show("%s without numbers", title);
    return show("%s from %s to %s%s", title, value_at(axis, axis->start).s,
                value_at(axis, axis->end).s, axis->log ? ", in logarithms" : "");
}

void plot_words_lines(struct lines *lines, const struct scene *scene,
                      const struct outline_entry *plot, const char *legend)
{
    if (plot->x.numbered || plot->y.numbered)
        lines_add(lines, "A plot. Across: %s. Up: %s.", tell_axis(&plot->x).s,
                  tell_axis(&plot->y).s);
    else
        lines_add(lines, "A diagram. Places are percentages across and up.");
    for (int place = 0; place < INK_COUNT; place++) {
        int ink = (INK_DATA + place) % INK_COUNT; /* the data first, and the background last */
        for (size_t i = 0; i < COUNT_OF(shapes); i++) {
            struct series series = gather(scene, plot, shapes[i].kind, (enum ink)ink);
            if (series.count > 0)
                add_series(lines, &series, &shapes[i], legend);
            free(series.mark);
        }
    }
    add_labels(lines, scene, plot);
}
