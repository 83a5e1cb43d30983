#include "labs/sampling/fit/findings.h"

static const double DOUBT_LEVEL = 0.01;

static struct fit_finding *add(struct fit_findings *findings, const char *name, double p)
{
    struct fit_finding *finding = &findings->finding[findings->count++];
    *finding = (struct fit_finding){name, p, .verdict = FINDING_UNMADE};
    if (p < GOODNESS_LEVEL)
        finding->verdict = FINDING_FAILED;
    else if (p < DOUBT_LEVEL)
        finding->verdict = FINDING_DOUBTFUL;
    else if (!isnan(p))
        finding->verdict = FINDING_PASSED;
    return finding;
}

static bool has_undefined_draws(const struct run *run)
{
    const struct undefined_draws *undefined = &run->plan->undefined;
    return undefined->count > 0 && undefined->after < run->step;
}

static struct shown describe_undefined(const struct plan *plan)
{
    return show("The sampler gives no finite number in %s of %s.",
                show_count(plan->undefined.count).s,
                show_plural(plan->undefined.count + plan->rows, "draw").s);
}

static void add_undefined(struct fit_findings *findings, const struct plan *plan)
{
    struct fit_finding *finding = add(findings, "support", NAN);
    finding->verdict = FINDING_FAILED;
    finding->figure = show("%s undefined", show_count(plan->undefined.count).s);
    finding->sentence = describe_undefined(plan);
}

static void add_support(struct fit_findings *findings, const struct diagnosis *diagnosis)
{
    const struct goodness *goodness = &diagnosis->goodness;
    struct fit_finding *finding = add(findings, "support", NAN);
    if (!diagnosis->has_law && diagnosis_finds_misfit(diagnosis)) {
        finding->verdict = FINDING_FAILED;
        finding->sentence =
            show("No parameters were found with which the distribution gives these values.");
    } else if (goodness->impossible > 0) {
        finding->verdict = FINDING_FAILED;
        finding->figure = show("has %s", show_real(goodness->example, 3).s);
        finding->sentence =
            show("The sample has values that the distribution cannot give, such as %s.",
                 show_real(goodness->example, 6).s);
    } else if (diagnosis->has_law) {
        finding->verdict = FINDING_PASSED;
    }
}

static void add_shape(struct fit_findings *findings, const struct goodness *goodness)
{
    struct fit_finding *finding = add(findings, "shape", goodness->p);
    struct shown statistic = show_real(goodness->statistic, 3);
    if (!isfinite(goodness->statistic))
        return;
    finding->figure = show("%s = %s", goodness->by_counts ? "χ²" : "D", statistic.s);
    if (goodness->by_counts)
        finding->sentence = show("The counts give χ² = %s, with %s of freedom.", statistic.s,
                                 show_plural(goodness->freedom, "degree").s);
    else
        finding->sentence = show("The empirical CDF strays from F by %s.", statistic.s);
}

static void add_tails(struct fit_findings *findings, const struct stray *stray)
{
    struct fit_finding *finding = add(findings, "tails", stray->p);
    const char *side = stray->upper ? "above" : "below";
    if (isnan(stray->p))
        return;
    finding->sentence = show("The sample has %s %s%s %s; the expected number is %s.",
                             show_plural(stray->seen, "value").s,
                             (double)stray->seen > stray->expected ? "at or " : "", side,
                             show_real(stray->x, 4).s, show_real(stray->expected, 3).s);
}

static void add_order(struct fit_findings *findings, const struct exam *exam)
{
    const struct dependence *dependence = &exam->diagnosis->dependence;
    struct fit_finding *finding = add(findings, "order", dependence->p);
    if (dependence->period > 0) {
        finding->verdict = FINDING_FAILED;
        finding->figure = show("repeats");
        finding->sentence = show("The values repeat.");
    } else if (dependence->is_sorted) {
        finding->figure = show("sorted");
    } else if (dependence->lingers && isfinite(exam->ess)) {
        finding->sentence = show("The values are dependent, and worth about %s independent ones.",
                                 show_count((uint64_t)round(exam->ess)).s);
    } else {
        finding->sentence = show("Neighbouring values depend on each other.");
    }
}

static void add_mixing(struct fit_findings *findings, const struct exam *exam)
{
    struct fit_finding *finding = add(findings, "mixing", NAN);
    if (isnan(exam->rhat))
        return;
    struct shown rhat = exam->rhat < 100 ? show("= %.3f", exam->rhat) : show("> 100");
    finding->verdict = exam->rhat > CHAINS_RHAT_MAX ? FINDING_DOUBTFUL : FINDING_PASSED;
    if (exam->rhat > FIT_RHAT_FAILS)
        finding->verdict = FINDING_FAILED;
    finding->figure = show("R-hat %s", rhat.s);
    finding->sentence = show("Read as chains, the columns have not mixed: R-hat %s. Run them "
                             "longer, or drop a burn-in with skip=.",
                             rhat.s);
}

