/* How often the fit lab names a planted bug. With MONTELAB_FIT_ROUNDS=20, each bug is tried with
 * that many seeds and at two sizes, and the rates are printed. */
#include "support/labs.h"

#include <stdio.h>
#include <stdlib.h>

#define BOX_MULLER "sqrt(-2*ln(uniform()))*cos(2*pi*uniform())"
#define BETA_REJECTION(accept) "repeat { x = uniform() } until " accept "; x"
#define VECTORS "mean=1,2 cov='4,3;3,9'"
#define NORMALS "y = normal(); z = normal(); "

static const struct bug {
    const char *settings, *sampler, *suspect;
} bugs[] = {
    {"dist=exponential mean=5", "-ln(1 - uniform())/5", "rate for mean"},
    {"dist=exponential rate=2", "-2*ln(uniform())", "rate for mean"},
    {"dist=gamma shape=3 scale=2", "sum(3 of -ln(uniform()))/2", "rate for scale"},
    {"dist=weibull shape=2 scale=3", "3*(-ln(uniform()))^2", "1/shape"},
    {"dist=normal mean=170 sd=9", "170 + 81*" BOX_MULLER, "variance for"},
    {"dist=normal mean=0 sd=4", "sqrt(4)*" BOX_MULLER, "variance for"},
    {"dist=lognormal mu=1 sigma=0.5", "exp(1 + 0.25*" BOX_MULLER ")", "variance for"},
    {"dist=breit-wigner center=91 width=2.5", "91 + 2.5*tan(pi*(uniform() - 0.5))", "width for"},
    {"dist=beta alpha=2 beta=4", "x = gamma(2, 1); y = gamma(4, 1); y/(x + y)", "swapped"},
    {"dist=normal mean=10 sd=2", "2 + 10*" BOX_MULLER, "swapped"},
    {"dist=binomial trials=10 p=0.3", "count(10 of uniform() > 0.3)", "1 − p"},
    {"dist=exponential mean=5", "-5*log10(uniform())", "log10"},
    {"dist=normal mean=0 sd=1", "sqrt(-2*log10(uniform()))*cos(2*pi*uniform())", "log10"},
    {"dist=poisson mean=3", "k = -1; t = 0; while t < 3 { t -= log10(uniform()); k += 1 }; k",
     "log10"},
    {"dist=exponential mean=2", "2*ln(uniform())", "sign"},
    {"dist=integers from=1 to=6", "floor(6*uniform())", "off by one"},
    {"dist=integers from=1 to=6", "1 + floor(5*uniform())", "off by one"},
    {"dist=geometric p=0.2", "floor(ln(uniform())/ln(0.8))", "off by one"},
    {"dist=poisson mean=4", "k = 0; t = 1; while t > exp(-4) { t *= uniform(); k += 1 }; k",
     "off by one"},
    {"dist=binomial trials=8 p=0.6", "k = 0; for i in 1..7 { k += uniform() < 0.6 }; k",
     "off by one"},
    {"dist=uniform from=2 to=5", "3*uniform()", "shift"},
    {"dist=normal mean=0 sd=1", "sum(12 of uniform())", "shift"},
    {"dist=uniform from=2 to=5", "2 + 5*uniform()", "wrong scale"},
    {"dist=normal mean=0 sd=1", "sqrt(-ln(uniform()))*cos(2*pi*uniform())", "lost 2"},
    {"dist=normal mean=0 sd=1", "sum(3 of 2*uniform() - 1)", "sum of uniforms"},
    {"dist=integers from=1 to=6", "round(1 + 5*uniform())", "rounding for"},
    {"dist=integers from=0 to=9", "round(10*uniform())", "rounding for"},
    {"dist=geometric p=0.3", "1 + round(ln(uniform())/ln(0.7))", "rounding for"},
    {"dist=exponential mean=5", "floor(-5*ln(uniform()))", "flooring for"},
    {"dist=exponential mean=1", "repeat { x = 3*uniform() } until uniform() < exp(-x); x",
     "cut tail"},
    {"dist=normal mean=0 sd=1", "repeat { x = 4*uniform() - 2 } until uniform() < exp(-x^2/2); x",
     "cut tail"},
    {"dist=normal mean=0 sd=1", "abs(" BOX_MULLER ")", "cut tail"},
    {"dist=poisson mean=4", "min(7, poisson(4))", "clamped tail"},
    {"dist=beta alpha=2 beta=4", BETA_REJECTION("uniform() < 20*x*(1 - x)^3"), "rejection bound"},
    {"pdf=3*x^2 from=0 to=1", BETA_REJECTION("uniform() < 3*x^2"), "rejection bound"},
    {"dist=normal mean=0 sd=1",
     "repeat { x = laplace(0, 1) } until 0.6*uniform()*pdf(laplace(0, 1), x) < pdf(normal(0, 1), "
     "x); x",
     "rejection bound"},
    {"dist=beta alpha=2 beta=4", BETA_REJECTION("2.11*x < 20*x*(1 - x)^3"), "used twice"},
    {"dist=normal mean=0 sd=1", "u = uniform(); sqrt(-2*ln(u))*cos(2*pi*u)", "used twice"},
    {"dist=gamma shape=3 scale=1", "u = uniform(); sum(3 of -ln(u))", "used twice"},
    {"dist=binomial trials=5 p=0.4", "u = uniform(); count(5 of u < 0.4)", "used twice"},
    {"dist=normal mean=0 sd=1",
     "u = 5001 of uniform(); sqrt(-2*ln(u[1..5000]))*cos(2*pi*u[2..5001])", "used twice"},
    {"dist=exponential mean=1 a=21 c=1 m=256", "-ln(1 - uniform())", "short period"},
    {"dist=rayleigh scale=1", "-2*ln(uniform())", "another distribution"},
    {VECTORS, NORMALS "report x1 = 1 + 2*y + 1.5*z, x2 = 2 + sqrt(6.75)*z", "transposed"},
    {VECTORS, NORMALS "report x1 = 1 + 4*y + 3*z, x2 = 2 + 3*y + 9*z", "covariance for"},
    {VECTORS, NORMALS "report x1 = 1 + 2*y, x2 = 2 + 3*z", "independent coordinates"},
};

