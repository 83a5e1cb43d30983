#include "input/data/data.h"

#include "base/utf8.h"
#include "input/data/columns.h"
#include "input/data/printed.h"
#include "input/file.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct reading {
    struct dataset dataset; /* first, so that a sample leads back to its reading */
    char *path, *column;
    uint64_t stamp;
    atomic_int holders;
};

struct stream {
    char *path, *text;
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

/* What a program would write where a spreadsheet or a word processor writes this; 0 if the same. */
static char plain_sign(uint32_t character)
{
    if (character >= 0xFF01 && character <= 0xFF5E) /* full-width forms */
        return (char)(character - 0xFF01 + '!');
    if (character == 0xA0 || character == 0x202F || character == 0x200B || character == 0xFEFF)
        return ' ';
    if (character == 0x201C || character == 0x201D)
        return '"';
    return character == 0x2212 ? '-' : '\0';
}

static void plain_signs(char *text)
{
    const char *from = text;
    while (*from) {
        const char *after = from;
        char sign = (char)((unsigned char)*from < 128 ? *after++ : plain_sign(utf8_next(&after)));
        if (sign)
            *text++ = sign;
        while (!sign && from < after)
            *text++ = *from++;
        from = after;
    }
    *text = '\0';
}

static char *read_text(const char *path, struct fault *fault)
{
    char *text = file_read_text(path, DATA_BYTES_MAX, fault);
    if (text)
        plain_signs(text);
    return text;
}

static const char *stream_text(const char *path, struct fault *fault)
{
    for (const struct stream *stream = streams; stream; stream = stream->next)
        if (strcmp(stream->path, path) == 0)
            return stream->text;
    if (!streams_allowed) {
        fault_set(fault, FAULT_INPUT,
                  "%s: standard input or a pipe can only be read by a lab's own command line; "
                  "name a file",
                  show_path(path).s);
        return NULL;
    }
    char *text = read_text(path, fault);
    if (text)
        streams =
            memory_copy(&(struct stream){memory_string(path), text, streams}, sizeof *streams);
    return text;
}

static bool parse(struct dataset *dataset, const char *text, const char *column,
                  struct fault *fault)
{
    struct data_line first;
    bool printed = printed_find(&first, text);
    if (printed && column && strcmp(column, "all") != 0)
        return refuse(fault,
                      "line %zu: a printed list has no columns; leave out column=", first.number);
    if (!(printed ? printed_read(dataset, first, fault)
                  : columns_read(dataset, text, column, fault)))
        return false;
    if (dataset->decimal_commas)
        text_add(&dataset->notes, "Commas within numbers are read as decimal points.\n");
    if (dataset->thousands)
        text_add(&dataset->notes, "Commas within numbers are read as marking thousands.\n");
    return dataset->given.count > 0 || refuse(fault, "it has no numbers; give one to a line");
}

static bool load(struct reading *reading, struct fault *fault)
{
    bool stream = file_is_stream(reading->path);
    char *own = stream ? NULL : read_text(reading->path, fault);
    const char *text = stream ? stream_text(reading->path, fault) : own;
    bool ok = text && parse(&reading->dataset, text, reading->column, fault);
    if (text && !ok)
        fault_prefix(fault, "%s: ", show_path(reading->path).s);
    free(own);
    return ok;
}

static bool are_same(const struct reading *old, const struct reading *wanted)
{
    return old && old->stamp == wanted->stamp && strcmp(old->path, wanted->path) == 0 &&
           (old->column && wanted->column ? strcmp(old->column, wanted->column) == 0
                                          : old->column == wanted->column) &&
           old->dataset.whole == wanted->dataset.whole &&
           old->dataset.any_real == wanted->dataset.any_real &&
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
