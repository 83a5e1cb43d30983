/* The steps test m, aₖ and P in turn, factorise N = mᵏ − 1, try a power of z for each of its
 * primes, and give the verdict. A failure among the first three goes straight to the verdict. */
#include "labs/generators/conditions/conditions_mrg.h"

#include "engine/rng/lagtable.h"
#include "labs/generators/conditions/conditions_sheet.h"
#include "labs/generators/conditions/conditions_words.h"
#include "labs/generators/conditions/sieve.h"

#include <string.h>

enum { STEP_FACTORS = PRIMITIVE_ORDER + 1, STEP_POWERS, TERMS_SHOWN = 6, PARTS_SHOWN = 6 };
enum { DIGITS = WORDS_IN_CAPTION };

static const char *const headings[] = {"m is prime", "The last multiplier is not 0",
                                       "P(z) has no factors mod m",
                                       "z^(N/q) ≠ 1 mod P for primes q of N"};

static const struct primitive *found_in(const struct run *run)
{
    return &((const struct mrg_plan *)run->plan)->found;
}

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
    return is_short(found) ? "short" : found->undecided ? "undecided" : "full";
}

bool mrg_applies(const struct run *run)
{
    return lagtable_of_mrg(run->source.start) || is_register(run);
}

bool mrg_prepare(struct run *run, struct fault *fault)
{
    const struct lagtable *table = (const struct lagtable *)run->source.start->state;
    if (table->rule.order > PRIMITIVE_ORDER_MAX)
        return refuse(fault,
                      "taps: a register of %zu bits is too long to test; keep them within %d",
                      table->rule.order, PRIMITIVE_ORDER_MAX);
    struct mrg_plan *plan = run->plan;
    const struct primitive *found = &plan->found;
    plan->in_use = true;
    primitive_examine(&plan->found, &table->rule);
    run->orbit_known = primitive_orbit(found, table->x, table->bits, &run->orbit);
    if (found->failed < PRIMITIVE_ORDER)
        run_find_orbit(run, RECURRENCE_THOROUGH_BUDGET);
    if (run->orbit_known && !is_short(found) && mpz_cmp(run->orbit.period, found->longest) != 0)
        run_note(run, "%s",
                 table->bits > 1 && mpz_gcd_ui(NULL, found->longest, table->bits) > 1
                     ? "bits= shares a factor with N, so the outputs repeat sooner than the bits."
                     : "A state of zeros never moves, whatever the multipliers: try seed=1.");
    uint64_t steps =
        found->failed < PRIMITIVE_ORDER ? found->failed + 2U : STEP_POWERS + found->powers;
    return run_plan(run, &(struct run_needs){.usual_steps = steps}, fault);
}

/* The multipliers that work, as they would be typed: a register's are its taps. */
static void say_nearest(struct text *out, const struct run *run)
{
    const struct integers *a = &found_in(run)->nearest;
    const char *comma = "";
    for (size_t i = 0; i < a->count; i++) {
        if (!is_register(run))
            text_add(out, "%s%s", i > 0 ? "," : "", show_integer(a->item[i]).s);
        else if (mpz_sgn(a->item[a->count - 1 - i]) != 0)
            text_add(out, "%s%zu", comma, a->count - i);
        comma = ",";
    }
}

static const char *why_no_fix(const struct primitive *found)
{
    return !is_short(found)                   ? "These parameters fail no condition."
           : found->failed == PRIMITIVE_PRIME ? "No multipliers can mend it: choose a prime m."
           : found->nearest.count > 0         ? NULL
           : found->searchable ? "A short search found no multipliers nearby that work."
                               : "N is too large for a quick search of other multipliers.";
}

