#include "input/store.h"

#include "base/show.h"
#include "base/text.h"
#include "input/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

enum { STORE_BYTES_MAX = 4 << 20, LOCK_TRIES = 500, LOCK_PAUSE_MICROSECONDS = 1000 };

json_t *store_new(const struct store_format *format)
{
    return json_pack("{s:s, s:i}", "format", format->name, "version", format->version);
}

static bool check_format(const json_t *object, const char *path, const struct store_format *format,
                         struct fault *fault)
{
    const char *name = json_string_value(json_object_get(object, "format"));
    json_int_t version = json_integer_value(json_object_get(object, "version"));
    if (version > format->version && (!name || strcmp(name, format->name) == 0))
        return refuse(fault,
                      "%s is from a newer montelab (version %lld of the format; this one reads %d)",
                      show_path(path).s, (long long)version, format->version);
    return (name && strcmp(name, format->name) == 0 && version >= 1) ||
           refuse(fault, "%s is damaged, or is not a %s file", show_path(path).s, format->name);
}

json_t *store_parse(const char *text, const char *path, const struct store_format *format,
                    struct fault *fault)
{
    json_error_t error;
    json_t *object = json_loads(text, JSON_REJECT_DUPLICATES, &error);
    if (!object)
        fault_set(fault, FAULT_INPUT, "%s is damaged at line %d (%s)", show_path(path).s,
                  error.line, show_safe(error.text).s);
    if (object && check_format(object, path, format, fault))
        return object;
    json_decref(object);
    return NULL;
}

json_t *store_read(const char *path, const struct store_format *format, struct fault *fault)
{
    char *text = file_read_text(path, STORE_BYTES_MAX, fault);
    json_t *object = text ? store_parse(text, path, format, fault) : NULL;
    free(text);
    return object;
}

bool store_write(const char *path, const json_t *object, struct fault *fault)
{
    char *json = json_dumps(object, JSON_INDENT(2));
    struct text text = {0};
    text_add(&text, "%s\n", json ? json : "");
    bool ok = json ? file_write(path, text.data, text.length, fault)
                   : give_up(fault, "cannot write %s: it is not valid JSON", show_path(path).s);
    text_free(&text);
    free(json);
    return ok;
}

/* Opens the folder of a path, making each part that is missing. */
static int open_folder(const char *path)
{
    char *copy = memory_string(path), *last = strrchr(copy, '/');
    int cause = file_make_folders_above(path, 0700);
    if (last)
        last[1] = '\0';
    int folder = open(last ? copy : ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    cause = cause ? cause : errno;
    free(copy);
    errno = cause;
    return folder;
}

int store_lock(const char *path, struct fault *fault)
{
    int folder = open_folder(path);
    if (folder < 0) {
        fault_set(fault, FAULT_SYSTEM, "cannot write %s: %s", show_path(path).s, strerror(errno));
        return -1;
    }
    for (int tries = 0; tries < LOCK_TRIES; tries++) {
        /* Where the file system has no locks, replacing the file whole must do. */
        if (flock(folder, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
            return folder;
        usleep(LOCK_PAUSE_MICROSECONDS);
    }
    close(folder);
    fault_set(fault, FAULT_SYSTEM, "another montelab is holding %s", show_path(path).s);
    return -1;
}

void store_unlock(int lock)
{
    if (lock >= 0)
        close(lock);
}
