/* Whatever is typed is either used as it was meant, or gets a caution or a refusal that helps. */
#include "bench/picture.h"
#include "support/labs.h"

#include <stdlib.h>

static const char *const cautions[][2] = {
    {"test tests=discrepancy bins=10 n=100", "bins=10 is not used with tests=discrepancy"},
    {"integrate method=antithetic control=x n=10",
     "it affects only the control row of the methods"},
    {"integrate strata=4 n=10", "strata=4 is not used with method=mean"},
    {"integrate method=halton top=3 n=10", "top=3 is not used with method=halton"},
    {"lattice turn=10 n=10", "turn=10 is not used with dim=2"},
    {"lattice left=0.5 n=10", "left=0.5 is not used with zoom=1"},
    {"sphere tilt=10 n=10", "tilt=10 is not used with dim=2"},
    {"period a=3 m=11 budget=5", "budget=5 is not used with an LCG"},
    {"markov matrix=0.333,0.333,0.333;0,0,1;1,0,0 n=5", "Row 1 sums to 0.999, as if rounded"},
    {"markov start=0.3333333,0.3333333,0.3333333 n=5", "start= sums to 0.9999999"},
    {"inverse probs=0.3333333,0.3333333,0.3333333 n=5", "add up to 0.9999999,"},
    {"stream gen=r seed=2^31 n=1", "R itself refuses"},
    {"stream gen=r seed=-2^31 n=1", "R itself refuses"},
    {"stream gen=java seed=2^63 n=1", "Java itself refuses"},
    {"stream gen=numpy-legacy seed=-1 n=1", "NumPy itself refuses"},
    {"spectral gen=randu step=1", "this seed's own points need 32770"},
};

TEST_EACH(the_caption_says_what_was_not_taken_at_its_word, COUNT_OF(cautions))
{
    expect_caption(cautions[_i][0], cautions[_i][1]);
}

TEST(what_is_used_gets_no_caution)
{
    expect_field("test tests=ks,chi-square bins=10 n=100", "notes", "none");
    expect_field("integrate control=x n=10", "notes", "none");
    expect_field("stream gen=r seed=2^31-1 n=1", "notes", "none");
    expect_field("stream gen=java seed=-2^63 n=1", "notes", "none");
    expect_refusal("markov matrix=0.5,0.49;0,1", "row 1 sums to 0.99");
    expect_refusal("markov matrix=0.3,0.3,0.3;0,0,1;1,0,0", "row 1 sums to 0.9");
}

TEST(only_a_near_name_or_a_synonym_is_suggested)
{
    expect_refusal("stream gen=halton", "the choices are lcg,");
    expect_refusal("stream gen=randy", "did you mean randu?");
    expect_refusal("period a=5 b=3 m=16", "did you mean c?");
    expect_refusal("period z=3", "the choices are budget,");
    expect_refusal("normal method=fastest", "the choices are polar, box-muller,");
}

/* By Python: x = math.fmod(float(a) * x + c, m). */
TEST(bits_imitates_the_constants_as_they_were_typed)
{
    expect_field("bits a=987654321987 c=7 m=1048576 seed=123457 n=3", "rows.*.double",
                 "192000, 412160, 744960");
    expect_field("bits a=3 c=2^60+1 m=1000 seed=1 n=1", "rows.0.double", "976");
    expect_field("bits a=3 m=1000 seed=2^60+1 n=1", "rows.0.double", "928");
    expect_field("bits a=40003 m=1000 seed=1 n=1", "rows.0.int16", "467"); /* 40003 − 2¹⁶ */
}

/* The output is that which FLINT's polynomial arithmetic gives. */
TEST(a_far_jump_is_exact_or_has_a_stated_limit)
{
    expect_field("stream skip=2^4000 n=1", "rows.0.x", "3393169739");
    expect_refusal("stream gen=lagged lags=9689,4187 skip=2^4000",
                   "the limit for this lagged is 2^");
}

/* The labels of the upright axis, on one side of a picture 80 columns wide. */
static struct shown scale_of(const struct scene *scene, int side)
{
    struct shown labels = {""};
    for (size_t i = 1; i < scene->count; i++)
        if (scene->mark[i].kind == MARK_TEXT && scene->mark[i].ink == INK_DIM &&
            (int)scene->mark[i].x0 / 40 == side && (int)scene->mark[i].x0 % 40 < 4)
            labels = show("%s %s", labels.s, scene->strings.data + scene->mark[i].data);
    return labels;
}

TEST(two_plots_of_one_quantity_share_their_scale)
{
    struct stage *stage =
        open_stage("integrate method=antithetic versus=method=mean view=estimate");
    struct scene scene;
    scene_init(&scene, 80, 20, GLYPHS_BRAILLE);
    picture_draw_view(&scene, (struct rect){0, 0, 80, 20}, stage);
    ck_assert_uint_gt(strlen(scale_of(&scene, 0).s), 5);
    ck_assert_str_eq(scale_of(&scene, 0).s, scale_of(&scene, 1).s);
    scene_free(&scene);
    stage_close(stage);
}

TEST_EACH(a_saved_picture_is_plain_svg_and_names_no_key, lab_count())
{
    static const char *const unwanted[] = {"paint-order", "<style",  "Press ",   "press ",
                                           ">End<",       ">Space<", "j</tspan>"};
    static const char *const steps[] = {"0", "end"};
    for (size_t step = 0; step < COUNT_OF(steps); step++) {
        struct stage *stage =
            open_stage(show("%s step=%s", lab_at((size_t)_i)->name, steps[step]).s);
        for (stage->view = 0; stage->lab->views[stage->view].name; stage->view++) {
            struct text svg = {0};
            picture_svg(&svg, stage, SVG_LIGHT);
            for (size_t i = 0; i < COUNT_OF(unwanted); i++)
                EXPECT(!strstr(svg.data, unwanted[i]), "%s, view %zu, has \"%s\"", stage->lab->name,
                       stage->view, unwanted[i]);
            text_free(&svg);
        }
        stage_close(stage);
    }
}
