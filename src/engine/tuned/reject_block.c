/* reject_try and reject_tally_add over a block of trials. */
#include "engine/sample/reject.h"
#include "engine/tuned/law_blocks.h"
#include "engine/tuned/tally_block.h"

#include <float.h>

/* The candidates, and the height of the envelope over each. */
WIDE static void propose(const struct envelope *envelope, const struct pipeline_block *block,
                         double *x, double *ceiling)
{
    const struct law *f = &envelope->target, *g = &envelope->proposal;
    size_t count = block->steps;
    if (!g->family) {
        double values = law_index(f, f->to) + 1, height = envelope_height(envelope, f->from);
        for (size_t i = 0; i < count; i++) {
            x[i] = law_value(f, floor(block->u[2 * i] * values));
            ceiling[i] = height;
        }
        return;
    }
    double u[PIPELINE_BLOCK] = {0}, bound = envelope->bound;
    for (size_t i = 0; i < count; i++)
        u[i] = block->u[2 * i];
    law_quantiles(g, u, x, count);
    if (!tally_block_is_within(x, count, DBL_MAX))
        for (size_t i = 0; i < count; i++)
            x[i] = proposal_quantile(g, u[i]);
    law_densities(g, x, ceiling, count);
    for (size_t i = 0; i < count; i++)
        ceiling[i] *= bound;
}

WIDE static void judge(const double *u, const double *f, const double *ceiling,
                       size_t *restrict accepted, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        size_t is_event =
            (f[i] > 0) & (f[i] <= DBL_MAX) & (ceiling[i] > 0) & (ceiling[i] <= DBL_MAX);
        accepted[i] = is_event & (u[2 * i + 1] <= f[i] / ceiling[i]);
    }
}

/* The verdicts take no branch, which would be mispredicted as often as not. */
void reject_try_block(const struct envelope *envelope, struct pipeline_block *block)
{
    double x[PIPELINE_BLOCK], f[PIPELINE_BLOCK], ceiling[PIPELINE_BLOCK];
    size_t accepted[PIPELINE_BLOCK], count = block->steps, kept = 0;
    propose(envelope, block, x, ceiling);
    law_densities(&envelope->target, x, f, count);
    judge(block->u, f, ceiling, accepted, count);
    for (size_t i = 0; i < count; i++) {
        block->value[kept] = x[i];
        block->extra[kept] = (int)i;
        kept += accepted[i];
    }
    block->values = kept;
}

void reject_tally_add_block(struct reject_tally *tally, const struct pipeline_block *block)
{
    uint64_t before = tally->trials, last = tally->last_accepted, wait = tally->wait;
    const uint64_t width = tally->class_width, endless = tally->classes - 1;
    for (size_t k = 0; k < block->values; k++) {
        uint64_t trial = before + (uint64_t)(int64_t)block->extra[k] + 1;
        wait = trial - last;
        last = trial;
        uint64_t index = width == 1 ? wait - 1 : (wait - 1) / width;
        tally->waits[index < endless ? index : endless]++;
    }
    tally->trials += block->steps;
    tally->samples += block->values;
    tally->last_accepted = last;
    tally->wait = last == tally->trials ? wait : tally->trials - last;
}
