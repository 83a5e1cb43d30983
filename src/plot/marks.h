/* The marks of one shape and one ink in a plot, gathered so that they can be put into words. */
#ifndef MONTELAB_PLOT_MARKS_H
#define MONTELAB_PLOT_MARKS_H

#include "plot/outline.h"
#include "plot/scene.h"

/* Start from marks_empty. Places are the scene's, so `top` is less than `bottom`. */
struct marks {
    const struct outline_entry *plot;
    struct mark *mark;
    size_t count, capacity;
    float left, right, top, bottom;
};

struct marks marks_empty(const struct outline_entry *plot);
void marks_add(struct marks *marks, const struct mark *mark);

/* Whether two places of the scene are one to the eye. */
bool marks_same(float one, float other);

/* A place as a value of the axis, to about a part in 300 of it. An axis without numbers is read as
 * a percentage. */
struct shown marks_value(const struct outline_axis *axis, double place);

/* "(1.5, 30)". */
struct shown marks_point(const struct marks *marks, double column, double row);

/* "from 0 to 1 across and from 2 to 3 up". */
struct shown marks_extent(const struct marks *marks);

/* Each of these appends what an eye would read from the marks, beginning with how many there are.
 * Points are left sorted, and without their repeats. */
void marks_tell_points(struct text *out, struct marks *marks);
void marks_tell_boxes(struct text *out, struct marks *marks);
void marks_tell_strokes(struct text *out, struct marks *marks);

#endif
