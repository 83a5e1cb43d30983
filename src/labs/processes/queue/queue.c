/* The queue lab: customers arrive, wait their turn and are served. */
#include "engine/tuned/law_blocks.h"
#include "engine/tuned/pipeline.h"
#include "labs/processes/queue/queue_lab.h"

/* Beyond this, the square of a time could overflow. */
static const double TIME_MAX = 1e140;

static const struct param params[] = {
    [ARRIVAL] = {"arrival", PARAM_TEXT, "exponential(mean=4)",
                 "the distribution of the gap between arrivals, as a call; or a fixed gap",
                 .flags = 0},
    [SERVICE] = {"service", PARAM_TEXT, "exponential(mean=3)",
                 "the distribution of a service time, as a call; or a fixed time", .flags = 0},
    [GAPS] = {"gaps", PARAM_REALS, NULL, "the gaps themselves, as a list or a file", .most = 1e100,
              .flags = PARAM_HIDDEN | PARAM_OR_FILE},
    [SERVICES] = {"services", PARAM_REALS, NULL, "the service times, as a list or a file",
                  .most = 1e100, .flags = PARAM_HIDDEN | PARAM_OR_FILE},
    [SERVERS] = {"servers", PARAM_COUNT, "1", "how many serve the one line", .least = 1,
                 .most = QUEUE_SERVERS_MAX},
    [CAPACITY] = {"capacity", PARAM_COUNT, NULL,
                  "the most in the system, counting those in service; no limit unless given",
                  .least = 1, .most = QUEUE_CAPACITY_MAX, .flags = PARAM_HIDDEN},
    [WARMUP] = {"warmup", PARAM_COUNT, "0", "the first customers, who are left out of the results",
                .most = 1e15, .flags = PARAM_HIDDEN | PARAM_SCALES},
    [METHOD] =
        {"method", PARAM_CHOICE, "batches",
         "the confidence interval: by batch means, or by s/√n as if the waits were independent",
         .choices = "batches|naive", .flags = PARAM_HIDDEN},
    {0},
};

static bool prepare(struct run *run, struct fault *fault)
{
    run_make_state(run, sizeof *run->state, sizeof *run->trail);
    log_open(run, sizeof(struct visit), 0);
    if (!queue_lab_plan(run, fault))
        return false;
    double truth = run->plan->steady.measures.wait;
    estimate_open(run, (struct estimate_design){"W", show("mean wait"),
                                                .truth = isfinite(truth) ? truth : NAN,
                                                .deviation = NAN, .read = queue_lab_read});
    return true;
}

static void release(struct plan *plan)
{
    law_choice_close(&plan->gaps.choice);
    law_choice_close(&plan->services.choice);
}

static inline struct customer receive(struct run *run, uint64_t number, double gap, double service)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    struct customer customer = queue_arrive(&state->queue, &plan->rules, gap, service);
    double wait = customer.start - customer.arrival;
    if (number <= EARLY_CUSTOMERS)
        run->trail->wait[number - 1] = customer.lost ? NAN : wait;
    if (number == plan->warmup)
        state->tally = queue_tally_from(&state->queue, &plan->rules);
    if (number > plan->warmup) {
        queue_tally_add(&state->tally, &customer);
        if (!customer.lost)
            batches_add(&state->waits, wait);
    }
    return customer;
}

static struct customer draw_customer(struct run *run, uint64_t number)
{
    double gap = queue_lab_duration(&run->plan->gaps, number, run->rng[0]);
    double service = queue_lab_duration(&run->plan->services, number, run->rng[0]);
    return receive(run, number, gap, service);
}

static void step(struct run *run)
{
    struct visit visit = {.customer = draw_customer(run, run->step)};
    visit.present = queue_present(&run->state->queue, &run->plan->rules);
    log_add(run, &visit);
    if (!(visit.customer.finish < TIME_MAX && run->state->tally.until < TIME_MAX))
        run_fail(run, "a time has passed 10¹⁴⁰; choose distributions with lighter tails");
}

static void invert_block(const void *context, struct pipeline_block *block)
{
    const struct run *run = context;
    double for_gap[PIPELINE_BLOCK], for_service[PIPELINE_BLOCK];
    for (size_t i = 0; i < block->steps; i++) {
        for_gap[i] = block->u[2 * i];
        for_service[i] = block->u[2 * i + 1];
    }
    law_quantiles(&run->plan->gaps.law, for_gap, block->value, block->steps);
    law_quantiles(&run->plan->services.law, for_service, block->extra, block->steps);
}

static void receive_block(void *context, const struct pipeline_block *block)
{
    struct run *run = context;
    for (size_t i = 0; i < block->steps; i++)
        receive(run, run->step + block->before + i + 1, block->value[i], block->extra[i]);
}

static void advance(struct run *run, uint64_t count)
{
    if (run->stride == 2) {
        pipeline_run(&(struct pipeline){2, invert_block, receive_block, run}, run->rng[0], count);
        return;
    }
    for (uint64_t i = 1; i <= count; i++)
        draw_customer(run, run->step + i);
}

