#include "engine/rng/step_diagram.h"

void step_diagram_add(struct step_diagram *diagram, enum word_role role, u128 value,
                      const char *label, ...)
{
    if (diagram->count == INSIDE_WORDS_MAX)
        return;
    struct diagram_word *word = &diagram->word[diagram->count++];
    *word = (struct diagram_word){.value = value, .role = role};
    va_list args;
    va_start(args, label);
    vsnprintf(word->label, sizeof word->label, label, args);
    va_end(args);
}
