#include "support/generators.h"

#include "support/test.h"

#include <stdlib.h>

enum { PARAMS_MAX = 8 };

static void read_value(struct param_value *value, char *word)
{
    *value = (struct param_value){.applies = true, .known = strcmp(word, "-") != 0, .text = word};
    value->given = value->known;
    value->count = strtoull(word, NULL, 10);
    value->choice = (int)value->count;
    char *rest = NULL;
    for (char *item = word; value->known && (item = strtok_r(item, ",", &rest)); item = NULL)
        EXPECT(mpz_set_str(integers_append(&value->integers), item, 10) == 0, "%s is no integer",
               item);
}

struct rng *make_rng(const char *family, const char *values)
{
    size_t index = 0;
    while (rng_family_at(index) && strcmp(rng_family_at(index)->name, family) != 0)
        index++;
    EXPECT(rng_family_at(index), "there is no family %s", family);

    struct param_value read[PARAMS_MAX] = {{0}};
    char *words = memory_string(values), *rest = NULL;
    size_t count = 0;
    for (char *word = words; count < PARAMS_MAX && (word = strtok_r(word, " ", &rest)); word = NULL)
        read_value(&read[count++], word);
    struct text notes = {0};
    struct fault fault = {0};
    struct rng *rng = rng_family_at(index)->create(read, &notes, &fault);
    EXPECT(rng, "%s %s: %s", family, values, fault.message);
    for (size_t i = 0; i < count; i++)
        integers_free(&read[i].integers);
    text_free(&notes);
    free(words);
    return rng;
}
