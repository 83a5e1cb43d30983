/* Every lab, in the order of the course. LAB(x) stands for `x_lab`. */
#include "bench/registry.h"
#include "base/suggest.h"

#include <pthread.h>
#include <strings.h>

/* clang-format off */
#define LABS \
    LAB(distance) \
    LAB(period) \
    LAB(conditions) \
    LAB(lattice) \
    LAB(spectral) \
    LAB(search) \
    LAB(bits) \
    LAB(schrage) \
    LAB(jump) \
    LAB(combine) \
    LAB(stream) \
    LAB(test) \
    LAB(inverse) \
    LAB(reject) \
    LAB(normal) \
    LAB(mvnormal) \
    LAB(sphere) \
    LAB(markov) \
    LAB(pi) \
    LAB(integrate) \
    LAB(line) \
    LAB(decay) \
    LAB(simulate) \
    LAB(fit) \
    LAB(quasi) \
    LAB(path) \
    LAB(arrivals) \
    LAB(queue) \
    LAB(mcmc) \
    LAB(ising) \
    LAB(anneal) \
    /* end of the list */
/* clang-format on */

#define LAB(name) extern const struct lab name##_lab;
LABS;
#undef LAB

#define LAB(name) &name##_lab,
static const struct lab *const registry[] = {LABS};

static struct lab assembled[COUNT_OF(registry)];

static void assemble(void)
{
    for (size_t i = 0; i < COUNT_OF(registry); i++)
        assembled[i] = lab_assemble(registry[i]);
}

size_t lab_count(void)
{
    return COUNT_OF(registry);
}

const struct lab *lab_at(size_t index)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, assemble);
    return index < lab_count() ? &assembled[index] : NULL;
}

static bool is_called(const struct lab *lab, const char *name)
{
    return strcasecmp(lab->name, name) == 0 || (lab->alias && strcasecmp(lab->alias, name) == 0);
}

const struct lab *lab_find(const char *name)
{
    size_t index = 0;
    while (lab_at(index) && !is_called(lab_at(index), name))
        index++;
    return lab_at(index);
}

const struct lab *lab_require(const char *name, struct fault *fault)
{
    if (lab_find(name))
        return lab_find(name);
    struct suggestion nearest = {.typed = name};
    for (size_t i = 0; lab_at(i); i++)
        suggest_consider(&nearest, lab_at(i)->name);
    fault_set(fault, FAULT_INPUT, "there is no lab called \"%s\"; %s", show_safe(name).s,
              suggest_advice(&nearest).s);
    return NULL;
}
