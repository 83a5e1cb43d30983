#include "labs/generators/combine/combine_words.h"

#include "labs/generators/conditions/conditions_words.h"

enum { TERMS_MAX = 3, DIGITS_MAX = 10 };

static bool subtracts(const struct mixer *mixer)
{
    return mixer->method == MIX_OWN && mixer->family == &lecuyer_family;
}

static bool is_unmixed(const struct mixer *mixer)
{
    return mixer->method == MIX_OWN && !mixer->family;
}

void combine_say_rule(struct text *out, const struct mixer *mixer)
{
    if (is_unmixed(mixer))
        text_add(out, "This generator has one part. Press " KEY(
                          "m") " to mix it with a second, or "
                               "choose " KEY("gen=wichmann-hill") " or " KEY("gen=lecuyer") ".");
    else if (mixer->method == MIX_SHUFFLE)
        text_add(out,
                 "Part 1 has filled a table of %s. At each step %s one to hand out, and "
                 "part 1 refills it.",
                 show_plural(mixer->slots, "slot").s,
                 mixer->parts.count > 2 ? "the other parts pick" : "part 2 picks");
    else if (mixer->method == MIX_XOR)
        text_add(out,
                 "Each step advances the parts, and takes the xor of the first %s of their "
                 "uniforms.",
                 show_plural((uint64_t)mixer->width, "bit").s);
    else if (subtracts(mixer))
        text_add(out, "Each step advances the parts, then subtracts and adds their states in "
                      "turn, mod m₁ − 1.");
    else
        text_add(out, "Each step advances the parts, adds their uniforms and keeps the fractional "
                      "part.");
}

static struct shown brief(u128 value)
{
    if (value < 10000000000)
        return show_u128(value);
    mpz_t exact;
    mpz_init(exact);
    integer_from_u128(exact, value);
    struct shown shown = words_number(exact, DIGITS_MAX);
    mpz_clear(exact);
    return shown;
}

void combine_say_part(struct text *out, const struct mixer *mixer, const struct mix_step *step,
                      size_t j)
{
    const struct lcg *lcg = &mixer->parts.part[j];
    struct shown product = show("%s × %s", brief(lcg->a).s, brief(step->before[j]).s);
    if (lcg->c != 0)
        product = show("(%s + %s)", product.s, brief(lcg->c).s);
    text_add(out, "%s mod %s = " DATA("%s"), product.s,
             lcg->modulus.m == 0 ? modulus_show(&lcg->modulus).s : brief(lcg->modulus.m).s,
             brief(step->part[j].x).s);
}

/* What part j brings to the joining. */
static struct shown show_term(const struct mixer *mixer, const struct mix_step *step, size_t j)
{
    if (mixer->method == MIX_XOR)
        return brief(mixer_word(mixer, step->part[j].u));
    return subtracts(mixer) ? brief(step->part[j].x) : show_fixed(step->part[j].u, 4);
}

static const char *sign_before(const struct mixer *mixer, size_t j)
{
    if (j == 0)
        return "";
    if (mixer->method == MIX_XOR)
        return " xor ";
    return subtracts(mixer) && j % 2 ? " − " : " + ";
}

static void say_terms(struct text *out, const struct mixer *mixer, const struct mix_step *step)
{
    for (size_t j = 0; j < mixer->parts.count && j <= TERMS_MAX; j++)
        text_add(out, "%s%s", sign_before(mixer, j),
                 j < TERMS_MAX ? show_term(mixer, step, j).s : "…");
}

void combine_say_joining(struct text *out, const struct mixer *mixer, const struct mix_step *step)
{
    struct shown u = show_fixed(step->output.u, 4), x = brief(step->output.x);
    if (is_unmixed(mixer)) {
        text_add(out, "u = " NOW("%s"), u.s);
    } else if (mixer->method == MIX_SHUFFLE) {
        text_add(out, "⌊%zu × %s⌋ = %zu, and slot %zu held u = " NOW("%s"), mixer->slots,
                 show_fixed(step->sum, 4).s, step->slot, step->slot, u.s);
    } else if (subtracts(mixer)) {
        text_add(out, "(");
        say_terms(out, mixer, step);
        struct shown d = brief(mixer->parts.part[0].modulus.m - 1);
        text_add(out, ") mod %s = %s%s, so u = " NOW("%s"), d.s, x.s,
                 step->output.x == 0 ? ", which counts as m₁ − 1" : "", u.s);
    } else {
        say_terms(out, mixer, step);
        text_add(out, " = %s, so u = " NOW("%s"),
                 mixer->method == MIX_XOR ? x.s : show_fixed(step->sum, 4).s, u.s);
    }
}

