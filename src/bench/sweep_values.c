#include "bench/sweep_values.h"

#include "base/show.h"
#include "input/number.h"
#include "input/settings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST, LAST, STRIDE, PARTS };

static void add_whole_range(struct lines *values, const struct number part[static PARTS],
                            size_t count)
{
    mpz_t value, stride;
    mpz_init_set_str(value, part[FIRST].digits, 10);
    mpz_init_set_str(stride, part[STRIDE].digits, 10);
    for (size_t i = 0; i < count; i++) {
        char *digits = mpz_get_str(memory_zeroed(mpz_sizeinbase(value, 10) + 2, 1), 10, value);
        lines_add(values, "%s", digits);
        free(digits);
        mpz_add(value, value, stride);
    }
    mpz_clears(value, stride, NULL);
}

static bool add_range(struct lines *values, const struct number part[static PARTS],
                      struct fault *fault)
{
    double first = part[FIRST].real, stride = part[STRIDE].real;
    double count = floor(number_difference(&part[LAST], &part[FIRST]) / stride + 1e-9) + 1;
    if (!(count >= 1))
        return refuse(fault, "the range is empty; put the smaller end first");
    if (count > SWEEP_VALUES_MAX)
        return refuse(
            fault,
            "the range has more values than the limit of %d; add a step, as in 1..9000 by 10",
            SWEEP_VALUES_MAX);
    if (part[FIRST].digits && part[STRIDE].digits) {
        add_whole_range(values, part, (size_t)count);
        return true;
    }
    for (int i = 0; i < count; i++) {
        double value = first + i * stride;
        lines_add(values, "%.12g", fabs(value) < 1e-12 * fabs(stride) ? 0 : value);
    }
    return true;
}

/* Cuts the item up in place. */
static bool read_range(struct lines *values, char *item, struct fault *fault)
{
    char *dots = strstr(item, ".."), *by = strstr(dots, "by");
    const char *typed[PARTS] = {item, dots + strlen(".."), by ? by + strlen("by") : "1"};
    struct number part[PARTS] = {{0}};
    *dots = '\0';
    if (by)
        *by = '\0';
    bool ok = true;
    for (size_t i = 0; ok && i < PARTS; i++)
        ok = number_read(&part[i], typed[i], false, true, fault);
    if (ok && !by && !(part[FIRST].digits && part[LAST].digits))
        ok = refuse(fault, "a range of reals needs its step, as in 0.1..0.9 by 0.2");
    if (ok && part[STRIDE].real == 0)
        ok = refuse(fault, "the step cannot be 0");
    ok = ok && add_range(values, part, fault);
    for (size_t i = 0; i < PARTS; i++)
        number_free(&part[i]);
    return ok;
}

bool sweep_values_read(struct lines *values, const char *typed, struct fault *fault)
{
    bool ok = true;
    for (const char *at = typed; ok && *(at += strspn(at, ", "));) {
        size_t length = settings_item_length(at, ",");
        char *item = memory_substring(at, length);
        if (strstr(item, "..") && !strstr(item, "../") && *item != '[')
            ok = read_range(values, item, fault);
        else
            lines_add(values, "%s", item);
        free(item);
        at += length;
        ok = ok && (values->count <= SWEEP_VALUES_MAX ||
                    refuse(fault, "there are more values than the limit of %d", SWEEP_VALUES_MAX));
    }
    return ok && (values->count > 0 || refuse(fault, "there are no values; write sweep=seed=1..5"));
}
