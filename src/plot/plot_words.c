#include "plot/plot_words.h"

#include "plot/marks.h"

#include <ctype.h>
#include <stdlib.h>

enum { LABELS_LISTED = 24, LABELS_OF_AXES = 3 };

static const struct shape {
    enum mark_kind kind;
    void (*tell)(struct text *out, struct marks *marks);
} shapes[] = {
    {MARK_BAR, marks_tell_boxes},      {MARK_TILE, marks_tell_boxes},
    {MARK_DOT, marks_tell_points},     {MARK_LINE, marks_tell_strokes},
    {MARK_DASHES, marks_tell_strokes},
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

/* With INK_COUNT, the marks of every ink. */
static struct marks gather(const struct scene *scene, const struct outline_entry *plot,
                           enum mark_kind kind, enum ink ink)
{
    struct marks marks = marks_empty(plot);
    for (size_t i = plot->end; i < scene->count; i++) {
        const struct mark *mark = &scene->mark[i];
        if ((mark->ink == ink || ink == INK_COUNT) && kind_as_seen(scene, mark) == kind &&
            plot_words_cover(scene, plot, i))
            marks_add(&marks, mark);
    }
    return marks;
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

void plot_words_legend(struct lines *lines, const char *legend, bool has_plot)
{
    struct text words = {0};
    add_words_in(&words, legend, has_plot ? INK_PLAIN : INK_COUNT);
    if (words.length > 0) {
        text_cut(&words, 0);
        add_words_in(&words, legend, INK_COUNT);
        lines_add(lines, "Legend: %s.", words.data);
    }
    text_free(&words);
}

/* An ink that has no one meaning goes by its colour, as it does in the lessons. */
static void add_name(struct text *out, const char *legend, enum ink ink)
{
    static const char *const names[INK_COUNT] = {
        [INK_DATA] = "Data",         [INK_FILL] = "Data",       [INK_THEORY] = "Theory",
        [INK_NOW] = "The last step", [INK_GOOD] = "In green",   [INK_BAD] = "In red",
        [INK_WARN] = "In yellow",    [INK_SECOND] = "In violet"};
    struct text words = {0};
    if (ink != INK_PLAIN)
        add_words_in(&words, legend, ink);
    text_add(out, "%s", names[ink] ? names[ink] : "In grey");
    if (words.length > 0)
        text_add(out, " (%s)", words.data);
    text_free(&words);
}

static void add_all_series(struct lines *lines, const struct scene *scene,
                           const struct outline_entry *plot, const char *legend)
{
    for (int place = 0; place < INK_COUNT; place++) {
        enum ink ink = (enum ink)((INK_DATA + place) % INK_COUNT); /* the background comes last */
        for (size_t i = 0; i < COUNT_OF(shapes); i++) {
            struct marks marks = gather(scene, plot, shapes[i].kind, ink);
            struct text line = {0};
            if (marks.count > 0) {
                add_name(&line, legend, ink);
                text_add(&line, ": ");
                shapes[i].tell(&line, &marks);
                lines_add(lines, "%s.", line.data);
            }
            text_free(&line);
            free(marks.mark);
        }
    }
}

/* A label of one symbol is itself a point, so it has its place. */
static void add_labels(struct lines *lines, const struct scene *scene, const struct marks *labels)
{
    struct text words = {0};
    for (size_t i = 0; i < labels->count && i < LABELS_LISTED; i++) {
        const struct mark *label = &labels->mark[i];
        text_separate(&words, "; ");
        text_add_plain(&words, scene->strings.data + label->data);
        if (label->kind == MARK_SYMBOL && labels->plot->y.numbered)
            text_add(&words, " at %s", marks_point(labels, label->x0, label->y0).s);
    }
    if (labels->count > LABELS_LISTED)
        text_add(&words, "; and %zu more", labels->count - LABELS_LISTED);
    if (labels->count > 0)
        lines_add(lines, "Labels: %s.", words.data);
    text_free(&words);
}

static struct shown tell_axis(const struct outline_axis *axis)
{
    const char *title = *axis->title.s ? axis->title.s : "a scale";
    if (!axis->numbered)
        return show("%s without numbers", title);
    return show("%s from %s to %s%s", title, marks_value(axis, axis->start).s,
                marks_value(axis, axis->end).s, axis->log ? ", in logarithms" : "");
}

/* In a diagram with labels, the points and lines only lead from one label to the next. */
void plot_words_lines(struct lines *lines, const struct scene *scene,
                      const struct outline_entry *plot, const char *legend)
{
    if (*plot->words) {
        lines_split(lines, "", plot->words);
        return;
    }
    struct marks labels = gather(scene, plot, MARK_TEXT, INK_COUNT);
    bool is_diagram = !plot->x.numbered && !plot->y.numbered;
    if (!is_diagram)
        lines_add(lines, "A plot. Across: %s. Up: %s.", tell_axis(&plot->x).s,
                  tell_axis(&plot->y).s);
    else if (labels.count > LABELS_OF_AXES)
        lines_add(lines, "A diagram, whose labels are read in their order.");
    else
        lines_add(lines, "A diagram. Places are percentages across and up.");
    if (!is_diagram || labels.count <= LABELS_OF_AXES)
        add_all_series(lines, scene, plot, legend);
    add_labels(lines, scene, &labels);
    free(labels.mark);
}
