/* The steps test m, aₖ and P in turn, factorise N = mᵏ − 1, try a power of z for each of its
 * primes, and give the verdict. A failure among the first three goes straight to the verdict. */
#include "labs/generators/conditions/conditions_mrg.h"

#include "engine/rng/lagtable.h"
#include "labs/generators/conditions/checklist.h"
#include "labs/generators/conditions/conditions_words.h"
#include "labs/generators/conditions/polynomial.h"
#include "labs/generators/conditions/sieve.h"

#include <math.h>
#include <string.h>

enum { STEP_FACTORS = PRIMITIVE_ORDER + 1, STEP_POWERS };
enum { DIGITS = WORDS_IN_CAPTION };

static const char *const headings[] = {"m is prime", "The last multiplier is not 0",
                                       "P(z) has no factors mod m",
                                       "z^(N/q) ≠ 1 mod P for primes q of N"};

static bool is_register(const struct run *run)
{
    return strcmp(run->source.start->family->name, "lfsr") == 0;
}

static bool is_short(const struct primitive *found)
{
    return found->failed != PRIMITIVE_TESTS;
}

static const char *verdict_of(const struct primitive *found)
{
    if (is_short(found))
        return "short";
    return found->undecided ? "undecided" : "full";
}

static bool applies(const struct run *run)
{
    return lagtable_of_mrg(run->source.start) || is_register(run);
}

/* Says why a primitive polynomial does not give the longest period. */
static void caution_about_period(struct run *run, unsigned bits)
{
    const struct primitive *found = &run->plan->mrg;
    if (!run->orbit_known || is_short(found) || mpz_cmp(run->orbit.period, found->longest) == 0)
        return;
    if (bits > 1 && mpz_gcd_ui(NULL, found->longest, bits) > 1)
        run_note(run, "bits= shares a factor with N, so the outputs repeat sooner than the bits.");
    else
        run_note(run, "A state of zeros never moves, whatever the multipliers: try seed=1.");
}

static bool prepare(struct run *run, struct fault *fault)
{
    const struct lagtable *table = (const struct lagtable *)run->source.start->state;
    if (table->rule.order > PRIMITIVE_ORDER_MAX)
        return refuse(fault,
                      "taps: a register of %zu bits is too long to test; keep them within %d",
                      table->rule.order, PRIMITIVE_ORDER_MAX);
    struct primitive *found = &run->plan->mrg;
    primitive_examine(found, &table->rule);
    run->plan->examined = true;
    run->orbit_known = primitive_orbit(found, table->x, table->bits, &run->orbit);
    if (found->failed < PRIMITIVE_ORDER)
        run_find_orbit(run, RECURRENCE_THOROUGH_BUDGET);
    caution_about_period(run, table->bits);
    uint64_t steps =
        found->failed < PRIMITIVE_ORDER ? found->failed + 2U : STEP_POWERS + found->powers;
    return run_plan(run, &(struct run_needs){.usual_steps = steps}, fault);
}

static void release(struct plan *plan)
{
    primitive_clear(&plan->mrg);
}

/* The multipliers that work, as they would be typed: a register's are its taps. */
static void say_nearest(struct text *out, const struct run *run)
{
    const struct integers *a = &run->plan->mrg.nearest;
    const char *comma = "";
    for (size_t i = 0; i < a->count; i++) {
        if (!is_register(run))
            text_add(out, "%s%s", i > 0 ? "," : "", show_integer(a->item[i]).s);
        else if (mpz_sgn(a->item[a->count - 1 - i]) != 0)
            text_add(out, "%s%zu", comma, a->count - i);
        comma = ",";
    }
}

/* NULL if there is one. */
static const char *why_no_fix(const struct primitive *found)
{
    if (!is_short(found))
        return "These parameters fail no condition.";
    if (found->failed == PRIMITIVE_PRIME)
        return "No multipliers can mend it: choose a prime m.";
    if (found->nearest.count > 0)
        return NULL;
    return found->searchable ? "A short search found no multipliers nearby that work."
                             : "N is too large for a quick search of other multipliers.";
}

static bool fix(const struct run *run, struct text *out)
{
    const struct primitive *found = &run->plan->mrg;
    if (why_no_fix(found))
        return lab_decline(out, why_no_fix(found));
    if (strcmp(run->source.start->family->name, "fibonacci") == 0)
        text_add(out, "gen=mrg m=%s ", show_integer(found->m).s);
    text_add(out, "%s=", is_register(run) ? "taps" : "a");
    say_nearest(out, run);
    return true;
}

