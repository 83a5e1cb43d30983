/* A law written as a call: gamma(2, rate=3). */
#ifndef MONTELAB_INPUT_LAW_CALL_H
#define MONTELAB_INPUT_LAW_CALL_H

#include "engine/law/law.h"
#include "input/settings.h"

/* The family that the text names, alone or before a bracket; NULL if it names none. */
const struct law_family *law_call_family(const char *typed);

/* Adds the call's arguments under their names. */
bool law_call_read(struct settings *arguments, const struct law_family *family, const char *typed,
                   struct fault *fault);

/* Writes the call, with every argument named. */
void law_call_write(struct text *out, const struct law_family *family,
                    const struct settings *arguments);

#endif
