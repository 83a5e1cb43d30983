#include "course/parts.h"

#include "base/show.h"
#include "input/file.h"
#include "input/home.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { PARTS_MAX = 16, FILE_BYTES_MAX = 1 << 16 };

static struct {
    unsigned long lesson;
    struct shown lab, title;
} parts[PARTS_MAX];
static size_t count;

/* Without the file, the lists are simply not grouped. */
static void load(void)
{
    char *path = home_path("data/parts.tsv"),
         *text = file_read_text(path, FILE_BYTES_MAX, &(struct fault){0});
    for (char *rest = text, *line; count < PARTS_MAX && (line = strsep(&rest, "\n"));) {
        const char *lesson = strsep(&line, "\t"), *lab = strsep(&line, "\t");
        if (!line || *lesson == '#')
            continue;
        parts[count].lesson = strtoul(lesson, NULL, 10);
        parts[count].lab = show_safe(lab);
        parts[count++].title = show_safe(line);
    }
    free(text);
    free(path);
}

static size_t part_count(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return count;
}

const char *part_at_lesson(unsigned number)
{
    for (size_t i = 0; i < part_count(); i++)
        if (parts[i].lesson == number)
            return parts[i].title.s;
    return NULL;
}

const char *part_at_lab(const char *name)
{
    for (size_t i = 0; i < part_count(); i++)
        if (strcmp(parts[i].lab.s, name) == 0)
            return parts[i].title.s;
    return NULL;
}
