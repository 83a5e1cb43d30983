/* Strokes in words: joined into lines, each of which is read as a polygon, a graph or a shape. */
#include "plot/marks.h"

#include <math.h>
#include <stdlib.h>

enum { LINES_TOLD = 4, LINES_AT_ONCE = 8, STROKES_LISTED = 20, CORNERS_LISTED = 50 };
enum { STRETCHES = 6 };

struct drawing {
    struct marks *line;
    size_t count, capacity;
};

static const struct mark *last_of(const struct marks *line)
{
    return &line->mark[line->count - 1];
}

static bool meets(const struct mark *before, const struct mark *after)
{
    return marks_same(before->x1, after->x0) && marks_same(before->y1, after->y0);
}

/* A view may draw several lines at once, such as the two edges of a band. */
static void join(struct drawing *drawing, const struct marks *marks, const struct mark *stroke)
{
    for (size_t back = 1; back <= drawing->count && back <= LINES_AT_ONCE; back++) {
        struct marks *line = &drawing->line[drawing->count - back];
        if (meets(last_of(line), stroke)) {
            marks_add(line, stroke);
            return;
        }
    }
    drawing->line = memory_reserve(drawing->line, &drawing->capacity, drawing->count + 1,
                                   sizeof *drawing->line);
    drawing->line[drawing->count] = marks_empty(marks->plot);
    marks_add(&drawing->line[drawing->count++], stroke);
}

/* Whether the strokes run from left to right, as the graph of a function does. */
static bool is_graph(const struct marks *line)
{
    const float slack = 0.01F;
    for (size_t i = 1; i < line->count; i++)
        if (line->mark[i].x0 < line->mark[i - 1].x1 - slack ||
            line->mark[i].x1 < line->mark[i].x0 - slack)
            return false;
    return line->right > line->left;
}

/* Whether it is a few straight pieces, or turns sharply at half its joints. */
static bool is_polygon(const struct marks *line)
{
    const double sharp = 0.5; /* radians */
    size_t corners = 0;
    for (const struct mark *mark = line->mark + 1; mark <= last_of(line); mark++) {
        double before = atan2f(mark[-1].y1 - mark[-1].y0, mark[-1].x1 - mark[-1].x0);
        double after = atan2f(mark->y1 - mark->y0, mark->x1 - mark->x0);
        corners += cos(after - before) < cos(sharp);
    }
    return line->count <= STRETCHES || (line->count <= CORNERS_LISTED && 2 * corners > line->count);
}

/* Whether it rises and falls too often for a few readings to show its course. */
static bool is_jagged(const struct marks *line)
{
    float climb = 0;
    for (const struct mark *mark = line->mark; mark <= last_of(line); mark++)
        climb += fabsf(mark->y1 - mark->y0);
    return climb > 2 * STRETCHES * (line->bottom - line->top);
}

/* The point of a graph in that column, or the next one after a gap. */
static struct shown reading_at(const struct marks *line, float column)
{
    const struct mark *mark = line->mark;
    while (mark < last_of(line) && mark->x1 < column)
        mark++;
    if (column <= mark->x0 || mark->x1 <= mark->x0)
        return marks_point(line, mark->x0, mark->y0);
    float share = (column - mark->x0) / (mark->x1 - mark->x0);
    return marks_point(line, column, mark->y0 + share * (mark->y1 - mark->y0));
}

/* Tells where the line reaches that row, unless one of its ends nearly does. */
static void add_extreme(struct text *out, const struct marks *line, const char *word, float row)
{
    float slack = (line->bottom - line->top) / 20;
    if (fabsf(line->mark->y0 - row) < slack || fabsf(last_of(line)->y1 - row) < slack)
        return;
    const struct mark *mark = line->mark;
    while (mark < last_of(line) && mark->y0 != row && mark->y1 != row)
        mark++;
    text_add(out, ", %s at %s", word,
             marks_point(line, mark->y0 == row ? mark->x0 : mark->x1, row).s);
}

static void tell_graph(struct text *out, const struct marks *line)
{
    float stretch = (line->right - line->left) / STRETCHES;
    for (int i = 0; i <= STRETCHES; i++)
        text_add(out, "%s%s", i == 0 ? "through " : ", ",
                 reading_at(line, line->left + stretch * (float)i).s);
    add_extreme(out, line, "highest", line->top);
    add_extreme(out, line, "lowest", line->bottom);
}

