#include "input/data/data.h"

#include "input/data/packed.h"
#include "input/data/reader.h"
#include "input/file.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct reading {
    struct dataset dataset; /* first, so that a sample leads back to its reading */
    char *path, *column;
    uint64_t stamp;
    atomic_int holders;
};

struct stream {
    char *path;
    FILE *copy;
    struct stream *next;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* over `recent` and `streams` */
static struct reading *recent[2];                        /* one for each side of a comparison */
static struct stream *streams;
static atomic_bool streams_allowed;
static const char *document;

void data_allow_streams(bool allowed)
{
    streams_allowed = allowed;
}

bool data_streams_are_allowed(void)
{
    return streams_allowed;
}

void data_look_beside(const char *path)
{
    document = path;
}

void data_release(const struct dataset *dataset)
{
    struct reading *reading = (struct reading *)dataset;
    if (!reading || --reading->holders > 0)
        return;
    dataset_free(&reading->dataset);
    free(reading->path);
    free(reading->column);
    free(reading);
}

static bool refuse_size(struct fault *fault)
{
    return refuse(fault, "it is larger than the limit of %zu MiB", DATA_BYTES_MAX >> 20);
}

/* Binary bytes are copied only until there are too many to be read, since they may have no end. */
static bool copy_bytes(FILE *copy, FILE *source, struct fault *fault)
{
    char block[1 << 14] = "";
    size_t total = 0;
    bool is_binary = false;
    while (!feof(source) && !(is_binary && total > DATASET_COUNT_MAX)) {
        size_t got = fread(block, 1, sizeof block - 1, source);
        if (ferror(source))
            return refuse(fault, "cannot read it: %s", strerror(errno));
        if (total == 0)
            is_binary = packed_is_binary(&(struct text){block, got, sizeof block});
        total += got;
        if (total > DATA_BYTES_MAX)
            return refuse_size(fault);
        if (fwrite(block, 1, got, copy) != got || fflush(copy) != 0)
            return give_up(fault, "cannot keep a copy of it: %s", strerror(errno));
    }
    return true;
}

/* A stream can be read only once, so it is kept in a nameless file, or failing that in memory. */
static FILE *copy_stream(const char *path, struct fault *fault)
{
    FILE *source = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!source) {
        fault_set(fault, FAULT_INPUT, "cannot open it: %s", strerror(errno));
        return NULL;
    }
    FILE *copy = tmpfile();
    if (!copy)
        copy = fmemopen(NULL, DATA_BYTES_MAX + 1, "w+");
    bool ok = copy ? copy_bytes(copy, source, fault)
                   : give_up(fault, "cannot keep a copy of it: %s", strerror(errno));
    if (source != stdin)
        fclose(source);
    if (copy && !ok)
        fclose(copy);
    return ok ? copy : NULL;
}

static FILE *open_stream(const char *path, struct fault *fault)
{
    for (const struct stream *stream = streams; stream; stream = stream->next)
        if (strcmp(stream->path, path) == 0)
            return stream->copy;
    if (!streams_allowed) {
        fault_set(fault, FAULT_INPUT,
                  "standard input or a pipe can only be read by a lab's own command line; name a "
                  "file");
        return NULL;
    }
    FILE *copy = copy_stream(path, fault);
    if (copy)
        streams =
            memory_copy(&(struct stream){memory_string(path), copy, streams}, sizeof *streams);
    return copy;
}

static bool load_stream(struct reading *reading, struct fault *fault)
{
    FILE *copy = open_stream(reading->path, fault);
    return copy && reader_read(&reading->dataset, copy, reading->column, fault);
}

static bool load_file(struct reading *reading, struct fault *fault)
{
    FILE *file = fopen(reading->path, "rb");
    if (!file)
        return refuse(fault, "cannot open it: %s", strerror(errno));
    struct stat status;
    bool fits = fstat(fileno(file), &status) != 0 || (size_t)status.st_size <= DATA_BYTES_MAX;
    bool ok =
        fits ? reader_read(&reading->dataset, file, reading->column, fault) : refuse_size(fault);
    fclose(file);
    return ok;
}

