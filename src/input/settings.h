/* key=value pairs, read the same way from the command line, the prompt and a lesson. */
#ifndef MONTELAB_INPUT_SETTINGS_H
#define MONTELAB_INPUT_SETTINGS_H

#include "base/fault.h"
#include "base/text.h"

enum { SETTINGS_MAX = 64 };

struct setting {
    char *key; /* in lower case */
    char *value;
    bool inherited; /* carried over from before an edit: dropped, not refused, if it no longer
                       applies */
};

/* Owns its strings; keys are distinct. Start from {0}. */
struct settings {
    struct setting *item;
    size_t count, capacity;
};

/* Adds the pairs among `words`. A word with no key continues the value before it, so
 * `m=2**31 - 1` and `a = 5, m = 16` need no quotes. */
bool settings_read_words(struct settings *settings, char *const *words, size_t count,
                         struct fault *fault);

/* The same for one line, split at spaces outside '…' and "…". */
bool settings_read_line(struct settings *settings, const char *line, struct fault *fault);

/* The length of a list's first item: up to a separator that is outside all brackets. */
size_t settings_item_length(const char *list, const char *separators);

struct setting *settings_set(struct settings *settings, const char *key, const char *value);
struct setting *settings_find(const struct settings *settings, const char *key);
const char *settings_get(const struct settings *settings, const char *key);
void settings_remove(struct settings *settings, const char *key);

/* Lays `changes` over the settings. */
void settings_apply(struct settings *settings, const struct settings *changes);

/* Adds, as inherited, each pair of `older` whose key is not yet there. */
void settings_inherit(struct settings *settings, const struct settings *older);

/* Writes the pairs so that a POSIX shell, and settings_read_line, read them back unchanged. */
void settings_write(struct text *out, const struct settings *settings);
void settings_write_word(struct text *out, const char *word);

void settings_free(struct settings *settings);

#endif