struct tally {
    int tried, failed, named, first;
};

static void try_bug(struct tally *tally, const struct bug *bug, int size, int seed)
{
    struct text command = {0};
    text_add(&command, "fit %s n=%d seed=%d sampler='%s'", bug->settings, size, seed, bug->sampler);
    struct stage *stage = open_stage(command.data);
    json_t *report = report_summary(stage->run[0]), *suspects = json_object_get(report, "suspects");
    tally->tried++;
    tally->failed += strcmp(json_string_value(json_object_get(report, "verdict")), "failed") == 0;
    for (size_t i = 0; i < json_array_size(suspects); i++) {
        const char *line = json_string_value(json_array_get(suspects, i));
        if (strstr(show("%.*s", (int)strcspn(line, ":"), line).s, bug->suspect)) {
            tally->named++;
            tally->first += i == 0;
            break;
        }
    }
    json_decref(report);
    stage_close(stage);
    text_free(&command);
}

TEST_EACH(planted_bugs_are_named, COUNT_OF(bugs))
{
    const struct bug *bug = &bugs[_i];
    const char *asked = getenv("MONTELAB_FIT_ROUNDS");
    for (int size = 500; asked && size <= 5000; size *= 10) {
        struct tally tally = {0};
        for (int seed = 1; seed <= strtol(asked, NULL, 10); seed++)
            try_bug(&tally, bug, size, seed);
        printf("bug %d, n = %d: tried %d, failed %d, named %d, first %d (%s)\n", _i, size,
               tally.tried, tally.failed, tally.named, tally.first, bug->suspect);
    }
    struct tally tally = {0};
    try_bug(&tally, bug, 2000, 1);
    EXPECT(tally.named == 1, "%s is not named for %s", bug->suspect, bug->sampler);
}
