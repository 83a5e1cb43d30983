/* The real program on a pseudo-terminal: how soon it answers, how much it sends, what it keeps. */
#include "speed/bench.h"

#include "base/clock.h"
#include "bench/stage.h"
#include "support/pty.h"

#include <gsl/gsl_sort.h>
#include <math.h>

enum { KEYS_PER_VIEW = 30, KEYS_MAX = 400 };
static const double QUIET_SECONDS = 0.012, PATIENCE_SECONDS = 60;

static void start(struct pty *pty, const char *arguments, const char *ready, int columns, int rows)
{
    pty_start(pty, show("exec \"$MONTELAB\" %s", arguments).s, columns, rows);
    pty_wait(pty, ready, PATIENCE_SECONDS);
    while (pty_read(pty, QUIET_SECONDS))
        continue;
}

static void stop(struct pty *pty)
{
    pty_stop(pty);
    text_free(&pty->seen);
}

/* From the key to the last byte of the frame that answers it. */
static double answer_time(struct pty *pty, const char *key)
{
    double sent = pty->last = clock_seconds();
    pty_send(pty, key);
    for (bool more = pty_read(pty, 2); more;)
        more = pty_read(pty, QUIET_SECONDS / 4);
    return pty->last - sent;
}

static double time_to_start(const void *unused)
{
    (void)unused;
    struct pty pty;
    double begun = clock_seconds();
    start(&pty, "", "help", 80, 24);
    double seconds = pty.last - begun;
    stop(&pty);
    return seconds;
}

/* Steps back and forth at the end of the lab's usual run, in each view. */
static double slow_frame(const struct lab *lab)
{
    double seconds[KEYS_MAX];
    size_t count = 0;
    struct pty pty;
    start(&pty, show("%s step=end", lab->name).s, "restart", 200, 50);
    for (const struct lab_view *view = lab->views; view->name; view++) {
        for (int i = 0; i < KEYS_PER_VIEW && count + 1 < KEYS_MAX; i++)
            seconds[count++] = answer_time(&pty, i % 6 < 3 ? "\033OD" : " ");
        seconds[count++] = answer_time(&pty, "v");
    }
    stop(&pty);
    gsl_sort(seconds, 1, count);
    return count > 0 ? seconds[(count - 1) * 99 / 100] : NAN;
}

static void bench_frames(void)
{
    double worst = 0;
    const char *slowest = "";
    for (size_t i = 0; lab_at(i); i++) {
        double seconds = slow_frame(lab_at(i));
        if (seconds > worst) {
            worst = seconds;
            slowest = lab_at(i)->name;
        }
        if (seconds > 0.016)
            fprintf(stderr, "a slow frame in %s: %.1f ms\n", lab_at(i)->name, 1e3 * seconds);
    }
    bench_report("Key to finished frame at 200×50, 99th percentile",
                 show("%.1f ms in the slowest lab (`%s`)", 1e3 * worst, slowest), "16 ms",
                 worst <= 0.016);
}

static double bytes_per_second(const char *arguments)
{
    struct pty pty;
    start(&pty, arguments, "help", 80, 24);
    size_t before = pty.bytes;
    pty_send(&pty, "p");
    for (double begun = clock_seconds(); clock_seconds() - begun < 2;)
        pty_read(&pty, 0.01);
    double rate = (double)(pty.bytes - before) / 2;
    stop(&pty);
    return rate;
}

