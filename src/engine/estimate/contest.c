#include "engine/estimate/contest.h"

#include "base/integer.h"

enum { SHORT_RUNS = METHOD_COUNT };

struct contest contest_plan(const struct design *design, enum method method, uint64_t batch,
                            const uint64_t *uniforms)
{
    struct contest contest = {design, method, batch, .batches = CONTEST_BATCHES_MAX};
    for (enum method each = 0; each < METHOD_COUNT; each++) {
        contest.reach[each] = uniforms ? estimator_reach(each, design, *uniforms) : UINT64_MAX;
        contest.place[each + 1] = contest.place[each] + estimator_size(each, design);
    }
    contest.size =
        sizeof(struct standings) + contest.place[SHORT_RUNS] + estimator_size(method, design);
    if (design->target.at)
        contest.reach[METHOD_CONTROL] = 0;
    if (uniforms && method_has_copies(method))
        contest.batches =
            u64_min(contest.batches, *uniforms / design->integral.dim / design->shifts);
    return contest;
}

static struct estimator *estimator_at(const struct contest *contest, struct standings *standings,
                                      size_t which)
{
    return (struct estimator *)((char *)standings->estimators + contest->place[which]);
}

struct estimator *contest_estimator(const struct contest *contest, struct standings *standings,
                                    enum method method)
{
    return estimator_at(contest, standings, method);
}

void contest_start(const struct contest *contest, struct standings *standings)
{
    for (enum method method = 0; method < METHOD_COUNT; method++)
        estimator_start(estimator_at(contest, standings, method), method);
    estimator_start(estimator_at(contest, standings, SHORT_RUNS), contest->method);
}

static void note_compared(const struct contest *contest, struct standings *standings)
{
    const struct estimator *chosen = estimator_at(contest, standings, contest->method);
    if (chosen->evaluations == CONTEST_COMPARED)
        standings->compared = estimator_estimate(chosen, contest->design);
}

struct trial contest_step(const struct contest *contest, struct standings *standings,
                          struct rng *rng)
{
    struct trial trial =
        estimator_step(estimator_at(contest, standings, contest->method), contest->design, rng);
    note_compared(contest, standings);
    return trial;
}

/* It pauses where the methods are compared. */
void contest_advance(const struct contest *contest, struct standings *standings, struct rng *rng,
                     uint64_t count, struct estimator_watcher watcher)
{
    struct estimator *chosen = estimator_at(contest, standings, contest->method);
    for (uint64_t end = chosen->evaluations + count; chosen->evaluations < end;) {
        uint64_t made = chosen->evaluations;
        uint64_t pause = made < CONTEST_COMPARED ? u64_min(end, CONTEST_COMPARED) : end;
        estimator_advance(chosen, contest->design, rng, pause - made, watcher);
        note_compared(contest, standings);
    }
}

static void catch_up(const struct contest *contest, struct estimator *estimator,
                     struct rng *const *copies, uint64_t evaluations)
{
    if (estimator->evaluations < evaluations)
        estimator_advance(estimator, contest->design, copies[estimator->method],
                          evaluations - estimator->evaluations, (struct estimator_watcher){0});
}

/* The chosen method needs no copy, so its own serves the short runs. */
bool contest_keep_pace(const struct contest *contest, struct standings *standings,
                       struct rng *const *copies, struct estimate *finished)
{
    struct estimator *batch = estimator_at(contest, standings, SHORT_RUNS);
    uint64_t made = estimator_at(contest, standings, contest->method)->evaluations;
    for (size_t other = 0; other < METHOD_COUNT; other++)
        catch_up(contest, estimator_at(contest, standings, other), copies,
                 u64_min(u64_min(made, CONTEST_COMPARED), contest->reach[other]));
    if (standings->batches == contest->batches)
        return false;
    catch_up(contest, batch, copies,
             u64_min(contest->batch, made - standings->batches * contest->batch));
    if (batch->evaluations < contest->batch)
        return false;
    *finished = estimator_estimate(batch, contest->design);
    standings->batches++;
    standings->flat_batches += finished->flat;
    estimator_start(batch, contest->method);
    return true;
}

struct estimate contest_compared(const struct contest *contest, struct standings *standings,
                                 enum method method)
{
    uint64_t made = estimator_at(contest, standings, contest->method)->evaluations;
    if (method == contest->method && made >= CONTEST_COMPARED)
        return standings->compared;
    if (contest->reach[method] < CONTEST_COMPARED && made > contest->reach[method])
        return (struct estimate){NAN, NAN, NAN, NAN, NAN, .flat = false};
    return estimator_estimate(estimator_at(contest, standings, method), contest->design);
}
