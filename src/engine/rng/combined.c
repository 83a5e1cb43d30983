#include "engine/rng/combined.h"

#include <stdlib.h>

const struct combined *combined_of(const struct rng *rng)
{
    bool is_combined = rng->family == &wichmann_hill_family || rng->family == &lecuyer_family;
    return is_combined ? (const struct combined *)rng->state : NULL;
}

static bool read_parts(struct combined *combined, const struct param_value *values,
                       struct text *notes, struct fault *fault)
{
    const struct integers *a = &values[COMBINED_A].integers, *m = &values[COMBINED_M].integers,
                          *seed = &values[COMBINED_SEED].integers;
    if (a->count != m->count || m->count > COMBINED_PARTS_MAX)
        return refuse(fault, "a has %s and m has %zu; give one of each for every part, up to %d",
                      show_plural(a->count, "value").s, m->count, COMBINED_PARTS_MAX);
    if (seed->count != 1 && seed->count != m->count)
        return refuse(fault, "seed=%s: give a seed for each of the %s, or one for all",
                      show_safe(values[COMBINED_SEED].text).s, show_plural(m->count, "part").s);
    for (; combined->count < m->count; combined->count++) {
        size_t j = combined->count;
        struct lcg *part = &combined->part[j];
        if (mpz_cmp_ui(m->item[j], 3) < 0 || mpz_sizeinbase(m->item[j], 2) > 63)
            return refuse(fault, "m=%s: the modulus of each part must be from 3 to 2^63 - 1",
                          show_safe(values[COMBINED_M].text).s);
        modulus_init(&part->modulus, m->item[j], fault);
        part->a = modulus_reduce(&part->modulus, a->item[j], "a", notes);
        part->x = modulus_reduce(&part->modulus, seed->item[j % seed->count], "seed", notes);
        if (part->x == 0)
            text_add(notes, "Part %zu starts at 0, and will stay there.\n", j + 1);
    }
    return true;
}

struct rng *combined_create(const struct rng_family *family, const struct param_value *values,
                            struct text *notes, struct fault *fault)
{
    struct rng *rng = rng_allocate(family, sizeof(struct combined));
    if (read_parts(rng_state(rng), values, notes, fault))
        return rng;
    free(rng);
    return NULL;
}

void combined_jump(void *state, mpz_srcptr distance)
{
    struct combined *combined = state;
    for (size_t j = 0; j < combined->count; j++)
        lcg_jump(&combined->part[j], distance);
}

bool combined_orbit(const void *state, uint64_t budget, struct orbit *orbit)
{
    const struct combined *combined = state;
    struct orbit part;
    orbit_init(&part);
    orbit->tail = 0;
    mpz_set_ui(orbit->period, 1);
    for (size_t j = 0; j < combined->count; j++) {
        lcg_orbit(&combined->part[j], budget, &part);
        orbit_join(orbit, &part);
    }
    orbit_clear(&part);
    return true;
}

void combined_write_seed(const void *state, struct text *out)
{
    const struct combined *combined = state;
    for (size_t j = 0; j < combined->count; j++)
        text_add(out, "%s%s", j > 0 ? "," : "", show_u128(combined->part[j].x).s);
}

void combined_inspect(const struct combined *combined, struct step_diagram *out)
{
    out->heading = "The parts";
    for (size_t j = 0; j < combined->count; j++) {
        const struct lcg *part = &combined->part[j];
        step_diagram_add(out, WORD_READ, part->x, "part %zu", j + 1);
        step_diagram_add(out, WORD_NEW, lcg_after(part, part->x), "× %s", show_u128(part->a).s);
    }
}

bool combined_linear(const void *state, struct rng_linear *out)
{
    const struct combined *combined = state;
    mpz_ptr a = integers_append(&out->a);
    mpz_set_ui(out->m, 1);
    bool coprime = true;
    for (size_t j = 0; coprime && j < combined->count; j++) {
        struct congruence part;
        lcg_congruence(&combined->part[j], &part);
        coprime = congruence_join(a, out->m, part.a, part.m);
        congruence_clear(&part);
    }
    return coprime;
}
