/* What we ship. scripts/test runs the full `montelab check` on it; this is the quick form. */
#include "course/check.h"
#include "course/question/quiz.h"
#include "input/home.h"
#include "support/test.h"

#include <stdlib.h>

static const char *const folders[] = {"lessons", "data/questions", "data/homework"};

TEST_EACH(all_that_we_ship_passes_the_check, COUNT_OF(folders))
{
    struct checkup checkup = {.variants = 1};
    struct text findings = {0};
    char *path = home_path(folders[_i]);
    check_path(&checkup, path);
    for (size_t i = 0; i < checkup.findings.count; i++)
        text_add(&findings, "%s\n", checkup.findings.line[i]);
    EXPECT(checkup.findings.count == 0 && checkup.questions > 0, "%s", text_string(&findings));
    free(path);
}

TEST(every_lesson_has_a_summary_and_a_topic_of_questions)
{
    struct course course;
    struct fault fault = {0};
    EXPECT(course_load_shipped(&course, COURSE_LESSONS, &fault), "%s", fault.message);
    for (size_t i = 0; i < course.count; i++) {
        struct quiz quiz = {0};
        ck_assert_str_ne(course.lesson[i]->summary, "");
        EXPECT(course.lesson[i]->number == 0 ||
                   (quiz_open(&quiz, course.lesson[i]->name, &fault) && quiz.count >= 4),
               "%s needs 4 questions", course.lesson[i]->name);
        quiz_free(&quiz);
    }
    course_free(&course);
}
