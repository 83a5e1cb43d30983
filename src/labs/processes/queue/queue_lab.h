/* What the queue lab's files have in common. */
#ifndef MONTELAB_LABS_PROCESSES_QUEUE_LAB_H
#define MONTELAB_LABS_PROCESSES_QUEUE_LAB_H

#include "bench/instruments.h"
#include "engine/process/steady_state.h"
#include "engine/stats/batches.h"

enum { ARRIVAL, SERVICE, GAPS, SERVICES, SERVERS, CAPACITY, WARMUP, METHOD };
enum { BY_BATCHES, BY_NAIVE };
enum { EARLY_CUSTOMERS = 300 };

/* Where the gaps, or the service times, come from: a list, or else a law. */
struct durations {
    const struct param_value *list;
    struct law_choice choice;
    struct law law;
};

struct plan {
    struct durations gaps, services;
    struct queue_rules rules;
    struct steady_state steady;
    uint64_t warmup;
    bool has_interval; /* there is a long-run mean for one to hold */
};

struct state {
    struct queue queue;
    struct queue_tally tally;
    struct batches waits;
};

struct trail {
    double wait[EARLY_CUSTOMERS]; /* NAN for one who was lost */
};

/* An entry of the log. */
struct visit {
    struct customer customer;
    double present; /* just after the arrival; NAN if too many to count */
};

static inline const struct customer *customer_at(const struct run *run, uint64_t number)
{
    const struct visit *visit = log_at(run, number);
    return &visit->customer;
}

/* A time, which keeps its decimals as it grows. */
static inline struct shown show_time(double time)
{
    return show_real(time, int_clamp(3 + (int)log10(fmin(fmax(time, 1), 1e9)), 4, 10));
}

/* In setup.c: */

/* Fills in the plan, and calls run_plan. */
bool queue_lab_plan(struct run *run, struct fault *fault);

/* That of customer `number`, from 1. A law takes one uniform for it. */
double queue_lab_duration(const struct durations *durations, uint64_t number, struct rng *rng);

/* In room.c: */

void queue_lab_view_room(const struct run *run, struct scene *scene, struct rect area);
void queue_lab_calendar_rows(const struct run *run, struct rows *out);

/* In timeline.c: */

void queue_lab_draw_present(const struct run *run, struct scene *scene, struct rect area,
                            double now);
void queue_lab_view_customers(const struct run *run, struct scene *scene, struct rect area);

/* In output.c: */

struct reading queue_lab_read(const struct run *run);
struct queue_measures queue_lab_measures(const struct run *run);
void queue_lab_view_batches(const struct run *run, struct scene *scene, struct rect area);
void queue_lab_view_warmup(const struct run *run, struct scene *scene, struct rect area);
void queue_lab_batch_rows(const struct run *run, struct rows *out);
void queue_lab_measure_rows(const struct run *run, struct rows *out);

/* Cautions against an interval that is too narrow. */
extern const struct instrument queue_lab_cautions;

#endif
