/* --plain: a talk in whole lines, on standard input and output. Nothing is wrapped, coloured or
 * drawn again, so it suits a screen reader, any terminal, or a pipe. */
#ifndef MONTELAB_CLI_PLAIN_DIALOGUE_H
#define MONTELAB_CLI_PLAIN_DIALOGUE_H

#include "course/progress.h"
#include "plot/wrap.h"

struct dialogue {
    enum glyphs glyphs;
    struct progress *progress; /* or NULL */
    struct text reply;
    bool unattended; /* the input has ended, so the rest is written without waiting */
    bool quitting;
};

void dialogue_open(struct dialogue *dialogue, enum glyphs glyphs, bool keeps_progress);
void dialogue_close(struct dialogue *dialogue);

void dialogue_say(const struct dialogue *dialogue, const char *format, ...) PRINTF_LIKE(2, 3);

/* Says the lines, and frees them. */
void dialogue_say_lines(const struct dialogue *dialogue, struct lines *lines);

/* `label` runs into the first paragraph, and may be "". */
void dialogue_say_prose(const struct dialogue *dialogue, const char *label,
                        const struct blocks *blocks);

/* Reads a line, which stays valid until the next. It is "" after "quit" and at the end of the
 * input. To "help" it says `help`, and asks again. */
const char *dialogue_ask(struct dialogue *dialogue, const char *prompt, const char *help);

/* Whether the last reply was this word. */
bool dialogue_heard(const struct dialogue *dialogue, const char *word);

#endif
