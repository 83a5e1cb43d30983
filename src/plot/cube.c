#include "plot/cube.h"

#include "base/show.h"

#include <math.h>
#include <stdlib.h>

#define DEGREE (M_PI / 180)
#define HAIR 1e-9

#define GAP_DOTS 2.0    /* lines any closer run together */
#define GAP_COLUMNS 2.0 /* stripes so far apart have a blank cell between them */

#define END_ON 0.3 /* an edge that looks shorter than this points at the viewer */

enum { NAME_COLUMNS = 3, STRIPES_MAX = 100 };

static double dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* The range of direction·p over the cube. */
static double extent(const double direction[3])
{
    return fabs(direction[0]) + fabs(direction[1]) + fabs(direction[2]);
}

static void orient(struct cube *cube, struct camera camera)
{
    double turn = camera.turn * DEGREE, tilt = camera.tilt * DEGREE, roll = camera.roll * DEGREE;
    const double right[3] = {cos(turn), sin(turn), 0},
                 up[3] = {-sin(turn) * sin(tilt), cos(turn) * sin(tilt), cos(tilt)},
                 near[3] = {sin(turn) * cos(tilt), -cos(turn) * cos(tilt), sin(tilt)};
    for (int i = 0; i < 3; i++) {
        cube->right[i] = cos(roll) * right[i] + sin(roll) * up[i];
        cube->up[i] = cos(roll) * up[i] - sin(roll) * right[i];
        cube->near[i] = near[i];
    }
}

struct camera sheaf_edge_on(const struct sheaf *sheaf)
{
    const double *normal = sheaf->normal;
    return (struct camera){atan2(normal[1], normal[0]) / DEGREE, 0,
                           atan2(normal[2], hypot(normal[0], normal[1])) / DEGREE};
}

/* No plane may stray sideways by more than a small part of the gap. */
bool sheaf_is_edge_on(const struct sheaf *sheaf, struct camera camera)
{
    struct cube cube = {0};
    orient(&cube, camera);
    double stray = hypot(dot(sheaf->normal, cube.near), dot(sheaf->normal, cube.up));
    return stray < fmax(0.05, 1e-6 * extent(sheaf->normal));
}

double sheaf_count(const struct sheaf *sheaf)
{
    return extent(sheaf->normal);
}

/* The value of normal·p on each plane that meets the cube, for `index` from 0; false past them. */
static bool level_at(const struct sheaf *sheaf, int index, double *level)
{
    const double *normal = sheaf->normal;
    double least = fmin(normal[0], 0) + fmin(normal[1], 0) + fmin(normal[2], 0);
    bool is_face = (normal[0] != 0) + (normal[1] != 0) + (normal[2] != 0) == 1;
    *level = ceil(least - sheaf->offset + (is_face ? -HAIR : HAIR)) + sheaf->offset + index;
    return *level < least + extent(normal) - HAIR;
}

/* The ends of the line a·x + b·y = level within the unit square; false if it misses. */
static bool cut_square(double a, double b, double level, double ends[2][2])
{
    int along = fabs(a) > fabs(b); /* the coordinate that varies more */
    double slow = along ? a : b, fast = along ? b : a, from = 0, to = 1;
    if (slow == 0 || (fast == 0 && (level / slow < -HAIR || level / slow > 1 + HAIR)))
        return false;
    if (fast != 0) {
        from = fmax(0, fmin(level / fast, (level - slow) / fast));
        to = fmin(1, fmax(level / fast, (level - slow) / fast));
    }
    for (int end = 0; end < 2; end++) {
        ends[end][along] = end ? to : from;
        ends[end][!along] = (level - fast * ends[end][along]) / slow;
    }
    return from <= to;
}

bool sheaf_draw_lines(const struct plot *plot, const struct sheaf *sheaf, enum ink ink)
{
    const struct scene *scene = plot->scene;
    const struct axis *x = &plot->x, *y = &plot->y;
    /* ASCII has one stroke to a cell. */
    int across = plot->area.w * scene->dots_across,
        down = plot->area.h * (scene->glyphs == GLYPHS_ASCII ? 1 : scene->dots_down);
    if (!(hypot(sheaf->normal[0] / across, sheaf->normal[1] / down) * GAP_DOTS <= 1))
        return false;
    double level, ends[2][2], width = x->to - x->from, height = y->to - y->from;
    for (int i = 0; level_at(sheaf, i, &level); i++)
        if (cut_square(sheaf->normal[0], sheaf->normal[1], level, ends))
            plot_line(plot, x->from + ends[0][0] * width, y->from + ends[0][1] * height,
                      x->from + ends[1][0] * width, y->from + ends[1][1] * height, ink);
    return true;
}

