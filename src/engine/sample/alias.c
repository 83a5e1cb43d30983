/* The table is built as Vose does it: a column that is short is topped up from one that is tall,
 * which may then be short itself. Check value: the chances 0.1, 0.3, 0.4, 0.2 give thresholds of
 * which the first is 0.4. */
#include "engine/sample/alias.h"

#include "base/show.h"
#include "engine/law/quantile.h"

#include <stdlib.h>

static void level(struct alias *alias)
{
    struct alias_column *column = alias->column;
    size_t *waiting = memory_zeroed(alias->count, sizeof *waiting);
    size_t shorts = 0,
           talls = alias->count; /* the short ones are before `shorts`, the tall from `talls` */
    for (size_t k = alias->count; k-- > 0;)
        waiting[column[k].threshold < 1 ? shorts++ : --talls] = k;
    while (shorts > 0 && talls < alias->count) {
        struct alias_column *low = &column[waiting[--shorts]], *high = &column[waiting[talls]];
        low->other = high->own;
        high->threshold = (high->threshold + low->threshold) - 1;
        if (high->threshold < 1)
            waiting[shorts++] = waiting[talls++];
    }
    for (size_t k = 0; k < alias->count; k++) /* what is left is full, but for rounding */
        if (column[k].other == column[k].own)
            column[k].threshold = 1;
    free(waiting);
}

struct alias *alias_create(const struct law *law, struct fault *fault)
{
    enum { WHOLE_MAX = 1000 };
    double first = 0, last = law_index(law, law->to);
    if (last >= WHOLE_MAX && !law->family->value) {
        first = law_index(law, law_quantile(law, 1e-16));
        last = law_index(law, law_quantile(law, 1 - 1e-16));
    }
    if (last - first >= ALIAS_COLUMNS_MAX) {
        fault_set(fault, FAULT_INPUT, "the table would need %s columns, and the limit is %s",
                  show_real(last - first + 1, 3).s, show_round(ALIAS_COLUMNS_MAX).s);
        return NULL;
    }
    size_t count = (size_t)(last - first) + 1;
    struct alias *alias = memory_zeroed(1, sizeof *alias + count * sizeof alias->column[0]);
    alias->count = count;
    for (size_t k = 0; k < count; k++) {
        double value = law_value(law, first + (double)k);
        alias->column[k] =
            (struct alias_column){value, value, law_density(law, value) * (double)count};
    }
    level(alias);
    return alias;
}

struct alias_draw alias_pick(const struct alias *alias, double u)
{
    double place = u * (double)alias->count;
    size_t k = (size_t)place;
    double height = place - (double)k;
    const struct alias_column *column = &alias->column[k];
    return (struct alias_draw){u, height < column->threshold ? column->own : column->other, k,
                               height};
}
