/* montelab book [LESSON|FILE|FOLDER] --out DIR: the course, or one's own, as web pages. */
#include "cli/commands.h"
#include "cli/output.h"
#include "course/book/book.h"
#include "course/question/question.h"
#include "course/question/quiz.h"
#include "input/file.h"

#include <stdlib.h>
#include <string.h>

static bool publish(struct book book, const struct options *options, struct fault *fault)
{
    const char *folder = options->value[OPTION_OUT];
    book.variant = 1;
    if (!options_count(options, OPTION_VARIANT, 0, VARIANT_MAX, &book.variant, fault) ||
        !book_write(&book, folder, fault))
        return false;
    struct text line = {0};
    text_add(&line, "Wrote %s. Open %s/index.html in a browser.",
             show_plural(book.lessons, "lesson").s, show_path(folder).s);
    output_line(stdout, line.data, options->glyphs);
    text_free(&line);
    return true;
}

static bool publish_lesson(const struct lesson *lesson, const struct options *options,
                           struct fault *fault)
{
    return publish((struct book){.title = lesson->title, .lesson = &lesson, .lessons = 1}, options,
                   fault);
}

static struct book book_of(const struct course *course, const char *title)
{
    return (struct book){.title = title,
                         .lesson = (const struct lesson *const *)course->lesson,
                         .lessons = course->count};
}

/* What comes before lesson 1 is a tour of the keys, which a book does not have. */
static bool publish_shipped(const struct course *course, const struct options *options,
                            struct fault *fault)
{
    struct book book = book_of(course, "Random numbers and Monte Carlo");
    book.in_parts = true;
    for (; book.lessons > 1 && book.lesson[0]->number == 0; book.lessons--)
        book.lesson++;
    return publish(book, options, fault);
}

/* The book takes its title from the folder's name. */
static bool publish_folder(const char *folder, const struct options *options, struct fault *fault)
{
    struct course course = {0};
    char *path = realpath(folder, NULL);
    struct shown title = show_safe(path ? strrchr(path, '/') + 1 : folder);
    bool ok =
        course_load(&course, folder, fault) && publish(book_of(&course, title.s), options, fault);
    course_free(&course);
    free(path);
    return ok;
}

static bool publish_file(const char *path, const struct options *options, struct fault *fault)
{
    struct lesson *lesson = lesson_load(path, fault);
    bool ok = lesson && publish_lesson(lesson, options, fault);
    lesson_free(lesson);
    return ok;
}

/* As for `lesson`, a shipped lesson goes before a folder of the same name. */
static bool publish_named(const struct course *shipped, const char *name,
                          const struct options *options, struct fault *fault)
{
    bool is_path = quiz_names_file(name);
    const struct lesson *lesson = is_path ? NULL : course_find(shipped, name, "lessons", fault);
    if (lesson)
        return publish_lesson(lesson, options, fault);
    if (file_is_folder(name))
        return publish_folder(name, options, fault);
    return is_path && publish_file(name, options, fault);
}

bool command_book(const struct options *options, struct fault *fault)
{
    if (options->words > 2 || !options->value[OPTION_OUT] || !*options->value[OPTION_OUT])
        return refuse(fault, "book takes at most one lesson, file or folder, and a folder to write "
                             "to: montelab book [LESSON|FILE|FOLDER] --out DIR");
    struct course shipped = {0};
    bool ok = course_load_shipped(&shipped, COURSE_LESSONS, fault);
    if (ok && options->words == 1)
        ok = publish_shipped(&shipped, options, fault);
    else if (ok)
        ok = publish_named(&shipped, options->word[1], options, fault);
    course_free(&shipped);
    return ok;
}
