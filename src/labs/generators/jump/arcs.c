#include "labs/generators/jump/arcs.h"
#include "plot/outline.h"

#include "base/show.h"

#include <math.h>

enum { LANES = 4, PIECES = 120 };

/* Radii are in rows; a row is as long as two columns. */
struct dial {
    struct plot plot;
    double radius;
    struct rect label[ARCS_MAX];
    size_t labels;
};

static double across(double radius, double laps)
{
    return 2 * radius * sin(2 * M_PI * laps);
}

static double up(double radius, double laps)
{
    return radius * cos(2 * M_PI * laps);
}

static bool starts_within(const struct arc *one, const struct arc *other)
{
    return fmod(one->start - other->start + 1, 1) < other->length - 1e-9;
}

/* The outermost lane in which arc k meets none of those before it. */
static int choose_lane(const struct arc *arcs, const int *lanes, size_t k)
{
    unsigned taken = 0;
    for (size_t i = 0; i < k; i++)
        if (starts_within(&arcs[i], &arcs[k]) || starts_within(&arcs[k], &arcs[i]))
            taken |= 1U << lanes[i];
    int lane = 0;
    while (lane < LANES - 1 && taken >> lane & 1)
        lane++;
    return lane;
}

static void draw_arc(const struct plot *plot, const struct arc *arc, double radius)
{
    double length = fmin(arc->length, 1);
    int pieces = (int)ceil(length * PIECES / (plot->scene->glyphs == GLYPHS_BRAILLE ? 1 : 5));
    for (int i = 0; i < pieces; i++) {
        double from = arc->start + length * i / pieces, to = from + length / pieces;
        plot_line(plot, across(radius, from), up(radius, from), across(radius, to), up(radius, to),
                  arc->ink);
    }
}

/* Outside the circle, unless an earlier number stands there. */
static void draw_number(struct dial *dial, const struct arc *arc, size_t number)
{
    struct scene *scene = dial->plot.scene;
    struct shown name = show("%zu%s", number, arc->flagged ? "✗" : "");
    int width = scene_width(scene, name.s);
    double x = plot_column(&dial->plot, across(dial->radius + 1.4, arc->start));
    struct rect place = {(int)lround(x - width / 2.0),
                         (int)plot_row(&dial->plot, up(dial->radius + 1, arc->start)), width, 1};
    for (size_t i = 0; i < dial->labels; i++) {
        struct rect other = dial->label[i];
        if (other.y == place.y && other.x <= place.x + place.w && place.x <= other.x + other.w)
            return;
    }
    dial->label[dial->labels++] = place;
    scene_text(scene, place, ALIGN_LEFT, arc->ink, "%s", name.s);
}

/* A cell is one unit wide and one high, and the centre is the origin. */
static struct dial open_dial(struct scene *scene, struct rect area)
{
    area.h -= 1 - area.h % 2; /* so that the centre is the middle of a cell */
    area.w -= 1 - area.w % 2;
    struct axes axes = {.bare = true, .aspect = scene->figure ? 1.2 : 0, .name = "cycle"};
    struct plot plot = plot_open(scene, area, &axes);
    area = plot.area;
    plot.x = (struct axis){.from = -area.w / 2.0, .to = area.w / 2.0};
    plot.y = (struct axis){.from = -area.h / 2.0, .to = area.h / 2.0};
    return (struct dial){.plot = plot, .radius = fmin((area.h - 3) / 2.0, (area.w - 10) / 4.0)};
}

void arcs_draw(struct scene *scene, struct rect area, const struct arc *arcs, size_t count)
{
    struct dial dial = open_dial(scene, area);
    int dots = (int)(8 * dial.radius), lanes[ARCS_MAX];
    for (int i = 0; i < dots; i++)
        plot_dot(&dial.plot, across(dial.radius, (double)i / dots),
                 up(dial.radius, (double)i / dots), INK_RULE);
    outline_retell(scene->outline, "A ring, with an arc for each stream, clockwise from the top.");
    for (size_t k = 0; k < count && k < ARCS_MAX; k++) {
        outline_retell(scene->outline, "Arc %zu starts %.0f° round, and spans %.0f°.%s", k,
                       360 * arcs[k].start, 360 * arcs[k].length,
                       arcs[k].flagged ? " It overlaps another." : "");
        lanes[k] = choose_lane(arcs, lanes, k);
        double radius = dial.radius - lanes[k] * fmin(1, dial.radius / LANES);
        draw_arc(&dial.plot, &arcs[k], radius);
        plot_symbol(&dial.plot, across(radius, arcs[k].start), up(radius, arcs[k].start),
                    arcs[k].ink, "●");
        draw_number(&dial, &arcs[k], k);
    }
}
