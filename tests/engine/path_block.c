#include "engine/process/path.h"
#include "support/test.h"

enum { PATHS = 5, STEPS = 7, INCREMENTS = PATHS * STEPS };

TEST(many_paths_are_the_plain_ones_to_the_last_bit)
{
    struct path_model model = {PATH_JUMP, .start = 80, .time = 2, .mu = 0.1, .sigma = 0.3};
    double z[INCREMENTS], jump[INCREMENTS], many[PATHS][STEPS + 1], one[STEPS + 1];
    struct path_noise noise = {z, jump};
    uint64_t seed = 1;
    path_set_steps(&model, STEPS);
    for (size_t i = 0; i < INCREMENTS; i++) {
        z[i] = (double)(test_random(&seed) % 6000) / 1000 - 3;
        jump[i] = i % 4 == 0 ? -0.2 : 0;
    }
    path_trace_many(&model, noise, PATHS, (double *)many);
    for (size_t i = 0; i < PATHS; i++) {
        path_trace(&model, path_noise_from(noise, i * STEPS), one);
        for (size_t k = 0; k <= STEPS; k++)
            ck_assert_double_eq(many[i][k], one[k]);
    }
}
