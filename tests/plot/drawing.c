#include "plot/grid.h"
#include "plot/plot.h"
#include "plot/svg.h"
#include "support/test.h"

#include <math.h>

static void expect_drawn(struct scene *scene, const char *expected)
{
    struct grid grid;
    struct text text = {0};
    grid_draw(&grid, scene);
    grid_write(&text, &grid);
    EXPECT(strcmp(text.data, expected) == 0, "drawn:\n%s\nexpected:\n%s", text.data, expected);
    text_free(&text);
    grid_free(&grid);
    scene_free(scene);
}

static struct plot open_bare(struct scene *scene, int columns, int rows, enum glyphs glyphs)
{
    scene_init(scene, columns, rows, glyphs);
    return plot_open(scene, (struct rect){0, 0, columns, rows},
                     &(struct axes){{.to = 1}, {.to = 1}, .bare = true});
}

/* In Unicode's braille, dot 7 is the bottom left and dot 4 the top right. */
TEST_EACH(corners_fall_on_the_outermost_dots, GLYPHS_COUNT)
{
    static const char *const expected[] = {" ⠈\n⡀\n", " ▀\n▄\n", " '\n.\n"};
    struct scene scene;
    struct plot plot = open_bare(&scene, 2, 2, (enum glyphs)_i);
    plot_dot(&plot, 0, 0, INK_DATA);
    plot_dot(&plot, 1, 1, INK_DATA);
    expect_drawn(&scene, expected[_i]);
}

TEST(what_is_outside_or_not_finite_is_left_out)
{
    struct scene scene;
    struct plot plot = open_bare(&scene, 3, 1, GLYPHS_BRAILLE);
    plot_dot(&plot, 2, 0.5, INK_DATA);
    plot_dot(&plot, NAN, 0.5, INK_DATA);
    plot_line(&plot, 0, INFINITY, 1, 0, INK_DATA);
    plot_bar(&plot, 0, 1, NAN, INK_FILL);
    plot_line(&plot, -1e6, 0, 1e6, 0, INK_DATA);
    expect_drawn(&scene, "⣀⣀⣀\n");
}

TEST(axes_have_ticks_and_labels_and_squares_are_square)
{
    struct scene scene;
    scene_init(&scene, 20, 6, GLYPHS_BRAILLE);
    struct plot plot = plot_open(
        &scene, (struct rect){0, 0, 13, 6},
        &(struct axes){{0, 1, "x", .log = false}, {0, 1, "y", .log = false}, .aspect = 1});
    ck_assert_int_eq(plot.area.w, 2L * plot.area.h);
    expect_drawn(&scene, "1 ┐\ny │\n  │\n0 ┤\n  └┬──────┐ x\n   0      1\n");
}

/* SVG's letters are 14.9 units high, in rows of 18. Under five rows there may be no room. */
TEST_EACH(the_name_of_the_y_axis_is_clear_of_its_numbers_in_svg, 20)
{
    for (int top = 1; top <= 30; top++) {
        struct scene scene;
        svg_scene_init(&scene, 30, 7 + _i);
        struct plot plot =
            plot_open(&scene, (struct rect){0, 0, scene.columns, scene.rows},
                      &(struct axes){.x = {.to = 1, .quiet = true}, .y = {-0.7, top, "y"}});
        const struct mark *name = NULL, *end = scene.mark + scene.count;
        for (const struct mark *mark = scene.mark; mark < end; mark++)
            if (mark->kind == MARK_TEXT && mark->ink == INK_PLAIN)
                name = mark;
        EXPECT(name && name->y0 < (float)plot.area.h, "up to %d, the axis has no name", top);
        for (const struct mark *mark = scene.mark; mark < end; mark++)
            if (mark->kind == MARK_TEXT && mark != name)
                EXPECT(fabsf(mark->y0 - name->y0) * 18 >= 14.9F, "up to %d, the name touches %s",
                       top, scene.strings.data + mark->data);
        scene_free(&scene);
    }
}

TEST(bars_rise_in_eighths)
{
    struct scene scene;
    struct plot plot = open_bare(&scene, 2, 2, GLYPHS_BRAILLE);
    plot_bar(&plot, 0, 0.5, 0.5, INK_FILL);
    plot_bar(&plot, 0.5, 1, 0.78, INK_FILL);
    expect_drawn(&scene, " ▄\n██\n");
}

TEST(text_that_does_not_fit_is_cut_and_counted)
{
    struct scene scene;
    scene_init(&scene, 5, 1, GLYPHS_BRAILLE);
    scene_text(&scene, (struct rect){0, 0, 5, 1}, ALIGN_LEFT, INK_PLAIN, "too long");
    ck_assert_int_eq(scene.clipped, 1);
    expect_drawn(&scene, "too …\n");
}

TEST(text_stays_text_in_svg)
{
    struct scene scene;
    struct text svg = {0};
    svg_scene_init(&scene, 40, 1);
    scene_text(&scene, (struct rect){0, 0, 40, 1}, ALIGN_LEFT, INK_PLAIN, "<script>&\033");
    svg_write(&svg, &scene, SVG_LIGHT, "</title>", "");
    EXPECT_CONTAINS(svg.data, "&#60;script&#62;&#38;\uFFFD");
    EXPECT_CONTAINS(svg.data, "<title>&#60;/title&#62;</title>");
    text_free(&svg);
    scene_free(&scene);
}
