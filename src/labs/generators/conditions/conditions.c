/* The conditions lab: decides from its parameters whether a generator has the longest period that
 * it could. Each kind of generator has a theory of its own, which makes the checks. */
#include "labs/generators/conditions/conditions_lcg.h"
#include "labs/generators/conditions/conditions_mrg.h"
#include "labs/generators/conditions/conditions_words.h"

static const struct period_theory *const theories[] = {&mrg_theory, &lcg_theory};

static bool prepare(struct run *run, struct fault *fault)
{
    run_make_state(run, 0, sizeof *run->trail);
    for (size_t i = 0; i < COUNT_OF(theories); i++) {
        if (theories[i]->applies(run)) {
            run->plan->theory = theories[i];
            return theories[i]->prepare(run, fault);
        }
    }
    struct shown source = run->source.is_given ? show("%s=…", run->source.given_key)
                                               : show("gen=%s", run->source.name);
    return refuse(fault,
                  "%s: the full-period conditions are about an LCG or a multiple recursive "
                  "generator; give a, c and m, or name one such as gen=minstd or gen=fibonacci",
                  source.s);
}

static void release(struct plan *plan)
{
    if (plan->examined)
        plan->theory->release(plan);
}

/* The plan holds every step's result, and the step number says how much of it to show. */
static void step(struct run *run)
{
    (void)run;
}

static void explain(const struct run *run, struct text *out)
{
    if (is_decided(run))
        run->plan->theory->explain_verdict(run, out);
    else
        run->plan->theory->explain(run, out);
}

static void answer(const struct run *run, struct text *out)
{
    run->plan->theory->explain_verdict(run, out);
}

static bool fix(const struct run *run, struct text *out)
{
    return run->plan->theory->fix(run, out);
}

static void draw_checks(const struct run *run, struct scene *scene, struct rect area)
{
    run->plan->theory->draw_checks(run, scene, area);
}

static void draw_multipliers(const struct run *run, struct scene *scene, struct rect area)
{
    run->plan->theory->draw_multipliers(run, scene, area);
}

static void free_findings(struct findings *findings)
{
    text_free(&findings->reason);
    text_free(&findings->nearest_a);
    for (size_t i = 0; i < findings->count; i++)
        text_free(&findings->item[i].reason);
}

static json_t *new_failures(const struct findings *findings)
{
    json_t *names = json_array();
    for (size_t i = 0; i < findings->count; i++)
        if (findings->item[i].fails)
            json_array_append_new(names, json_string(findings->item[i].condition));
    return names;
}

static void results(const struct run *run, struct fields *out)
{
    struct findings found;
    struct text factors = {0};
    run->plan->theory->conclude(run, &found);
    words_factors(&factors, found.factors, WORDS_IN_FULL);
    field_text(out, "verdict", found.verdict,
               "full, maximal (c = 0, m composite, a of order λ(m)) or short; null if undecided");
    field_integer(out, "period", run->orbit_known ? run->orbit.period : NULL,
                  "the period from this seed, if it can be found");
    field_integer(out, "longest", found.longest,
                  "the longest possible period: m, or λ(m) if c = 0; m^k − 1 for a recurrence");
    field_value(out, "failed", new_failures(&found),
                "the conditions that fail: coprime, primes, four; or prime, primitive");
    field_text(out, "tail", run->orbit_known ? show_u128(run->orbit.tail).s : NULL,
               "states before the cycle, from this seed");
    field_text(out, "factors", text_string(&factors), "m as a product of primes");
    field_integer(out, "order", mpz_sgn(found.order) > 0 ? found.order : NULL,
                  "the order of a, if c = 0 and a is coprime to m; or of z, if the polynomial is "
                  "irreducible");
    field_text(out, "reason", text_string(&found.reason),
               "why the first failing condition fails, or why the verdict holds");
    field_text(out, "nearest_a", found.nearest_a.length > 0 ? found.nearest_a.data : NULL,
               "the nearest multiplier that works; a new one is 1 only if it must be. For a "
               "recurrence, multipliers or taps that work, if found");
    field_integer(out, "nearest_c", found.nearest_c, "the nearest increment that works");
    text_free(&factors);
    free_findings(&found);
}

static void condition_rows(const struct run *run, struct rows *out)
{
    struct findings found;
    run->plan->theory->conclude(run, &found);
    for (size_t i = 0; i < found.count; i++) {
        const struct condition_finding *finding = &found.item[i];
        struct fields *row = rows_add(out);
        field_text(row, "condition", finding->condition, "its name, as in failed");
        field_value(row, "holds", finding->undecided ? json_null() : json_boolean(!finding->fails),
                    "whether it holds");
        field_text(row, "reason", text_string(&finding->reason), "why, in the numbers at hand");
    }
    free_findings(&found);
}

static void multiplier_rows(const struct run *run, struct rows *out)
{
    struct neighbour neighbour[NEIGHBOURS_MAX];
    size_t count = run->plan->theory->neighbours(run, neighbour);
    for (size_t i = 0; i < count; i++) {
        struct fields *row = rows_add(out);
        field_u128(row, "a", neighbour[i].a, "a multiplier; for a recurrence, its last");
        field_bool(row, "passes", neighbour[i].works, "whether it meets every condition on a");
        field_real(row, "period", neighbour[i].period,
                   "for an LCG, the period that it gives from this seed; rounded if above 2⁵³");
    }
}

const struct lab conditions_lab = {
    .name = "conditions",
    .title = "Full-period conditions",
    .summary = "Decide from a, c and m whether the period is the longest",
    .about =
        "The factors of m decide whether an LCG has the longest period that it could, with no "
        "need to run it. For c ≠ 0 the test is the Hull-Dobell theorem. For c = 0, a must "
        "have the greatest possible order, λ(m); if m is prime, such an a is a primitive "
        "root. When a condition fails, the lab offers the nearest parameters that work. A "
        "multiple recursive generator of order k (gen=mrg, gen=fibonacci, or gen=lfsr with m "
        "= 2 and k up to 1300) reaches m^k − 1 if and only if m is prime and its characteristic "
        "polynomial is primitive. If m^k − 1 resists factoring, that may stay undecided. "
        "Other multipliers are sought only while m^k is below 2^200.",
    .examples = "a=21 c=7 m=360\na=3 m=11\ngen=randu view=multipliers\ngen=mrg a=3,0,7 m=31",
    .step_name = "step",
    .generator = "a=21 c=7 m=360",
    .rival = "a=61 c=7 m=360",
    .flags = LAB_FIXED_LENGTH,
    .views = LAB_VIEWS(
        {"checks", "each condition with its arithmetic, and the multipliers that it leaves",
         draw_checks},
        {"multipliers",
         "the period from this seed for each multiplier near a; for a recurrence, the last "
         "multipliers that work",
         draw_multipliers}),
    .actions = LAB_ACTIONS({'f', "fix", "take the nearest a and c that work", .edit = fix}),
    .tables = LAB_TABLES({"conditions", "each condition", .rows = condition_rows},
                         {"multipliers", "the multipliers near a", .rows = multiplier_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .results = results,
    .answer = answer,
};