void cube_project(const struct cube *cube, const double point[3], double seen[2])
{
    const double centred[3] = {point[0] - 0.5, point[1] - 0.5, point[2] - 0.5};
    seen[0] = dot(centred, cube->right);
    seen[1] = dot(centred, cube->up);
}

static void draw_segment(const struct cube *cube, const double from[3], const double to[3],
                         bool hidden, enum ink ink)
{
    double start[2], end[2];
    cube_project(cube, from, start);
    cube_project(cube, to, end);
    (hidden ? plot_dashes : plot_line)(&cube->plot, start[0], start[1], end[0], end[1], ink);
}

/* Whether the face on which this coordinate is 0 or 1 is towards the viewer. */
static bool in_sight(const struct cube *cube, int axis, double side)
{
    return (side - 0.5) * cube->near[axis] > 1e-6;
}

/* Edge 0 to 3 along an axis: sets its start, and returns how many of its two faces are in sight. */
static int edge_at(const struct cube *cube, int axis, int edge, double start[3])
{
    int second = (axis + 1) % 3, third = (axis + 2) % 3;
    start[axis] = 0;
    start[second] = edge & 1;
    start[third] = edge >> 1;
    return in_sight(cube, second, start[second]) + in_sight(cube, third, start[third]);
}

/* Among stripes only the outline is drawn, since an edge would pass for one more. */
static void draw_edges(const struct cube *cube, int least_faces)
{
    for (int axis = 0; axis < 3; axis++) {
        for (int edge = 0; edge < 4; edge++) {
            double from[3];
            int faces = edge_at(cube, axis, edge, from);
            double to[3] = {from[0], from[1], from[2]};
            to[axis] = 1;
            bool crosses_stripes = faces == 1 && fabs(cube->right[axis]) > END_ON;
            if (faces >= least_faces && (!cube->striped || crosses_stripes))
                draw_segment(cube, from, to, faces == 0, INK_RULE);
        }
    }
}

void cube_draw_front(const struct cube *cube)
{
    draw_edges(cube, 2);
}

/* Names an axis just outside the middle of its lowest or leftmost edge, unless the axis is seen
 * end-on or an earlier name has taken the place. */
static void name_axis(const struct cube *cube, int axis, const char *name, struct rect taken[3])
{
    bool upright = fabs(cube->up[axis]) > fabs(cube->right[axis]) && axis == 2;
    double best[2] = {INFINITY, INFINITY};
    for (int edge = 0; edge < 4; edge++) {
        double middle[3], seen[2];
        edge_at(cube, axis, edge, middle);
        middle[axis] = 0.5;
        cube_project(cube, middle, seen);
        if (seen[!upright] < best[!upright] - HAIR) {
            best[0] = seen[0];
            best[1] = seen[1];
        }
    }
    const struct plot *plot = &cube->plot;
    double column = plot_column(plot, best[0]), row = plot_row(plot, best[1]);
    column += upright || best[0] < 0 ? -NAME_COLUMNS : 1;
    row = fmin(row + !upright, plot->area.y + plot->area.h - 0.5);
    column = fmax(plot->area.x, fmin(column, plot->area.x + plot->area.w - 2));
    struct rect place = {(int)lround(column), (int)row, NAME_COLUMNS, 1};
    bool vacant = hypot(cube->right[axis], cube->up[axis]) > END_ON;
    for (int i = 0; i < axis; i++)
        vacant = vacant && (taken[i].y != place.y || abs(taken[i].x - place.x) >= taken[i].w);
    if (vacant) {
        scene_add_text(plot->scene, MARK_TEXT, INK_PLAIN, place.x, place.y + 0.5, name);
        taken[axis] = place;
    }
}

void cube_name_axes(const struct cube *cube, const char *const names[3])
{
    struct rect taken[3] = {0};
    for (int axis = 0; axis < 3 && !cube->striped; axis++)
        name_axis(cube, axis, names[axis], taken);
}

