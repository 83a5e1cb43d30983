#include "labs/sampling/fit/fit_report.h"

#include "labs/sampling/fit/bins.h"
#include "labs/sampling/fit/findings.h"
#include "plot/comparison.h"

enum { USUAL_BINS = 20 };

static const char *const verdicts[] = {"not made", "passed", "doubtful", "failed"};

static json_t *new_fitted_vectors(const struct multinormal_finding *found, size_t size)
{
    json_t *fitted = json_object(), *rows = json_array();
    for (size_t i = 0; i < size; i++)
        json_array_append_new(rows, record_new_reals(found->cov[i], size));
    json_object_set_new(fitted, "mean", record_new_reals(found->mean, size));
    json_object_set_new(fitted, "cov", rows);
    return fitted;
}

static json_t *new_fitted(const struct run *run, const struct exam *exam)
{
    const struct law *law = exam_law(exam);
    if (law && run->plan->kind == FIT_VECTORS)
        return new_fitted_vectors(&exam->vectors, run->plan->columns);
    if (!law || exam->diagnosis->fitted.estimated == 0)
        return json_null();
    const struct law_family *family = law->family;
    size_t count = likelihood_params(family);
    json_t *fitted = json_object();
    for (size_t i = 0; i < count; i++)
        if (isnan(exam->diagnosis->unknown.param[i]))
            json_object_set_new(fitted, family->params[i].name, record_new_real(law->param[i]));
    if (family->twin.from_original && isnan(exam->diagnosis->unknown.param[family->twin.of]))
        json_object_set_new(
            fitted, family->params[count].name,
            record_new_real(family->twin.from_original(law->param[family->twin.of])));
    return fitted;
}

static json_t *new_suspects(const struct exam *exam)
{
    json_t *list = json_array();
    for (size_t i = 0; exam->diagnosis && i < exam->diagnosis->suspects.count; i++) {
        const struct suspect *suspect = &exam->diagnosis->suspects.suspect[i];
        struct text text = {0};
        text_add(&text, "%s: %s %s", suspect->name.s, suspect->evidence.s, suspect->mend.s);
        json_array_append_new(list, record_new_text(text_string(&text)));
        text_free(&text);
    }
    return list;
}

static const char *verdict_of(const struct run *run, const struct exam *exam)
{
    struct fit_findings findings = findings_of(run, exam);
    const struct fit_finding *worst = findings_worst(&findings);
    if (worst)
        return verdicts[worst->verdict];
    return verdicts[exam_law(exam) ? FINDING_PASSED : FINDING_UNMADE];
}

void fit_results(const struct run *run, struct fields *out)
{
    const struct exam *exam = exam_finished(run);
    const struct law *law = exam_law(exam);
    struct goodness goodness = {.statistic = NAN, .p = NAN};
    if (law)
        goodness = exam->diagnosis->goodness;
    const char *test = goodness.by_counts ? "chi-square" : "Kolmogorov-Smirnov";
    field_count(out, "count", exam->moments.count,
                "the values, of all chains; for vectors, this and the next five are of their "
                "squared Mahalanobis distances");
    field_real(out, "mean", moments_mean(&exam->moments), "their mean");
    field_real(out, "variance", moments_variance(&exam->moments),
               "their variance, with the divisor n − 1");
    field_real(out, "lag1", exam->autocorrelation[1], "their autocorrelation at lag 1");
    field_real(out, "ess", exam->ess, "their effective sample size, for the mean");
    field_value(
        out, "law", law ? record_new_text(likelihood_show(law).s) : json_null(),
        "the distribution that they are held against; if none is given, the one that fits best");
    field_real(out, "ess_bulk", exam->ess_bulk, "of chains: the effective size of their ranks");
    field_real(out, "rhat", exam->rhat, "of chains: split R-hat, by ranks");
    field_value(out, "fitted", new_fitted(run, exam),
                "the parameters that were estimated, by name; of vectors, their mean and cov");
    field_value(out, "fit_test", law ? json_string(test) : json_null(), "the test of shape");
    field_real(out, "fit_statistic", goodness.statistic, "its D or χ², on all the values");
    field_real(out, "fit_p", goodness.p, "its p-value, which allows for what was estimated");
    field_text(out, "verdict", verdict_of(run, exam),
               "passed, doubtful (a p-value below 0.01) or failed (below 0.001)");
    field_value(out, "suspects", new_suspects(exam),
                "the mistakes under which the sample does fit, each with its evidence and mend");
    field_label(out, "suspects", "suspect");
}

