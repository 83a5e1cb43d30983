#include "engine/tuned/power.h"

#include "engine/theory/factor.h"

#include <pthread.h>

enum isa power_best_isa(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        return ISA_AVX512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return ISA_AVX2;
#endif
    return ISA_PORTABLE;
}

size_t power_parts(struct power power, size_t amount, size_t least)
{
    size_t parts = amount / least < power.threads ? amount / least : power.threads;
    return parts < 1 ? 1 : parts > POWER_THREADS_MAX ? POWER_THREADS_MAX : parts;
}

struct worker {
    pthread_t thread;
    bool started;
    void (*work)(void *part);
    void *part;
};

static void *work_alone(void *context)
{
    struct worker *worker = context;
    worker->work(worker->part);
    factor_release_thread();
    return NULL;
}

void power_share(void (*work)(void *part), void *parts, size_t size, size_t count)
{
    struct worker workers[POWER_THREADS_MAX];
    for (size_t i = 1; i < count; i++) {
        workers[i] = (struct worker){.work = work, .part = (char *)parts + i * size};
        workers[i].started = pthread_create(&workers[i].thread, NULL, work_alone, &workers[i]) == 0;
    }
    work(parts);
    for (size_t i = 1; i < count; i++) {
        if (workers[i].started)
            pthread_join(workers[i].thread, NULL);
        else
            work(workers[i].part);
    }
}
