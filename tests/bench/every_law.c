/* What holds for every law in the registry, and the ways to name one. */
#include "engine/law/quantile.h"
#include "support/labs.h"

static size_t law_count(void)
{
    size_t count = 0;
    while (law_family_at(count))
        count++;
    return count;
}

/* A typed law needs its formula, and the others have defaults. */
static struct shown usual_settings(const struct law_family *family)
{
    bool typed = family->params && family->params[0].kind == PARAM_TEXT;
    if (typed && family->discrete)
        return show("%s=x^2 to=9", family->params[0].name);
    return typed ? show("%s=x^2", family->params[0].name) : show("dist=%s", family->name);
}

static void expect_inverse(const struct law *law, double u)
{
    double x = law_quantile(law, u);
    struct tails tails = law_tails(law, x);
    const char *name = law->family->name;
    EXPECT(fabs(tails.below + tails.above - 1) < 1e-12, "%s: the tails at %g", name, x);
    if (law->family->discrete) {
        double before = law_cdf(law, nextafter(x, -INFINITY));
        EXPECT(before < u && u <= tails.below + 1e-13, "%s: %g is not least for %g", name, x, u);
        EXPECT(fabs(tails.below - before - law_density(law, x)) < 1e-12, "%s: P(%g)", name, x);
        return;
    }
    double h = 1e-5 * fmin(1, fmin(x - law->from, law->to - x));
    double slope = law_chance(law, x - h, x + h) / (2 * h);
    EXPECT(fabs(tails.below - u) < 1e-9, "%s: F(%g) is not %g", name, x, u);
    EXPECT(fabs(slope / law_density(law, x) - 1) < 1e-4, "%s: F′ is not f at %g", name, x);
    EXPECT(fabs(log(law_density(law, x)) - law_log_density(law, x)) < 1e-9, "%s: ln f", name);
}

/* The moments are integrals of the quantile over u, taken here by the midpoint rule. */
static void expect_moments(const struct law *law)
{
    enum { POINTS = 20000 };
    double sum = 0, squares = 0;
    for (int i = 0; i < POINTS; i++) {
        /* This change of variable crowds the points into both tails. */
        double t = (i + 0.5) / POINTS, u = pow(sin(M_PI * t / 2), 2);
        double weight = M_PI / 2 * sin(M_PI * t) / POINTS, x = law_quantile(law, u);
        sum += weight * x;
        squares += weight * (x - law->mean) * (x - law->mean);
    }
    const char *name = law->family->name;
    EXPECT(!(fabs(sum - law->mean) > 2e-3), "%s: the mean is %g, not %g", name, sum, law->mean);
    EXPECT(!(fabs(sqrt(squares) / law->deviation - 1) > 5e-3), "%s: the deviation is %g, not %g",
           name, sqrt(squares), law->deviation);
}

TEST_EACH(each_part_of_a_law_agrees_with_the_others, law_count())
{
    struct stage *stage = open_stage(show("inverse n=0 %s", usual_settings(law_family_at(_i)).s).s);
    const struct law *law = &stage->run[0]->chosen.law;
    ck_assert_ptr_eq(stage->run[0]->chosen.family, law_family_at(_i));
    for (int k = 1; k < 97; k++)
        expect_inverse(law, k / 97.0);
    expect_moments(law);
    stage_close(stage);
}

TEST_EACH(every_law_is_drawn_cleanly, law_count())
{
    struct shown command = show("inverse n=300 %s", usual_settings(law_family_at(_i)).s);
    expect_sound(command.s);
    ck_assert_double_gt(real_field(command.s, "fit_p"), 1e-3);
}

/* Under itself as the proposal, nothing is rejected. */
TEST_EACH(every_law_is_a_target_and_a_proposal, law_count())
{
    const struct law_family *family = law_family_at(_i);
    if (strncmp(usual_settings(family).s, "dist=", 5) != 0)
        return;
    struct shown command = show("reject n=300 dist=%s proposal=%s()", family->name, family->name);
    ck_assert_double_eq_tol(real_field(command.s, "efficiency"), 1, 1e-6);
    ck_assert_double_gt(real_field(command.s, "fit_p"), 1e-3);
}

TEST(a_call_and_keys_name_the_same_law)
{
    static const char *const forms[] = {"dist=gamma shape=2 rate=3", "'dist=gamma(2, rate=3)'",
                                        "'dist=Gamma(scale=1/3, shape=2)'", "dist=gamma(2) rate=3"};
    for (size_t i = 0; i < COUNT_OF(forms); i++) /* scipy.stats.gamma(2, scale=1/3).median() */
        ck_assert_double_eq_tol(real_field(show("inverse u=0.5 %s", forms[i]).s, "mean"),
                                0.5594489966722204, 1e-12);
    expect_caption("inverse dist=binomial n=20 p=0.3", "is called trials here");
    expect_field("inverse dist=t df=5 n=0", "params.dist", "student");
    expect_field("inverse dist=cauchy scale=3 n=0", "params.width", "6");
}

TEST(bad_laws_are_refused)
{
    expect_refusal("inverse dist=gama", "did you mean gamma?");
    expect_refusal("inverse dist=gamma(2,rat=3)", "did you mean rate?");
    expect_refusal("inverse dist=gamma(2,3,4,5)", "the distribution is gamma(shape, scale)");
    expect_refusal("inverse dist=gamma(2", "closing bracket");
    expect_refusal("inverse dist=gamma(2,scale=1,rate=3)", "give one or the other");
    expect_refusal("inverse dist=gamma(2) shape=3", "give it once");
    expect_refusal("inverse dist=gamma(0)", "shape=0");
    expect_refusal("inverse dist=binomial(2.5,0.3)", "trials=2.5");
    expect_refusal("inverse dist=hypergeometric(2,3,9)", "more draws than items");
    expect_refusal("inverse dist=uniform(3,1)", "from must be less than to");
    expect_refusal("inverse dist=normal method=alias", "for a discrete distribution");
}

TEST(chances_can_come_from_a_file)
{
    const char *path = test_file("chances.csv", "value,weight\n10,1\n20,3\n", 23);
    struct text command = {0};
    text_add(&command, "inverse values=%s:value probs=%s:weight u=0.25,0.26", path, path);
    expect_field(command.data, "rows.*.x", "10, 20");
    text_free(&command);
}

/* The columns of 1/4, 3/4 are: the first value to the height 1/2 under the second, and the second.
 */
TEST(the_alias_method_splits_one_uniform)
{
    expect_field("inverse probs=0.25,0.75 method=alias u=0.2,0.3,0.9", "rows.*.x", "1, 2, 2");
    expect_sound("inverse dist=poisson mean=3 method=alias");
}