/* The arithmetic of one of the first three tests. */
static void say_test(struct text *out, const struct primitive *found, enum primitive_test test,
                     int room)
{
    bool holds = found->failed != test;
    struct shown m = words_number(found->m, room);
    if (test == PRIMITIVE_PRIME) {
        text_add(out, "m = ");
        words_factors(out, &found->m_factors, room);
        text_add(out, " is %sprime", holds ? "" : "not ");
    } else if (test == PRIMITIVE_LAST) {
        text_add(out, "a%s = %s", show_sub(found->k).s,
                 words_number(found->a.item[found->k - 1], room).s);
    } else {
        polynomial_write_characteristic(out, found, room);
        text_add(out, "%s", holds ? " is irreducible" : " ≡");
        if (!holds)
            polynomial_write_factors(out, found, room);
        text_add(out, " mod %s", m.s);
    }
}

static struct shown power_name(const struct primitive *found, size_t index, int room)
{
    mpz_srcptr exponent = found->power[index].exponent;
    if (mpz_cmp_ui(exponent, 10000) < 0)
        return show("z%s", show_super(mpz_get_si(exponent)).s);
    struct shown q = words_number(found->primes.item[index].prime, room);
    return show(strchr(q.s, ' ') ? "z^(N/(%s))" : "z^(N/%s)", q.s);
}

static bool is_open(const struct primitive *found, size_t index)
{
    return found->power[index].holds && found->primes.item[index].unsplit;
}

/* How a test came out: a word for the caption, and a mark for the checklist. */
struct outcome {
    const char *word, *mark;
};

static struct outcome outcome_of_power(const struct primitive *found, size_t index)
{
    if (is_open(found, index))
        return (struct outcome){WARN("Open:"), WARN("?") " "};
    if (found->power[index].holds)
        return (struct outcome){GOOD("Holds:"), GOOD("✓") " "};
    return (struct outcome){BAD("Fails:"), BAD("✗") " "};
}

static void explain_test(const struct primitive *found, enum primitive_test test, struct text *out)
{
    static const char *const meanings[][2] = {
        {"m is not prime. A state made of multiples of one of its factors stays so, and no cycle "
         "can hold all the states but zero.",
         "m is prime, so every value but 0 has an inverse, and one cycle might hold all the states "
         "but zero."},
        {"the last multiplier is 0, so the oldest value is never used. Different states merge, and "
         "no cycle can hold them all.",
         "the last multiplier is not 0, so each step can be undone, and every state lies on a "
         "cycle."},
        {"the characteristic polynomial P has factors. Each is a shorter recurrence, whose states "
         "keep to themselves.",
         "the characteristic polynomial P has no factors. So every state but zero has one period: "
         "the least n with z^n = 1 mod P, the order of z."}};
    bool holds = found->failed != test;
    text_add(out, "%s %s", holds ? GOOD("Holds:") : BAD("Fails:"), meanings[test][holds]);
}

static void say_power(struct text *out, const struct primitive *found, size_t index, int room)
{
    struct shown name = power_name(found, index, room),
                 exponent = show_fitting(found->power[index].exponent, room);
    if (is_open(found, index))
        text_add(out,
                 "%s mod P is not 1, but that divisor of N is a composite that resisted "
                 "factoring, so its primes are untested.",
                 name.s);
    else if (found->power[index].holds)
        text_add(out, "%s mod P is not 1, so the order of z does not divide %s.", name.s,
                 exponent.s);
    else
        text_add(out, "%s mod P is already 1, so the order of z divides %s and falls short of %s.",
                 name.s, exponent.s, show_fitting(found->longest, room).s);
}

static void explain_verdict(const struct run *run, struct text *out)
{
    const struct primitive *found = &run->plan->mrg;
    struct shown longest = show_fitting(found->longest, DIGITS);
    if (found->undecided) {
        text_add(out, WARN("Undecided:") " no test fails, but a factor of N could not be split "
                                         "into primes, so the period may still fall short of N.");
    } else if (!is_short(found)) {
        text_add(out, GOOD("Full period:") " P is primitive, ");
        text_add(out, "so one cycle of " STRONG("%s") " holds every state but zero.", longest.s);
    } else {
        if (run->orbit_known)
            text_add(out, BAD("Short:") " this seed has period " STRONG("%s") ", not %s. ",
                     show_fitting(run->orbit.period, DIGITS).s, longest.s);
        else
            text_add(out, BAD("Short:") " the period is unknown, but less than %s. ", longest.s);
        text_add(out, "%s",
                 why_no_fix(found) ? why_no_fix(found)
                                   : "Press " KEY("f") " for multipliers that work.");
    }
}

