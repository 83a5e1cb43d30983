#include "terminal/errand.h"

#include "base/clock.h"
#include "bench/report.h"
#include "engine/theory/factor.h"
#include "terminal/loop.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

enum { QUIET_MILLISECONDS = 60, POLL_MILLISECONDS = 20 };

struct errand {
    pthread_mutex_t lock;
    pthread_cond_t finished;
    bool done, abandoned;
    struct job job;
};

static void errand_free(struct errand *errand)
{
    pthread_cond_destroy(&errand->finished);
    pthread_mutex_destroy(&errand->lock);
    free(errand);
}

static bool is_wanted(const struct run *run, uint64_t target, void *context)
{
    (void)run;
    (void)target;
    struct errand *errand = context;
    pthread_mutex_lock(&errand->lock);
    bool wanted = !errand->abandoned;
    pthread_mutex_unlock(&errand->lock);
    return wanted;
}

static void *work_alone(void *context)
{
    struct errand *errand = context;
    errand->job.work(errand->job.data, &(struct report_watcher){is_wanted, errand});
    factor_release_thread();
    pthread_mutex_lock(&errand->lock);
    bool abandoned = errand->abandoned && errand->job.discard;
    errand->done = true;
    pthread_cond_signal(&errand->finished);
    pthread_mutex_unlock(&errand->lock);
    if (abandoned) {
        errand->job.discard(errand->job.data);
        errand_free(errand);
    }
    return NULL;
}

/* The thread takes no signals: they belong to the event loop. */
static bool start(pthread_t *thread, struct errand *errand)
{
    sigset_t all, usual;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &usual);
    bool started = pthread_create(thread, NULL, work_alone, errand) == 0;
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    return started;
}

/* Waits a little, and returns whether the work is done. If it is not, `abandon` gives it up. */
static bool wait_for(struct errand *errand, long milliseconds, bool abandon)
{
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += milliseconds * 1000000;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_mutex_lock(&errand->lock);
    while (!errand->done && pthread_cond_timedwait(&errand->finished, &errand->lock, &until) == 0)
        continue;
    bool done = errand->done;
    errand->abandoned = errand->abandoned || (abandon && !done);
    pthread_mutex_unlock(&errand->lock);
    return done;
}

/* Shows that work goes on, and keeps keys for later. Returns whether the user wants out. */
static bool attend(struct app *app, double elapsed)
{
    app_say(app, "%c Working it out, for %.0f s so far. " KEY("Esc") " stops.",
            "|/-\\"[(long)(elapsed * 8) % 4], elapsed);
    loop_show(app);
    text_cut(&app->message, 0);
    return loop_listen(app, 0) == PRESS_ESCAPE || app->ending;
}

bool errand_run(struct app *app, struct job job)
{
    struct errand *errand = memory_zeroed(1, sizeof *errand);
    *errand =
        (struct errand){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, false, false, job};
    pthread_t thread;
    if (!start(&thread, errand)) {
        job.work(job.data, NULL);
        errand_free(errand);
        return true;
    }
    double begun = clock_seconds();
    for (bool done = wait_for(errand, QUIET_MILLISECONDS, false); !done;) {
        bool stop = attend(app, clock_seconds() - begun);
        done = wait_for(errand, stop ? 0 : POLL_MILLISECONDS, stop);
        app->queued = stop && !done ? 0 : app->queued;
        if (stop && !done && job.discard) {
            pthread_detach(thread);
            return false;
        }
    }
    pthread_join(thread, NULL);
    errand_free(errand);
    return true;
}
