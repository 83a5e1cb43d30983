/* Where a run's uniforms come from: a generator chosen by family, by catalogue name or by its
 * parameters alone, or numbers given with u= or data=. */
#ifndef MONTELAB_BENCH_SOURCE_H
#define MONTELAB_BENCH_SOURCE_H

#include "base/suggest.h"
#include "engine/rng/rng.h"
#include "input/data/sample_file.h"
#include "input/settings.h"

/* The keys that every generator shares. */
enum { SOURCE_GEN, SOURCE_SKIP, SOURCE_U, SOURCE_DATA };
extern const struct param source_params[];

/* What is said of numbers in data= that are no uniforms. */
#define SOURCE_SAMPLE_ADVICE                                                                       \
    "if they are a sample from another distribution, check it with `montelab fit`"

struct source {
    const char *name, *title;
    const struct rng_family *family;
    struct param_value *shared; /* for source_params */
    struct param_value *values; /* for family->params */
    struct rng *start;          /* after `skip` */
    bool is_given;
    size_t given_count;         /* uniforms left after `skip` */
    const char *given_key;      /* "u" or "data", for messages */
    const struct dataset *data; /* NULL without data=; with m=, it has the modulus */
    bool is_sample; /* data= gives values, and not uniforms; `sample` then owns `data` */
    struct sample_file sample;
    bool has_x;           /* outputs come with integers: always, but for given uniforms */
    u128 *recovered;      /* the integers, if the file has them in another form; or NULL */
    bool counts_from_one; /* that form is x + 1, as on a die */
};

/* Reads the generator's keys in `settings`, or else those of `fallback`, and leaves in `settings`
 * just those that were used. Call source_close whether or not it succeeds. */
bool source_open(struct source *source, struct settings *settings, const char *fallback,
                 struct text *notes, struct fault *fault);
/* The same for a lab whose data= is a sample. */
bool source_open_sample(struct source *source, struct settings *settings, const char *fallback,
                        struct text *notes, struct fault *fault);
void source_close(struct source *source);

/* Whether the key belongs to any generator; offers each of those keys to `nearest`, if given. */
bool source_has_key(const char *key, struct suggestion *nearest);

/* All that gen= accepts: the families, then the catalogue. False past the end. */
struct source_choice {
    const char *name, *title, *summary;
    const struct rng_family *family; /* NULL for a name from the catalogue */
    const char *settings, *credit;   /* NULL for a family */
};
bool source_choice_at(size_t index, struct source_choice *choice);

#endif