static void explain(const struct run *run, struct text *out)
{
    if (run->step == 0) {
        text_add(out, "Each customer arrives a gap after the last, waits until a server is free, "
                      "and is then served. The system starts empty.");
        return;
    }
    const struct customer *last = customer_at(run, run->step);
    text_add(out, "Customer %s arrives at %s + " NOW("%s") " = %s", show_count(run->step).s,
             show_time(customer_at(run, run->step - 1)->arrival).s, show_time(last->gap).s,
             show_time(last->arrival).s);
    if (last->lost) {
        text_add(out, ", finds the system full with %zu, and " BAD("is lost") ".",
                 run->plan->rules.capacity);
        return;
    }
    struct shown server =
        run->plan->rules.servers > 1 ? show("Server %zu", last->server + 1) : show("The server");
    if (last->start > last->arrival)
        text_add(out, ". %s is busy until %s, so the wait is " NOW("%s") ".", server.s,
                 show_time(last->start).s, show_time(last->start - last->arrival).s);
    else
        text_add(out, ". %s is free, so the wait is " NOW("0") ".", server.s);
    text_add(out, " Service ends at %s + " NOW("%s") " = %s.", show_time(last->start).s,
             show_time(last->service).s, show_time(last->finish).s);
}

static void results(const struct run *run, struct fields *out)
{
    const struct steady_state *steady = &run->plan->steady;
    struct queue_measures seen = queue_lab_measures(run);
    struct batch_summary waits = batches_summary(&run->state->waits);
    field_real(out, "wait", seen.wait, "the mean time before service, of those who are served");
    field_real(out, "true_wait", steady->measures.wait, "its long-run value, where theory has one");
    field_real(out, "sojourn", seen.sojourn, "the mean time in the system: wait and service");
    field_real(out, "in_system", seen.in_system,
               "the mean number present, over the time up to the last departure");
    field_real(out, "utilisation", seen.utilisation,
               "the fraction of that time that a server works");
    field_real(out, "lost", seen.lost, "the fraction of the arrivals that find the system full");
    field_real(out, "load", steady->load, "ρ, the mean service time over servers × the mean gap");
    field_real(out, "naive_error", waits.naive_error, "s/√n, as if the waits were independent");
    field_real(out, "ess", waits.ess, "roughly how many independent waits the run is worth");
    field_count(out, "batches", run->state->waits.full, "how many batches are full");
    field_count(out, "batch_length", batches_length(&run->state->waits), "the waits in each");
}

static void customer_row(const struct run *run, struct fields *out)
{
    const struct visit *visit = log_last(run);
    const struct customer *last = &visit->customer;
    double start = last->lost ? NAN : last->start;
    field_count(out, "i", run->step, "the customer");
    field_real(out, "arrival", last->arrival, "the time of arrival");
    field_real(out, "start", start, "when service starts; null for one who is lost");
    field_real(out, "finish", start + last->service, "when it ends");
    field_real(out, "wait", start - last->arrival, "start less arrival");
    field_real(out, "gap", last->gap, "the time since the arrival before");
    field_real(out, "service", last->service, "the service time");
    field_count_if(out, "server", !last->lost, last->server + 1, "who gives it");
    field_count_if(out, "present", !isnan(visit->present), (uint64_t)fmax(0, visit->present),
                   "the number in the system just after the arrival; null once 1024 wait");
}

static const struct lab_view views[] = {
    {"room", "the line and the servers, the event calendar, and the number in the system",
     queue_lab_view_room},
    {"customers", "each customer's wait and service, along the time axis",
     queue_lab_view_customers},
    {"batches", "the batch means, both intervals, and each measure beside theory",
     queue_lab_view_batches},
    {"warmup", "the first waits, and with runs= their mean over the runs", queue_lab_view_warmup},
    {0},
};

static const struct lab_table tables[] = {
    {"customers", "each customer", .row = customer_row},
    {"calendar", "the events to come, just after the last arrival",
     .rows = queue_lab_calendar_rows},
    {"batches", "the mean wait of each batch", .rows = queue_lab_batch_rows},
    {"comparison", "each measure beside its long-run value", .rows = queue_lab_measure_rows},
    {0},
};

const struct lab queue_lab = {
    .name = "queue",
    .title = "Queues",
    .summary = "Serve a line of customers, and put an honest interval on their mean wait",
    .about = "Customers join one line and are served in turn by the first server that is free. "
             "Each inverts one uniform for the gap since the last arrival, and then one for the "
             "service time. A departure comes before an arrival at the same instant. One long "
             "wait makes the next long too, so the interval comes from the means of 20 to 39 "
             "batches. The long-run wait is exact for M/M/c with any capacity, for M/G/1, and for "
             "G/M/1 with fixed or continuous gaps.",
    .examples = "gaps=3,1,2,2,3 services=3,4,3,4,8 view=customers\n"
                "arrival=exponential(2) service=uniform(1,2) view=batches\n"
                "service=exponential(10) servers=3 capacity=6\n"
                "method=naive runs=20 n=20000 view=runs",
    .step_name = "customer",
    .rival = "service=3",
    .flags = LAB_ANIMATED,
    .instruments = {&estimate_instrument, &log_instrument, &queue_lab_cautions},
    .params = params,
    .views = views,
    .actions = LAB_ACTIONS(
        {'m', "method", "the other interval: batch means or naive", .edit = edits_next_method}),
    .tables = tables,
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .advance = advance,
    .explain = explain,
    .results = results,
};