/* Steps on from the middle of a run, and then changes the temperature, which replays the run. */
void bench_ising(void)
{
    double frame[KEYS_MAX], change = 0;
    struct pty pty;
    start(&pty, "ising size=64 temperature=2.4 step=1500", "Space", 132, 43);
    for (size_t i = 0; i < KEYS_MAX; i++)
        frame[i] = answer_time(&pty, " ");
    for (int i = 0; i < 10; i++)
        change = fmax(change, answer_time(&pty, "\033OB"));
    stop(&pty);
    gsl_sort(frame, 1, KEYS_MAX);
    double slow = frame[KEYS_MAX * 99 / 100];
    bench_report(
        "A sweep of `ising size=64` and its frame at 132×43",
        show("%.1f ms; %.1f ms at the 99th percentile", 1e3 * frame[KEYS_MAX / 2], 1e3 * slow),
        "16 ms", slow <= 0.016);
    bench_report("↓ at sweep 1900 of that run, worst of 10", show("%.0f ms", 1e3 * change),
                 "100 ms", change <= 0.1);
}

void bench_screen(void)
{
    double seconds = bench_least(time_to_start, NULL, 10);
    bench_report("Start to first screen", show("%.0f ms", 1e3 * seconds), "50 ms", seconds <= 0.05);
    bench_frames();

    struct pty pty;
    start(&pty, "pi n=1e8 step=end", "restart", 200, 50);
    seconds = 0;
    for (int i = 0; i < 300; i++)
        seconds = fmax(seconds, answer_time(&pty, "\033OD"));
    stop(&pty);
    bench_report("Stepping back from step 10⁸ of `pi`, worst of 300",
                 show("%.0f ms", 1e3 * seconds), "50 ms", seconds <= 0.05);

    static const char *const long_runs[] = {"pi n=1e13 step=end",
                                            "search m=2^31-1 min=0.8 step=end"};
    seconds = 0;
    for (size_t i = 0; i < 2 * COUNT_OF(long_runs); i++) {
        pty_start(&pty, show("exec \"$MONTELAB\" %s", long_runs[i % 2]).s, 80, 24);
        pty_wait(&pty, "never", 1);
        text_cut(&pty.seen, 0);
        double sent = clock_seconds();
        pty_send(&pty, "\033");
        seconds =
            pty_wait(&pty, "Space", PATIENCE_SECONDS) ? fmax(seconds, pty.last - sent) : INFINITY;
        stop(&pty);
    }
    bench_report("Esc in a long `pi` or `search`, worst of 4", show("%.0f ms", 1e3 * seconds),
                 "100 ms", seconds <= 0.1);
    bench_report("Playing at 80×24, 30 steps a second",
                 show("`pi` %.0f, `reject` %.0f, `normal` %.0f kB/s", bytes_per_second("pi") / 1e3,
                      bytes_per_second("reject") / 1e3, bytes_per_second("normal") / 1e3),
                 "", true);
}

static double mebibytes(const struct lab *lab, uint64_t steps)
{
    struct pty pty;
    start(&pty,
          show(lab->flags & LAB_FIXED_LENGTH ? "%s step=end" : "%s step=end n=%s", lab->name,
               show_u128(steps).s)
              .s,
          "restart", 200, 50);
    for (const struct lab_view *view = lab->views; view->name; view++)
        answer_time(&pty, "v");
    stop(&pty);
    return (double)pty.peak_kib / 1024;
}

void bench_memory(void)
{
    double most = 0, growth = 0;
    const char *largest = "", *growing = "";
    for (size_t i = 0; lab_at(i); i++) {
        struct stage *stage = stage_open_command(lab_at(i)->name, &(struct fault){0});
        uint64_t steps = stage_steps(stage), factor = lab_at(i)->flags & LAB_NO_GENERATOR ? 1 : 10;
        double usual = mebibytes(lab_at(i), steps), tenfold = mebibytes(lab_at(i), factor * steps);
        largest = tenfold > most ? lab_at(i)->name : largest;
        growing = tenfold - usual > growth ? lab_at(i)->name : growing;
        most = fmax(most, tenfold);
        growth = fmax(growth, tenfold - usual);
        stage_close(stage);
    }
    bench_report("Memory on screen at ten times the usual n",
                 show("%.0f MiB at most (`%s`); %.1f MiB more than at the usual n, at most (`%s`)",
                      most, largest, growth, growing),
                 "64 MiB", most <= 64);
}
