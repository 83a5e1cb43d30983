/* A run that is made in bulk, on any threads and instructions, is the run made a step at a time. */
#include "bench/instruments.h"
#include "bench/processor.h"
#include "support/labs.h"

#include <stdlib.h>

static const char *const commands[] = {
    /* These are long enough to be shared among threads, between two readings of the estimate. */
    "distance n=2000000 epsilon=1e-4",
    "integrate n=2000000 method=stratified batch=1e5",
    "distance n=30000 gen=minstd runs=2 bins=7",
    "inverse n=60000 range=1,2",
    "inverse n=60000 dist=gamma bins=9",
    "inverse n=60000 dist=normal a=5 c=1 m=1024",
    "inverse n=60000 dist=poisson range=2,5",
    "inverse n=60000 values=1,2.5,7 probs=2,0,3",
    "inverse n=20000 dist=binomial method=alias",
    "inverse n=8000 pdf=x*exp(-x) to=inf",
    "inverse samples=20000",
    "reject n=60000",
    "reject n=60000 alpha=2.5",
    "reject n=60000 bound=300",
    "reject n=60000 dist=normal proposal=cauchy a=5 c=1 m=1024",
    "reject n=60000 dist=chisq proposal=gamma",
    "reject n=60000 dist=poisson",
    "reject n=60000 probs=0.2,0.5,0.3",
    "reject n=20000 pdf=exp(-x^2/2) to=inf proposal=exponential",
    "reject n=20000 pdf=max(0,sin(x))/x to=9 proposal=polygon a=5 c=1 m=1024",
    "integrate n=101000",
    "integrate n=20000 f=exp(-x^2) from=-inf to=inf method=antithetic batch=7 runs=2",
    "integrate n=20000 f=sin(9*x*y) method=hit-or-miss top=0.5",
    "integrate n=20000 f=ln(x) a=5 c=1 m=1024",
    "integrate n=20000 f=x^2.5 control=x^2",
    "integrate n=20000 density=1+x",
    "integrate n=20000 f=exp(x*y*z) method=halton",
    "integrate n=9000 f=x1*x37+x2 method=sobol shifts=7",
    "integrate n=9000 f=x1*x23+x2 method=latin strata=7",
    "integrate n=9000 density=1+x method=stratified",
    "integrate tolerance=0.005",
    "path n=9001 steps=7 process=geometric payoff=max(average-100,0) control=geomean",
    "path n=9001 steps=5 process=jump scheme=milstein method=antithetic",
    "integrate n=20000 f=x*y to=1,x",
    "reject n=20000 pdf=x^520*(1-x)^520",
    "inverse n=60000 pmf=4^k/k! to=inf",
};

/* The results and the sample to the last bit, every view, and the next uniform. */
static char *describe(struct stage *stage)
{
    struct run *run = stage->run[0];
    struct text all = {0};
    json_t *record = json_object();
    report_results(run, &(struct fields){.record = record});
    char *results = json_dumps(record, 0);
    const struct sample_tally *tally = sample_at(run, 0).tally;
    text_add(&all, "%s %a %a %llu\n", results, tally->moments.mean, tally->moments.squares,
             (unsigned long long)tally->below);
    free(results);
    json_decref(record);
    for (size_t i = 0; i < HISTOGRAM_BINS + sample_at(run, 0).plan->cells.count; i++) {
        uint64_t count =
            i < HISTOGRAM_BINS ? tally->histogram.count[i] : tally->cell[i - HISTOGRAM_BINS];
        text_add(&all, "%llu ", (unsigned long long)count);
    }
    for (stage->view = 0; stage->lab->views[stage->view].name; stage->view++) {
        char *picture = draw_stage(stage, 132, 43, GLYPHS_BRAILLE);
        text_add(&all, "%s", picture);
        free(picture);
    }
    text_add(&all, "%a", rng_uniform(run->rng[0]));
    stage_close(stage);
    return text_take(&all);
}

static char *describe_made(const char *command, struct power power, bool singly)
{
    struct fault fault;
    processor_limit(power);
    struct stage *stage = stage_open_command(command, &fault);
    processor_limit((struct power){ISA_COUNT, 0});
    EXPECT(stage, "%s: %s", command, fault.message);
    for (struct run *run = stage->run[0]; run->step < run->steps;)
        run_advance(run, singly ? run->step + 1 : run->steps);
    return describe(stage);
}

TEST_EACH(bulk_equals_single_steps, COUNT_OF(commands))
{
    static const struct power powers[] = {{ISA_PORTABLE, 1}, {ISA_COUNT, 3}};
    char *stepped = describe_made(commands[_i], powers[0], true);
    for (size_t k = 0; k < COUNT_OF(powers); k++) {
        char *bulk = describe_made(commands[_i], powers[k], false);
        size_t same = 0;
        while (stepped[same] && stepped[same] == bulk[same])
            same++;
        same -= same < 40 ? same : 40;
        EXPECT(strcmp(stepped, bulk) == 0, "%s on %u threads has\n%.200s\nin place of\n%.200s",
               commands[_i], powers[k].threads, bulk + same, stepped + same);
        free(bulk);
    }
    free(stepped);
}