bool mrg_fix(const struct run *run, struct text *out)
{
    const struct primitive *found = found_in(run);
    if (why_no_fix(found))
        return lab_decline(out, why_no_fix(found));
    if (strcmp(run->source.start->family->name, "fibonacci") == 0)
        text_add(out, "gen=mrg m=%s ", show_integer(found->m).s);
    text_add(out, "%s=", is_register(run) ? "taps" : "a");
    say_nearest(out, run);
    return true;
}

static void say_term(struct text *out, mpz_srcptr coefficient, size_t degree, int room)
{
    struct shown number = words_number(coefficient, room);
    if (degree == 0 || mpz_cmp_ui(coefficient, 1) != 0)
        text_add(out, strchr(number.s, ' ') ? "(%s)" : "%s", number.s);
    if (degree > 0)
        text_add(out, "z%s", degree > 1 ? show_super((long)degree).s : "");
}

/* With more than `most` terms, it loses those before the constant. */
static void say_polynomial(struct text *out, const struct integers *poly, int most, int room)
{
    int terms = 0;
    for (size_t i = poly->count; i-- > 0;) {
        if (mpz_sgn(poly->item[i]) == 0)
            continue;
        if (++terms < most || i == 0) {
            text_add(out, "%s", terms > 1 ? " + " : "");
            say_term(out, poly->item[i], i, room);
        } else if (terms == most) {
            text_add(out, " + …");
        }
    }
}

static void say_characteristic(struct text *out, const struct primitive *found, int room)
{
    text_add(out, "P(z) = z%s", found->k > 1 ? show_super((long)found->k).s : "");
    for (size_t i = 0, terms = 0; i < found->k; i++) {
        if (mpz_sgn(found->a.item[i]) == 0 || (++terms > TERMS_SHOWN && i + 1 < found->k))
            continue;
        text_add(out, " %s ", mpz_cmp_ui(found->m, 2) == 0 ? "+" : "−");
        if (terms == TERMS_SHOWN && i + 1 < found->k)
            text_add(out, "…");
        else
            say_term(out, found->a.item[i], found->k - 1 - i, room);
    }
}

