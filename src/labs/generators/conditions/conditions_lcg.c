/* The steps factorise m, find λ(m) if c = 0, make each check in turn, and give the verdict. */
#include "labs/generators/conditions/conditions_lcg.h"

#include "engine/rng/lcg.h"
#include "labs/generators/conditions/checklist.h"
#include "labs/generators/conditions/conditions_words.h"
#include "labs/generators/conditions/lcg_survey.h"

#include <string.h>

static const char *const verdict_names[] = {
    [PERIOD_SHORT] = "short", [PERIOD_MAXIMAL] = "maximal", [PERIOD_FULL] = "full"};

static const char *const condition_names[] = {[CONDITION_COPRIME] = "coprime",
                                              [CONDITION_PRIMES] = "primes",
                                              [CONDITION_FOUR] = "four",
                                              [CONDITION_PRIMITIVE] = "primitive"};

static const char *const headings[] = {
    [CHECK_INCREMENT] = "c is coprime to m",
    [CHECK_PRIME] = "Each prime of m divides a − 1",
    [CHECK_FOUR] = "If 4 divides m, it divides a − 1",
    [CHECK_NO_FOUR] = "If 4 divides m, it divides a − 1",
    [CHECK_UNIT] = "a is coprime to m",
    [CHECK_POWER] = "a^(λ/q) ≠ 1 for each prime q of λ",
};

/* What a check means for the states, if it fails and if it holds. */
static const char *const meanings[CHECK_POWER + 1][2] = {
    [CHECK_INCREMENT] = {"From 0, the states never leave its multiples.",
                         "So adding c again and again would reach every state."},
    [CHECK_PRIME] = {"Modulo this prime one state maps to itself, and no cycle holds them all.",
                     "Modulo this prime, each step simply adds c."},
    [CHECK_FOUR] = {"Modulo 4, no cycle is longer than 2.", "Modulo 4, each step simply adds c."},
    [CHECK_UNIT] = {NULL, "So some power of a is 1 mod m; the first such exponent is its order."},
};

static bool applies(const struct run *run)
{
    return lcg_of(run->source.start) != NULL;
}

static void caution_about_seed(struct run *run)
{
    const struct conditions *found = &run->plan->lcg;
    if (found->mixed || mpz_cmp_ui(found->seed_share, 1) == 0)
        return;
    if (mpz_sgn(found->map.x) == 0)
        run_note(run, "With c = 0 the seed 0 never moves, whatever a is: try seed=1.");
    else
        run_note(run, "The seed shares the factor %s with m, which can cut the period.",
                 words_number(found->seed_share, WORDS_IN_CAPTION).s);
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct congruence map;
    lcg_congruence(lcg_of(run->source.start), &map);
    conditions_examine(&plan->lcg, &map);
    congruence_clear(&map);
    plan->examined = true;
    plan->first_check = plan->lcg.mixed ? 2 : 3;
    conditions_orbit(&plan->lcg, &run->orbit);
    run->orbit_known = true;
    caution_about_seed(run);
    return run_plan(run, &(struct run_needs){.usual_steps = plan->first_check + plan->lcg.count},
                    fault);
}

static void release(struct plan *plan)
{
    conditions_clear(&plan->lcg);
}

static bool needs_trivial_multiplier(const struct conditions *found)
{
    return found->mixed && mpz_cmp(found->stride, found->map.m) == 0 && mpz_sgn(found->below) != 0;
}

/* "a = 61, c = 7": those of the nearest working parameters that differ. */
static struct shown repair(const struct conditions *found, int room)
{
    bool new_a = mpz_cmp(found->nearest_a, found->map.a) != 0,
         new_c = mpz_cmp(found->nearest_c, found->map.c) != 0;
    struct shown a = show("a = %s", words_number(found->nearest_a, room).s),
                 c = show("c = %s", words_number(found->nearest_c, room).s);
    if (new_a && new_c)
        return show("%s, %s", a.s, c.s);
    return new_a ? a : c;
}

static bool fix(const struct run *run, struct text *out)
{
    const struct conditions *found = &run->plan->lcg;
    if (found->verdict != PERIOD_SHORT)
        return lab_decline(out, "These parameters meet every condition already.");
    text_add(out, "a=%s c=%s", show_integer(found->nearest_a).s, show_integer(found->nearest_c).s);
    return true;
}

