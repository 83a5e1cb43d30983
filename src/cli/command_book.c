/* montelab book [LESSON|FILE|FOLDER] --out DIR: the course, or one's own, as web pages. */
#include "cli/commands.h"
#include "cli/output.h"
#include "course/book/book.h"
#include "course/parts.h"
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
             show_plural(book.course.count, "lesson").s, show_path(folder).s);
    output_line(stdout, line.data, options->glyphs);
    text_free(&line);
    return true;
}

static bool publish_lesson(const struct lesson *lesson, const struct options *options,
                           struct fault *fault)
{
    struct course alone = {.lesson = (struct lesson **)&lesson, .count = 1};
    return publish((struct book){.title = lesson->title, .course = alone}, options, fault);
}

static bool is_named(const struct lesson *lesson, const char *start)
{
    return strncmp(lesson->name, start, strlen(start)) == 0;
}

static const char *shipped_part_at(const struct lesson *lesson)
{
    if (is_named(lesson, "formulas-1"))
        return "Formula sheets";
    return is_named(lesson, "exam-1") ? "Mock exams" : part_at_lesson(lesson->number);
}

/* The lessons, but for the tour of the keys, which a book does not have; and then the exams. */
static bool publish_shipped(const struct course *lessons, const struct options *options,
                            struct fault *fault)
{
    const struct bank *bank = bank_shipped(fault);
    if (!bank)
        return false;
    struct course all = {
        .lesson = memory_zeroed(lessons->count + bank->files.count, sizeof(struct lesson *))};
    for (size_t i = 0; i < lessons->count; i++)
        if (!is_named(lessons->lesson[i], "tour"))
            all.lesson[all.count++] = lessons->lesson[i];
    for (size_t i = 0; i < bank->files.count; i++)
        if (is_named(bank->files.lesson[i], "exam-"))
            all.lesson[all.count++] = bank->files.lesson[i];
    struct book book = {"Random numbers and Monte Carlo", all, .part_at = shipped_part_at};
    bool ok = publish(book, options, fault);
    free(all.lesson);
    return ok;
}

/* The book takes its title from the folder's name. */
static bool publish_folder(const char *folder, const struct options *options, struct fault *fault)
{
    struct course course = {0};
    char *path = realpath(folder, NULL);
    struct shown title = show_safe(path ? strrchr(path, '/') + 1 : folder);
    bool ok = course_load(&course, folder, fault) &&
              publish((struct book){.title = title.s, .course = course}, options, fault);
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
