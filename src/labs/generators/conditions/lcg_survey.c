#include "labs/generators/conditions/lcg_survey.h"

#include "labs/generators/conditions/sieve.h"

#include <string.h>

/* The survey takes fewer multipliers as they grow longer, so that it is never felt. */
enum { SURVEY_BITS = 6400 };
enum { AXIS_COLUMNS = 10, STEMS_IN_FIGURE = 41, SMALL_MODULUS = 100000 };

static const struct lcg_survey *survey_of(const struct run *run)
{
    const struct conditions *found = &run->plan->lcg;
    struct lcg_survey *survey = &run->trail->lcg;
    if (survey->count == 0) {
        int most = int_min(NEIGHBOURS_MAX, SURVEY_BITS / (int)mpz_sizeinbase(found->map.m, 2));
        survey->count = conditions_survey(found, survey->item, (size_t)most);
        survey->own = (size_t)(integer_to_u128(found->map.a) - survey->item[0].a);
    }
    return survey;
}

size_t lcg_survey_list(const struct run *run, struct neighbour out[static NEIGHBOURS_MAX])
{
    const struct lcg_survey *survey = survey_of(run);
    for (size_t i = 0; i < survey->count; i++)
        out[i] =
            (struct neighbour){survey->item[i].a, survey->item[i].works, survey->item[i].period};
    return survey->count;
}

static enum sieve_fate fate_of(const struct run *run, const struct candidate *candidate)
{
    uint64_t fall = run->plan->first_check + candidate->fails_at;
    if (candidate->works)
        return SIEVE_STANDING;
    if (is_decided(run) || run->step > fall)
        return SIEVE_FALLEN;
    return run->step == fall ? SIEVE_FALLING : SIEVE_STANDING;
}

void lcg_survey_draw_sieve(const struct run *run, struct scene *scene, struct rect area)
{
    const struct lcg_survey *survey = survey_of(run);
    enum sieve_fate fate[NEIGHBOURS_MAX];
    bool falling = false;
    for (size_t i = 0; i < survey->count; i++) {
        fate[i] = fate_of(run, &survey->item[i]);
        falling = falling || fate[i] == SIEVE_FALLING;
    }
    area = scene_panel(scene, area, is_decided(run) ? "Multipliers that pass" : "Multipliers left",
                       falling ? BAD("✗") " fails here" : NULL);
    sieve_draw(scene, area,
               &(struct sieve){survey->item[0].a, fate, survey->count, survey->own,
                               is_decided(run) ? INK_GOOD : INK_DATA});
}

/* A plot narrowed so that `count` stems stand a whole number of columns apart. */
static struct plot open_evenly(struct scene *scene, struct rect area, int count,
                               const struct axes *axes)
{
    struct scene trial;
    scene_init(&trial, scene->columns, scene->rows, scene->glyphs);
    int spare = (plot_open(&trial, area, axes).area.w - 1) % (count - 1);
    scene_free(&trial);
    return plot_open(scene, rect_centred(area, area.w - spare, area.h), axes);
}

static void draw_candidate(const struct plot *plot, const struct run *run, size_t index, double x,
                           double height)
{
    const struct plan *plan = run->plan;
    const struct lcg_survey *survey = survey_of(run);
    const struct candidate *candidate = &survey->item[index];
    bool works = candidate->works && !conditions_failure(&plan->lcg, CONDITION_COPRIME);
    enum ink ink = works ? INK_GOOD : INK_FILL;
    if (index == survey->own)
        ink = INK_NOW;
    double column = plot_column(plot, x), top = plot_row(plot, height),
           foot = plot->area.y + plot->area.h - 0.01;
    if ((int)top < (int)foot)
        scene_add(plot->scene, MARK_RULE, ink, column, top, column, foot);
    double pitch = plot_column(plot, x + 1) - column;
    if (works || index == survey->own)
        plot_symbol(plot, x, height, ink, index == survey->own ? "◆" : "✓");
    else if (plot->y.whole && pitch >= (double)strlen(show_integer(plan->lcg.longest).s) + 1)
        plot_label(plot, x, height, ALIGN_CENTRE, INK_PLAIN, show("%.0f", candidate->period).s);
    else
        plot_symbol(plot, x, height, ink, "•");
}

/* For stems from number `start` on. A large modulus has its multipliers counted from a, and its
 * periods as shares of the longest. */
static struct axes stem_axes(const struct run *run, size_t start, size_t shown, bool small)
{
    const struct lcg_survey *survey = survey_of(run);
    struct axes axes = {.name = "multipliers"};
    if (small) {
        axes.x =
            (struct axis){(double)survey->item[start].a, .label = "a", .title = "multiplier a"};
        axes.y = (struct axis){
            .to = 1.06 * mpz_get_d(run->plan->lcg.longest), .whole = true, .title = "period"};
    } else {
        axes.x = (struct axis){(double)start - (double)survey->own,
                               .title = "distance from your multiplier"};
        axes.y = (struct axis){.to = 1.06, .title = "period / longest"};
    }
    axes.x.to = axes.x.from + (double)shown - 1;
    axes.x.whole = true;
    return axes;
}

void lcg_survey_draw_periods(const struct run *run, struct scene *scene, struct rect area)
{
    const struct lcg_survey *survey = survey_of(run);
    int room = scene->figure ? STEMS_IN_FIGURE : area.w - AXIS_COLUMNS;
    size_t shown = (size_t)int_min((int)survey->count, room);
    size_t start = sieve_window(survey->count, shown, survey->own);
    bool small = mpz_cmp_ui(run->plan->lcg.map.m, SMALL_MODULUS) < 0;
    double longest = mpz_get_d(run->plan->lcg.longest), unit = small ? 1 : longest;
    struct axes axes = stem_axes(run, start, shown, small);
    struct shown legend = show("%s" GOOD("✓") " works  " NOW("◆") " yours",
                               area.w < LAB_COLUMNS_WIDE ? "" : THEORY("⋯") " longest  ");
    area = scene_panel(scene, area, small ? "Period for each a" : "Period / longest", legend.s);
    if (!small)
        scene_text(scene, rect_take_bottom(&area, 1), ALIGN_CENTRE, INK_DIM, "%s", axes.x.title);
    struct plot plot = open_evenly(scene, area, (int)shown, &axes);
    plot_dashes_across(&plot, longest / unit, INK_THEORY);
    for (size_t i = 0; i < shown; i++)
        draw_candidate(&plot, run, start + i, axes.x.from + (double)i,
                       survey->item[start + i].period / unit);
}
