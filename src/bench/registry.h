/* The labs, assembled, in the order of the course. labs/registry.c lists them. */
#ifndef MONTELAB_BENCH_REGISTRY_H
#define MONTELAB_BENCH_REGISTRY_H

#include "base/fault.h"
#include "bench/lab.h"

/* NULL past the end. */
const struct lab *lab_at(size_t index);
size_t lab_count(void);

/* Ignores letter case; NULL if there is no such lab. */
const struct lab *lab_find(const char *name);

/* The same, with a message that suggests the nearest. */
const struct lab *lab_require(const char *name, struct fault *fault);

#endif