void combine_say_period(struct text *out, const struct mix_period *found, int room)
{
    if (found->knowledge == MIX_PART_UNKNOWN) {
        text_add(out, "The period is unknown: part 1 has none, or none that a short search finds.");
        return;
    }
    struct shown period = show_fitting(found->period, room);
    if (found->knowledge == MIX_DIVIDES) {
        text_add(out, "The period is unknown: it divides the lcm, but that is too long to search.");
    } else if (mpz_cmp(found->period, found->lcm) != 0) {
        text_add(out, "The period is " BAD("only %s") ": the outputs repeat before the parts do.",
                 period.s);
    } else if (found->part.count == 1) {
        text_add(out, "The period is " STRONG("%s") ", that of its one part.", period.s);
    } else if (mpz_cmp(found->product, found->lcm) == 0) {
        text_add(out, "The period is " STRONG("%s") ": no prime is shared, so it is the product.",
                 period.s);
    } else {
        text_add(out, "The period is the lcm, " STRONG("%s") ", not the product, %s.", period.s,
                 show_fitting(found->product, room).s);
    }
}

void combine_say_single(struct text *out, const struct mixer *mixer,
                        const struct mix_single *single, int room)
{
    if (is_unmixed(mixer)) {
        combine_say_rule(out, mixer);
    } else if (single->exists) {
        text_add(out, "%s the LCG with a = " THEORY("%s") ", m = " THEORY("%s"),
                 single->exact ? "The uniforms are exactly those of" : "It is approximated by",
                 show_fitting(single->map.a, room).s, show_fitting(single->map.m, room).s);
        if (single->exact)
            text_add(out, " and seed " THEORY("%s"), show_fitting(single->map.x, room).s);
        text_add(out, ". That m is the product of the moduli, and a leaves each part's multiplier "
                      "on division by its modulus.");
    } else if (mixer->method == MIX_XOR || mixer->method == MIX_SHUFFLE) {
        text_add(out, "This mix is not linear, so it has no single LCG and no spectral test.");
    } else {
        text_add(out, "A single LCG needs multiplicative parts whose moduli share no factor.");
    }
}

static bool is_shared(const struct mix_period *found, mpz_srcptr prime)
{
    size_t holders = 0;
    for (size_t j = 0; j < found->part.count; j++)
        holders += mix_exponent(&found->part_factors[j], prime) > 0;
    return holders > 1;
}

/* A prime to its power, in brackets if several parts have it. */
static void add_power(struct text *row, const struct mix_period *found, mpz_srcptr prime,
                      unsigned long exponent)
{
    struct shown raised = exponent > 1 ? show_super((long)exponent) : show("%s", "");
    text_add(row, is_shared(found, prime) ? WARN("[%s%s]") : "%s%s", show_integer(prime).s,
             raised.s);
}

static void add_factors(struct text *row, const struct mix_period *found,
                        const struct factors *factors, bool aligned)
{
    bool any = false;
    for (size_t i = 0; i < found->lcm_factors.count; i++) {
        mpz_srcptr prime = found->lcm_factors.item[i].prime;
        unsigned long exponent = mix_exponent(factors, prime);
        if (aligned || i == 0)
            text_add(row, "\t");
        if (exponent == 0)
            continue;
        if (any && !aligned)
            text_add(row, " × ");
        add_power(row, found, prime, exponent);
        any = true;
    }
}

void combine_tabulate(struct table *table, const struct mix_period *found, bool aligned, int room)
{
    struct text row = {0};
    size_t count = found->part.count;
    for (size_t i = 0; i < found->lcm_factors.count && (aligned || i == 0); i++)
        text_add(&row, aligned ? "\t" : "\tfactors");
    table->name = "periods";
    table->left_aligned = ~(uint32_t)2;
    table_row(table, "part\tperiod%s", text_string(&row));
    for (size_t j = 0; j < count; j++) {
        text_cut(&row, 0);
        add_factors(&row, found, &found->part_factors[j], aligned);
        table_row(table, "%zu\t%s%s", j + 1, show_fitting(found->part.item[j], room).s,
                  text_string(&row));
    }
    if (count > 1) {
        text_cut(&row, 0);
        add_factors(&row, found, &found->lcm_factors, aligned);
        table_row(table, STRONG("lcm") "\t" STRONG("%s") "%s", show_fitting(found->lcm, room).s,
                  text_string(&row));
    }
    text_free(&row);
}
