#include "labs/generators/lattice/lattice_keys.h"

#include "labs/generators/lattice/lattice_plan.h"

#include <math.h>

enum { TURN_STEP = 5 };

static bool toggle_overlay(const struct run *run, struct text *out)
{
    text_add(out, "overlay=%s", run->values[OVERLAY].choice ? "off" : "on");
    return true;
}

static bool toggle_dimension(const struct run *run, struct text *out)
{
    text_add(out, "dim=%d zoom=auto yzoom=auto left=auto bottom=auto",
             run->values[DIMENSION].count == 2 ? 3 : 2);
    return true;
}

static bool turn_edge_on(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    if (plan->dim == 2)
        return lab_decline(out, "Only the cube turns: " KEY("d") " shows triples.");
    if (!plan->has_lattice) {
        text_add(out, "The lab finds planes for linear recurrences only. ");
        return lab_decline(out, KEY("h j k l") " turn the cube.");
    }
    struct camera camera = sheaf_edge_on(&plan->sheaf);
    if (is_edge_on(run))
        text_add(out, "turn=%s tilt=%s roll=0", run->lab->params[TURN].fallback,
                 run->lab->params[TILT].fallback);
    else
        text_add(out, "turn=%.8g tilt=0 roll=%.8g", camera.turn, camera.roll);
    return true;
}

/* The next of 1, 2, 5, 10, … in either direction, or 0 if there is none. */
static double next_zoom(double zoom, int way)
{
    static const double rungs[] = {1,   2,   5,   10,  20,  50,  100, 200,
                                   500, 1e3, 2e3, 5e3, 1e4, 2e4, 5e4, ZOOM_MAX};
    double below = 0;
    for (size_t i = 0; i < COUNT_OF(rungs); i++) {
        if (way > 0 && rungs[i] > zoom)
            return rungs[i];
        if (way < 0 && rungs[i] < zoom)
            below = rungs[i];
    }
    return below;
}

/* The run grows with the zoom and goes to its end, so that the window stays as full as it was. */
static bool change_zoom(const struct run *run, struct text *out, size_t axis, int way)
{
    const struct plan *plan = run->plan;
    double old = run->values[ZOOM + axis].real, zoom = next_zoom(old, way);
    if (plan->dim == 3 && way > 0)
        return lab_decline(out, "Zooming is for pairs: " KEY("d") " shows them.");
    if (zoom == 0)
        return lab_decline(out, way > 0 ? "That is as far as the zoom goes."
                                        : "It is zoomed right out.");
    text_add(out, "%s=%.0f step=end", run->lab->params[ZOOM + axis].name, zoom);
    if (run->length.given && !run->source.is_given) {
        double most = fmax((double)run->steps, fmin(USUAL_STEPS_MAX, (double)plan->distinct));
        text_add(out, " n=%.0f", fmin(ceil((double)run->steps * zoom / old), most));
    }
    return true;
}

/* Rotates the cube, or moves the window by a quarter of its size. */
static bool move(const struct run *run, struct text *out, size_t axis, int way)
{
    const struct plan *plan = run->plan;
    if (plan->dim == 3) {
        text_add(out, "%s=%.8g", run->lab->params[TURN + axis].name,
                 remainder(run->values[TURN + axis].real - way * TURN_STEP, 360));
        return true;
    }
    double size = plan->size[axis],
           from = fmax(0, fmin(plan->from[axis] + way * size / 4, 1 - size));
    if (size == 1)
        return lab_decline(out, axis == 0 ? "All of u₁ is in view: " KEY("z") " zooms in on it."
                                          : "All of u₂ is in view: " KEY("]") " zooms in on it.");
    if (fabs(from - plan->from[axis]) < size / 1000)
        return lab_decline(out, "The window is at the edge of the square.");
    text_add(out, "%s=%.10g", run->lab->params[LEFT + axis].name, from);
    return true;
}

#define ACTION(name, function, axis, way)                                                          \
    static bool name(const struct run *run, struct text *out)                                      \
    {                                                                                              \
        return function(run, out, axis, way);                                                      \
    }

ACTION(zoom_in, change_zoom, 0, 1)
ACTION(zoom_out, change_zoom, 0, -1)
ACTION(yzoom_in, change_zoom, 1, 1)
ACTION(yzoom_out, change_zoom, 1, -1)
ACTION(move_left, move, 0, -1)
ACTION(move_right, move, 0, 1)
ACTION(move_down, move, 1, -1)
ACTION(move_up, move, 1, 1)

const struct lab_action lattice_keys[] = {
    {'o', "overlay", "show or hide the lines or planes with the widest gap",
     .edit = toggle_overlay},
    {'e', "edge-on", "turn the cube until those planes stand edge-on, or back",
     .edit = turn_edge_on},
    {'d', "2D/3D", "change between pairs and triples", .edit = toggle_dimension},
    {'z', "zoom", "zoom in on u₁, and lengthen the run to match", .edit = zoom_in},
    {'Z', NULL, "zoom out on u₁", .edit = zoom_out},
    {']', NULL, "zoom in on u₂", .edit = yzoom_in},
    {'[', NULL, "zoom out on u₂", .edit = yzoom_out},
    {'h', NULL, "move the window, or turn the cube, left", .edit = move_left},
    {'l', NULL, "the same, right", .edit = move_right},
    {'j', NULL, "the same, down", .edit = move_down},
    {'k', NULL, "the same, up", .edit = move_up},
    {0},
};
