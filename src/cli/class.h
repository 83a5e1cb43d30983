/* What the instructor's commands share. */
#ifndef MONTELAB_CLI_CLASS_H
#define MONTELAB_CLI_CLASS_H

#include "cli/options.h"
#include "course/homework/roster.h"
#include "course/question/quiz.h"

/* The set itself, and not a student's sheet of it. Free it even on failure. */
bool class_open_set(struct quiz *set, const char *path, struct fault *fault);

/* Reads --roster, and tells of whatever it passed over. */
bool class_read_roster(struct roster *roster, const struct options *options, struct fault *fault);

/* Each line as a note on standard error. */
void class_write_notes(const char *label, const struct lines *notes, enum glyphs glyphs);

#endif
