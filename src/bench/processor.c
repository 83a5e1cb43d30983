#include "bench/processor.h"

#include <sched.h>
#include <unistd.h>

static struct power limit = {ISA_COUNT, 0};

static unsigned processors(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

struct power processor_power(void)
{
    enum isa best = power_best_isa();
    return (struct power){limit.isa < best ? limit.isa : best,
                          limit.threads ? limit.threads : processors()};
}

void processor_limit(struct power most)
{
    limit = most;
}
