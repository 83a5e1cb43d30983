#include "base/suggest.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { LETTERS_MAX = 40 };

/* What other books and programs call our parameters, choices and generators. */
static const char *const synonyms[][2] = {
    {"x0", "seed"},
    {"multiplier", "a"},
    {"increment", "c"},
    {"b", "c"},
    {"modulus", "m"},
    {"mod", "m"},
    {"mu", "mean"},
    {"sigma", "sd"},
    {"variance", "sd"},
    {"lambda", "rate"},
    {"c", "bound"},
    {"c", "servers"},
    {"k", "capacity"},
    {"steps", "n"},
    {"trials", "n"},
    {"points", "n"},

    {"generator", "gen"},
    {"f", "pdf"},
    {"pdf", "f"},
    {"p", "matrix"},
    {"gaussian", "normal"},
    {"gauss", "normal"},
    {"lorentzian", "breit-wigner"},
    {"marsaglia", "polar"},
    {"crude", "mean"},
    {"mersenne", "mt19937"},
    {"mersenne-twister", "mt19937"},
    {"twister", "mt19937"},
    {"chi2", "chi-square"},
    {"chisq", "chi-square"},
};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same(const char *a, const char *b)
{
    return strncasecmp(a, b, 1) == 0;
}

/* Edits (insert, delete, replace, or swap two neighbours) that turn one word into the other. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t rows = strnlen(a, LETTERS_MAX), columns = strnlen(b, LETTERS_MAX);
    size_t cost[LETTERS_MAX + 1][LETTERS_MAX + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !same(a + i - 1, b + j - 1));
            if (i > 1 && j > 1 && same(a + i - 1, b + j - 2) && same(a + i - 2, b + j - 1))
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

static bool is_synonym(const char *typed, const char *candidate)
{
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (strcasecmp(synonyms[i][0], typed) == 0 && strcmp(synonyms[i][1], candidate) == 0)
            return true;
    return false;
}

static void list(struct suggestion *suggestion, const char *candidate)
{
    size_t used = strlen(suggestion->listed), length = strlen(candidate);
    for (const char *at = suggestion->listed; *at; at += strspn(at, ", ")) {
        if (strcspn(at, ",") == length && strncmp(at, candidate, length) == 0)
            return;
        at += strcspn(at, ",");
    }
    if (suggestion->count++ == suggestion->listed_count &&
        used + length + 3 <= SUGGEST_LIST_BYTES) {
        snprintf(suggestion->listed + used, SUGGEST_LIST_BYTES - used, "%s%s", used ? ", " : "",
                 candidate);
        suggestion->listed_count++;
    }
}

void suggest_consider(struct suggestion *suggestion, const char *candidate)
{
    size_t distance = edit_distance(suggestion->typed, candidate);
    size_t shared = least(strlen(suggestion->typed), strlen(candidate));
    if (shared >= 2 && 3 * shared >= strlen(suggestion->typed) &&
        strncasecmp(suggestion->typed, candidate, shared) == 0)
        distance = least(distance, 1);
    if (strlen(suggestion->typed) == 1 && strlen(candidate) == 1 &&
        distance > 0) /* any letter is one edit from any other */
        distance = LETTERS_MAX;
    if (is_synonym(suggestion->typed, candidate))
        distance = 0;
    if (suggestion->count == 0 || distance < suggestion->distance) {
        suggestion->best = show_safe(candidate);
        suggestion->distance = distance;
    }
    list(suggestion, show_safe(candidate).s);
}

bool suggest_is_near(const struct suggestion *suggestion)
{
    return suggestion->count > 0 && suggestion->distance <= 1 + strlen(suggestion->typed) / 7;
}

struct advice suggest_advice(const struct suggestion *suggestion)
{
    struct advice advice;
    size_t more = suggestion->count - suggestion->listed_count;
    if (suggest_is_near(suggestion))
        snprintf(advice.s, sizeof advice.s, "did you mean %s?", suggestion->best.s);
    else
        snprintf(advice.s, sizeof advice.s, "the choices are %s%.30s.", suggestion->listed,
                 more > 0 ? show(" and %zu more", more).s : "");
    return advice;
}
