#include "labs/generators/dimensions.h"

#include "base/show.h"
#include "engine/theory/spectral.h"

#include <stdlib.h>
#include <string.h>

/* Reads one dimension and the spaces after it; 0 if there is none. */
static int read_one(const char **at)
{
    char *end;
    long t = strtol(*at, &end, 10);
    *at = end + strspn(end, " ");
    return t >= SPECTRAL_DIM_MIN && t <= SPECTRAL_DIM_MAX ? (int)t : 0;
}

/* The bytes of the dash that the text starts with, or 0. */
static size_t dash_length(const char *text)
{
    static const char *const dashes[] = {"...", "..", "…", "-", "–", ":", "to"};
    for (size_t i = 0; i < COUNT_OF(dashes); i++)
        if (strncmp(text, dashes[i], strlen(dashes[i])) == 0)
            return strlen(dashes[i]);
    return 0;
}

bool dimensions_read(unsigned *dims, const char *typed, struct fault *fault)
{
    *dims = 0;
    for (const char *at = typed;; at++) {
        int first = read_one(&at), last = first;
        if (dash_length(at) > 0) {
            at += dash_length(at);
            last = read_one(&at);
        }
        if (first == 0 || last < first || (*at && *at != ','))
            return refuse(fault,
                          "dims=%s: the dimensions run from %d to %d; give one, a list or a rising "
                          "range, such as dims=2..6",
                          show_safe(typed).s, SPECTRAL_DIM_MIN, SPECTRAL_DIM_MAX);
        *dims |= (2U << last) - (1U << first);
        if (!*at)
            return true;
    }
}
