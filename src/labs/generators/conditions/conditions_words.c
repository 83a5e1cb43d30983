#include "labs/generators/conditions/conditions_words.h"

#include <string.h>

struct shown words_number(mpz_srcptr value, int room)
{
    struct shown digits = show_integer(value), compact = show_compact(value);
    int length = (int)strlen(digits.s), kept = room < 9 ? 3 : (room - 3) / 2;
    if (strcmp(compact.s, digits.s) != 0 && (length > room || !strchr(compact.s, ' ')))
        return compact;
    if (strstr(digits.s, "·")) /* too long for show_integer to give its digits */
        return show("≈%s", digits.s);
    return length <= room ? digits : show("%.*s…%s", kept, digits.s, digits.s + length - kept);
}

/* A number that stands beside an operator. */
static struct shown operand(mpz_srcptr value, int room)
{
    struct shown number = words_number(value, room);
    return strchr(number.s, ' ') ? show("(%s)", number.s) : number;
}

void words_factors(struct text *out, const struct factors *factors, int room)
{
    if (factors->count == 0)
        text_add(out, "1");
    for (size_t i = 0; i < factors->count; i++) {
        const struct prime_power *power = &factors->item[i];
        text_add(out, "%s%s%s", i > 0 ? " × " : "",
                 (factors_are_prime(factors) ? words_number : operand)(power->prime, room).s,
                 power->exponent > 1 ? show_super((long)power->exponent).s : "");
    }
}

/* 3⁵, or with an exponent too long to read when raised, 7^(λ/2). */
static struct shown power(const struct conditions *found, const struct check *check, int room)
{
    struct shown base = operand(found->map.a, room);
    if (mpz_cmp_ui(check->quotient, 10000) < 0)
        return show("%s%s", base.s, show_super(mpz_get_si(check->quotient)).s);
    if (room == WORDS_IN_FULL)
        return show("%s^%s", base.s, show_integer(check->quotient).s);
    return show("a^(λ/%s)", operand(check->divisor, room).s);
}

static struct shown division(const struct conditions *found, const struct check *check, int room)
{
    struct shown below = words_number(found->below, room), divisor = operand(check->divisor, room);
    if (mpz_sgn(found->below) < 0 || mpz_sizeinbase(found->below, 10) > 6)
        return show("(a − 1) mod " THEORY("%s") " = %s", divisor.s,
                    words_number(check->value, room).s);
    return show("a − 1 = %s = %s × " THEORY("%s") "%s", below.s, show_integer(check->quotient).s,
                divisor.s, check->holds ? "" : show(" + %s", show_integer(check->value).s).s);
}

struct shown words_working(const struct conditions *found, const struct check *check, int room)
{
    struct shown value = words_number(check->value, room), m = words_number(found->map.m, room);
    bool small = mpz_sizeinbase(found->map.m, 10) <= 6, of_c = check->kind == CHECK_INCREMENT;
    switch (check->kind) {
    case CHECK_INCREMENT:
    case CHECK_UNIT:
        if (!small)
            return show("gcd(%s, m) = %s", of_c ? "c" : "a", value.s);
        return show("gcd(%s, %s) = %s", show_integer(of_c ? found->map.c : found->map.a).s, m.s,
                    value.s);
    case CHECK_NO_FOUR:
        return show("4 does not divide %s", small ? m.s : "m");
    case CHECK_POWER:
        return show("%s mod %s = %s", power(found, check, room).s, small ? m.s : "m", value.s);
    default:
        return division(found, check, room);
    }
}

static void say_gcd(struct text *out, const struct conditions *found, const struct check *check,
                    int room)
{
    bool of_c = check->kind == CHECK_INCREMENT;
    text_add(out, "%s = %s and m = %s share ", of_c ? "c" : "a",
             words_number(of_c ? found->map.c : found->map.a, room).s,
             words_number(found->map.m, room).s);
    if (check->holds)
        text_add(out, "no factor.");
    else
        text_add(out, "the factor %s%s.", words_number(check->value, room).s,
                 of_c ? "" : ", so no power of a is 1");
}

static void say_power(struct text *out, const struct conditions *found, const struct check *check,
                      int room)
{
    text_add(out, "%s mod %s ", power(found, check, room).s, operand(found->map.m, room).s);
    if (check->holds)
        text_add(out, "= %s, not 1, so the order of a does not divide %s.",
                 words_number(check->value, room).s, words_number(check->quotient, room).s);
    else
        text_add(out, "is already 1, so the order of a divides %s and falls short of %s.",
                 words_number(check->quotient, room).s, words_number(found->longest, room).s);
}

void words_check(struct text *out, const struct conditions *found, const struct check *check,
                 int room)
{
    struct shown m = words_number(found->map.m, room);
    if (check->kind == CHECK_INCREMENT || check->kind == CHECK_UNIT)
        say_gcd(out, found, check, room);
    else if (check->kind == CHECK_POWER)
        say_power(out, found, check, room);
    else if (check->kind == CHECK_NO_FOUR)
        text_add(out, "4 does not divide %s, so this condition asks nothing of a.", m.s);
    else
        text_add(out, "%s divides %s, %s a − 1 = %s.", words_number(check->divisor, room).s, m.s,
                 check->holds ? "and also" : "but not", words_number(found->below, room).s);
}

static void list_primes(struct text *out, const struct factors *factors)
{
    for (size_t i = 0; i < factors->count; i++)
        text_add(out, "%s%s", i > 0 ? ", " : "", show_integer(factors->item[i].prime).s);
}

static void say_primitive(struct text *out, const struct conditions *found)
{
    struct shown longest = words_number(found->longest, WORDS_IN_FULL);
    text_add(out, "a = %s has order %s, the most that m = %s allows", show_integer(found->map.a).s,
             longest.s, words_number(found->map.m, WORDS_IN_FULL).s);
    if (found->lambda.count > 0) {
        text_add(out, ": a^(%s/q) mod m is not 1 for q = ", longest.s);
        list_primes(out, &found->lambda);
    }
    text_add(out, ".");
}

void words_condition(struct text *out, const struct conditions *found, enum condition condition)
{
    const struct check *failure = conditions_failure(found, condition);
    if (failure) {
        words_check(out, found, failure, WORDS_IN_FULL);
    } else if (condition == CONDITION_PRIMITIVE) {
        say_primitive(out, found);
    } else if (condition == CONDITION_PRIMES) {
        text_add(out, "Each prime of %s (", words_number(found->map.m, WORDS_IN_FULL).s);
        list_primes(out, &found->m);
        text_add(out, ") divides a − 1 = %s.", show_integer(found->below).s);
    } else {
        size_t index = condition == CONDITION_COPRIME ? 0 : found->count - 1;
        words_check(out, found, &found->check[index], WORDS_IN_FULL);
    }
}

void words_verdict(struct text *out, const struct conditions *found)
{
    for (size_t i = 0; i < found->count; i++) {
        if (!found->check[i].holds) {
            words_check(out, found, &found->check[i], WORDS_IN_FULL);
            return;
        }
    }
    if (!found->mixed) {
        say_primitive(out, found);
        return;
    }
    text_add(
        out,
        "c = %s shares no factor with m = %s, and a − 1 = %s is divisible by each prime of m%s.",
        show_integer(found->map.c).s, words_number(found->map.m, WORDS_IN_FULL).s,
        show_integer(found->below).s,
        found->check[found->count - 1].kind == CHECK_FOUR ? " and by 4" : "");
}
