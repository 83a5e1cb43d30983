#include "base/show.h"

#include "base/utf8.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { EXACT_DIGITS_MAX = 60, SAFE_BYTES_MAX = 64, PATH_BYTES_MAX = 140 };

struct shown show(const char *format, ...)
{
    struct shown out;
    va_list args;
    va_start(args, format);
    vsnprintf(out.s, sizeof out.s, format, args);
    va_end(args);
    return out;
}

static void append(struct shown *out, const char *more)
{
    strncat(out->s, more, sizeof out->s - strlen(out->s) - 1);
}

struct shown show_count(uint64_t count)
{
    struct shown digits = show("%" PRIu64, count), out = {""};
    size_t length = strlen(digits.s), at = 0;
    for (size_t i = 0; i < length; i++) {
        if (i > 0 && length > 4 && (length - i) % 3 == 0)
            out.s[at++] = ',';
        out.s[at++] = digits.s[i];
    }
    return out;
}

struct shown show_plural(uint64_t count, const char *noun)
{
    if (count == 1)
        return show("1 %s", noun);
    int length = (int)strlen(noun);
    if (length > 2 && strcmp(noun + length - 2, "ty") == 0)
        return show("%s %.*sies", show_count(count).s, length - 1, noun);
    return show("%s %ss", show_count(count).s, noun);
}

struct shown show_round(uint64_t count)
{
    long zeros = 0;
    uint64_t rest = count;
    for (; rest > 0 && rest % 10 == 0; rest /= 10)
        zeros++;
    return rest == 1 && zeros >= 4 ? show("10%s", show_super(zeros).s) : show_count(count);
}

static struct shown true_minus(struct shown number)
{
    if (number.s[0] != '-')
        return number;
    bool zero = strspn(number.s, "-0.") == strlen(number.s);
    return show("%s%s", zero ? "" : "−", number.s + 1);
}

struct shown show_integer(mpz_srcptr value)
{
    if (mpz_sizeinbase(value, 10) > EXACT_DIGITS_MAX)
        return show_rough(value);
    struct shown out;
    mpz_get_str(out.s, 10, value);
    return true_minus(out);
}

struct shown show_u128(u128 value)
{
    const mp_limb_t limbs[2] = {(mp_limb_t)value, (mp_limb_t)(value >> 64)};
    mpz_t view;
    return show_integer(mpz_roinit_n(view, limbs, 2));
}

struct shown show_compact(mpz_srcptr value)
{
    struct shown out = show_integer(value);
    if (mpz_cmp_ui(value, 100000) < 0)
        return out;
    mpz_t gap;
    mpz_init(gap);
    size_t bits = mpz_sizeinbase(value, 2);
    for (size_t power = bits - 1; power <= bits; power++) {
        mpz_ui_pow_ui(gap, 2, power);
        mpz_sub(gap, value, gap);
        if (mpz_sgn(gap) == 0)
            out = show("2%s", show_super((long)power).s);
        else if (power > 24 && mpz_cmpabs_ui(gap, power > 40 ? 999 : 2) <= 0)
            out = show("2%s %s %lu", show_super((long)power).s, mpz_sgn(gap) < 0 ? "−" : "+",
                       mpz_get_ui(gap));
    }
    mpz_clear(gap);
    return out;
}

struct shown show_rough(mpz_srcptr value)
{
    if (mpz_cmpabs_ui(value, 1000) < 0)
        return true_minus(show("%ld", mpz_get_si(value)));
    long twos;
    double fraction = mpz_get_d_2exp(&twos, value);
    double tens = log10(fabs(fraction)) + (double)twos * log10(2), whole = floor(tens + 2e-3);
    return show("%s%.2f·10%s", fraction < 0 ? "−" : "", pow(10, tens - whole),
                show_super((long)whole).s);
}

/* A cell is kept in hand for a power, which ASCII spells with a caret. */
static bool fits(const char *text, int width)
{
    int cells = strspn(text, "0123456789") == strlen(text) ? 0 : 1;
    while (utf8_next(&text))
        cells++;
    return cells <= width;
}

struct shown show_fitting(mpz_srcptr value, int width)
{
    struct shown rough = show_rough(value), digits = show_integer(value),
                 compact = show_compact(value);
    if (mpz_cmpabs_ui(value, 1000000) < 0 ||
        (strcmp(digits.s, rough.s) != 0 && fits(digits.s, width)))
        return digits;
    if (strcmp(compact.s, digits.s) != 0 && fits(compact.s, width))
        return compact;
    return show("≈%s", rough.s);
}