static void explain(const struct run *run, struct text *out)
{
    const struct primitive *found = &run->plan->mrg;
    if (run->step == 0) {
        text_add(out,
                 "A state is %s mod m, and zero never moves, so the period is at most N = "
                 "m%s − 1 = %s. Each step makes one check.",
                 show_plural(found->k, "value").s, show_super((long)found->k).s,
                 show_fitting(found->longest, DIGITS).s);
    } else if (run->step < STEP_FACTORS) {
        explain_test(found, (enum primitive_test)(run->step - 1), out);
    } else if (run->step == STEP_FACTORS) {
        text_add(out, "The order of z divides N = " NOW("%s") ". ",
                 show_fitting(found->longest, DIGITS).s);
        text_add(out,
                 "A shorter order would divide N/q for some prime q of N, so test just those.");
    } else {
        size_t index = run->step - STEP_POWERS;
        text_add(out, "%s ", outcome_of_power(found, index).word);
        say_power(out, found, index, DIGITS);
    }
}

static void add_text(struct checklist *list, uint64_t step, const char *mark, struct text *text)
{
    checklist_add(list, step, mark, text_string(text));
    text_free(text);
}

static void add_power(struct checklist *list, size_t index)
{
    const struct primitive *found = &list->run->plan->mrg;
    const struct primitive_power *power = &found->power[index];
    struct text line = {0};
    text_add(&line, "q = %s", words_number(found->primes.item[index].prime, DIGITS).s);
    if (list->run->step < STEP_POWERS + index) {
        add_text(list, STEP_POWERS + index, DIM("○") " ", &line);
        return;
    }
    text_add(&line, "%s: %s = ", found->primes.item[index].unsplit ? ", not prime" : "",
             mpz_cmp_ui(power->exponent, 10000) < 0 ? power_name(found, index, DIGITS).s
                                                    : "z^(N/q)");
    polynomial_write(&line, &power->value, mpz_sizeinbase(found->m, 10) > 4 ? 2 : 4, DIGITS);
    add_text(list, STEP_POWERS + index, outcome_of_power(found, index).mark, &line);
}

static void add_test(struct checklist *list, enum primitive_test test)
{
    const struct primitive *found = &list->run->plan->mrg;
    bool due = list->run->step > test, made = due && test <= found->failed;
    bool skipped = test > found->failed && list->run->step > found->failed;
    struct text line = {0};
    enum ink unmade = skipped ? INK_DIM : INK_PLAIN;
    checklist_heading(list, made ? INK_STRONG : unmade, headings[test]);
    if (!made) {
        checklist_add(list, UINT64_MAX, DIM("○") " ", skipped ? DIM("not reached") : DIM("…"));
    } else if (test < PRIMITIVE_ORDER) {
        say_test(&line, found, test, list->room);
        add_text(list, test + 1U, test == found->failed ? BAD("✗") " " : GOOD("✓") " ", &line);
    } else {
        text_add(&line, "N = m%s − 1 = ", show_super((long)found->k).s);
        words_factors(&line, &found->primes, list->room);
        add_text(list, STEP_FACTORS, "", &line);
        for (size_t i = 0; i < found->powers; i++)
            add_power(list, i);
    }
    checklist_gap(list);
}

static void write_checklist(struct checklist *list)
{
    const struct run *run = list->run;
    const struct primitive *found = &run->plan->mrg;
    struct text line = {0};
    for (enum primitive_test test = 0; test < PRIMITIVE_TESTS; test++)
        add_test(list, test);
    if (!is_decided(run)) {
        checklist_add(list, run->steps, "", DIM("Verdict …"));
        return;
    }
    text_add(&line, STRONG("Verdict") " ");
    enum ink unfailed = found->undecided ? INK_WARN : INK_GOOD;
    text_ink(&line, is_short(found) ? INK_BAD : unfailed);
    text_add(&line, "%s" INK_OFF, verdict_of(found));
    if (mpz_sgn(found->order) > 0)
        text_add(&line, ", order %s", show_fitting(found->order, list->room).s);
    if (!why_no_fix(found)) {
        text_add(&line, "; " KEY("f") " sets %s = ", is_register(run) ? "taps" : "a");
        say_nearest(&line, run);
    }
    add_text(list, run->steps, "", &line);
}

