#include "plot/grid.h"
#include "support/labs.h"

/* NumPy: the words of RandomState(42) over 2³², in fours, cut into three runs of 1000. */
TEST(results_agree_with_numpy)
{
    const char *command = "distance width=2 seed=42 n=1000 runs=3";
    ck_assert_double_eq_tol(real_field(command, "estimate"), 0.8061632876043235, 1e-13);
    ck_assert_double_eq_tol(real_field(command, "std_error"), 0.013916252146270071, 1e-14);
    ck_assert_double_eq_tol(real_field(command, "estimates.2"), 0.803814902057852, 1e-13);
    expect_field(command, "last_outside", "54, 144, 282");
    expect_field("distance width=2 seed=42 n=1000 runs=3 table=runs", "rows.0.last_outside", "54");
}

/* Python's Mersenne Twister. */
TEST(the_distances_are_binned)
{
    expect_field("distance seed=42 samples=1000 range=0,1.5 bins=3 table=histogram", "rows.*.count",
                 "484, 492, 24");
}

/* From (1, 0) to (4, 4) is a 3-4-5 triangle. */
TEST(uniforms_are_taken_as_x1_y1_x2_y2)
{
    const char *command = "distance width=10 height=5 u=0.1,0,0.4,0.8";
    expect_field(command, "rows.0.distance", "5");
    expect_field(command, "std_error", "-");
    expect_field(command, "outside", "1");
    expect_caption(command, "(1.00, 0.00) and (4.00, 4.00) are 5.000 apart");
}

/* Long before n = 10⁴ every run is inside. So near its right end, the picture reads from the top
 * down: an edge of the band, the runs, and the other edge. */
TEST_EACH(the_band_and_its_runs_keep_their_own_colours, 14)
{
    struct stage *stage = open_stage("distance runs=16 view=band");
    struct scene scene;
    struct grid grid;
    scene_init(&scene, 78, 7 + _i, GLYPHS_BRAILLE);
    stage->lab->views[stage->view].draw(stage->run[0], &scene,
                                        (struct rect){0, 0, scene.columns, scene.rows});
    grid_draw(&grid, &scene);
    for (int x = 64; x < 74; x++) {
        struct text column = {0};
        for (int y = 1; y < grid.rows; y++) {
            enum ink ink = grid.cell[y * grid.columns + x].ink;
            if (ink == INK_THEORY)
                text_add(&column, "edge ");
            else if (ink == INK_DATA && !strstr(text_string(&column), "runs"))
                text_add(&column, "runs ");
        }
        ck_assert_str_eq(text_string(&column), "edge runs edge ");
        text_free(&column);
    }
    grid_free(&grid);
    scene_free(&scene);
    stage_close(stage);
}

TEST(a_point_is_refused)
{
    expect_refusal("distance width=0 height=0", "make one side");
}

static const char *const settings[] = {
    "distance n=0",
    "distance tolerance=0.001 n=900 runs=3 bins=7",
    "distance n=2000 runs=16",
    "distance width=1e9 height=1e-300 n=5",
    "distance width=0 height=1e-6 epsilon=1e9 n=5",
    "distance a=6 m=11 seed=0 n=100",
};

TEST_EACH(the_lab_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}
