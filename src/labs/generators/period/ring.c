#include "labs/generators/period/ring.h"

#include "plot/wrap.h"

#include <math.h>
#include <string.h>

enum {
    ARC_PIECES = 96,
    TAIL_LABELS_MAX = 12,
    SHORT_TAIL = 4,       /* states that get room for arrows between their names */
    TINY_CYCLE = 2,       /* states that need next to no ring */
    LOW_RING = 4,         /* half the rows of a ring so low that it is made wider */
    STRETCHES = 8,        /* each widens the ring by a quarter of its height */
    BARE_RING_ACROSS = 15 /* half the columns that leave room for a caption */
};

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

/* Columns from one name on the tail to the next. */
static double tail_pitch(const struct ring *ring)
{
    return ring->label_width + (ring->tail <= SHORT_TAIL ? 5 : 2);
}

/* The tail may take half of the room, or three quarters beside a tiny cycle. */
static bool can_name_tail(const struct ring *ring, double room)
{
    double share = ring->length <= TINY_CYCLE ? 0.75 : 0.5;
    return ring->label_width > 0 && ring->tail <= TAIL_LABELS_MAX &&
           (double)ring->tail * tail_pitch(ring) <= share * room;
}

/* The ring grows with its states, until it fills the rows or is a circle as wide as is allowed. */
static double half_height(const struct ring *ring, int rows, double widest)
{
    bool needs_rows = ring->length > 16 && ring->length < 40; /* its names fit only if it is tall */
    double columns_per_row = needs_rows ? 1.7 : 2;
    double tallest = fmin(floor((rows - 1) / 2.0), floor(widest / columns_per_row));
    double rows_per_state = ring->length <= TINY_CYCLE ? 0.5 : 1;
    return fmax(1, fmin(tallest, ceil(1 + ring->length * rows_per_state)));
}

/* The further the ring is stretched, the closer its names may stand. */
static int gap_between_names(int stretch)
{
    return 3 - stretch / (STRETCHES / 2);
}

/* Widens the circle until the names of its states stand clear of each other; false if they never
 * do. */
static bool stretch_for_names(struct shape *shape, const struct ring *ring, double widest)
{
    if (ring->label_width == 0 || ring->length > RING_LABELS_MAX - TAIL_LABELS_MAX)
        return false;
    double extra = shape->up <= LOW_RING && ring->length > TINY_CYCLE ? 5 : 0;
    for (int stretch = 0; stretch <= STRETCHES; stretch++) {
        shape->across = fmin(widest, shape->up * (2 + stretch * 0.5) + extra);
        if (ring->label_width <= shape->across &&
            labels_clear(shape, ring, gap_between_names(stretch)))
            return true;
    }
    return false;
}

/* The tail takes its columns first, and the cycle is fitted into the rest. */
static struct shape choose_shape(const struct ring *ring, struct rect area)
{
    struct shape shape = {.entry = ring->tail > 0 ? M_PI : M_PI / 2};
    double room = area.w - ring->label_width - 3;
    shape.tail_named = can_name_tail(ring, room);
    double tail = shape.tail_named ? (double)ring->tail * tail_pitch(ring) : 0.3 * room;
    double widest = (room - tail) / 2;

    shape.up = half_height(ring, area.h, widest);
    shape.cycle_named = stretch_for_names(&shape, ring, floor(widest));
    if (!shape.cycle_named)
        shape.across = fmin(floor(widest), fmax(2 * shape.up, BARE_RING_ACROSS));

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

static const char *arrowhead(double across, double up)
{
    if (fabs(across) > fabs(up))
        return across > 0 ? "►" : "◄";
    return up > 0 ? "▲" : "▼";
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
    const char *head = arrowhead(ahead.x - middle.x, 2 * (ahead.y - middle.y));
    plot_symbol(plot, middle.x, middle.y, k < ring->tail ? INK_THEORY : ring->ink, head);
}

static void draw_state(const struct plot *plot, const struct shape *shape, const struct ring *ring,
                       uint64_t k)
{
    struct point p = state_at(shape, ring, (double)k);
    bool current = k == ring->current;
    bool named = k < ring->tail ? shape->tail_named : shape->cycle_named;
    if (k >= RING_LABELS_MAX || !named) {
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

static void draw_caption(const struct plot *plot, const struct shape *shape,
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
}

void ring_draw(struct scene *scene, struct rect area, const struct ring *ring)
{
    area.h -= 1 - area.h % 2; /* so that the origin is the middle of a cell */
    area.w -= 1 - area.w % 2;
    struct shape shape = choose_shape(ring, area);
    double right = (area.w - 1.0 / scene->dots_across) / 2,
           top = (area.h - 1.0 / scene->dots_down) / 2;
    struct plot plot = {scene, area, {.from = -right, .to = right}, {.from = -top, .to = top}};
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
    if (ring->caption)
        draw_caption(&plot, &shape, ring);
}