static void tell_jagged(struct text *out, const struct marks *line)
{
    const struct outline_entry *plot = line->plot;
    text_add(out, "jagged, from %s to %s across, and in each sixth of that within",
             marks_value(&plot->x, line->left).s, marks_value(&plot->x, line->right).s);
    const struct mark *mark = line->mark;
    for (int i = 1; i <= STRETCHES; i++) {
        float end = line->left + (line->right - line->left) * (float)i / STRETCHES;
        float top = mark->y0, bottom = mark->y0;
        for (; mark < last_of(line) && mark->x1 <= end; mark++) {
            top = fminf(top, mark->y1);
            bottom = fmaxf(bottom, mark->y1);
        }
        text_add(out, "%s %s to %s", i > 1 ? "," : "", marks_value(&plot->y, bottom).s,
                 marks_value(&plot->y, top).s);
    }
}

static void tell_line(struct text *out, const struct marks *line)
{
    const struct outline_entry *plot = line->plot;
    const struct mark *first = line->mark, *last = last_of(line);
    if (marks_same(line->top, line->bottom)) {
        text_add(out, "level at %s, from %s to %s", marks_value(&plot->y, line->top).s,
                 marks_value(&plot->x, line->left).s, marks_value(&plot->x, line->right).s);
    } else if (marks_same(line->left, line->right)) {
        text_add(out, "upright at %s, from %s to %s", marks_value(&plot->x, line->left).s,
                 marks_value(&plot->y, first->y0).s, marks_value(&plot->y, last->y1).s);
    } else if (is_polygon(line)) {
        text_add(out, "from %s", marks_point(line, first->x0, first->y0).s);
        for (const struct mark *mark = first; mark <= last; mark++)
            text_add(out, " to %s", marks_point(line, mark->x1, mark->y1).s);
    } else if (is_graph(line) && is_jagged(line)) {
        tell_jagged(out, line);
    } else if (is_graph(line)) {
        tell_graph(out, line);
    } else if (meets(last, first)) {
        text_add(out, "a loop, %s", marks_extent(line).s);
    } else {
        text_add(out, "winding from %s to %s, and reaching %s",
                 marks_point(line, first->x0, first->y0).s, marks_point(line, last->x1, last->y1).s,
                 marks_extent(line).s);
    }
}

static bool all_straight(const struct drawing *drawing, bool only_square)
{
    for (const struct marks *line = drawing->line; line < drawing->line + drawing->count; line++) {
        bool square = marks_same(line->left, line->right) || marks_same(line->top, line->bottom);
        if (!square && (only_square || line->count > 1))
            return false;
    }
    return true;
}

static void tell_lines(struct text *out, const struct drawing *drawing, const struct marks *all)
{
    size_t stride = (drawing->count + STROKES_LISTED - 1) / STROKES_LISTED;
    if (drawing->count > LINES_TOLD && !all_straight(drawing, stride > 1)) {
        text_add(out, ", %s", marks_extent(all).s);
        return;
    }
    if (stride > 1)
        text_add(out, ", %s. Taking one in %zu", marks_extent(all).s, stride);
    for (size_t i = 0; i < drawing->count; i += stride) {
        text_add(out, "%s", i > 0 ? "; " : ", ");
        tell_line(out, &drawing->line[i]);
    }
}

void marks_tell_strokes(struct text *out, struct marks *marks)
{
    const char *noun = marks->mark->kind == MARK_DASHES ? "dashed line" : "line";
    struct drawing drawing = {0};
    for (size_t i = 0; i < marks->count; i++)
        join(&drawing, marks, &marks->mark[i]);
    bool is_level = marks_same(marks->top, marks->bottom);
    if (is_level && marks->mark->kind == MARK_DASHES) {
        text_add(out, "1 %s, ", noun);
        tell_line(out, marks);
    } else if (!is_level && drawing.count > 1 && marks->count > CORNERS_LISTED &&
               marks->count > 2 * drawing.count && is_graph(marks)) {
        text_add(out, "1 %s with gaps, ", noun);
        tell_line(out, marks);
    } else {
        text_add(out, "%s", show_plural(drawing.count, noun).s);
        tell_lines(out, &drawing, marks);
    }
    for (size_t i = 0; i < drawing.count; i++)
        free(drawing.line[i].mark);
    free(drawing.line);
}
