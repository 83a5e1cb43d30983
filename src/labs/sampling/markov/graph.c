/* The diagram of a chain. Where all its arrows would be a tangle, only those out of one state are
 * drawn. */
#include "labs/sampling/markov/markov_run.h"
#include "plot/outline.h"

enum { PIECES = 24, LABELS_MAX = 6 * MARKOV_STATES_MAX, LOOP_COLUMNS = 7, NODE_RADIUS = 3 };

/* With more states than this, their numbers need all the room. */
enum { CROWD = 12 };

/* In columns, both ways: a row is two of them. */
struct point {
    double x, y;
};

struct sketch {
    struct scene *scene;
    struct rect area;
    const struct markov *chain;
    const struct markov_move *last;
    size_t focus;  /* the state whose arrows are always drawn */
    bool complete; /* so are those of the others */
    struct point node[MARKOV_STATES_MAX];
    struct rect label[LABELS_MAX];
    size_t labels;
};

/* Spreads the states over the whole area, clockwise from the left, each in the middle of a cell. */
static void place_nodes(struct sketch *sketch)
{
    size_t size = sketch->chain->size;
    struct point low = {-1e-6, -1e-6}, high = {1e-6, 1e-6};
    for (size_t i = 0; size > 1 && i < size; i++) {
        double angle = 2 * M_PI * (double)i / (double)size - (size == 3 ? M_PI / 6 : 0);
        struct point at = sketch->node[i] = (struct point){-cos(angle), size > 2 ? -sin(angle) : 0};
        low = (struct point){fmin(low.x, at.x), fmin(low.y, at.y)};
        high = (struct point){fmax(high.x, at.x), fmax(high.y, at.y)};
    }
    int margin = size > CROWD ? 1 : LOOP_COLUMNS + 1;
    struct rect room = rect_centred(sketch->area, sketch->area.w - 2 * margin,
                                    int_min(sketch->area.h, sketch->area.w / 2));
    rect_take_bottom(&room, size == 3 && room.h > 8 ? 1 + room.h / 10 : 0);
    for (size_t i = 0; i < size; i++) {
        struct point *at = &sketch->node[i];
        at->x = room.x + round((at->x - low.x) / (high.x - low.x) * (room.w - 1)) + 0.5;
        at->y = 2 * (room.y + round((at->y - low.y) / (high.y - low.y) * (room.h - 1)) + 0.5);
    }
}

/* Centres text on a point, unless it would leave the area or touch other text. */
static bool write_if_room(struct sketch *sketch, struct point at, enum ink ink, const char *text)
{
    int width = scene_width(sketch->scene, text);
    struct rect box = {(int)lround(at.x - width / 2.0), (int)(at.y / 2), width, 1};
    if (sketch->labels == LABELS_MAX || !rect_contains(sketch->area, box.x, box.y) ||
        !rect_contains(sketch->area, box.x + width - 1, box.y))
        return false;
    for (size_t i = 0; i < sketch->labels; i++) {
        struct rect other = sketch->label[i];
        if (other.y == box.y && other.x <= box.x + width && box.x <= other.x + other.w)
            return false;
    }
    sketch->label[sketch->labels++] = box;
    scene_add(sketch->scene, MARK_CLEAR, INK_PLAIN, box.x, box.y, box.x + width, box.y + 1);
    scene_text(sketch->scene, box, ALIGN_LEFT, ink, "%s", text);
    return true;
}

/* A point of the arrow i → j, for t from 0 to 1. It bows to its left if there is one back. */
static struct point along(const struct sketch *sketch, size_t i, size_t j, double t)
{
    struct point a = sketch->node[i], b = sketch->node[j];
    double across = b.x - a.x, down = b.y - a.y, length = fmax(1, hypot(across, down));
    double depth = sketch->chain->size == 2 ? 0.2 : 0.12;
    double bow = sketch->chain->row[j].chance[i] > 0 ? fmax(2, depth * length) / length : 0;
    bow *= 4 * t * (1 - t);
    double y = a.y + t * down - bow * across, top = 2 * sketch->area.y;
    return (struct point){a.x + t * across + bow * down,
                          fmax(top + 0.1, fmin(y, top + 2 * sketch->area.h - 0.1))};
}

static bool is_taken(const struct sketch *sketch, size_t i, size_t j)
{
    return sketch->last && sketch->last->from == i && sketch->last->to == j;
}

static enum ink ink_of(const struct sketch *sketch, size_t i, size_t j)
{
    return is_taken(sketch, i, j) ? INK_NOW : i == sketch->focus ? INK_DATA : INK_DIM;
}

/* The part of an arrow, at each end, that a node hides. */
static double hidden_part(const struct sketch *sketch, size_t i, size_t j)
{
    struct point a = sketch->node[i], b = sketch->node[j];
    return fmin(0.4, NODE_RADIUS / fmax(1, hypot(b.x - a.x, b.y - a.y)));
}

