/* What an earlier release gave or stored still holds. tests/released/stored/ has files that 0.1.0
 * read and wrote, which are never edited. variants.tsv has a line for each question of some
 * variants: topic, variant, id and answer. Lines are only added. */
#include "base/show.h"
#include "input/file.h"
#include "input/home.h"
#include "support/pinned.h"
#include "support/process.h"

#include <math.h>
#include <stdlib.h>

static const char *text_of(const json_t *question, const char *field)
{
    return json_string_value(json_object_get(question, field));
}

/* A real number may differ beyond its stated accuracy. */
static bool is_same_answer(const char *now, const char *saved)
{
    char *end;
    double value = strtod(saved, &end);
    bool is_real = *end == '\0' && strchr(saved, '.');
    return is_real ? fabs(strtod(now, NULL) - value) <= 1e-12 * fabs(value)
                   : strcmp(now, saved) == 0;
}

TEST(variants_keep_their_questions)
{
    char *path = home_path("tests/released/variants.tsv");
    char *table = file_read_text(path, 1 << 20, &(struct fault){0}), *rest = table;
    EXPECT(table, "cannot read %s", path);
    struct shown command = {0};
    json_t *quiz = NULL;
    size_t place = 0;
    for (char *line; (line = strsep(&rest, "\n")) && *line; place++) {
        const char *topic = strsep(&line, "\t"), *variant = strsep(&line, "\t");
        const char *id = strsep(&line, "\t"), *answer = line;
        struct shown wanted = show("montelab quiz %s --variant %s --json", topic, variant);
        if (strcmp(wanted.s, command.s) != 0) {
            command = wanted;
            json_decref(quiz);
            quiz = shell_json(command.s);
            place = 0;
        }
        const json_t *question = json_array_get(json_object_get(quiz, "questions"), place);
        EXPECT(question && strcmp(text_of(question, "id"), id) == 0 &&
                   is_same_answer(text_of(question, "answer"), answer),
               "%s no longer has %s, with the answer %s", command.s, id, answer);
    }
    ck_assert_ptr_nonnull(quiz);
    json_decref(quiz);
    free(table);
    free(path);
}

static void copy_stored_files(void)
{
    char *folder = pinned_path("stored");
    ck_assert_int_eq(shell("cp '%s'/* .", folder)->status, 0);
    free(folder);
}

TEST(a_stored_lesson_opens_whole)
{
    static const char *const parts[] = {
        "A lesson that uses every part of format 1.",
        "has period 5, and its states are 3, 9, 5, 4, 1.",
        "The modulus 2,147,483,647 is 2³¹ − 1.",
        "$ montelab period a=3 m=11",
        "This is emphasis, this is strong, and this is code.",
        "2. Another item.",
        "A quotation.",
        "2      10",
        "$ montelab pi u=0.1,0.2,0.9,0.9",
        "Think before you run it.",
        "The estimate from those darts was 2.00.",
        "The states are 2, 4 and 1.",
    };
    copy_stored_files();
    EXPECT_CONTAINS(shell_output("montelab check lesson.md set.md"),
                    "4 pages, 8 questions: 0 faults");
    const char *text = shell_output("montelab lesson lesson.md --print");
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        EXPECT_CONTAINS(text, parts[i]);
}

/* Worked by hand: the last answer should be 15, 14, 11, and the others are right. */
TEST(a_stored_hand_in_gets_the_same_marks)
{
    copy_stored_files();
    EXPECT_CONTAINS(shell_output("montelab grade set.md set-s1042.json --csv"),
                    "s1042,1,1,1,1,1,1,0,6,");
    const char *sheet = shell_output("montelab homework set.md --student s1042 --print");
    EXPECT_CONTAINS(sheet, "7x mod 19");
    EXPECT_CONTAINS(sheet, "Your answer: a=21 c=7");
}

TEST(a_stored_hand_in_is_resumed_into_version_2_with_all_its_answers)
{
    copy_stored_files();
    const char *file = shell_output("printf '\\n\\n\\n\\n\\n\\n15, 14, 11\\n' | montelab homework "
                                    "set.md --student s1042 --plain >log; cat set-s1042.json");
    EXPECT_CONTAINS(file, "\"version\": 2");
    EXPECT_CONTAINS(file, "\"changed\": \"2");
    EXPECT_CONTAINS(shell_output("echo >>set.md '```question\nask: ?\nanswer: 1\n```'; "
                                 "montelab grade set.md set-s1042.json --csv --regrade"),
                    "s1042,1,1,1,1,1,1,1,,7,");
}

TEST(a_stored_hand_in_is_regraded_on_trust_or_against_the_set_as_given)
{
    copy_stored_files();
    const struct process *run =
        shell("cp set.md given.md; sed -i '0,/^let:/s//let: z = int 1 to 9\\n&/' "
              "set.md; montelab grade set.md set-s1042.json --csv --regrade");
    EXPECT_CONTAINS(run->err, "hand-ins of version 1 do not say what was asked");
    run = shell("montelab grade set.md set-s1042.json --csv --regrade --given given.md");
    EXPECT_CONTAINS(run->out, "s1042,,1,1,1,1,1,0,5,");
    EXPECT_CONTAINS(run->err, "q1 is not the question that was asked");
}

TEST(stored_progress_is_read_whole)
{
    copy_stored_files();
    shell_output("mkdir -p state/montelab; cp progress.json state/montelab");
    json_t *rows = shell_json("montelab progress --json"), *lesson = NULL;
    for (size_t i = 0; i < json_array_size(rows); i++)
        if (strcmp(text_of(json_array_get(rows, i), "name"), "lcg") == 0)
            lesson = json_array_get(rows, i);
    ck_assert_int_eq(json_integer_value(json_object_get(lesson, "page")), 3);
    ck_assert_int_eq(json_integer_value(json_object_get(lesson, "asked")), 2);
    ck_assert_int_eq(json_integer_value(json_object_get(lesson, "right")), 1);
    json_decref(rows);
}

TEST(max_of_one_value_is_still_that_value)
{
    shell_output("montelab integrate 'f=max(x)' --csv >a; montelab integrate f=x --csv | cmp - a");
}
