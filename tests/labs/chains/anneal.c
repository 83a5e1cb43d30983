#include "support/labs.h"

#include <math.h>

static struct shown with_cities(const char *rows, const char *more)
{
    return show("anneal cities=%s %s", test_file("cities.csv", rows, strlen(rows)), more);
}

/* The corners of a 4 by 3 rectangle, in an order that takes both diagonals: 5 + 3 + 5 + 3. */
static const char crossed[] = "x,y\n0,0\n4,3\n4,0\n0,3\n";

/* The first move trades the diagonals for the long sides. The next would put them back, at a cost
 * of 2 and T = 1; the last does so, at T = 0.5, where exp(−4) = 0.0183. */
TEST(a_tour_can_be_followed_by_hand)
{
    struct shown command =
        with_cities(crossed, "temperature=2 cooling=0.5 u=0,0,.9,0,0,.14,0,0,.018");
    expect_field(command.s, "rows.*.cost", "14, 14, 16");
    expect_field(command.s, "rows.*.temperature", "2, 1, 0.5");
    expect_field(command.s, "at", "1, 3, 2, 4");
    expect_field(command.s, "uphill", "1");
    expect_field(command.s, "reference", "14");
    expect_caption(command.s, "Join 1–2 and 3–4: Δ = 2, exp(−Δ/T) = 0.0183, u = 0.018, so accept");
}

/* A 4 by 3 grid has a tour of unit legs. A 3 by 3 grid needs one diagonal. */
TEST(the_shortest_tour_is_known_and_found)
{
    struct shown grid =
        with_cities("0 0\n2 1\n3 2\n1 0\n0 2\n3 0\n1 1\n2 2\n0 1\n3 1\n2 0\n1 2\n", "");
    ck_assert_double_eq_tol(real_field(grid.s, "reference"), 12, 1e-12);
    ck_assert_double_eq_tol(real_field(grid.s, "best"), 12, 1e-12);
    expect_in_answer(grid.s, "none is shorter");
    grid = with_cities(
        "town,east,north\na,0,0\nb,2,1\nc,1,0\nd,0,2\ne,1,1\nf,2,2\ng,0,1\nh,2,0\ni,1,2\n", "n=0");
    ck_assert_double_eq_tol(real_field(grid.s, "reference"), 8 + sqrt(2), 1e-12);
    expect_field("anneal cities=16 n=0", "reference", "-");
}

/* The rectangle's three tours have lengths 14, 16 and 18, and Boltzmann's weights. */
TEST(a_fixed_temperature_samples_the_tours)
{
    double w16 = exp(-1), w18 = exp(-2), accepted = (2 * w16 + 4 * w18) / 2 / (1 + w16 + w18);
    ck_assert_double_eq_tol(
        real_field(with_cities(crossed, "temperature=2 cooling=1 n=50000").s, "acceptance"),
        accepted, 0.01);
}

TEST(cooling_escapes_a_valley_that_holds_a_descent)
{
    const char *valleys = "anneal f=x^2+10-10cos(2pi*x) start=4.2 spread=0.15 n=30000";
    ck_assert_double_eq_tol(real_field(valleys, "at"), 0, 0.01);
    ck_assert_double_eq_tol(real_field(show("%s temperature=0", valleys).s, "at"), 3.9798, 0.001);
}

TEST(the_ball_stays_where_f_is_defined)
{
    ck_assert_double_eq_tol(real_field("anneal f=x from=2 to=3", "best"), 2.001, 0.001);
    ck_assert_double_eq_tol(real_field("anneal f=x*ln(x)", "best"), -exp(-1), 1e-4);
    expect_caption("anneal f=x start=5 u=0.9,0.1", "off the landscape");
}

TEST(the_schedules_fall_as_they_say)
{
    expect_field("anneal temperature=8 schedule=linear n=4", "rows.*.temperature", "8, 6, 4, 2");
    expect_field("anneal temperature=6 schedule=logarithmic n=7", "rows.6.temperature", "2");
}

TEST(bad_settings_are_refused)
{
    expect_refusal("anneal cities=3", "cities=3");
    expect_refusal("anneal cities=1001", "1000");
    expect_refusal("anneal cities=9 f=x", "just one");
    expect_refusal("anneal f=x from=6", "above from=6");
    expect_refusal("anneal f=ln(x) start=-1", "at which f is finite");
    expect_refusal("anneal f=sqrt(x) to=-1", "no finite value");
    expect_refusal(with_cities("x,y\n0,0\n1,1\n", "").s, "it has 2");
    expect_refusal(with_cities("0,0\n1,z\n1,1\n2,1\n", "").s, "line 2");
    const char *numbered = "id,a,b\n1,0,0\n2,4,3\n3,4,0\n4,0,3\n";
    expect_refusal(with_cities("a,b,c\n5,0,0\n2,4,3\n9,4,0\n4,0,3\n", "").s, "columns=");
    expect_refusal(with_cities(numbered, "columns=a,z").s, "columns= among 1 (\"id\"), 2");
    expect_refusal(with_cities(numbered, "columns=a,A").s, "two different columns");
    expect_refusal(with_cities("name,x,y\nA,n/a,0\nB,4,3\nC,4,0\nD,0,3\n", "").s, "line 2");
    expect_refusal(with_cities("id,x,y\n1,0,0\n2,n/a,3\n3,4,0\n4,0,3\n", "").s, "line 3");
    expect_refusal(with_cities("New York 0 0\nRome 4 3\nSan Jose 4 0\nReno 0 3\n", "").s,
                   "quotation marks");
    expect_field(with_cities(numbered, "columns=a,b").s, "best", "14");
}

static const char *const settings[] = {"anneal n=900", "anneal cities=6 temperature=0 n=20",
                                       "anneal f=sin(5x)+sqrt(x) n=500 schedule=linear",
                                       "anneal f=1 n=5"};

TEST_EACH(anneal_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}

static const char *const rectangles[] = {
    "100,200\n103,200\n103,204\n100,204\n",
    "1 0 0\n2 3 0\n3 3 4\n4 0 4\n",
    "NAME: t\nDIMENSION: 4\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\nEOF\n",
    "\"New York\" 0 0\nRome 4 3\n\"San Jose\" 4 0\nReno 0 3\n",
    "city,pop,lat,lon\nA,70,0,0\nB,20,4,3\nC,90,4,0\nD,40,0,3\n",
};

TEST_EACH(the_coordinates_are_found_among_other_columns, COUNT_OF(rectangles))
{
    expect_field(with_cities(rectangles[_i], "n=0").s, "reference", "14");
}

TEST(latitudes_bring_a_note)
{
    expect_caption(with_cities(rectangles[4], "n=0").s, "flat map");
}
