#include "engine/sample/normal_method.h"

#include "engine/sample/box_muller.h"
#include "engine/sample/polar.h"
#include "engine/sample/probit.h"

static const struct {
    const char *name;
    size_t uniforms, values;
    double efficiency;
    struct normal_cost per_value;
} facts[NORMAL_KINDS] = {
    [NORMAL_POLAR] = {"polar", 2, 2, POLAR_EFFICIENCY, {1 / POLAR_EFFICIENCY, 1}},
    [NORMAL_BOX_MULLER] = {"box-muller", 2, 2, 1, {1, 2}},
    [NORMAL_SUM12] = {"sum12", SUM12_TERMS, 1, 1, {SUM12_TERMS, 0}},
    [NORMAL_INVERSE] = {"inverse", 1, 1, 1, {1, 1}},
    [NORMAL_ZIGGURAT] = {"ziggurat", 2, 1, .efficiency = NAN}, /* its layers decide the rest */
};

void normal_method_init(struct normal_method *method, enum normal_kind kind, int layers)
{
    *method = (struct normal_method){kind,
                                     facts[kind].name,
                                     facts[kind].uniforms,
                                     facts[kind].values,
                                     facts[kind].efficiency,
                                     facts[kind].per_value,
                                     .share_beyond = kind == NORMAL_SUM12 ? sum12_share_beyond
                                                                          : normal_share_beyond};
    if (kind != NORMAL_ZIGGURAT)
        return;
    struct ziggurat *ziggurat = &method->ziggurat;
    ziggurat_init(ziggurat, layers);
    double tested = 1 - ziggurat->core_share;
    method->efficiency = ziggurat->efficiency;
    method->per_value =
        (struct normal_cost){(1 + tested) / ziggurat->efficiency,
                             (tested + ziggurat->tail_share) / ziggurat->efficiency};
}

static struct normal_pair single(double u1, double u2, double z)
{
    return (struct normal_pair){u1, u2, NAN, NAN, NAN, !isnan(z), NAN, NAN, z, NAN};
}

static struct normal_attempt from_pair(struct normal_pair pair, double uniforms, double calls)
{
    return (struct normal_attempt){.pair = pair, .cost = {uniforms, pair.accepted ? calls : 0}};
}

static struct normal_attempt from_ziggurat(struct ziggurat_attempt attempt, const double *u)
{
    static const struct normal_cost cost[] = {
        [ZIGGURAT_CORE] = {1, 0}, [ZIGGURAT_WEDGE] = {2, 1}, [ZIGGURAT_TAIL] = {2, 2}};
    return (struct normal_attempt){single(u[0], u[1], attempt.accepted ? attempt.z : NAN), attempt,
                                   cost[attempt.part]};
}

struct normal_attempt normal_method_step(const struct normal_method *method, const double *u)
{
    switch (method->kind) {
    case NORMAL_POLAR:
        return from_pair(polar_step(u), 2, 2);
    case NORMAL_BOX_MULLER:
        return from_pair(box_muller_step(u), 2, 4);
    case NORMAL_SUM12:
        return from_pair(single(u[0], u[1], sum12_step(u)), SUM12_TERMS, 0);
    case NORMAL_INVERSE:
        return from_pair(single(u[0], NAN, probit_step(u[0])), 1, 1);
    default:
        return from_ziggurat(ziggurat_step(&method->ziggurat, u), u);
    }
}
