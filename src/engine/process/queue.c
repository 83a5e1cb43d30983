/* A customer starts on arrival, or when the first server falls free if that is later. With one
 * server this is Lindley's recursion: Wᵢ = max(0, Wᵢ₋₁ + Sᵢ₋₁ − gapᵢ). */
#include "engine/process/queue.h"

#include <math.h>

/* The first that is idle, or else the one that will be soonest. */
static size_t next_server(const struct queue *queue, const struct queue_rules *rules)
{
    size_t soonest = 0;
    for (size_t k = 1; k < rules->servers; k++) {
        bool must_wait = queue_is_ahead(queue->free_at[soonest], queue->clock);
        if (must_wait && queue->free_at[k] < queue->free_at[soonest])
            soonest = k;
    }
    return soonest;
}

/* Services start in the order of arrival. So `count` or more are waiting exactly when the one who
 * was admitted that many places back has yet to start. */
static bool are_waiting(const struct queue *queue, size_t count)
{
    if (count == 0)
        return true;
    return count <= queue->admitted &&
           queue_is_ahead(queue->start[(queue->admitted - count) % QUEUE_STARTS], queue->clock);
}

struct customer queue_arrive(struct queue *queue, const struct queue_rules *rules, double gap,
                             double service)
{
    queue->clock += gap;
    double arrival = queue->clock;
    size_t server = next_server(queue, rules);
    bool all_busy = queue_is_ahead(queue->free_at[server], arrival);
    if (rules->capacity > 0 && all_busy && are_waiting(queue, rules->capacity - rules->servers))
        return (struct customer){gap, service, arrival, arrival, arrival, .lost = true};

    double start = all_busy ? queue->free_at[server] : arrival;
    double finish = start + service;
    queue->free_at[server] = finish;
    queue->start[queue->admitted % QUEUE_STARTS] = start;
    queue->admitted++;
    return (struct customer){gap, service, arrival, start, finish, .server = server};
}

double queue_present(const struct queue *queue, const struct queue_rules *rules)
{
    if (are_waiting(queue, QUEUE_STARTS))
        return NAN;
    size_t waiting = 0, busy = 0;
    while (are_waiting(queue, waiting + 1))
        waiting++;
    for (size_t k = 0; k < rules->servers; k++)
        busy += queue_is_ahead(queue->free_at[k], queue->clock);
    return (double)(waiting + busy);
}

struct queue_tally queue_tally_from(const struct queue *queue, const struct queue_rules *rules)
{
    struct queue_tally tally = {.since = queue->clock, .until = queue->clock};
    for (size_t k = 0; k < rules->servers; k++) {
        tally.busy_time += fmax(0, queue->free_at[k] - queue->clock);
        tally.until = fmax(tally.until, queue->free_at[k]);
    }
    return tally;
}

void queue_tally_add(struct queue_tally *tally, const struct customer *customer)
{
    if (customer->lost) {
        tally->lost++;
        return;
    }
    tally->served++;
    tally->sojourns += customer->finish - customer->arrival;
    tally->busy_time += customer->service;
    if (customer->finish > tally->until)
        tally->until = customer->finish;
}

/* The area under the number present is the sum of the sojourns, which is Little's law. */
struct queue_measures queue_measure(const struct queue_tally *tally,
                                    const struct queue_rules *rules, double mean_wait)
{
    double span = tally->served > 0 ? tally->until - tally->since : NAN;
    return (struct queue_measures){
        .wait = mean_wait,
        .sojourn = tally->sojourns / (double)tally->served,
        .in_system = tally->sojourns / span,
        .utilisation = tally->busy_time / ((double)rules->servers * span),
        .lost = (double)tally->lost / (double)(tally->served + tally->lost),
    };
}
