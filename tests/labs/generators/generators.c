/* Every family: against outside values, and for what they all promise. */
#include "support/labs.h"

#include <stdlib.h>

/* The 1000th uniform from glibc 2.36, OpenJDK 17, CPython 3.11, NumPy 1.24 and R 4.2. */
static const struct {
    const char *generator;
    double u;
} twins[] = {
    {"glibc seed=0", 0.5325141460634768},
    {"drand48 seed=0", 0.038991303793373788},
    {"glibc seed=7", 0.86183061031624675},
    {"drand48 seed=7", 0.42270469237606534},
    {"glibc seed=4000000000", 0.63905466208234429},
    {"drand48 seed=4000000000", 0.8005293325104148},
    {"java seed=0", 0.9275673960224997},
    {"java seed=-5", 0.8687856516423005},
    {"java seed=9007199254740993", 0.0557717814061609},
    {"python seed=0", 0.4804125346981437},
    {"python seed=-7", 0.37786262968738116},
    {"python seed=4294967296", 0.04156870367167198},
    {"python seed=1606938044258990275541962092341162602522202993782792835301381",
     0.933575932081629},
    {"numpy seed=0", 0.3800078966332565},
    {"numpy seed=4294967296", 0.7757357271853084},
    {"numpy seed=1606938044258990275541962092341162602522202993782792835301381",
     0.16688048602560568},
    {"numpy-legacy seed=0", 0.6771411441114241},
    {"numpy-legacy seed=4294967295", 0.556626859384112},
    {"r seed=0", 0.19125945609994233},
    {"r seed=-5", 0.039222365710884333},
    {"r seed=2147483647", 0.78030070336535573},
};

TEST_EACH(twins_agree_bit_for_bit, COUNT_OF(twins))
{
    ck_assert(real_field(show("period gen=%s n=1000", twins[_i].generator).s, "rows.-1.u") ==
              twins[_i].u);
    ck_assert(real_field(show("period gen=%s skip=999 n=1", twins[_i].generator).s, "rows.0.u") ==
              twins[_i].u);
}

/* The authors' own demonstrations and Boost's tests; PARI/GP for the digits; the rest by hand. */
static const char *const outputs[][2] = {
    {"pcg32 seed=42,54 n=3", "2707161783, 2068313097, 3122475824"},
    {"xoshiro256 seed=1,2,3,4 n=4", "11520, 0, 1509978240, 1215971899390074240"},
    {"lecuyer seed=1,1 skip=9999 n=1", "2060321752"},
    {"mrg32k3a n=1", "545508589"},
    {"mrg a=3,0,7 m=31 seed=1,2,3 n=6", "16, 0, 21, 20, 29, 17"},
    {"inversive a=3 c=7 m=31 seed=0 n=6", "7, 3, 8, 19, 30, 4"},
    {"explicit-inversive a=3 c=7 m=31 seed=0 n=6", "28, 12, 2, 18, 24, 5"},
    {"quadratic a=3 c=7 m=31 seed=2 n=6", "21, 18, 5, 25, 16, 16"},
    {"lagged lags=3,1 m=10 seed=1,2,7 n=3", "4, 8, 9"},
    {"lfsr taps=4,1 bits=4 seed=1 n=3", "14, 11, 2"},
    {"middle-square n=2", "8902, 2456"},
    {"wichmann-hill a=2,3 m=5,7 n=2", "29, 3"},
    {"pi-digits n=1", "141592"},
    {"pi-digits skip=49999 n=1", "956895"},
    {"e-digits n=1", "718281"},
    {"e-digits skip=49999 n=1", "811788"},
    {"sqrt2-digits n=1", "414213"},
    {"sqrt2-digits skip=49999 n=1", "373721"},
};

TEST_EACH(outputs_are_as_published, COUNT_OF(outputs))
{
    expect_field(show("period gen=%s", outputs[_i][0]).s, "rows.*.x", outputs[_i][1]);
}

