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
                     "(2, 4), (3, 9), (4, 16), (5, 25), (6, 36). "
                     "Data: 1 bar of height 12 at 3.");
    text_free(&words);
    scene_free(&scene);
    outline_free(&outline);
}

static void draw_band(const struct plot *plot)
{
    for (int i = 0; i < 60; i++) {
        plot_line(plot, i / 10.0, 20 + i / 10.0, (i + 1) / 10.0, 20 + (i + 1) / 10.0, INK_DATA);
        plot_line(plot, i / 10.0, 20 - i / 10.0, (i + 1) / 10.0, 20 - (i + 1) / 10.0, INK_DATA);
    }
}

static void draw_zigzag(const struct plot *plot)
{
    for (int i = 0; i < 120; i++)
        plot_line(plot, i / 20.0, i % 2 ? 30 : 10, (i + 1) / 20.0, i % 2 ? 10 : 30, INK_DATA);
}

static void draw_stems(const struct plot *plot)
{
    for (int i = 1; i <= 5; i++)
        plot_line(plot, i, 0, i, i * i, INK_DATA);
}

static void draw_repeats(const struct plot *plot)
{
    for (int i = 0; i < 100; i++)
        plot_dot(plot, 1 + i % 2, 10, INK_DATA);
}

static void draw_retold(const struct plot *plot)
{
    plot_dot(plot, 1, 10, INK_DATA);
    outline_retell(plot->scene->outline, "A lone dot.");
}

static const struct {
    void (*draw)(const struct plot *plot);
    const char *words;
} drawings[] = {
    {draw_band, "2 lines, through (0, 20), (1, 21), (2, 22), (3, 23), (4, 24), (5, 25), (6, 26); "
                "through (0, 20), (1, 19),"},
    {draw_zigzag, "jagged, from 0 to 6 across, and in each sixth of that within 10 to 30, 10 to"},
    {draw_stems, "5 lines, upright at 1, from 0 to 1; upright at 2, from 0 to 4;"},
    {draw_repeats, "2 points at (1, 10), (2, 10)."},
    {draw_retold, "A lone dot."},
};

TEST_EACH(a_drawing_is_told_as_it_looks, COUNT_OF(drawings))
{
    struct outline outline = {0};
    struct scene scene;
    svg_scene_init(&scene, 80, 24);
    scene.outline = &outline;
    struct axes axes = {.x = {.to = 6}, .y = {.to = 40}};
    struct plot plot = plot_open(&scene, (struct rect){0, 0, 80, 24}, &axes);
    drawings[_i].draw(&plot);
    struct lines lines = {0};
    struct text words = {0};
    narration_lines(&lines, &scene);
    description_join(&words, &lines);
    EXPECT_CONTAINS(words.data, drawings[_i].words);
    text_free(&words);
    scene_free(&scene);
    outline_free(&outline);
}

static const char *const tellings[][2] = {
    {"ising temperature=0.1 start=up size=8 n=5", "top row 100%, 100%, 100%; middle row 100%"},
    {"markov matrix='0.25,0.75;1,0' n=5", "From 1 to 2 with probability 0.75"},
    {"bits view=periods", "0; 2; 10101010"},
    {"mcmc n=100", "headings first: 4 chains; x; y. mean; "},
};

TEST_EACH(a_lab_tells_what_it_shows, COUNT_OF(tellings))
{
    struct stage *stage = stage_open_command(tellings[_i][0], &(struct fault){0});
    ck_assert_ptr_nonnull(stage);
    stage_seek_for(stage, STAGE_END, INFINITY);
    struct lines lines = {0};
    struct text words = {0};
    description_lines(&lines, stage);
    description_join(&words, &lines);
    EXPECT_CONTAINS(words.data, tellings[_i][1]);
    text_free(&words);
    stage_close(stage);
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