static void explain_modulus(const struct conditions *found, struct text *out)
{
    struct shown m = words_number(found->map.m, WORDS_IN_CAPTION);
    if (factors_are_prime(&found->m))
        text_add(out, "m = %s is " NOW("prime") ". ", m.s);
    else
        text_add(out, "m = %s is built from " NOW("%s") ". ", m.s,
                 show_plural(found->m.count, "prime").s);
    if (found->mixed)
        text_add(out,
                 "One cycle holds all m states if and only if it does so modulo each prime power "
                 "in m.");
    else
        text_add(out, "The factors of m set the longest period that any multiplier can give.");
}

static void explain_lambda(const struct conditions *found, struct text *out)
{
    text_add(out, "No period can exceed λ(m) = %s" NOW("%s") ". ",
             factors_are_prime(&found->m) ? "m − 1 = " : "",
             show_fitting(found->longest, WORDS_IN_CAPTION).s);
    text_add(out, "A shorter order would divide λ/q for some prime q of λ, so test just those.");
}

static void explain_check(const struct conditions *found, const struct check *check,
                          struct text *out)
{
    text_add(out, "%s ", check->holds ? GOOD("Holds:") : BAD("Fails:"));
    words_check(out, found, check, WORDS_IN_CAPTION);
    if (meanings[check->kind][check->holds])
        text_add(out, " %s", meanings[check->kind][check->holds]);
}

static void explain_verdict(const struct run *run, struct text *out)
{
    const struct conditions *found = &run->plan->lcg;
    struct shown longest = show_fitting(found->longest, WORDS_IN_CAPTION);
    if (found->verdict == PERIOD_SHORT) {
        text_add(out, BAD("Short:") " this seed has period " STRONG("%s") " of a possible %s. ",
                 show_fitting(run->orbit.period, WORDS_IN_CAPTION).s, longest.s);
        if (needs_trivial_multiplier(found))
            text_add(out,
                     "For this m only a = 1 works, which merely counts; " KEY("f") " tries it.");
        else
            text_add(out, "Press " KEY("f") " for the nearest that works: %s.",
                     repair(found, 10).s);
    } else if (found->mixed) {
        text_add(out, GOOD("Full period:") " all three conditions hold, so from any seed ");
        text_add(out, "one cycle runs through all " STRONG("%s") " states.", longest.s);
    } else if (found->verdict == PERIOD_FULL && mpz_sgn(found->map.x) == 0) {
        text_add(out, WARN("Full period from any other seed:") " a is a primitive root, ");
        text_add(out, "but 0 maps to itself.");
    } else if (found->verdict == PERIOD_FULL) {
        text_add(out, GOOD("Full period:") " a is a primitive root, ");
        text_add(out, "so one cycle of " STRONG("%s") " holds every state but 0.", longest.s);
    } else {
        text_add(out, GOOD("Maximal period:") " a has order λ(m) = " STRONG("%s") ". ", longest.s);
        text_add(out,
                 "As m is not prime, no multiplier reaches every state, and none does better.");
    }
}

static void explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct conditions *found = &plan->lcg;
    if (run->step == 0) {
        text_add(out, "%s The first step factorises m; then each makes one check.",
                 found->mixed
                     ? "With c ≠ 0, three conditions decide if one cycle holds all m states."
                     : "With c = 0, the period depends on the first power of a that is 1 mod m.");
    } else if (run->step == 1) {
        explain_modulus(found, out);
    } else if (run->step < plan->first_check) {
        explain_lambda(found, out);
    } else {
        explain_check(found, &found->check[run->step - plan->first_check], out);
    }
}

static void add_factors(struct checklist *list, uint64_t step, const char *name, mpz_srcptr value,
                        const struct factors *factors)
{
    struct text whole = {0}, parts = {0};
    struct shown number = words_number(value, list->room);
    words_factors(&parts, factors, list->room);
    if (list->run->step < step)
        text_add(&whole, DIM("%s = …"), name);
    else if (factors_are_prime(factors) || strcmp(number.s, text_string(&parts)) == 0)
        text_add(&whole, "%s = " THEORY("%s") "%s", name, number.s,
                 factors_are_prime(factors) ? ", a prime" : "");
    else
        text_add(&whole, "%s = %s = " THEORY("%s"), name, number.s, text_string(&parts));
    checklist_add(list, step, "", text_string(&whole));
    text_free(&whole);
    text_free(&parts);
}

static void add_check(struct checklist *list, size_t index)
{
    const struct plan *plan = list->run->plan;
    const struct check *check = &plan->lcg.check[index];
    uint64_t step = plan->first_check + index;
    bool listed = list->run->step + 1 >= plan->first_check, made = list->run->step >= step;
    bool of_prime = listed && (check->kind == CHECK_PRIME || check->kind == CHECK_POWER);
    if (index == 0 || check->kind != check[-1].kind) {
        checklist_gap(list);
        checklist_heading(list, made ? INK_STRONG : INK_PLAIN, headings[check->kind]);
    } else if (!listed) {
        return;
    }
    struct shown prime = words_number(check->divisor, list->room);
    if (made)
        checklist_add(list, step, check->holds ? GOOD("✓") " " : BAD("✗") " ",
                      words_working(&plan->lcg, check, list->room).s);
    else
        checklist_add(list, step, DIM("○") " ",
                      of_prime ? show(DIM("for %s"), prime.s).s : DIM("…"));
}