static void draw_meters(const struct run *run, struct scene *scene, struct rect area)
{
    mpz_srcptr longest = run->plan->mrg.longest, period = run->orbit.period;
    bool decided = is_decided(run);
    struct shown tail = show("after a tail of %s", show_count(run->orbit.tail).s);
    const char *legend = NULL;
    if (decided && !run->orbit_known)
        legend = "unknown for this seed";
    else if (decided && run->orbit.tail > 0)
        legend = tail.s;
    area = scene_panel(scene, area, "Period", legend);
    checklist_meter(scene, rect_take_top(&area, 1), "longest", longest, longest, INK_THEORY);
    checklist_meter(scene, area, "this seed", decided && run->orbit_known ? period : NULL, longest,
                    mpz_cmp(period, longest) == 0 ? INK_GOOD : INK_BAD);
}

static void draw_checks(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.h >= 13)
        draw_meters(run, scene, rect_take_bottom(&area, CHECKLIST_METER_ROWS));
    checklist_draw(run, scene, area, "Is the polynomial primitive?", write_checklist);
}

/* Empty unless other multipliers can be judged quickly. */
static const struct mrg_survey *survey_of(const struct run *run)
{
    const struct primitive *found = &run->plan->mrg;
    struct mrg_survey *survey = &run->trail->mrg;
    if (survey->count == 0 && found->searchable)
        survey->count = primitive_survey(found, &survey->first, survey->works, MRG_SURVEY_MAX);
    return survey;
}

static size_t neighbours(const struct run *run, struct neighbour out[static NEIGHBOURS_MAX])
{
    const struct mrg_survey *survey = survey_of(run);
    for (size_t i = 0; i < survey->count; i++)
        out[i] = (struct neighbour){survey->first + i, survey->works[i], NAN};
    return survey->count;
}

static void draw_multipliers(const struct run *run, struct scene *scene, struct rect area)
{
    const struct primitive *found = &run->plan->mrg;
    const struct mrg_survey *survey = survey_of(run);
    area = scene_panel(scene, area, show("Values of a%s that pass", show_sub(found->k).s).s, NULL);
    if (!found->searchable) {
        scene_notice(scene, area,
                     found->failed == PRIMITIVE_PRIME
                         ? "None can, as m is not prime."
                         : "N is too large for a quick search of other multipliers.");
        return;
    }
    enum sieve_fate fate[MRG_SURVEY_MAX];
    for (size_t i = 0; i < survey->count; i++)
        fate[i] = survey->works[i] ? SIEVE_STANDING : SIEVE_FALLEN;
    size_t own = (size_t)(integer_to_u128(found->a.item[found->k - 1]) - survey->first);
    sieve_draw(scene, area, &(struct sieve){survey->first, fate, survey->count, own, INK_GOOD});
}

static void say_order(struct text *out, const struct primitive *found)
{
    for (size_t i = 0; i < found->powers; i++) {
        if (found->undecided ? is_open(found, i) : !found->power[i].holds) {
            say_power(out, found, i, WORDS_IN_FULL);
            return;
        }
    }
    say_test(out, found, PRIMITIVE_IRREDUCIBLE, WORDS_IN_FULL);
    text_add(out, ", and z has order %s.", show_fitting(found->longest, WORDS_IN_FULL).s);
}

/* The outcome of one test, or of them all if that is the order's or later. */
static void say_reason(struct text *out, const struct primitive *found, enum primitive_test test)
{
    if (test >= PRIMITIVE_ORDER) {
        say_order(out, found);
    } else {
        say_test(out, found, test, WORDS_IN_FULL);
        text_add(out, "%s.", test == PRIMITIVE_LAST ? ", so the oldest value is unused" : "");
    }
}

static void conclude(const struct run *run, struct findings *fresh)
{
    const struct primitive *found = &run->plan->mrg;
    *fresh = (struct findings){.verdict = found->undecided ? NULL : verdict_of(found),
                               .longest = found->longest,
                               .order = found->order,
                               .factors = &found->m_factors};
    say_reason(&fresh->reason, found, found->failed);
    say_nearest(&fresh->nearest_a, run);

    struct condition_finding *prime = &fresh->item[fresh->count++];
    *prime = (struct condition_finding){"prime", .fails = found->failed == PRIMITIVE_PRIME};
    say_reason(&prime->reason, found, PRIMITIVE_PRIME);
    if (prime->fails)
        return;
    struct condition_finding *primitive = &fresh->item[fresh->count++];
    *primitive = (struct condition_finding){"primitive", .fails = is_short(found),
                                            .undecided = found->undecided};
    say_reason(&primitive->reason, found, found->failed);
}

const struct period_theory mrg_theory = {
    .applies = applies,
    .prepare = prepare,
    .release = release,
    .explain = explain,
    .explain_verdict = explain_verdict,
    .fix = fix,
    .draw_checks = draw_checks,
    .draw_multipliers = draw_multipliers,
    .conclude = conclude,
    .neighbours = neighbours,
};
