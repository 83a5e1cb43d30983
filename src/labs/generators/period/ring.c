#include "labs/generators/period/ring.h"

#include "plot/wrap.h"

#include <math.h>
#include <string.h>

enum { ARC_PIECES = 96, TAIL_LABELS_MAX = 12 };

/* In cells, with y upwards from the middle of the area. The cycle runs clockwise from its entry. */
struct shape {
    double centre, across, up; /* of the ellipse */
    double entry;              /* angle of the cycle's first state */
    double tail_start;
    bool tail_named, cycle_named;
};

struct point {
    double x, y;
};

static struct point on_cycle(const struct shape *shape, double turns)
{
    double angle = shape->entry - 2 * M_PI * turns;
    const double inset = 0.03; /* an extreme that just reached the next dot would stand alone */
    return (struct point){shape->centre + (shape->across - inset) * cos(angle),
                          (shape->up - inset) * sin(angle)};
}

static struct point state_at(const struct shape *shape, const struct ring *ring, double k)
{
    double tail = (double)ring->tail, end = shape->centre - shape->across;
    if (k >= tail)
        return on_cycle(shape, (k - tail) / ring->length);
    return (struct point){shape->tail_start + (end - shape->tail_start) * k / tail, 0};
}

static bool labels_clear(const struct shape *shape, const struct ring *ring, int gap)
{
    for (int i = 0; i < ring->length; i++) {
        struct point p = on_cycle(shape, i / ring->length);
        for (int j = 0; j < i; j++) {
            struct point q = on_cycle(shape, j / ring->length);
            if (lround(p.y) == lround(q.y) && fabs(p.x - q.x) < ring->label_width + gap)
                return false;
        }
    }
    return true;
}

static struct shape choose_shape(const struct ring *ring, struct rect area)
{
    double half = (area.w - ring->label_width - 3) / 2.0,
           pitch = ring->label_width + (ring->tail <= 4 ? 5 : 2);
    struct shape shape = {.entry = ring->tail > 0 ? M_PI : M_PI / 2};
    shape.tail_named = ring->label_width > 0 && ring->tail <= TAIL_LABELS_MAX &&
                       (double)ring->tail * pitch <= half * (ring->length <= 2 ? 1.5 : 1);
    double tail = shape.tail_named ? (double)ring->tail * pitch : half * 0.6,
           widest = half - tail / 2;

    /* A circle to suit the number of states, stretched sideways if their names need it. */
    double tallest = fmin(floor((area.h - 1) / 2.0),
                          floor(widest / (ring->length > 16 && ring->length < 40 ? 1.7 : 2)));
    shape.up = fmax(1, fmin(tallest, ceil(1 + ring->length * (ring->length <= 2 ? 0.5 : 1))));
    for (int stretch = 0; stretch <= 8 && !shape.cycle_named; stretch++) {
        shape.across = fmin(floor(widest), shape.up * (2 + stretch * 0.5) +
                                               (shape.up <= 4 && ring->length > 2 ? 5 : 0));
        shape.cycle_named = ring->label_width > 0 &&
                            ring->length <= RING_LABELS_MAX - TAIL_LABELS_MAX &&
                            ring->label_width <= shape.across &&
                            labels_clear(&shape, ring,
                                         stretch < 4   ? 3
                                         : stretch < 8 ? 2
                                                       : 1);
    }
    if (!shape.cycle_named)
        shape.across = fmin(floor(widest), fmax(2 * shape.up, 15));
    shape.centre = floor(tail / 2);
    shape.tail_start = shape.centre - shape.across - tail;
    return shape;
}

bool ring_fits(const struct ring *ring, struct rect area)
{
    return area.h >= 3 && choose_shape(ring, area).cycle_named;
}

static void draw_way(const struct plot *plot, const struct shape *shape, const struct ring *ring)
{
    double tail = (double)ring->tail, reached = (double)ring->reached,
           done = fmin(1, (reached - tail) / ring->length);
    struct point entry = on_cycle(shape, 0);
    if (ring->tail > 0) {
        plot_dashes(plot, shape->tail_start, 0, entry.x, 0, INK_RULE);
        plot_line(plot, shape->tail_start, 0, state_at(shape, ring, fmin(reached, tail)).x, 0,
                  INK_THEORY);
    }
    int dots = (int)(shape->across + 2 * shape->up) * 2;
    for (int i = 0; i < dots; i++) {
        struct point p = on_cycle(shape, (double)i / dots);
        if ((double)i / dots > done)
            plot_dot(plot, p.x, p.y, INK_RULE);
    }
    int pieces = plot->scene->glyphs == GLYPHS_BRAILLE ? ARC_PIECES : ARC_PIECES / 3;
    for (int i = 0; (double)i / pieces < done; i++) {
        struct point p = on_cycle(shape, (double)i / pieces),
                     q = on_cycle(shape, fmin(done, (i + 1.0) / pieces));
        plot_line(plot, p.x, p.y, q.x, q.y, ring->ink);
    }
}

