/* Pictures in words. */
#include "bench/description.h"
#include "plot/narration.h"
#include "plot/outline.h"
#include "plot/svg.h"
#include "support/test.h"

#include <math.h>

static double square(double x, const void *context)
{
    (void)context;
    return x * x;
}

TEST(a_plot_is_read_in_its_own_units)
{
    struct outline outline = {0};
    struct scene scene;
    svg_scene_init(&scene, 80, 24);
    scene.outline = &outline;
    struct rect area = scene_panel(&scene, (struct rect){0, 0, 80, 24}, "Squares", THEORY("─ x²"));
    struct axes axes = {.x = {.to = 6, .label = "x"}, .y = {.to = 40, .title = "area"}};
    struct plot plot = plot_open(&scene, area, &axes);
    plot_curve(&plot, square, NULL, INK_THEORY);
    plot_dot(&plot, 1.5, 30, INK_DATA);
    plot_bar(&plot, 2, 4, 12, INK_FILL);
    struct lines lines = {0};
    struct text words = {0};
    narration_lines(&lines, &scene);
    description_join(&words, &lines);
    ck_assert_str_eq(words.data,
                     "Panel: Squares. A plot. Across: x from 0 to 6. Up: area from 0 to 40. "
                     "Data: 1 point at (1.5, 30). Theory (x²): 1 line, through (0, 0), (1, 1), "
                     "(2, 4), (3, 9), (4, 16), (5, 25), (6, 36); highest at (6, 36). "
                     "Data: 1 bar, of height 12 at 3.");
    text_free(&words);
    scene_free(&scene);
    outline_free(&outline);
}

TEST(a_question_is_not_told_the_parameters)
{
    struct stage *stage =
        stage_open_command("spectral a=65539 m=2^31 dims=2..3", &(struct fault){0});
    stage_seek_for(stage, STAGE_END, INFINITY);
    struct lines lines = {0};
    struct text open = {0}, concealed = {0};
    description_lines(&lines, stage);
    description_join(&open, &lines);
    description_of_question(&lines, stage);
    description_join(&concealed, &lines);
    EXPECT_CONTAINS(open.data, "(9, −6, 1)");
    EXPECT_CONTAINS(concealed.data, "Panel: ");
    ck_assert(!strstr(concealed.data, "(9, −6, 1)") && !strstr(concealed.data, "65539"));
    text_free(&open);
    text_free(&concealed);
    stage_close(stage);
}