static void say_parts(struct text *out, const struct primitive *found, int room)
{
    for (size_t i = 0; i < found->parts && i < PARTS_SHOWN; i++) {
        const struct primitive_part *part = &found->part[i];
        text_add(out, " (");
        say_polynomial(out, &part->polynomial, TERMS_SHOWN, room);
        text_add(out, ")%s", part->exponent > 1 ? show_super((long)part->exponent).s : "");
    }
    text_add(out, "%s", found->parts > PARTS_SHOWN ? " …" : "");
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
        say_characteristic(out, found, room);
        text_add(out, "%s", holds ? " is irreducible" : " ≡");
        if (!holds)
            say_parts(out, found, room);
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
    const struct primitive *found = found_in(run);
    struct shown longest = show_fitting(found->longest, DIGITS);
    if (found->undecided) {
        text_add(out, WARN("Undecided:") " no test fails, but a factor of N could not be split "
                                         "into primes, so the period may still fall short of N.");
    } else if (!is_short(found)) {
        text_add(out,
                 GOOD("Full period:") " P is primitive, so one cycle of " STRONG(
                     "%s") " holds every state but zero.",
                 longest.s);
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

void mrg_explain(const struct run *run, struct text *out)
{
    const struct primitive *found = found_in(run);
    if (run->step == 0) {
        text_add(out,
                 "A state is %s mod m, and zero never moves, so the period is at most N = "
                 "m%s − 1 = %s. Each step makes one check.",
                 show_plural(found->k, "value").s, show_super((long)found->k).s,
                 show_fitting(found->longest, DIGITS).s);
    } else if (run->step == run->steps) {
        explain_verdict(run, out);
    } else if (run->step < STEP_FACTORS) {
        explain_test(found, (enum primitive_test)(run->step - 1), out);
    } else if (run->step == STEP_FACTORS) {
        text_add(
            out,
            "The order of z divides N = " NOW("%s") ". A shorter order would divide N/q "
                                                    "for some prime q of N, so test just those.",
            show_fitting(found->longest, DIGITS).s);
    } else {
        size_t index = run->step - STEP_POWERS;
        text_add(out, "%s ",
                 is_open(found, index)       ? WARN("Open:")
                 : found->power[index].holds ? GOOD("Holds:")
                                             : BAD("Fails:"));
        say_power(out, found, index, DIGITS);
    }
}

static void add_text(struct sheet *sheet, uint64_t step, const char *mark, struct text *text)
{
    sheet_add(sheet, step, mark, text_string(text));
    text_free(text);
}

static void add_power(struct sheet *sheet, size_t index)
{
    const struct primitive *found = found_in(sheet->run);
    const struct primitive_power *power = &found->power[index];
    struct text line = {0};
    text_add(&line, "q = %s", words_number(found->primes.item[index].prime, DIGITS).s);
    if (sheet->run->step < STEP_POWERS + index) {
        add_text(sheet, STEP_POWERS + index, DIM("○") " ", &line);
        return;
    }
    text_add(&line, "%s: %s = ", found->primes.item[index].unsplit ? ", not prime" : "",
             mpz_cmp_ui(power->exponent, 10000) < 0 ? power_name(found, index, DIGITS).s
                                                    : "z^(N/q)");
    say_polynomial(&line, &power->value, mpz_sizeinbase(found->m, 10) > 4 ? 2 : 4, DIGITS);
    add_text(sheet, STEP_POWERS + index,
             is_open(found, index) ? WARN("?") " "
             : power->holds        ? GOOD("✓") " "
                                   : BAD("✗") " ",
             &line);
}

static void add_test(struct sheet *sheet, enum primitive_test test)
{
    const struct primitive *found = found_in(sheet->run);
    bool due = sheet->run->step > test, made = due && test <= found->failed;
    bool skipped = test > found->failed && sheet->run->step > found->failed;
    struct text line = {0};
    wrap_text(&sheet->lines,
              show(made      ? STRONG("%s")
                   : skipped ? DIM("%s")
                             : "%s",
                   headings[test])
                  .s,
              sheet->width, sheet->glyphs);
    if (!made) {
        sheet_add(sheet, UINT64_MAX, DIM("○") " ", skipped ? DIM("not reached") : DIM("…"));
    } else if (test < PRIMITIVE_ORDER) {
        say_test(&line, found, test, sheet->room);
        add_text(sheet, test + 1U, test == found->failed ? BAD("✗") " " : GOOD("✓") " ", &line);
    } else {
        text_add(&line, "N = m%s − 1 = ", show_super((long)found->k).s);
        words_factors(&line, &found->primes, sheet->room);
        add_text(sheet, STEP_FACTORS, "", &line);
        for (size_t i = 0; i < found->powers; i++)
            add_power(sheet, i);
    }
    sheet_gap(sheet);
}

static void write_sheet(struct sheet *sheet)
{
    const struct run *run = sheet->run;
    const struct primitive *found = found_in(run);
    struct text line = {0};
    for (enum primitive_test test = 0; test < PRIMITIVE_TESTS; test++)
        add_test(sheet, test);
    if (run->step < run->steps) {
        sheet_add(sheet, run->steps, "", DIM("Verdict …"));
        return;
    }
    text_add(&line, STRONG("Verdict") " ");
    text_ink(&line, is_short(found) ? INK_BAD : found->undecided ? INK_WARN : INK_GOOD);
    text_add(&line, "%s" INK_OFF, verdict_of(found));
    if (mpz_sgn(found->order) > 0)
        text_add(&line, ", order %s", show_fitting(found->order, sheet->room).s);
    if (!why_no_fix(found)) {
        text_add(&line, "; " KEY("f") " sets %s = ", is_register(run) ? "taps" : "a");
        say_nearest(&line, run);
    }
    add_text(sheet, run->steps, "", &line);
}

static void draw_meters(const struct run *run, struct scene *scene, struct rect area)
{
    mpz_srcptr longest = found_in(run)->longest, period = run->orbit.period;
    bool decided = run->step == run->steps;
    struct shown tail = show("after a tail of %s", show_count(run->orbit.tail).s);
    area = scene_panel(scene, area, "Period",
                       !decided              ? NULL
                       : !run->orbit_known   ? "unknown for this seed"
                       : run->orbit.tail > 0 ? tail.s
                                             : NULL);
    sheet_meter(scene, rect_take_top(&area, 1), "longest", longest, longest, INK_THEORY);
    sheet_meter(scene, area, "this seed", decided && run->orbit_known ? period : NULL, longest,
                mpz_cmp(period, longest) == 0 ? INK_GOOD : INK_BAD);
}

void mrg_draw_checks(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.h >= 13)
        draw_meters(run, scene, rect_take_bottom(&area, SHEET_METER_ROWS));
    sheet_draw(run, scene, area, "Is the polynomial primitive?", write_sheet);
}

void mrg_draw_multipliers(const struct run *run, struct scene *scene, struct rect area)
{
    const struct primitive *found = found_in(run);
    struct mrg_survey *survey = run->trail;
    area = scene_panel(scene, area, show("Values of a%s that pass", show_sub(found->k).s).s, NULL);
    if (!found->searchable) {
        scene_notice(scene, area,
                     found->failed == PRIMITIVE_PRIME
                         ? "None can, as m is not prime."
                         : "N is too large for a quick search of other multipliers.");
        return;
    }
    if (survey->count == 0)
        survey->count = primitive_survey(found, &survey->first, survey->works, MRG_SURVEY_MAX);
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
static void record_reason(json_t *record, const struct primitive *found, enum primitive_test test)
{
    struct text reason = {0};
    if (test >= PRIMITIVE_ORDER) {
        say_order(&reason, found);
    } else {
        say_test(&reason, found, test, WORDS_IN_FULL);
        text_add(&reason, "%s.", test == PRIMITIVE_LAST ? ", so the oldest value is unused" : "");
    }
    record_written(record, "reason", &reason);
}

void mrg_results(const struct run *run, json_t *record)
{
    const struct primitive *found = found_in(run);
    struct text factors = {0}, nearest = {0};
    json_t *failed = json_array();
    if (is_short(found))
        json_array_append_new(
            failed, record_new_text(found->failed == PRIMITIVE_PRIME ? "prime" : "primitive"));
    words_factors(&factors, &found->m_factors, WORDS_IN_FULL);
    say_nearest(&nearest, run);
    json_object_set_new(record, "verdict",
                        found->undecided ? json_null() : record_new_text(verdict_of(found)));
    record_integer(record, "longest", found->longest);
    json_object_set_new(record, "failed", failed);
    record_integer_if(record, "period", run->orbit_known, run->orbit.period);
    record_u128_if(record, "tail", run->orbit_known, run->orbit.tail);
    record_written(record, "factors", &factors);
    record_integer_if(record, "order", mpz_sgn(found->order) > 0, found->order);
    record_reason(record, found, found->failed);
    record_written(record, "nearest_a", &nearest);
    record_null(record, "nearest_c");
}

void mrg_table(const struct run *run, json_t *rows)
{
    const struct primitive *found = found_in(run);
    json_t *row = record_append(rows);
    record_text(row, "condition", "prime");
    record_bool(row, "holds", found->failed != PRIMITIVE_PRIME);
    record_reason(row, found, PRIMITIVE_PRIME);
    if (found->failed == PRIMITIVE_PRIME)
        return;
    row = record_append(rows);
    record_text(row, "condition", "primitive");
    json_object_set_new(row, "holds",
                        found->undecided ? json_null() : json_boolean(!is_short(found)));
    record_reason(row, found, found->failed);
}
