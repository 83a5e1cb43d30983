/* The files that montelab keeps for its users: JSON objects that name their format and version. */
#ifndef MONTELAB_INPUT_STORE_H
#define MONTELAB_INPUT_STORE_H

#include "base/fault.h"

#include <jansson.h>

struct store_format {
    const char *name;
    int version;
};

/* {"format": …, "version": …}, for the caller to fill and release. */
json_t *store_new(const struct store_format *format);

/* NULL if the file is unreadable, damaged, of another format or of a later version; the message
 * names the file and says which. */
json_t *store_read(const char *path, const struct store_format *format, struct fault *fault);

/* The same for a text that has been read from there. */
json_t *store_parse(const char *text, const char *path, const struct store_format *format,
                    struct fault *fault);

/* Replaces the file whole or not at all. */
bool store_write(const char *path, const json_t *object, struct fault *fault);

/* Makes the file's folder if need be, and locks it against other montelabs. It waits half a second
 * at most. Returns -1 on failure, which store_unlock accepts too. */
int store_lock(const char *path, struct fault *fault);
void store_unlock(int lock);

#endif