static bool load(struct reading *reading, struct fault *fault)
{
    bool ok =
        file_is_stream(reading->path) ? load_stream(reading, fault) : load_file(reading, fault);
    if (!ok)
        fault_prefix(fault, "%s: ", show_path(reading->path).s);
    return ok;
}

static bool are_same(const struct reading *old, const struct reading *wanted)
{
    return old && old->stamp == wanted->stamp && strcmp(old->path, wanted->path) == 0 &&
           (old->column && wanted->column ? strcmp(old->column, wanted->column) == 0
                                          : old->column == wanted->column) &&
           old->dataset.whole == wanted->dataset.whole &&
           old->dataset.by_columns == wanted->dataset.by_columns &&
           old->dataset.any_real == wanted->dataset.any_real &&
           old->dataset.is_list == wanted->dataset.is_list &&
           old->dataset.given.modulus.m == wanted->dataset.given.modulus.m;
}

static struct reading *load_new(const struct reading *wanted, struct fault *fault)
{
    struct reading *reading = memory_copy(wanted, sizeof *wanted);
    reading->path = memory_string(wanted->path);
    reading->column = wanted->column ? memory_string(wanted->column) : NULL;
    reading->holders = 1;
    if (load(reading, fault))
        return reading;
    data_release(&reading->dataset);
    return NULL;
}

/* The reading that is wanted, loaded if need be, and now the first of `recent`. */
static struct reading *bring_forward(const struct reading *wanted, struct fault *fault)
{
    if (are_same(recent[0], wanted))
        return recent[0];
    struct reading *found = recent[1];
    if (!are_same(found, wanted)) {
        if (!(found = load_new(wanted, fault)))
            return NULL;
        data_release((struct dataset *)recent[1]);
    }
    recent[1] = recent[0];
    return recent[0] = found;
}

static const struct dataset *open_file(const char *path, const char *column,
                                       const struct dataset *kind, struct fault *fault)
{
    struct reading wanted = {.dataset = *kind,
                             .path = file_expand_home(path),
                             .column = column ? memory_string(column) : NULL};
    if (!file_is_stream(wanted.path))
        file_has_changed(wanted.path, &wanted.stamp);

    pthread_mutex_lock(&lock);
    struct reading *found = bring_forward(&wanted, fault);
    if (found)
        found->holders++;
    pthread_mutex_unlock(&lock);
    free(wanted.path);
    free(wanted.column);
    return (struct dataset *)found;
}

/* `kind` is an empty dataset that says what the numbers may be. */
static const struct dataset *find_and_open(const char *path, const char *column,
                                           const struct dataset *kind, struct fault *fault)
{
    struct text beside = {0};
    const char *slash = document ? strrchr(document, '/') : NULL;
    if (document && file_is_folder(document))
        text_add(&beside, "%s/%s", document, path);
    else if (slash)
        text_add(&beside, "%.*s/%s", (int)(slash - document), document, path);
    bool found = beside.data && *path != '/' && access(beside.data, F_OK) == 0;
    const struct dataset *dataset = open_file(found ? beside.data : path, column, kind, fault);
    text_free(&beside);
    return dataset;
}

const struct dataset *data_open(const char *path, const char *column, const struct modulus *modulus,
                                struct fault *fault)
{
    struct dataset kind = {.whole = modulus != NULL};
    if (modulus)
        kind.given.modulus = *modulus;
    return find_and_open(path, column, &kind, fault);
}

const struct dataset *data_open_reals(const char *path, const char *column, struct fault *fault)
{
    return find_and_open(path, column, &(struct dataset){.any_real = true}, fault);
}

const struct dataset *data_open_list(const char *path, const char *column, struct fault *fault)
{
    return find_and_open(path, column, &(struct dataset){.any_real = true, .is_list = true}, fault);
}

const struct dataset *data_open_columns(const char *path, struct fault *fault)
{
    struct dataset kind = {.any_real = true, .by_columns = true};
    return find_and_open(path, NULL, &kind, fault);
}