static void add_verdict(struct checklist *list)
{
    const struct conditions *found = &list->run->plan->lcg;
    bool fails = found->verdict == PERIOD_SHORT;
    uint64_t step = list->run->steps;
    checklist_gap(list);
    if (!is_decided(list->run)) {
        checklist_add(list, step, "", DIM("Verdict …"));
        return;
    }
    struct text line = {0};
    text_add(&line, STRONG("Verdict") " ");
    text_add(&line, fails ? BAD("%s") : GOOD("%s"), verdict_names[found->verdict]);
    if (mpz_sgn(found->order) > 0)
        text_add(&line, ", order %s", show_fitting(found->order, list->room).s);
    bool cramped = list->width < 60 && mpz_sizeinbase(found->map.m, 10) > 4;
    if (fails)
        text_add(&line, "%s" KEY("f") " sets %s", cramped ? "\n" : "; ",
                 repair(found, list->room).s);
    checklist_add(list, step, "", text_string(&line));
    text_free(&line);
}

static void write_checklist(struct checklist *list)
{
    const struct conditions *found = &list->run->plan->lcg;
    add_factors(list, 1, "m", found->map.m, &found->m);
    if (!found->mixed)
        add_factors(list, 2, "λ", found->longest, &found->lambda);
    for (size_t i = 0; i < found->count; i++)
        add_check(list, i);
    add_verdict(list);
}

static void draw_meters(const struct run *run, struct scene *scene, struct rect area)
{
    const struct conditions *found = &run->plan->lcg;
    struct shown tail = show("after a tail of %s", show_count(run->orbit.tail).s);
    area = scene_panel(scene, area, "Period",
                       is_decided(run) && run->orbit.tail > 0 ? tail.s : "out of m states");
    checklist_meter(scene, rect_take_top(&area, 1), "longest",
                    found->mixed || run->step >= 2 ? found->longest : NULL, found->map.m,
                    INK_THEORY);
    checklist_meter(scene, area, "this seed", is_decided(run) ? run->orbit.period : NULL,
                    found->map.m,
                    mpz_cmp(run->orbit.period, found->longest) == 0 ? INK_GOOD : INK_BAD);
}

static void draw_checks(const struct run *run, struct scene *scene, struct rect area)
{
    bool wide = area.w >= LAB_COLUMNS_WIDE, tall = area.h >= 13;
    if (tall)
        draw_meters(run, scene, rect_take_bottom(&area, CHECKLIST_METER_ROWS));
    checklist_draw(run, scene, wide ? rect_take_column(&area, area.w / 2) : area,
                   run->plan->lcg.mixed ? "Hull-Dobell" : "The order of a", write_checklist);
    if (!wide)
        return;
    if (!tall && is_decided(run))
        draw_meters(run, scene, rect_take_bottom(&area, CHECKLIST_METER_ROWS));
    lcg_survey_draw_sieve(run, scene, area);
}

static void conclude(const struct run *run, struct findings *fresh)
{
    const struct conditions *found = &run->plan->lcg;
    *fresh = (struct findings){.verdict = verdict_names[found->verdict],
                               .longest = found->longest,
                               .order = found->order,
                               .nearest_c = found->nearest_c,
                               .factors = &found->m};
    words_verdict(&fresh->reason, found);
    text_add(&fresh->nearest_a, "%s", show_integer(found->nearest_a).s);
    for (enum condition condition = 0; condition < CONDITION_COUNT; condition++) {
        bool needs_increment = condition != CONDITION_PRIMITIVE;
        if (needs_increment != found->mixed)
            continue;
        struct condition_finding *finding = &fresh->item[fresh->count++];
        finding->condition = condition_names[condition];
        finding->fails = conditions_failure(found, condition) != NULL;
        words_condition(&finding->reason, found, condition);
    }
}

const struct period_theory lcg_theory = {
    .applies = applies,
    .prepare = prepare,
    .release = release,
    .explain = explain,
    .explain_verdict = explain_verdict,
    .fix = fix,
    .draw_checks = draw_checks,
    .draw_multipliers = lcg_survey_draw_periods,
    .conclude = conclude,
    .neighbours = lcg_survey_list,
};
