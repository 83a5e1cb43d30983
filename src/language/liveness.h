/* Which registers may still be read at each instruction. Exact working keeps only those, so that
 * states which differ in forgotten values are seen to be equal. */
#ifndef MONTELAB_LANGUAGE_LIVENESS_H
#define MONTELAB_LANGUAGE_LIVENESS_H

#include "language/code.h"

struct live_slots {
    slot_id *slot;
    size_t count;
};

/* One for each instruction, filled in at the draws and at the end. */
struct live_slots *liveness_find(const struct code *code);
void liveness_free(struct live_slots *live, const struct code *code);

#endif
