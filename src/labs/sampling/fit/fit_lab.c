/* The fit lab: holds a sample against the law that it was meant to have, and names the bug. */
#include "labs/sampling/fit/findings.h"
#include "labs/sampling/fit/fit_plan.h"
#include "labs/sampling/fit/fit_report.h"
#include "labs/sampling/fit/fit_views.h"

static const struct param params[] = {
    [FIT_SAMPLER] = {"sampler", PARAM_TEXT, NULL,
                     "in place of data=: a program, as in the simulate lab, whose outcome is one "
                     "draw, or a list of them; with neither, the distribution is inverted",
                     .flags = 0},
    [FIT_COV] = {"cov", PARAM_TEXT, NULL,
                 "the columns are coordinates of normal vectors with this covariance, as in "
                 "1,1;1,4; mean= is then a list",
                 .flags = PARAM_HIDDEN},
    [FIT_BINS] = {"bins", PARAM_COUNT, NULL, "the bins of the histogram, each closed on the left",
                  .least = 1, .most = FIT_BINS_MAX, .flags = PARAM_HIDDEN | PARAM_SCALES},
    [FIT_RANGE] = {"range", PARAM_REALS, NULL, "where the histogram starts and ends: range=0,10",
                   .least = -1e100, .most = 1e100, .flags = PARAM_HIDDEN},
    {0},
};

/* The values are all there from the start, and a step only takes one more into account. */
static void step(struct run *run)
{
    (void)run;
}

static void advance(struct run *run, uint64_t count)
{
    (void)run;
    (void)count;
}

static void explain(const struct run *run, struct text *out)
{
    const struct exam *exam = exam_so_far(run);
    if (run->step == 0)
        text_add(out,
                 "Each step takes one more value into the sample. The checks ask whether the "
                 "values are independent, and have the distribution that they were meant to have.");
    else if (exam->is_begun && (!exam->diagnosis || exam->diagnosis->task == DIAGNOSIS_DONE))
        findings_conclude(run, exam, out);
    else
        text_add(out, "The sample of %s is being checked.", show_plural(run->step, "value").s);
}

static void answer(const struct run *run, struct text *out)
{
    findings_conclude(run, exam_finished(run), out);
}

/* Says how the sample was treated, where that is not as the user might suppose. */
static void notes(const struct run *run, struct text *out)
{
    const struct exam *exam = exam_so_far(run);
    const struct law *law = exam_law(exam);
    if (!law)
        return;
    const struct ordered *sample = &exam->diagnosis->sample;
    if (exam->thinning > 1)
        text_add(out,
                 "The distribution is tested on one value in %s, since neighbours are dependent.\n",
                 show_count(exam->thinning).s);
    if (!law->family->discrete && sample->grid == 1 && sample->is_coarse)
        text_add(out, "The values are whole numbers, and are taken to have been rounded.\n");
}

static const struct instrument treatment = {.notes = notes};

const struct lab fit_lab = {
    .name = "fit",
    .title = "Checking a sampler",
    .summary = "Hold your sample against its distribution, and find the bug",
    .about =
        "Here data= is a sample of any values, and not uniforms. It is checked for independence, "
        "for values outside the support, for its shape (by Kolmogorov-Smirnov, or by chi-square if "
        "many values are equal) and for its tails. A check fails below p = 0.001. The usual "
        "mistakes are then tried, and those under which the sample does fit are the suspects. A "
        "parameter that is left out is estimated by maximum likelihood, and with no distribution "
        "the named ones are ranked. Several columns are normal vectors if cov= or a list mean= is "
        "given, and otherwise chains; column= may list them.",
    .examples = "dist='exponential(mean=5)' sampler='-ln(uniform())/5'\n"
                "dist=integers from=1 to=6 sampler='round(1+5*uniform())'\n"
                "dist=gamma sampler='gamma(3,2)'\n"
                "sampler='sum(3 of exponential(2))' view=laws\n"
                "mean=0,0 cov='1,1;1,4' sampler='y=normal(); report x1=normal()+y, x2=sqrt(3)*y'",
    .step_name = "value",
    .generator = "gen=mt19937 seed=2",
    .rival = "sampler=-ln(uniform())/5",
    .law = "",
    .flags = LAB_READS_SAMPLE | LAB_OPENS_AT_END,
    .instruments = {&treatment},
    .params = params,
    .views = fit_views,
    .tables = fit_tables,
    .plan_size = sizeof(struct plan),
    .more_params = fit_more_params,
    .prepare = fit_prepare,
    .step = step,
    .advance = advance,
    .ponder = exam_ponder,
    .explain = explain,
    .results = fit_results,
    .answer = answer,
};
