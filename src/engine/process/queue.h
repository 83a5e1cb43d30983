/* One line of customers before one or more servers, first come first served. Each customer's fate
 * is settled on arrival, since nobody who comes later can change it. */
#ifndef MONTELAB_ENGINE_PROCESS_QUEUE_H
#define MONTELAB_ENGINE_PROCESS_QUEUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { QUEUE_SERVERS_MAX = 100, QUEUE_CAPACITY_MAX = 1000, QUEUE_STARTS = 1024 };

struct queue_rules {
    size_t servers;
    size_t capacity; /* the most in the system, those in service among them; 0 for no limit */
};

/* Flat. Start from {0}, which is empty at time 0. */
struct queue {
    double clock; /* the time of the last arrival */
    double free_at[QUEUE_SERVERS_MAX];
    uint64_t admitted;
    double start[QUEUE_STARTS]; /* of the services of those last admitted, in a ring */
};

/* One who is lost starts and finishes on arrival. */
struct customer {
    double gap, service;
    double arrival, start, finish;
    size_t server; /* from 0 */
    bool lost;
};

/* Lets the next customer arrive, `gap` after the last. */
struct customer queue_arrive(struct queue *queue, const struct queue_rules *rules, double gap,
                             double service);

/* How many are in the system just after the last arrival; NAN if QUEUE_STARTS or more wait. */
double queue_present(const struct queue *queue, const struct queue_rules *rules);

/* Whether an event is still to come. One that differs from `now` only by rounding has happened, so
 * a departure at 0.1 + 0.2 makes room for an arrival at 0.3. */
static inline bool queue_is_ahead(double time, double now)
{
    return time > now * (1 + 4e-15);
}

/* Sums over the customers who are counted, from the time `since` to the last departure. Start from
 * {0} to count them all, or from queue_tally_from to leave out those who have come already. */
struct queue_tally {
    double since, until;
    uint64_t served, lost;
    double sojourns, busy_time;
};

struct queue_tally queue_tally_from(const struct queue *queue, const struct queue_rules *rules);
void queue_tally_add(struct queue_tally *tally, const struct customer *customer);

/* Each is NAN if it is not known. */
struct queue_measures {
    double wait, sojourn; /* the means, of those who are served: before service, and in all */
    double in_system;     /* the mean over time of the number present */
    double utilisation;   /* the share of the time for which a server is busy */
    double lost;          /* the share of the arrivals that are turned away */
};

struct queue_measures queue_measure(const struct queue_tally *tally,
                                    const struct queue_rules *rules, double mean_wait);

#endif
