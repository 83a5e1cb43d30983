#include "input/catalogue.h"

#include "base/show.h"
#include "input/file.h"
#include "input/home.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#define FORMAT_LINE "# montelab generators, format 1"

enum { COLUMNS = 5, CATALOGUE_BYTES_MAX = 1 << 20 };

/* Ends the text at the separator and returns what follows it, or NULL if there is none. */
static char *cut_at(char *text, char separator)
{
    char *end = strchr(text, separator);
    if (!end)
        return NULL;
    *end = '\0';
    return end + 1;
}

static bool read_entry(struct catalogue_entry *entry, char *line)
{
    const char *field[COLUMNS];
    for (size_t i = 0; i < COLUMNS; i++) {
        if (!line)
            return false;
        field[i] = line;
        line = cut_at(line, '\t');
    }
    *entry = (struct catalogue_entry){field[0], field[1], field[2], field[3], field[4]};
    return !line || line[strspn(line, "\t ")] == '\0';
}

static bool read_entries(struct catalogue *catalogue, const char *path, struct fault *fault)
{
    const char *first = catalogue->text + strspn(catalogue->text, "\n");
    if (strncmp(first, FORMAT_LINE, strlen(FORMAT_LINE)) != 0 ||
        !strchr("\t\n ", first[strlen(FORMAT_LINE)]))
        return give_up(fault, "%s:1: the first line must be \"" FORMAT_LINE "\"",
                       show_path(path).s);
    size_t capacity = 0, number = 1;
    for (char *line = catalogue->text, *next; line; line = next, number++) {
        next = cut_at(line, '\n');
        if (line[0] == '#' || line[strspn(line, "\t ")] == '\0')
            continue;
        catalogue->entry = memory_reserve(catalogue->entry, &capacity, catalogue->count + 1,
                                          sizeof *catalogue->entry);
        if (!read_entry(&catalogue->entry[catalogue->count++], line))
            return give_up(fault,
                           "%s:%zu: a row needs %d fields parted by tabs: name, title, settings, "
                           "summary, source",
                           show_path(path).s, number, COLUMNS);
    }
    return true;
}

bool catalogue_load(struct catalogue *catalogue, const char *path, struct fault *fault)
{
    *catalogue = (struct catalogue){.text = file_read_text(path, CATALOGUE_BYTES_MAX, fault)};
    if (catalogue->text && read_entries(catalogue, path, fault))
        return true;
    catalogue_free(catalogue);
    return false;
}

void catalogue_free(struct catalogue *catalogue)
{
    free(catalogue->entry);
    free(catalogue->text);
    *catalogue = (struct catalogue){0};
}

static struct catalogue shipped;
static struct fault shipped_fault;

static void load_shipped(void)
{
    char *path = home_path("data/generators.tsv");
    catalogue_load(&shipped, path, &shipped_fault);
    free(path);
}

const struct catalogue *catalogue_shipped(struct fault *fault)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_shipped);
    if (shipped.text)
        return &shipped;
    fault_set(fault, FAULT_SYSTEM,
              "%s (reinstall montelab, or set MONTELAB_HOME to the folder that holds data/)",
              shipped_fault.message);
    return NULL;
}
