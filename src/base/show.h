/* Numbers and names, written for people. Each function returns a short string by value, so it can
 * be used in place: printf("%s darts", show_count(n).s). */
#ifndef MONTELAB_BASE_SHOW_H
#define MONTELAB_BASE_SHOW_H

#include "base/integer.h"
#include "base/memory.h"

struct shown {
    char s[160];
};

struct shown show(const char *format, ...) PRINTF_LIKE(1, 2);

/* 1,000,000; no comma below 10,000. */
struct shown show_count(uint64_t count);

/* "1 dart", "20,000 darts", "3 probabilities". */
struct shown show_plural(uint64_t count, const char *noun);

/* 10⁶ for a power of ten from 10⁴ up, and otherwise as show_count. */
struct shown show_round(uint64_t count);

/* Every digit, up to 60 of them; beyond that as show_rough. */
struct shown show_integer(mpz_srcptr value);
struct shown show_u128(u128 value);

/* The shortest exact form: 2³¹ − 1 or 2⁶⁴ where one fits, and otherwise as show_integer. */
struct shown show_compact(mpz_srcptr value);

/* Three significant digits: 1.84·10¹⁹. */
struct shown show_rough(mpz_srcptr value);

/* The most exact of the three forms above that fits in `width` cells; a rough one starts with ≈. */
struct shown show_fitting(mpz_srcptr value, int width);

/* A real with so many significant digits, or so many decimals; both use a true minus sign. */
struct shown show_real(double value, int digits);
struct shown show_fixed(double value, int decimals);

/* (0.250, 1.000), to three decimals; a fourth coordinate and the rest are "…". */
struct shown show_point(const double *x, size_t count);

/* "244/495" if a fraction with a denominator from 2 to 15,000 agrees with the value to 12 digits;
 * otherwise "". */
struct shown show_fraction(double value);

/* 0.125 as "12.5%", to three digits; a dash if it is not finite. */
struct shown show_share(double share);

/* The fewest digits that read back as the same double, in ASCII. */
struct shown show_exact(double value);

/* "12 seconds", "585 years". */
struct shown show_duration(double seconds);

/* ₄₂ and ⁴². */
struct shown show_sub(uint64_t index);
struct shown show_super(long exponent);

/* A user's text, made harmless and cut to a length that suits a message. */
struct shown show_safe(const char *text);

/* The same for a text that may have several lines, which are joined by spaces. */
struct shown show_joined(const char *text);

/* The same for a path, which keeps its end. */
struct shown show_path(const char *path);

#endif