struct shown show_real(double value, int digits)
{
    if (isinf(value))
        return show("%s∞", value < 0 ? "−" : "");
    if (fabs(value) >= pow(10, digits) - 0.5 && fabs(value) < 1e7)
        return show_fixed(value, 0);
    struct shown out = show("%.*g", digits, value);
    char *mark = strchr(out.s, 'e');
    if (!mark)
        return true_minus(out);
    *mark = '\0';
    struct shown power = show_super(strtol(mark + 1, NULL, 10));
    return strcmp(out.s, "1") == 0 ? show("10%s", power.s)
                                   : true_minus(show("%s·10%s", out.s, power.s));
}

struct shown show_fixed(double value, int decimals)
{
    if (fabs(value) >= 1e12)
        return show_real(value, 4);
    return true_minus(show("%.*f", decimals, value));
}

struct shown show_exact(double value)
{
    struct shown out = show("%.15g", value);
    for (int digits = 16; digits <= 17 && strtod(out.s, NULL) != value; digits++)
        out = show("%.*g", digits, value);
    return out;
}

struct shown show_duration(double seconds)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"nanosecond", 1e-9}, {"microsecond", 1e-6}, {"millisecond", 1e-3},
                 {"second", 1},        {"minute", 60},        {"hour", 3600},
                 {"day", 86400},       {"year", 31557600}};
    size_t unit = COUNT_OF(units) - 1;
    while (unit > 0 && seconds < (units[unit].seconds > 1 ? 2 : 1) * units[unit].seconds)
        unit--;
    double count = round(seconds / units[unit].seconds);
    return count < 1e7 ? show_plural((uint64_t)count, units[unit].name)
                       : show("%s years", show_real(count, 2).s);
}

static struct shown restyle(const char *number, const char *const digits[10])
{
    struct shown out = {""};
    for (; *number; number++)
        append(&out, *number == '-' ? "⁻" : digits[*number - '0']);
    return out;
}

struct shown show_sub(uint64_t index)
{
    static const char *const digits[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    return restyle(show("%" PRIu64, index).s, digits);
}

struct shown show_super(long exponent)
{
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    return restyle(show("%ld", exponent).s, digits);
}

static struct shown harmless(const char *text, size_t limit)
{
    struct shown out = {""};
    for (size_t length = 0; *text && length < limit;) {
        uint32_t character = utf8_next(&text);
        length +=
            utf8_encode(utf8_is_control(character) ? UTF8_REPLACEMENT : character, out.s + length);
    }
    if (*text)
        append(&out, "…");
    return out;
}

struct shown show_safe(const char *text)
{
    return harmless(text, SAFE_BYTES_MAX);
}

struct shown show_joined(const char *text)
{
    struct shown line = show("%s", text);
    for (char *gap = line.s; (gap = strchr(gap, '\n'));)
        *gap = ' ';
    return show_safe(line.s);
}

struct shown show_path(const char *path)
{
    const char *end = path;
    while (strlen(end) > PATH_BYTES_MAX)
        utf8_next(&end);
    return show("%s%s", end == path ? "" : "…", harmless(end, PATH_BYTES_MAX).s);
}

struct shown show_point(const double *x, size_t count)
{
    struct shown list = show_fixed(x[0], 3);
    for (size_t i = 1; i < count && i < 3; i++)
        list = show("%s, %s", list.s, show_fixed(x[i], 3).s);
    return show("(%s%s)", list.s, count > 3 ? ", …" : "");
}

/* The convergents of its continued fraction are the only candidates. */
struct shown show_fraction(double value)
{
    enum { DENOMINATOR_MAX = 15000 };
    double size = fabs(value), rest = size, top[2] = {0, 1}, bottom[2] = {1, 0};
    while (size < 1e4 && isfinite(rest)) {
        double whole = floor(rest), p = whole * top[1] + top[0], q = whole * bottom[1] + bottom[0];
        if (q * fmax(1, sqrt(size)) > DENOMINATOR_MAX)
            break;
        if (fabs(p / q - size) <= 1e-12 * size)
            return q > 1 ? show("%s%.0f/%.0f", value < 0 ? "−" : "", p, q) : show("%s", "");
        top[0] = top[1];
        bottom[0] = bottom[1];
        top[1] = p;
        bottom[1] = q;
        rest = 1 / (rest - whole);
    }
    return show("%s", "");
}

struct shown show_share(double share)
{
    return isfinite(share) ? show("%s%%", show_real(100 * share, 3).s) : show("–");
}