struct fit_findings findings_of(const struct run *run, const struct exam *exam)
{
    struct fit_findings findings = {0};
    const struct diagnosis *diagnosis = exam->diagnosis;
    if (!exam_has_done(exam, DIAGNOSIS_FIT))
        return findings;
    if (run->plan->kind == FIT_CHAINS)
        add_mixing(&findings, exam);
    else
        add_order(&findings, exam);
    if (has_undefined_draws(run))
        add_undefined(&findings, run->plan);
    else if (run->plan->kind != FIT_VECTORS)
        add_support(&findings, diagnosis);
    if (run->plan->kind == FIT_VECTORS) {
        add(&findings, "mean", exam->vectors.mean_p)->sentence =
            show("The mean of the vectors is too far from the given one.");
        add(&findings, "cov", exam->vectors.cov_p)->sentence =
            show("The covariance of the vectors is too far from the given one.");
    }
    add_shape(&findings, &diagnosis->goodness);
    add_tails(&findings, &diagnosis->goodness.stray);
    return findings;
}

const struct fit_finding *findings_worst(const struct fit_findings *findings)
{
    const struct fit_finding *worst = NULL;
    for (size_t i = 0; i < findings->count; i++) {
        const struct fit_finding *finding = &findings->finding[i];
        if (finding->verdict > (worst ? worst->verdict : FINDING_PASSED))
            worst = finding;
    }
    return worst;
}

struct shown findings_show_p(double p)
{
    if (isnan(p))
        return show("%s", "");
    return p < 1e-4 ? show("p < 0.0001") : show("p = %.*f", p < 0.1 ? 4 : 2, p);
}

static struct shown show_claim(const struct run *run, const struct exam *exam)
{
    const struct law *law = exam_law(exam);
    if (run->plan->kind == FIT_VECTORS)
        return show("the multivariate normal distribution");
    if (law)
        return likelihood_show(law);
    return show("any %s distribution", run->chosen.family ? run->chosen.family->name : "named");
}

static bool is_claimed(const struct run *run)
{
    return run->chosen.family || run->plan->kind == FIT_VECTORS;
}

static void conclude_failure(const struct run *run, const struct exam *exam,
                             const struct fit_finding *worst, struct text *out)
{
    const struct suspects *suspects = &exam->diagnosis->suspects;
    struct shown law = show_claim(run, exam), reason = worst->sentence;
    if (suspects->count > 0)
        reason = show("Chief suspect: " STRONG("%s") ".", suspects->suspect->name.s);
    if (has_undefined_draws(run))
        text_add(
            out,
            BAD("%s") " Look for a root or a logarithm of a negative number, or a division by 0.",
            describe_undefined(run->plan).s);
    else if (diagnosis_finds_dependence(exam->diagnosis))
        text_add(out, BAD("%s") " %s", worst->sentence.s,
                 suspects->count > 0 && !exam->diagnosis->dependence.lingers
                     ? reason.s
                     : "The other checks assume independence.");
    else if (exam->rhat > FIT_RHAT_FAILS)
        text_add(out, BAD("%s"), worst->sentence.s);
    else if (!is_claimed(run) && exam_law(exam))
        text_add(out, BAD("No named distribution fits.") " The nearest is %s.", law.s);
    else
        text_add(out, "The sample " BAD("does not fit") " %s. %s", law.s, reason.s);
}

/* A criterion within 6 of the best is no strong evidence against a law. */
static void name_rivals(const struct diagnosis *diagnosis, struct text *out)
{
    enum { RIVALS_MAX = 3, CLOSE = 6 };
    size_t count = 0;
    while (count < RIVALS_MAX && count + 1 < diagnosis->ranks &&
           diagnosis->rank[count + 1].criterion < diagnosis->rank[0].criterion + CLOSE)
        count++;
    for (size_t i = 1; i <= count; i++)
        text_add(out, "%s%s%s", i == 1 ? " Nearly as good: " : ", ",
                 diagnosis->rank[i].law.family->name, i == count ? "." : "");
}

void findings_conclude(const struct run *run, const struct exam *exam, struct text *out)
{
    struct fit_findings findings = findings_of(run, exam);
    const struct fit_finding *worst = findings_worst(&findings);
    if (worst && worst->verdict == FINDING_FAILED) {
        conclude_failure(run, exam, worst, out);
    } else if (!exam_law(exam) || exam->diagnosis->count < 5) {
        text_add(out, "The sample is too small to judge.");
    } else if (worst) {
        text_add(out, WARN("The check of %s is doubtful.") " %s", worst->name,
                 isnan(worst->p) ? worst->sentence.s
                                 : "Chance does that to a right sampler now and then. A larger "
                                   "sample will settle it.");
    } else if (is_claimed(run)) {
        text_add(out,
                 "The sample " GOOD("fits") " %s: no check rejects it. That is no proof, since "
                                            "a small fault shows only in a large sample.",
                 show_claim(run, exam).s);
    } else {
        text_add(out,
                 "Of the named distributions, " STRONG("%s") " fits best, and no check rejects it.",
                 show_claim(run, exam).s);
        name_rivals(exam->diagnosis, out);
    }
}
