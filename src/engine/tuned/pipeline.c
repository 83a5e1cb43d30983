#include "engine/tuned/pipeline.h"

#include "base/integer.h"

#include <pthread.h>
#include <stdlib.h>

/* A thread takes the steps a turn at a time. A lone thread's turn stays in the first-level cache;
 * a shared one outweighs a wait. Beyond a few threads, all would be waiting to gather. */
enum { LONE_BLOCKS = 2, SHARED_BLOCKS = 64, SHARE_MIN = 1 << 16, THREADS_MAX = 8 };

struct flow {
    const struct pipeline *pipeline;
    struct rng *rng;
    uint64_t steps, turn;
    uint64_t drawn, gathered; /* steps, each under its lock */
    pthread_mutex_t drawing, gathering;
    pthread_cond_t has_gathered;
};

struct turn {
    uint64_t before, steps;
    double *u;
    struct pipeline_block *block;
};

static size_t blocks_for(uint64_t steps)
{
    return (steps + PIPELINE_BLOCK - 1) / PIPELINE_BLOCK;
}

static void draw(struct flow *flow, struct turn *turn)
{
    pthread_mutex_lock(&flow->drawing);
    turn->before = flow->drawn;
    turn->steps = u64_min(flow->turn, flow->steps - flow->drawn);
    flow->drawn += turn->steps;
    if (turn->steps > 0)
        rng_fill(flow->rng, turn->u, turn->steps * flow->pipeline->uniforms);
    pthread_mutex_unlock(&flow->drawing);
}

static void work(const struct pipeline *pipeline, struct turn *turn)
{
    for (size_t k = 0; k < blocks_for(turn->steps); k++) {
        struct pipeline_block *block = &turn->block[k];
        size_t done = k * PIPELINE_BLOCK;
        block->before = turn->before + done;
        block->values = block->steps = u64_min(PIPELINE_BLOCK, turn->steps - done);
        block->u = turn->u + done * pipeline->uniforms;
        pipeline->work(pipeline->context, block);
    }
}

static void gather(struct flow *flow, const struct turn *turn)
{
    pthread_mutex_lock(&flow->gathering);
    while (flow->gathered != turn->before)
        pthread_cond_wait(&flow->has_gathered, &flow->gathering);
    for (size_t k = 0; k < blocks_for(turn->steps); k++)
        flow->pipeline->gather(flow->pipeline->context, &turn->block[k]);
    flow->gathered += turn->steps;
    pthread_cond_broadcast(&flow->has_gathered);
    pthread_mutex_unlock(&flow->gathering);
}

static void take_turns(void *shared)
{
    struct flow *flow = shared;
    struct turn turn = {
        .u = memory_zeroed(flow->turn * flow->pipeline->uniforms + 1, sizeof *turn.u),
        .block = memory_zeroed(blocks_for(flow->turn), sizeof *turn.block)};
    for (draw(flow, &turn); turn.steps > 0; draw(flow, &turn)) {
        work(flow->pipeline, &turn);
        gather(flow, &turn);
    }
    free(turn.u);
    free(turn.block);
}

void pipeline_run(const struct pipeline *pipeline, struct rng *rng, uint64_t steps)
{
    if (steps == 0)
        return;
    size_t threads = u64_min(power_parts(rng->power, steps, SHARE_MIN), THREADS_MAX);
    uint64_t blocks = threads > 1 ? SHARED_BLOCKS : LONE_BLOCKS;
    struct flow flow = {.pipeline = pipeline,
                        .rng = rng,
                        .steps = steps,
                        .turn = u64_min(steps, blocks * PIPELINE_BLOCK),
                        .drawing = PTHREAD_MUTEX_INITIALIZER,
                        .gathering = PTHREAD_MUTEX_INITIALIZER,
                        .has_gathered = PTHREAD_COND_INITIALIZER};
    power_share(take_turns, &flow, 0, threads);
    pthread_mutex_destroy(&flow.drawing);
    pthread_mutex_destroy(&flow.gathering);
    pthread_cond_destroy(&flow.has_gathered);
}