static void draw_shaft(struct sketch *sketch, size_t i, size_t j)
{
    double hidden = hidden_part(sketch, i, j), piece = (1 - 2 * hidden) / PIECES;
    for (int k = 0; i != j && k < PIECES; k++) {
        struct point a = along(sketch, i, j, hidden + k * piece);
        struct point b = along(sketch, i, j, hidden + (k + 1) * piece);
        scene_add(sketch->scene, MARK_LINE, ink_of(sketch, i, j), a.x, a.y / 2, b.x, b.y / 2);
    }
}

static void draw_head(struct sketch *sketch, size_t i, size_t j)
{
    if (i == j)
        return;
    struct point tip = along(sketch, i, j, 1 - hidden_part(sketch, i, j));
    double across = sketch->node[j].x - tip.x, down = sketch->node[j].y - tip.y;
    const char *head =
        fabs(across) > fabs(down) ? (across > 0 ? "▶" : "◀") : (down > 0 ? "▼" : "▲");
    scene_add_text(sketch->scene, MARK_SYMBOL, ink_of(sketch, i, j), tip.x, tip.y / 2, head);
}

static void draw_chance(struct sketch *sketch, size_t i, size_t j)
{
    struct shown chance = show_real(sketch->chain->row[i].chance[j], 2);
    enum ink ink = ink_of(sketch, i, j);
    if (i == j) {
        struct shown loop = show("↺ %s", chance.s);
        struct point at = sketch->node[i];
        double side = at.x < sketch->area.x + sketch->area.w / 2.0 - 1 ? -1 : 1;
        at.x += side * (2.6 + scene_width(sketch->scene, loop.s) / 2.0);
        write_if_room(sketch, at, ink, loop.s);
    } else if (hidden_part(sketch, i, j) < 0.33 && (sketch->chain->size <= 5 || ink != INK_DIM) &&
               !write_if_room(sketch, along(sketch, i, j, 0.5), ink, chance.s)) {
        write_if_room(sketch, along(sketch, i, j, 0.33), ink, chance.s);
    }
}

/* Visits the arrows that are drawn, the dim ones first. */
static void each_arrow(struct sketch *sketch, void (*draw)(struct sketch *, size_t, size_t))
{
    static const enum ink order[] = {INK_DIM, INK_DATA, INK_NOW};
    for (size_t pass = sketch->complete ? 0 : 1; pass < COUNT_OF(order); pass++)
        for (size_t i = 0; i < sketch->chain->size; i++)
            for (size_t j = 0; j < sketch->chain->size; j++)
                if (sketch->chain->row[i].chance[j] > 0 && ink_of(sketch, i, j) == order[pass])
                    draw(sketch, i, j);
}

static void tell_arrow(struct sketch *sketch, size_t i, size_t j)
{
    outline_retell(sketch->scene->outline, "From %zu to %zu with the chance %s%s.", i + 1, j + 1,
                   show_real(sketch->chain->row[i].chance[j], 2).s,
                   ink_of(sketch, i, j) == INK_NOW ? ", the last move" : "");
}

static size_t count_arrows(const struct markov *chain)
{
    size_t count = 0;
    for (size_t i = 0; i < chain->size; i++)
        for (size_t j = 0; j < chain->size; j++)
            count += i != j && chain->row[i].chance[j] > 0;
    return count;
}

void graph_draw(struct scene *scene, struct rect area, const struct markov *chain, size_t now,
                const struct markov_move *last)
{
    size_t focus = last ? last->from : now;
    bool complete = count_arrows(chain) <= 2 * chain->size + 4 && (int)chain->size < area.h;
    struct sketch sketch = {scene, area, chain, last, focus, complete, .labels = 0};
    area = scene_panel(scene, area, "States",
                       complete ? NOW("[ ] now") : show("moves from %zu only", focus + 1).s);
    sketch.area = plot_open(scene, area, &(struct axes){.bare = true, .name = "graph"}).area;
    place_nodes(&sketch);
    each_arrow(&sketch, draw_shaft);
    each_arrow(&sketch, draw_head);
    write_if_room(&sketch, sketch.node[now], INK_NOW, show("[%zu]", now + 1).s);
    for (size_t i = 0; i < chain->size; i++)
        if (i != now)
            write_if_room(&sketch, sketch.node[i], INK_STRONG,
                          show(chain->size > CROWD ? "%zu" : "(%zu)", i + 1).s);
    each_arrow(&sketch, draw_chance);
    outline_retell(scene->outline, "Arrows between %s. The chain is in state %zu.",
                   show_plural(chain->size, "state").s, now + 1);
    each_arrow(&sketch, tell_arrow);
}