/* Numbers as many of the stripes as there is room for, and always the last. */
static void number_stripes(const struct cube *cube, const struct sheaf *sheaf, struct rect row)
{
    const double centre[3] = {0.5, 0.5, 0.5};
    double level, steepness = dot(sheaf->normal, cube->right);
    int count = 0;
    while (level_at(sheaf, count, &level))
        count++;
    double gap = fabs(plot_column(&cube->plot, 1 / steepness) - plot_column(&cube->plot, 0));
    int stride = (int)ceil(3 / gap);
    for (int i = count - 1; i >= 0; i -= stride) {
        level_at(sheaf, i, &level);
        double column = plot_column(&cube->plot, (level - dot(sheaf->normal, centre)) / steepness);
        column = fmax(row.x, fmin(column - 0.5, row.x + row.w - 1 - (i >= 9)));
        scene_add_text(cube->plot.scene, MARK_TEXT, INK_THEORY, column, row.y + 0.5,
                       show("%d", i + 1).s);
    }
}

/* Gives the plot the axes at which the cube is as large as fits. `stripes` is how many of them
 * cross a unit of length. */
static void fit_axes(struct cube *cube, double stripes)
{
    struct plot *plot = &cube->plot;
    const struct scene *scene = plot->scene;
    double width = extent(cube->right), height = extent(cube->up);
    double columns = plot->area.w - 1.0 / scene->dots_across,
           rows = plot->area.h - 1.0 / scene->dots_down;
    double margins = cube->striped ? 0 : 2 * NAME_COLUMNS;
    /* A unit of length is `scale` columns, or half as many rows. */
    double scale = fmin((columns - margins) / width, 2 * rows / height), widened = scale;
    if (cube->striped)
        widened = fmax(scale, fmin(GAP_COLUMNS * stripes, columns / width));
    double across = columns / widened / 2, up = rows / scale;
    /* A stripe on the very border of two dots would be split between them by rounding. */
    double aside = 0.2 / scene->dots_across / widened;
    plot->x = (struct axis){.from = aside - across, .to = aside + across};
    plot->y = (struct axis){.from = -up, .to = up};
}

struct cube cube_open(struct scene *scene, struct rect area, struct camera camera,
                      const struct sheaf *sheaf)
{
    struct cube cube = {.plot =
                            plot_open(scene, area, &(struct axes){.bare = true, .name = "cube"})};
    orient(&cube, camera);
    double stripes = 0;
    if (sheaf && sheaf_is_edge_on(sheaf, camera)) {
        int dots = (cube.plot.area.w - 1) * scene->dots_across;
        stripes = fabs(dot(sheaf->normal, cube.right));
        cube.striped =
            GAP_DOTS * stripes * extent(cube.right) <= dots && sheaf_count(sheaf) < STRIPES_MAX;
    }
    struct rect numbers = rect_take_bottom(&cube.plot.area, cube.striped);
    fit_axes(&cube, stripes);
    draw_edges(&cube, 0);
    if (cube.striped)
        number_stripes(&cube, sheaf, numbers);
    return cube;
}

size_t cube_capacity(const struct cube *cube)
{
    const struct plot *plot = &cube->plot;
    double share = extent(cube->near) / (4 * plot->x.to * plot->y.to);
    return (size_t)((double)plot_capacity(plot) * share);
}

static void draw_cut(const struct cube *cube, const struct sheaf *sheaf, double level, int face,
                     enum ink ink)
{
    int axis = face / 2, second = (axis + 1) % 3, third = (axis + 2) % 3;
    double side = face % 2, ends[2][2], points[2][3];
    if (!in_sight(cube, axis, side) || !cut_square(sheaf->normal[second], sheaf->normal[third],
                                                   level - side * sheaf->normal[axis], ends))
        return;
    for (int end = 0; end < 2; end++) {
        points[end][axis] = side;
        points[end][second] = ends[end][0];
        points[end][third] = ends[end][1];
    }
    draw_segment(cube, points[0], points[1], false, ink);
}

bool cube_draw_planes(const struct cube *cube, const struct sheaf *sheaf, enum ink ink)
{
    const struct plot *plot = &cube->plot;
    double unit = (plot_column(plot, 1) - plot_column(plot, 0)) * plot->scene->dots_across, level;
    if (!cube->striped && GAP_DOTS * sqrt(dot(sheaf->normal, sheaf->normal)) > unit)
        return false;
    for (int i = 0; level_at(sheaf, i, &level); i++)
        for (int face = 0; face < 6; face++)
            draw_cut(cube, sheaf, level, face, ink);
    return true;
}