/* The arrowhead on the way from state k to the next, if there is room between their names. */
static void draw_arrow(const struct plot *plot, const struct shape *shape, const struct ring *ring,
                       uint64_t k)
{
    struct point middle = state_at(shape, ring, (double)k + 0.5),
                 ahead = state_at(shape, ring, (double)k + 0.51);
    for (uint64_t end = k; end <= k + 1; end++) {
        struct point state = state_at(shape, ring, (double)end);
        if (lround(state.y) == lround(middle.y) &&
            fabs(state.x - middle.x) < ring->label_width / 2.0 + 1.5)
            return;
    }
    double across = ahead.x - middle.x, up = 2 * (ahead.y - middle.y);
    const char *head = fabs(across) > fabs(up) ? (across > 0 ? "►" : "◄") : (up > 0 ? "▲" : "▼");
    plot_symbol(plot, middle.x, middle.y, k < ring->tail ? INK_THEORY : ring->ink, head);
}

static void draw_state(const struct plot *plot, const struct shape *shape, const struct ring *ring,
                       uint64_t k)
{
    struct point p = state_at(shape, ring, (double)k);
    bool current = k == ring->current;
    if (k >= RING_LABELS_MAX || !(k < ring->tail ? shape->tail_named : shape->cycle_named)) {
        plot_symbol(plot, p.x, p.y, current ? INK_NOW : INK_PLAIN, current ? "●" : "○");
        return;
    }
    struct shown name = show(current ? "[%s]" : "%s", ring->label(k, ring->context).s);
    int width = (int)strlen(name.s);
    double column = round(plot_column(plot, p.x) - width / 2.0),
           row = floor(plot_row(plot, round(p.y)));
    double pad = current ? 0 : 1;
    scene_add(plot->scene, MARK_CLEAR, INK_PLAIN, column - pad, row, column + width + pad, row + 1);
    scene_add_text(plot->scene, MARK_TEXT, current ? INK_NOW : INK_STRONG, column, row + 0.5,
                   name.s);
}

static bool draw_caption(const struct plot *plot, const struct shape *shape,
                         const struct ring *ring)
{
    struct lines lines = {0};
    wrap_text(&lines, ring->caption, plot->area.w, plot->scene->glyphs);
    double top = floor((double)lines.count / 2), height = (top + 0.5) / shape->up;
    double room = height < 1 ? 2 * shape->across * sqrt(1 - height * height) -
                                   (shape->cycle_named ? ring->label_width + 3 : 2)
                             : 0;
    bool fits = true;
    for (size_t i = 0; i < lines.count; i++)
        fits = fits && scene_width(plot->scene, lines.line[i]) <= room;
    for (size_t i = 0; fits && i < lines.count; i++)
        plot_label(plot, shape->centre, top - (double)i, ALIGN_CENTRE, INK_DIM, lines.line[i]);
    lines_free(&lines);
    return fits;
}

bool ring_draw(struct scene *scene, struct rect area, const struct ring *ring)
{
    area.h -= 1 - area.h % 2; /* so that the origin is the middle of a cell */
    area.w -= 1 - area.w % 2;
    struct shape shape = choose_shape(ring, area);
    double right = (area.w - 1.0 / scene->dots_across) / 2,
           top = (area.h - 1.0 / scene->dots_down) / 2;
    struct plot plot = plot_open(
        scene, area,
        &(struct axes){{.from = -right, .to = right}, {.from = -top, .to = top}, .bare = true});
    draw_way(&plot, &shape, ring);

    uint64_t first = shape.tail_named ? 0 : ring->tail;
    uint64_t end = ring->tail + (shape.cycle_named ? (uint64_t)ring->length : 0);
    for (uint64_t k = first; k < end && k < ring->reached; k++)
        draw_arrow(&plot, &shape, ring, k);
    if (first > 0 || end == 0)
        draw_state(&plot, &shape, ring, 0);
    for (uint64_t k = first; k < end + !shape.cycle_named && k <= ring->reached; k++)
        if (k != ring->current)
            draw_state(&plot, &shape, ring, k);
    if (ring->current != RING_NONE)
        draw_state(&plot, &shape, ring, ring->current);
    return ring->caption && draw_caption(&plot, &shape, ring);
}
