/* The five methods for normal variates behind one step, with what each costs. All is flat, and
 * nothing can fail. */
#ifndef MONTELAB_ENGINE_SAMPLE_NORMAL_METHOD_H
#define MONTELAB_ENGINE_SAMPLE_NORMAL_METHOD_H

#include "engine/sample/normal.h"
#include "engine/sample/sum12.h"
#include "engine/sample/ziggurat.h"

#include <stddef.h>

enum normal_kind {
    NORMAL_POLAR,
    NORMAL_BOX_MULLER,
    NORMAL_SUM12,
    NORMAL_INVERSE,
    NORMAL_ZIGGURAT,
    NORMAL_KINDS
};
enum { NORMAL_UNIFORMS_MAX = SUM12_TERMS };

/* Uniforms that the outcome depends on, and calls of ln, exp, √, sin, cos or Φ⁻¹. */
struct normal_cost {
    double uniforms, calls;
};

struct normal_method {
    enum normal_kind kind;
    const char *name;
    size_t uniforms, values;      /* that an attempt takes, and gives if it is accepted */
    double efficiency;            /* the chance of that */
    struct normal_cost per_value; /* on average */
    double (*share_beyond)(double level);
    struct ziggurat ziggurat;
};

/* Only the ziggurat has layers. */
void normal_method_init(struct normal_method *method, enum normal_kind kind, int layers);

struct normal_attempt {
    struct normal_pair pair; /* of a method with one value, only u, `accepted` and z1 are not NAN */
    struct ziggurat_attempt ziggurat;
    struct normal_cost cost;
};

struct normal_attempt normal_method_step(const struct normal_method *method, const double *u);

#endif
