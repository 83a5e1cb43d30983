#include "course/course.h"

#include "input/file.h"
#include "input/home.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool add_lesson(const char *path, void *context, struct fault *fault)
{
    struct course *course = context;
    struct lesson *lesson = lesson_load(path, fault);
    if (!lesson)
        return false;
    course->lesson = memory_reserve(course->lesson, &course->capacity, course->count + 1,
                                    sizeof(struct lesson *));
    course->lesson[course->count++] = lesson;
    return true;
}

bool course_load(struct course *course, const char *folder, struct fault *fault)
{
    *course = (struct course){0};
    return file_each(folder, ".md", add_lesson, course, fault);
}

bool course_load_shipped(struct course *course, const char *folder, struct fault *fault)
{
    char *path = home_path(folder);
    bool ok = course_load(course, path, fault);
    if (!ok) {
        fault_prefix(fault,
                     "the course cannot be read (reinstall montelab, or set MONTELAB_HOME): ");
        fault->kind = FAULT_SYSTEM;
    }
    for (size_t i = 0; i < course->count; i++) {
        free(course->lesson[i]->key);
        course->lesson[i]->key = memory_string(course->lesson[i]->name);
    }
    free(path);
    return ok;
}

void course_free(struct course *course)
{
    for (size_t i = 0; i < course->count; i++)
        lesson_free(course->lesson[i]);
    free(course->lesson);
    *course = (struct course){0};
}

const struct lesson *course_find(const struct course *course, const char *name, const char *plural,
                                 struct fault *fault)
{
    struct suggestion nearest = {.typed = name};
    char *rest;
    unsigned long number = strtoul(name, &rest, 10);
    for (size_t i = 0; i < course->count; i++) {
        const struct lesson *lesson = course->lesson[i];
        bool numbered = rest != name && number == lesson->number;
        if (strcasecmp(lesson->name, name) == 0 ||
            (numbered && (*rest == '\0' || strcasecmp(lesson->name, rest + 1) == 0)))
            return lesson;
        suggest_consider(&nearest, rest != name && *rest == '\0' ? show("%u", lesson->number).s
                                                                 : lesson->name);
    }
    fault_set(fault, FAULT_INPUT,
              "\"%s\" is neither a file nor one of the %s; %s `montelab list %s` shows them all",
              show_safe(name).s, plural, suggest_advice(&nearest).s, plural);
    return NULL;
}
