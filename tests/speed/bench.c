#include "speed/bench.h"

#include "base/clock.h"
#include "bench/processor.h"
#include "bench/report.h"
#include "bench/stage.h"
#include "input/file.h"

#include <gsl/gsl_errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

double bench_least(double (*timed)(const void *subject), const void *subject, int rounds)
{
    double least = NAN;
    while (rounds-- > 0)
        least = fmin(least, timed(subject));
    return least;
}

double bench_lab(const void *command)
{
    struct fault fault;
    double start = clock_seconds();
    struct stage *stage = stage_open_command(command, &fault);
    if (!stage) {
        fprintf(stderr, "%s\n", fault.message);
        exit(EXIT_FAILURE);
    }
    report_run(stage->run[0], STAGE_END, NULL);
    json_decref(report_summary(stage->run[0]));
    stage_close(stage);
    return clock_seconds() - start;
}

double bench_shell(const void *line)
{
    double start = clock_seconds();
    int status = system(line); /* NOLINT(cert-env33-c): the lines are our own */
    return status == 0 ? clock_seconds() - start : NAN;
}

double bench_printed(const void *line)
{
    char text[64] = "", *end = text;
    FILE *output = popen(line, "r"); /* NOLINT(cert-env33-c): the lines are our own */
    double number = output && fgets(text, sizeof text, output) ? strtod(text, &end) : NAN;
    if (output)
        pclose(output);
    return end == text ? NAN : number;
}

void bench_write(const char *path, const char *text)
{
    if (!file_write(path, text, strlen(text), &(struct fault){0}))
        abort();
}

void bench_report(const char *work, struct shown result, const char *target, bool met)
{
    if (strstr(result.s, "nan"))
        printf("| %s | not measured: its peer is not installed, or it failed | %s |\n", work,
               target);
    else
        printf("| %s | %s | %s%s |\n", work, result.s, target, met ? "" : " (missed)");
    fflush(stdout);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } parts[] = {
        {"pi", bench_pi},           {"normals", bench_normals},   {"formulas", bench_formulas},
        {"threads", bench_threads}, {"search", bench_search},     {"exhaustive", bench_exhaustive},
        {"period", bench_period},   {"screen", bench_screen},     {"memory", bench_memory},
        {"grade", bench_grade},     {"simulate", bench_simulate}, {"queue", bench_queue},
        {"data", bench_data},       {"ising", bench_ising},       {"paths", bench_paths},
        {"mcmc", bench_mcmc},
    };
    char folder[] = "/tmp/montelab-bench-XXXXXX";
    if (!getenv("MONTELAB") || !mkdtemp(folder) || chdir(folder) != 0)
        return EXIT_FAILURE;
    setenv("XDG_STATE_HOME", folder, 1);
    gsl_set_error_handler_off();
    printf("| Work | Measured | Target |\n|---|---|---|\n");
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        processor_limit((struct power){ISA_COUNT, 1});
        if (argc < 2 || !argv[1][0] || strstr(argv[1], parts[i].name))
            parts[i].run();
    }
    return isnan(bench_shell(show("rm -r %s", folder).s));
}
