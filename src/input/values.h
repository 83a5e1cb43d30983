/* Reads settings against a table of parameters. */
#ifndef MONTELAB_INPUT_VALUES_H
#define MONTELAB_INPUT_VALUES_H

#include "base/param.h"
#include "base/show.h"
#include "input/settings.h"

size_t params_count(const struct param *params);

/* The position of a name in the table, or -1. */
int params_find(const struct param *params, const char *name);

/* One of "polar|box-muller", or "" past the end. */
struct shown params_choice(const char *choices, int index);

/* Whether a parameter with a `when` is in force with this choice. */
bool params_admit(const struct param *param, const char *choice);

/* Reads one value into a zeroed slot. On failure the message starts with "name=value: ". */
bool value_read(struct param_value *value, const struct param *param, const char *typed,
                struct fault *fault);

/* What to type for the value one notch up (+1) or down (-1); false if there is none. */
bool value_nudge(struct text *out, const struct param_value *value, const struct param *param,
                 int direction);

/* Records the default that its owner worked out for a real or a count. */
void value_settle(struct param_value *value, const struct param *param, double number);

/* The text of an item in a list that is parted by commas. The caller frees it. */
char *value_item(const struct param_value *value, size_t index);

/* Adds a line for each list whose file was not just a plain list of numbers. */
void values_note(const struct param_value *values, const struct param *params, struct text *notes);

void value_clear(struct param_value *value);

/* One value for each parameter, from `settings` or its fallback; NULL on failure. An inherited
 * setting that no longer applies is removed. Keys that are not in the table are left alone. */
struct param_value *values_read(const struct param *params, struct settings *settings,
                                struct fault *fault);
void values_free(struct param_value *values, const struct param *params);

#endif