static const char *const refusals[][2] = {
    {"mrg a=1,2 m=7 seed=1,2,3", "state has 2 values, and the seed has 3"},
    {"lagged lags=17", "give two"},
    {"lagged lags=5,5", "must be different"},
    {"lagged lags=10001,1", "from 1 to 10000"},
    {"lagged op=xor m=10", "power of two"},
    {"inversive a=3 m=32", "must be prime"},
    {"lecuyer a=3 m=7,11", "one of each for every part"},
    {"middle-square digits=3", "even number"},
    {"pi-digits n=1e6", "raise decimals="},
    {"inversive a=3 m=31 skip=1e10", "cannot jump"},
};

TEST_EACH(bad_generators_are_refused, COUNT_OF(refusals))
{
    expect_refusal(show("period gen=%s", refusals[_i][0]).s, refusals[_i][1]);
}

static int family_count(void)
{
    int count = 0;
    while (rng_family_at((size_t)count))
        count++;
    return count;
}

static struct stage *open_family(const struct rng_family *family, const char *more)
{
    struct text command = {0};
    text_add(&command, "period gen=%s %s %s budget=2 n=0", family->name,
             family->example ? family->example : "", more);
    struct stage *stage = open_stage(command.data);
    text_free(&command);
    return stage;
}

static void expect_alike(struct rng *one, struct rng *other, const char *what)
{
    for (int i = 0; i < 700; i++) {
        struct rng_output a = rng_next(one), b = rng_next(other);
        EXPECT(a.x == b.x && a.u == b.u, "%s differs after %s, at output %d", one->family->name,
               what, i);
    }
}

TEST_EACH(every_family_keeps_its_promises, family_count())
{
    const struct rng_family *family = rng_family_at((size_t)_i);
    struct stage *stage = open_family(family, "");
    struct rng *stepped = stage->run[0]->rng[0], *other = rng_clone(stepped);
    bool replayable = strcmp(family->name, "entropy") != 0;
    double block[1300];
    rng_fill(other, block, COUNT_OF(block));
    for (size_t i = 0; i < COUNT_OF(block); i++) {
        struct step_diagram diagram = {0};
        family->inspect(stepped->state, &diagram);
        struct rng_output output = rng_next(stepped);
        EXPECT(output.u >= 0 && output.u < 1 && (!replayable || output.u == block[i]),
               "%s, output %zu", family->name, i);
        for (size_t k = 0; k < diagram.count; k++)
            EXPECT(diagram.word[k].role != WORD_OUTPUT || diagram.word[k].value == output.x,
                   "%s shows a wrong output", family->name);
        text_free(&diagram.working);
    }
    mpz_t distance;
    mpz_init(distance);
    for (unsigned long steps = 0; replayable && steps < 20000; steps = 9 * steps + 1) {
        rng_assign(other, stepped);
        mpz_set_ui(distance, steps);
        ck_assert(rng_skip(other, distance, &(struct fault){0}));
        for (unsigned long i = 0; i < steps; i++)
            rng_next(stepped);
        expect_alike(stepped, other, "a skip");
    }
    if (family->write_seed) {
        struct text seed = {0};
        text_add(&seed, "seed=");
        family->write_seed(stepped->state, &seed);
        struct stage *resumed = open_family(family, seed.data);
        expect_alike(stepped, resumed->run[0]->rng[0], "resuming from its seed");
        stage_close(resumed);
        text_free(&seed);
    }
    mpz_clear(distance);
    free(other);
    stage_close(stage);
}

/* No walk could check these, but a whole period must change nothing. */
static const char *const long_jumps[] = {
    "xoshiro256", "mrg32k3a", "numpy", "java", "glibc", "lfsr", "lagged lags=55,24 op=xor",
    "lecuyer"};

TEST_EACH(a_jump_of_one_period_comes_back, COUNT_OF(long_jumps))
{
    struct stage *stage = open_stage(show("period gen=%s n=0", long_jumps[_i]).s);
    struct rng *jumped = rng_clone(stage->run[0]->rng[0]);
    ck_assert(stage->run[0]->orbit_known &&
              rng_skip(jumped, stage->run[0]->orbit.period, &(struct fault){0}));
    expect_alike(stage->run[0]->rng[0], jumped, "a period");
    free(jumped);
    stage_close(stage);
}
