/* A scene is a list of marks, laid out in terminal cells (each twice as tall as wide) but with
 * real coordinates, so that one scene draws both to a grid of cells and to SVG. Later marks lie on
 * top. This header has the text; plot.h draws data. */
#ifndef MONTELAB_PLOT_SCENE_H
#define MONTELAB_PLOT_SCENE_H

#include "plot/glyphs.h"
#include "plot/rect.h"

enum mark_kind {
    MARK_TEXT,    /* from x0, in the row around y0 */
    MARK_SYMBOL,  /* one character, centred on (x0, y0) */
    MARK_UPRIGHT, /* text that reads upwards, centred on (x0, y0); in SVG alone */
    MARK_DOT,
    MARK_LINE,
    MARK_DASHES,
    MARK_BAR,    /* the box between two corners */
    MARK_TILE,   /* a box of half cells, which are square, with no gap beside its neighbours */
    MARK_RULE,   /* a line through the middles of cells, rightwards or downwards */
    MARK_TICK,   /* a stub of a rule, from (x0, y0) towards (x1, y1) */
    MARK_CLEAR,  /* blanks a box */
    MARK_TARGET, /* a box that the mouse can click */
};

struct mark {
    enum mark_kind kind;
    enum ink ink;
    float x0, y0, x1, y1;
    size_t data; /* an offset into `strings`, or a target's number */
};

struct shared_axes; /* plot/shared_axes.h */

struct figure; /* plot/figure.h */

struct scene {
    int columns, rows;
    enum glyphs glyphs;
    int dots_across, dots_down; /* how finely a cell can be drawn */
    double phase;               /* of the last step's animation: 0 to 1, and 1 at rest */
    bool concealing; /* the picture is a question, so a view leaves out what would answer it */
    bool keyless;    /* the picture is saved, so whatever tells of a key to press is left out */
    int clipped;     /* pieces of text that did not fit; tests hold this at 0 */
    struct shared_axes *shared; /* while two sides are being drawn; otherwise NULL */
    struct figure *figure;      /* while one plot is being picked out; otherwise NULL */
    struct text *tables;        /* if not NULL, gets the name of each table drawn, a line each */
    struct mark *mark;
    size_t count, capacity;
    struct text strings;
};

/* The phase, for a movement that starts and ends gently. */
static inline double scene_eased(const struct scene *scene)
{
    return scene->phase * scene->phase * (3 - 2 * scene->phase);
}

enum align { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

void scene_init(struct scene *scene, int columns, int rows, enum glyphs glyphs);
void scene_free(struct scene *scene);
void scene_add(struct scene *scene, enum mark_kind kind, enum ink ink, double x0, double y0,
               double x1, double y1);

/* Adds a MARK_TEXT or a MARK_SYMBOL, with no check that it fits. */
void scene_add_text(struct scene *scene, enum mark_kind kind, enum ink ink, double x, double y,
                    const char *text);

int scene_width(const struct scene *scene, const char *text);

/* One line in the top row of `area`, cut with an ellipsis if it must be. Returns its width. */
int scene_text(struct scene *scene, struct rect area, enum align align, enum ink ink,
               const char *format, ...) PRINTF_LIKE(5, 6);

/* Wrapped text, whose rows are taken from the top of `area`. */
void scene_write(struct scene *scene, struct rect *area, enum ink ink, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Rows that scene_write would take. */
int scene_height(const struct scene *scene, const char *text, int width);

/* Wrapped text in the middle of `area`, for a panel that has nothing else to show. */
void scene_notice(struct scene *scene, struct rect area, const char *text);

/* Draws a heading with its rule, and returns the room beneath. A legend, which may be NULL, stands
 * at the right end if there is room. */
struct rect scene_panel(struct scene *scene, struct rect area, const char *title,
                        const char *legend);

/* A blank box with a border, over whatever was there; returns its inside. */
struct rect scene_box(struct scene *scene, struct rect area, const char *title);

/* A bar in the top row of `area`, filled to `share` of its width. */
void scene_meter(struct scene *scene, struct rect area, double share, enum ink ink);

void scene_target(struct scene *scene, struct rect area, size_t number);

/* Finds the topmost target at a cell. */
bool scene_target_at(const struct scene *scene, int x, int y, size_t *number);

#endif
