/* The conditions lab: decides from a, c and m whether an LCG has the longest period that it could.
 * Its steps factorise m, find λ(m) if c = 0, make each check in turn, and give the verdict.
 * A multiple recursive generator is handed to conditions_mrg.c. */
#include "bench/run.h"
#include "engine/rng/lcg.h"
#include "labs/generators/conditions/conditions_mrg.h"
#include "labs/generators/conditions/conditions_sheet.h"
#include "labs/generators/conditions/conditions_words.h"
#include "labs/generators/conditions/sieve.h"

#include <string.h>

/* The survey takes fewer multipliers as they grow longer, so that it is never felt. */
enum { SURVEY_MAX = 400, SURVEY_BITS = 6400, AXIS_COLUMNS = 10 };

static const char *const verdict_names[] = {
    [VERDICT_SHORT] = "short", [VERDICT_MAXIMAL] = "maximal", [VERDICT_FULL] = "full"};

static const char *const condition_names[] = {[CONDITION_COPRIME] = "coprime",
                                              [CONDITION_PRIMES] = "primes",
                                              [CONDITION_FOUR] = "four",
                                              [CONDITION_PRIMITIVE] = "primitive"};

static const char *const headings[] = {
    [CHECK_INCREMENT] = "c shares no factor with m",
    [CHECK_PRIME] = "Each prime of m divides a − 1",
    [CHECK_FOUR] = "If 4 divides m, it divides a − 1",
    [CHECK_NO_FOUR] = "If 4 divides m, it divides a − 1",
    [CHECK_UNIT] = "a shares no factor with m",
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

struct plan {
    struct mrg_plan mrg;
    struct conditions found;
    uint64_t first_check; /* the step that makes check 0; 0 until `found` is filled in */
};

/* The multipliers around a; empty until a view needs it. */
struct survey {
    struct candidate item[SURVEY_MAX];
    size_t count, own; /* item[own] is a itself */
};

struct trail {
    union {
        struct survey lcg;
        struct mrg_survey mrg;
    };
};

static const struct conditions *found_in(const struct run *run)
{
    return &((const struct plan *)run->plan)->found;
}

static const struct survey *survey_of(const struct run *run)
{
    const struct conditions *found = found_in(run);
    struct survey *survey = run->trail;
    if (survey->count == 0) {
        int most = int_min(SURVEY_MAX, SURVEY_BITS / (int)mpz_sizeinbase(found->map.m, 2));
        survey->count = conditions_survey(found, survey->item, (size_t)most);
        survey->own = (size_t)(integer_to_u128(found->map.a) - survey->item[0].a);
    }
    return survey;
}

static void caution_about_seed(struct run *run)
{
    const struct conditions *found = found_in(run);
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
    if (mrg_applies(run))
        return mrg_prepare(run, fault);
    const struct lcg *lcg = lcg_of(run->source.start);
    if (!lcg)
        return refuse(fault,
                      "%s: the full-period conditions are about an LCG or a multiple recursive "
                      "generator; give "
                      "a, c and m, or name one such as gen=minstd or gen=fibonacci",
                      run->source.is_given ? show("%s=…", run->source.given_key).s
                                           : show("gen=%s", run->source.name).s);
    struct plan *plan = run->plan;
    struct congruence map;
    lcg_congruence(lcg, &map);
    conditions_examine(&plan->found, &map);
    congruence_clear(&map);
    plan->first_check = plan->found.mixed ? 2 : 3;
    conditions_orbit(&plan->found, &run->orbit);
    run->orbit_known = true;
    caution_about_seed(run);
    return run_plan(run, &(struct run_needs){.usual_steps = plan->first_check + plan->found.count},
                    fault);
}

static void release(struct plan *plan)
{
    if (plan->mrg.in_use)
        primitive_clear(&plan->mrg.found);
    if (plan->first_check > 0)
        conditions_clear(&plan->found);
}

/* The plan holds every step's result, and the step number says how much of it to show. */
static void step(struct run *run)
{
    (void)run;
}

static bool is_decided(const struct run *run)
{
    return run->step == run->steps;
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
    return show("%s%s%s", new_a ? show("a = %s", words_number(found->nearest_a, room).s).s : "",
                new_a && new_c ? ", " : "",
                new_c ? show("c = %s", words_number(found->nearest_c, room).s).s : "");
}

static bool fix(const struct run *run, struct text *out)
{
    if (mrg_applies(run))
        return mrg_fix(run, out);
    const struct conditions *found = found_in(run);
    if (found->verdict != VERDICT_SHORT)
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
        text_add(out, "One cycle holds all m states just when it does so modulo each prime power "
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
    const struct conditions *found = found_in(run);
    struct shown longest = show_fitting(found->longest, WORDS_IN_CAPTION);
    if (found->verdict == VERDICT_SHORT) {
        text_add(out, BAD("Short:") " this seed has period " STRONG("%s") " of a possible %s. ",
                 show_fitting(run->orbit.period, WORDS_IN_CAPTION).s, longest.s);
        if (needs_trivial_multiplier(found))
            text_add(out,
                     "For this m only a = 1 works, which merely counts; " KEY("f") " tries it.");
        else
            text_add(out, "Press " KEY("f") " for the nearest that works: %s.",
                     repair(found, 10).s);
    } else if (found->mixed) {
        text_add(out,
                 GOOD("Full period:") " all three conditions hold, so from any seed one cycle "
                                      "runs through all " STRONG("%s") " states.",
                 longest.s);
    } else if (found->verdict == VERDICT_FULL && mpz_sgn(found->map.x) == 0) {
        text_add(out, WARN("Full period from any other seed:") " a is a primitive root, but 0 maps "
                                                               "to itself.");
    } else if (found->verdict == VERDICT_FULL) {
        text_add(out,
                 GOOD("Full period:") " a is a primitive root, so one cycle of " STRONG(
                     "%s") " holds every state but 0.",
                 longest.s);
    } else {
        text_add(out,
                 GOOD("Maximal period:") " a has order λ(m) = " STRONG(
                     "%s") ". As m is not "
                           "prime, no multiplier reaches every state, and none does better.",
                 longest.s);
    }
}

static void explain(const struct run *run, struct text *out)
{
    if (mrg_applies(run)) {
        mrg_explain(run, out);
        return;
    }
    const struct plan *plan = run->plan;
    const struct conditions *found = &plan->found;
    if (run->step == 0) {
        text_add(out, "%s The first step factorises m; then each makes one check.",
                 found->mixed
                     ? "With c ≠ 0, three conditions decide if one cycle holds all m states."
                     : "With c = 0, the period depends on the first power of a that is 1 mod m.");
    } else if (run->step == 1) {
        explain_modulus(found, out);
    } else if (run->step < plan->first_check) {
        explain_lambda(found, out);
    } else if (is_decided(run)) {
        explain_verdict(run, out);
    } else {
        explain_check(found, &found->check[run->step - plan->first_check], out);
    }
}

static void add_factors(struct sheet *sheet, uint64_t step, const char *name, mpz_srcptr value,
                        const struct factors *factors)
{
    struct text whole = {0}, parts = {0};
    struct shown number = words_number(value, sheet->room);
    words_factors(&parts, factors, sheet->room);
    if (sheet->run->step < step)
        text_add(&whole, DIM("%s = …"), name);
    else if (factors_are_prime(factors) || strcmp(number.s, text_string(&parts)) == 0)
        text_add(&whole, "%s = " THEORY("%s") "%s", name, number.s,
                 factors_are_prime(factors) ? ", a prime" : "");
    else
        text_add(&whole, "%s = %s = " THEORY("%s"), name, number.s, text_string(&parts));
    sheet_add(sheet, step, "", text_string(&whole));
    text_free(&whole);
    text_free(&parts);
}

static void add_check(struct sheet *sheet, size_t index)
{
    const struct plan *plan = sheet->run->plan;
    const struct check *check = &plan->found.check[index];
    uint64_t step = plan->first_check + index;
    bool listed = sheet->run->step + 1 >= plan->first_check, made = sheet->run->step >= step;
    bool of_prime = listed && (check->kind == CHECK_PRIME || check->kind == CHECK_POWER);
    if (index == 0 || check->kind != check[-1].kind) {
        sheet_gap(sheet);
        wrap_text(&sheet->lines, show(made ? STRONG("%s") : "%s", headings[check->kind]).s,
                  sheet->width, sheet->glyphs);
    } else if (!listed) {
        return;
    }
    struct shown prime = words_number(check->divisor, sheet->room);
    if (made)
        sheet_add(sheet, step, check->holds ? GOOD("✓") " " : BAD("✗") " ",
                  words_working(&plan->found, check, sheet->room).s);
    else
        sheet_add(sheet, step, DIM("○") " ", of_prime ? show(DIM("for %s"), prime.s).s : DIM("…"));
}

static void add_verdict(struct sheet *sheet)
{
    const struct conditions *found = found_in(sheet->run);
    bool fails = found->verdict == VERDICT_SHORT;
    uint64_t step = sheet->run->steps;
    sheet_gap(sheet);
    if (!is_decided(sheet->run)) {
        sheet_add(sheet, step, "", DIM("Verdict …"));
        return;
    }
    struct shown verdict = show(fails ? BAD("%s") : GOOD("%s"), verdict_names[found->verdict]);
    struct shown order = show(", order %s", show_fitting(found->order, sheet->room).s);
    struct shown offer =
        show("%s" KEY("f") " sets %s",
             sheet->width < 60 && mpz_sizeinbase(found->map.m, 10) > 4 ? "\n" : "; ",
             repair(found, sheet->room).s);
    sheet_add(sheet, step, "",
              show(STRONG("Verdict") " %s%s%s", verdict.s, mpz_sgn(found->order) ? order.s : "",
                   fails ? offer.s : "")
                  .s);
}

static void write_sheet(struct sheet *sheet)
{
    const struct conditions *found = found_in(sheet->run);
    add_factors(sheet, 1, "m", found->map.m, &found->m);
    if (!found->mixed)
        add_factors(sheet, 2, "λ", found->longest, &found->lambda);
    for (size_t i = 0; i < found->count; i++)
        add_check(sheet, i);
    add_verdict(sheet);
}

/* Each check also strikes out the neighbours of a that fail it. */
static void draw_sieve(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    const struct survey *survey = survey_of(run);
    enum sieve_fate fate[SURVEY_MAX];
    bool falling = false;
    for (size_t i = 0; i < survey->count; i++) {
        uint64_t fall = plan->first_check + survey->item[i].fails_at;
        if (survey->item[i].works || (run->step < fall && !is_decided(run)))
            fate[i] = SIEVE_STANDING;
        else
            fate[i] = run->step == fall && !is_decided(run) ? SIEVE_FALLING : SIEVE_FALLEN;
        falling = falling || fate[i] == SIEVE_FALLING;
    }
    area = scene_panel(scene, area, is_decided(run) ? "Multipliers that pass" : "Multipliers left",
                       falling ? BAD("✗") " fails here" : NULL);
    sieve_draw(scene, area,
               &(struct sieve){survey->item[0].a, fate, survey->count, survey->own,
                               is_decided(run) ? INK_GOOD : INK_DATA});
}

static void draw_meters(const struct run *run, struct scene *scene, struct rect area)
{
    const struct conditions *found = found_in(run);
    struct shown tail = show("after a tail of %s", show_count(run->orbit.tail).s);
    area = scene_panel(scene, area, "Period",
                       is_decided(run) && run->orbit.tail > 0 ? tail.s : "out of m states");
    sheet_meter(scene, rect_take_top(&area, 1), "longest",
                found->mixed || run->step >= 2 ? found->longest : NULL, found->map.m, INK_THEORY);
    sheet_meter(scene, area, "this seed", is_decided(run) ? run->orbit.period : NULL, found->map.m,
                mpz_cmp(run->orbit.period, found->longest) == 0 ? INK_GOOD : INK_BAD);
}

static void draw_checks(const struct run *run, struct scene *scene, struct rect area)
{
    if (mrg_applies(run)) {
        mrg_draw_checks(run, scene, area);
        return;
    }
    bool wide = area.w >= LAB_COLUMNS_WIDE, tall = area.h >= 13;
    if (tall)
        draw_meters(run, scene, rect_take_bottom(&area, SHEET_METER_ROWS));
    sheet_draw(run, scene, wide ? rect_take_column(&area, area.w / 2) : area,
               found_in(run)->mixed ? "Hull-Dobell" : "The order of a", write_sheet);
    if (!wide)
        return;
    if (!tall && is_decided(run))
        draw_meters(run, scene, rect_take_bottom(&area, SHEET_METER_ROWS));
    draw_sieve(run, scene, area);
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
    const struct survey *survey = survey_of(run);
    const struct candidate *candidate = &survey->item[index];
    bool works = candidate->works && !conditions_failure(&plan->found, CONDITION_COPRIME);
    enum ink ink = index == survey->own ? INK_NOW : works ? INK_GOOD : INK_FILL;
    double column = plot_column(plot, x), top = plot_row(plot, height),
           foot = plot->area.y + plot->area.h - 0.01;
    if ((int)top < (int)foot)
        scene_add(plot->scene, MARK_RULE, ink, column, top, column, foot);
    double pitch = plot_column(plot, x + 1) - column;
    if (works || index == survey->own)
        plot_symbol(plot, x, height, ink, index == survey->own ? "◆" : "✓");
    else if (plot->y.whole && pitch >= (double)strlen(show_integer(plan->found.longest).s) + 1)
        plot_label(plot, x, height, ALIGN_CENTRE, INK_PLAIN, show("%.0f", candidate->period).s);
    else
        plot_symbol(plot, x, height, ink, "•");
}

static void draw_multipliers(const struct run *run, struct scene *scene, struct rect area)
{
    if (mrg_applies(run)) {
        mrg_draw_multipliers(run, scene, area);
        return;
    }
    const struct plan *plan = run->plan;
    const struct survey *survey = survey_of(run);
    size_t shown = (size_t)int_min((int)survey->count, area.w - AXIS_COLUMNS);
    size_t start = sieve_window(survey->count, shown, survey->own);
    bool small = mpz_cmp_ui(plan->found.map.m, 100000) < 0;
    double longest = mpz_get_d(plan->found.longest), unit = small ? 1 : longest;
    double from = small ? (double)survey->item[start].a : (double)start - (double)survey->own;
    area = scene_panel(scene, area, small ? "Period for each a" : "Period / longest",
                       show("%s" GOOD("✓") " works  " NOW("◆") " yours",
                            area.w < LAB_COLUMNS_WIDE ? "" : THEORY("⋯") " longest  ")
                           .s);
    if (!small)
        scene_text(scene, rect_take_bottom(&area, 1), ALIGN_CENTRE, INK_DIM,
                   "distance from your multiplier");
    struct plot plot = open_evenly(
        scene, area, (int)shown,
        &(struct axes){{from, from + (double)shown - 1, small ? "a" : NULL, .whole = true},
                       {0, 1.06 * longest / unit, .whole = small},
                       .bare = false});
    plot_dashes(&plot, plot.x.from, longest / unit, plot.x.to, longest / unit, INK_THEORY);
    for (size_t i = 0; i < shown; i++)
        draw_candidate(&plot, run, start + i, from + (double)i,
                       survey->item[start + i].period / unit);
}

static void results(const struct run *run, json_t *record)
{
    if (mrg_applies(run)) {
        mrg_results(run, record);
        return;
    }
    const struct conditions *found = found_in(run);
    struct text factors = {0}, reason = {0};
    json_t *failed = json_array();
    for (enum condition condition = 0; condition < CONDITION_COUNT; condition++)
        if (conditions_failure(found, condition))
            json_array_append_new(failed, record_new_text(condition_names[condition]));
    words_factors(&factors, &found->m, WORDS_IN_FULL);
    words_verdict(&reason, found);
    record_text(record, "verdict", verdict_names[found->verdict]);
    record_integer(record, "longest", found->longest);
    json_object_set_new(record, "failed", failed);
    record_integer(record, "period", run->orbit.period);
    record_u128(record, "tail", run->orbit.tail);
    record_written(record, "factors", &factors);
    record_integer_if(record, "order", mpz_sgn(found->order) > 0, found->order);
    record_written(record, "reason", &reason);
    record_integer(record, "nearest_a", found->nearest_a);
    record_integer(record, "nearest_c", found->nearest_c);
}

static void table(const struct run *run, json_t *rows)
{
    if (mrg_applies(run)) {
        mrg_table(run, rows);
        return;
    }
    const struct conditions *found = found_in(run);
    for (enum condition condition = 0; condition < CONDITION_COUNT; condition++) {
        if (found->mixed == (condition == CONDITION_PRIMITIVE))
            continue;
        struct text reason = {0};
        json_t *row = record_append(rows);
        words_condition(&reason, found, condition);
        record_text(row, "condition", condition_names[condition]);
        record_bool(row, "holds", !conditions_failure(found, condition));
        record_written(row, "reason", &reason);
    }
}

const struct lab conditions_lab = {
    .name = "conditions",
    .title = "Full-period conditions",
    .summary = "Decide from a, c and m whether the period is the longest",
    .about = "The factors of m decide whether an LCG has the longest period that it could, with no "
             "need to run it. For c ≠ 0 the test is the Hull-Dobell theorem. For c = 0, a must "
             "have the greatest possible order, λ(m); if m is prime, such an a is a primitive "
             "root. When a condition fails, the lab offers the nearest parameters that work. A "
             "multiple recursive generator of order k (gen=mrg, gen=fibonacci, or gen=lfsr with m "
             "= 2 and k up to 1300) reaches m^k − 1 just when m is prime and its characteristic "
             "polynomial is primitive. If m^k − 1 resists factoring, that may stay undecided. "
             "Other multipliers are sought only while m^k is below 2^200.",
    .examples = "a=21 c=7 m=360\na=3 m=11\ngen=randu view=multipliers\ngen=mrg a=3,0,7 m=31",
    .step_name = "step",
    .generator = "a=21 c=7 m=360",
    .rival = "a=61 c=7 m=360",
    .flags = LAB_FIXED_LENGTH,
    .views =
        (const struct lab_view[]){
            {"checks", "each condition with its arithmetic, and the multipliers that it leaves",
             draw_checks},
            {"multipliers",
             "the period from this seed for each multiplier near a; for a recurrence, the last "
             "multipliers that work",
             draw_multipliers},
            {0},
        },
    .actions =
        (const struct lab_action[]){
            {'f', "fix", "take the nearest a and c that work", fix},
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"verdict",
             "full, maximal (c = 0, m composite, a of order λ(m)) or short; null if undecided"},
            {"longest",
             "the longest possible period: m, or λ(m) if c = 0; m^k − 1 for a recurrence"},
            {"failed", "the conditions that fail: coprime, primes, four; or prime, primitive"},
            {"period", "the period from this seed, if it can be found"},
            {"tail", "states before the cycle, from this seed"},
            {"factors", "m as a product of primes"},
            {"order", "the order of a, if c = 0 and a is coprime to m; or of z, if the polynomial "
                      "is irreducible"},
            {"reason", "why the first failing condition fails, or why the verdict holds"},
            {"nearest_a", "the nearest multiplier that works; a new one is 1 only if it must be. "
                          "For a recurrence, multipliers or taps that work, if found"},
            {"nearest_c", "the nearest increment that works"},
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"condition", "its name, as in failed"},
            {"holds", "whether it holds"},
            {"reason", "why, in the numbers at hand"},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .trail_size = sizeof(struct trail),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .legacy_results = results,
    .legacy_table = table,
};
