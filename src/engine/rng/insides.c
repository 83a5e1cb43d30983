#include "engine/rng/insides.h"

void insides_add(struct insides *insides, enum word_role role, u128 value, const char *label, ...)
{
    if (insides->count == INSIDE_WORDS_MAX)
        return;
    struct inside_word *word = &insides->word[insides->count++];
    *word = (struct inside_word){.value = value, .role = role};
    va_list args;
    va_start(args, label);
    vsnprintf(word->label, sizeof word->label, label, args);
    va_end(args);
}
