#include "bench/registry.h"
#include "support/labs.h"

#include <math.h>
#include <stdlib.h>

#define RANDU_EDGE_ON "lattice gen=randu dim=3 turn=-33.690068 tilt=0 roll=5.2819825"

TEST(tuples_overlap_from_the_first_output)
{
    expect_field("lattice u=0.1,0.2,0.3,0.4", "rows.*.u1", "0.1, 0.2, 0.3");
    expect_field("lattice u=0.1,0.2,0.3,0.4", "rows.*.u2", "0.2, 0.3, 0.4");
    expect_field("lattice u=0.1,0.2,0.3,0.4", "rows.0.u3", "-");
    expect_field("lattice u=0.1,0.2,0.3,0.4 dim=3", "rows.*.u3", "0.3, 0.4");
    expect_field("lattice a=5 c=3 m=16 seed=0 n=2", "rows.*.u1", "0.1875, 0.125");
}

/* By hand: 3·2 + 1 = 7, 5·1229 = 3·2048 + 1, and 65539² = 6·65539 − 9 mod 2³¹. */
TEST(the_widest_family_is_reported)
{
    expect_field("lattice a=3 m=7", "vector", "1, 2");
    expect_field("lattice a=3 m=7", "planes", "2");
    expect_field("lattice a=1229 c=1 m=2048", "planes", "6");
    expect_field("lattice gen=randu dim=3 n=0", "vector", "9, -6, 1");
    expect_field("lattice gen=randu dim=3 n=0", "planes", "15");
    ck_assert_double_eq_tol(real_field("lattice gen=randu dim=3 n=0", "gap"), 1 / sqrt(118), 1e-15);
    expect_field("lattice gen=mt19937 n=0", "planes", "-");
    expect_field("lattice gen=mt19937 n=0", "gap", "-");
    expect_field("lattice gen=mt19937 n=0", "vector", "-");
}

TEST(the_overlay_is_explained)
{
    const char *command = "lattice a=1229 c=1 m=2048 n=2048 overlay=on";
    expect_caption(command, "6 lines, 0.196 apart: u₁ − 5u₂ = k − 5/2048");
    expect_caption(command, "1 holds a single pair");
    expect_caption("lattice a=37 c=1 m=256 overlay=on", "1 stays empty");
    expect_picture("lattice gen=minstd overlay=on", "too dense; zoom in");
}

/* Counted with Python's integers. */
TEST(the_window_counts_its_points)
{
    expect_field("lattice gen=minstd zoom=1000 n=1e6", "shown", "1031");
    expect_field("lattice a=3 m=7 zoom=2 left=0.5 yzoom=2", "shown", "1");
    expect_caption("lattice gen=minstd zoom=1000 n=100", ":n=auto");
    expect_caption("lattice zoom=100", "There are no others");
}

static void expect_key(const char *command, char key, bool acts, const char *part)
{
    struct stage *stage = open_stage(command);
    const struct lab_action *action = stage->lab->actions;
    while (action->key != key)
        action++;
    struct text edit = {0};
    ck_assert(action->edit(stage->run[0], &edit) == acts);
    EXPECT_CONTAINS(text_string(&edit), part);
    text_free(&edit);
    stage_close(stage);
}

TEST(keys_change_settings)
{
    expect_key("lattice gen=minstd zoom=2 n=100", 'z', true, "zoom=5 step=end n=250");
    expect_key("lattice gen=minstd zoom=3 n=300", 'Z', true, "zoom=2 step=end n=200");
    expect_key("lattice", 'Z', false, "right out");
    expect_key("lattice zoom=10", 'l', true, "left=0.025");
    expect_key("lattice zoom=10 left=1", 'l', false, "edge");
    expect_key("lattice dim=3 turn=180", 'h', true, "turn=-175");
    expect_key("lattice gen=randu dim=3 n=0", 'e', true, "turn=-33.690068 tilt=0 roll=5.2819825");
    expect_key("lattice gen=mt19937 dim=3 n=0", 'e', false, "linear recurrences only");
}

/* In ASCII a stripe is a column of colons, and some row crosses them all. */
TEST(randu_shows_fifteen_stripes_beside_a_rival)
{
    struct stage *stage = open_stage(RANDU_EDGE_ON " n=20000 versus=gen=mt19937");
    char *picture = draw_stage(stage, 80, 24, GLYPHS_ASCII);
    int most = 0;
    for (const char *line = picture; *line; line += strcspn(line, "\n") + 1) {
        int stripes = 0;
        for (size_t x = 1; x < 38 && x < strcspn(line, "\n"); x++)
            stripes += line[x] == ':' && line[x - 1] == ' ' && strchr(" \n", line[x + 1]);
        most = int_max(most, stripes);
    }
    EXPECT(most == 15, "%d stripes in:\n%s", most, picture);
    free(picture);
    stage_close(stage);
}

static const char *const settings[] = {
    "lattice",
    "lattice overlay=on dim=3",
    "lattice n=0 overlay=on",
    "lattice a=0 m=2 seed=0 n=300 overlay=on",
    "lattice a=1 m=5 dim=3 turn=0 tilt=0 overlay=on",
    "lattice a=1229 c=1 m=2048 n=2048 overlay=on",
    "lattice gen=lcg128 overlay=on n=50",
    "lattice gen=lcg128 dim=3 overlay=on tilt=90 n=50",
    "lattice gen=minstd zoom=1000 n=1e5 left=0.5 overlay=on",
    "lattice gen=mt19937 zoom=1e5 yzoom=1e5 left=1 bottom=1 n=10 overlay=on",
    "lattice u=0,0,0.5 dim=3 zoom=2",
    "lattice u=0.5",
    (RANDU_EDGE_ON " n=800 overlay=on"),
};

TEST_EACH(every_setting_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}

TEST(bad_settings_are_refused)
{
    expect_refusal("lattice dim=4", "dim=4");
    expect_refusal("lattice zoom=0.5", "zoom=0.5");
}

/* By hand: for x = 1, …, 6 the pair (x, 3x mod 7)/7 has u₁ + 2u₂ = 1, 2, 1, 2, 1, 2. */
TEST(the_points_on_each_line_are_a_table)
{
    expect_field("lattice a=3 m=7 table=planes", "rows.*.k", "1, 2");
    expect_field("lattice a=3 m=7 table=planes", "rows.*.points", "3, 3");
    expect_field("lattice gen=minstd table=planes", "rows", "none");
    expect_caption("lattice gen=minstd table=planes", "at most 32 lines");
}