static void check_rows(const struct run *run, struct rows *out)
{
    struct fit_findings findings = findings_of(run, exam_finished(run));
    for (size_t i = 0; i < findings.count; i++) {
        const struct fit_finding *finding = &findings.finding[i];
        struct fields *row = rows_add(out);
        field_text(row, "check", finding->name, "what is checked");
        field_text(row, "verdict", verdicts[finding->verdict], "how it came out");
        field_real(row, "p", finding->p, "its p-value, if it has one");
    }
}

static void suspect_rows(const struct run *run, struct rows *out)
{
    const struct diagnosis *diagnosis = exam_finished(run)->diagnosis;
    for (size_t i = 0; diagnosis && i < diagnosis->suspects.count; i++) {
        const struct suspect *suspect = &diagnosis->suspects.suspect[i];
        struct fields *row = rows_add(out);
        field_text(row, "name", suspect->name.s, NULL);
        field_real(row, "p", suspect->p, NULL);
        field_text(row, "evidence", suspect->evidence.s, NULL);
        field_text(row, "mend", suspect->mend.s, NULL);
    }
}

static void law_rows(const struct run *run, struct rows *out)
{
    const struct diagnosis *diagnosis = exam_finished(run)->diagnosis;
    for (size_t i = 0; diagnosis && i < diagnosis->ranks; i++) {
        const struct fitted_law *fitted = &diagnosis->rank[i];
        struct fields *row = rows_add(out);
        field_text(row, "family", fitted->law.family->name, NULL);
        field_real(row, "bic", fitted->criterion, NULL);
        field_real(row, "log_likelihood", fitted->log_likelihood, NULL);
        field_text(row, "law", likelihood_show(&fitted->law).s, NULL);
    }
}

static void histogram_rows(const struct run *run, struct rows *out)
{
    const struct exam *exam = exam_finished(run);
    const struct law *law = exam_law(exam);
    if (!exam->diagnosis)
        return;
    bool discrete = law && law->family->discrete;
    struct bins bins = bins_choose(run, exam, discrete ? FIT_BINS_MAX : USUAL_BINS);
    double inset = discrete ? bins.grid / 2 : 0, n = (double)exam->diagnosis->count;
    for (size_t i = 0; i < bins.count; i++) {
        double from = bins_edge(&bins, i), to = bins_edge(&bins, i + 1);
        struct fields *row = rows_add(out);
        field_real(row, "from", from + inset, "where the bin starts, or its first value");
        field_real(row, "to", to - inset, "where it ends, or its last value");
        field_count(row, "count", bins_seen(&bins, i, &exam->diagnosis->sample),
                    "the values in it");
        field_real(row, "expected", law ? n * law_chance(law, from, to) : NAN,
                   "the expected count");
    }
}

static void comparison_rows(const struct run *run, struct rows *out)
{
    const struct exam *exam = exam_finished(run);
    const struct law *law = exam_law(exam);
    const struct comparison rows[] = {
        {"mean", moments_mean(&exam->moments), law ? law->mean : NAN},
        {"sd", sqrt(moments_variance(&exam->moments)), law ? law->deviation : NAN},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct fields *row = rows_add(out);
        field_text(row, "quantity", rows[i].name, "what is compared");
        field_real(row, "observed", rows[i].observed, "in the sample");
        field_real(row, "theory", rows[i].theory, "in the distribution, if it exists");
    }
}

static void autocorrelation_rows(const struct run *run, struct rows *out)
{
    const struct exam *exam = exam_finished(run);
    for (size_t lag = 0; lag < EXAM_LAGS && lag < run->step; lag++) {
        struct fields *row = rows_add(out);
        field_count(row, "lag", lag, "how far apart two values are");
        field_real(row, "autocorrelation", exam->autocorrelation[lag], "their correlation");
    }
}

static void value_row(const struct run *run, struct fields *out)
{
    const struct plan *plan = run->plan;
    field_count(out, "i", run->step, "the place in the sample");
    for (size_t k = 0; k < plan->columns; k++)
        field_real(out, plan->columns > 1 ? show("x%zu", k + 1).s : "x",
                   plan->column[k][run->step > 0 ? run->step - 1 : 0],
                   "the value; with several columns, x1, x2, …");
}

const struct lab_table fit_tables[] = {
    {"checks", "each check, and how it came out", .rows = check_rows},
    {"suspects", "the name of each, the sample's p under it, its evidence and its mend",
     .rows = suspect_rows},
    {"laws",
     "with no distribution given: each family, its bic and log_likelihood, and the fitted "
     "distribution",
     .rows = law_rows},
    {"histogram", "the sample in bins", .rows = histogram_rows},
    {"comparison", "what was observed, beside theory", .rows = comparison_rows},
    {"autocorrelation", "at each lag up to 40", .rows = autocorrelation_rows},
    {"values", "the sample itself", .row = value_row},
    {0},
};
