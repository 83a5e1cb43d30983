#include "input/suggest.h"

#include <string.h>
#include <strings.h>

enum { LETTERS_MAX = 40 };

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

void suggest_consider(struct suggestion *suggestion, const char *candidate)
{
    size_t distance = edit_distance(suggestion->typed, candidate);
    size_t shared = least(strlen(suggestion->typed), strlen(candidate));
    if (shared >= 2 && strncasecmp(suggestion->typed, candidate, shared) == 0)
        distance = least(distance, 1);
    if (suggestion->best.s[0] == '\0' || distance < suggestion->distance) {
        suggestion->best = show_safe(candidate);
        suggestion->distance = distance;
    }
}

struct shown suggest_advice(const struct suggestion *suggestion)
{
    bool near = suggestion->distance <= 1 + strlen(suggestion->typed) / 5;
    return near ? show("did you mean %s?", suggestion->best.s)
                : show("the nearest is %s.", suggestion->best.s);
}
