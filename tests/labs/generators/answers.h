/* A check on the sentence with which --print ends. */
#ifndef MONTELAB_TESTS_LABS_GENERATORS_ANSWERS_H
#define MONTELAB_TESTS_LABS_GENERATORS_ANSWERS_H

#include "support/labs.h"

/* The answer, without inks, holds `part`. */
static inline void expect_in_answer(const char *command, const char *part)
{
    struct stage *stage = open_stage(command);
    struct text answer = {0}, plain = {0};
    report_answer(stage->run[0], &answer);
    glyphs_plain(&plain, text_string(&answer), GLYPHS_BRAILLE);
    EXPECT(strstr(text_string(&plain), part), "%s: \"%s\" is not in: %s", command, part,
           text_string(&plain));
    text_free(&plain);
    text_free(&answer);
    stage_close(stage);
}

#endif
