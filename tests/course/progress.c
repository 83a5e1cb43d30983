/* Saved progress, and the practice that follows from it. */
#include "course/practice.h"
#include "input/file.h"
#include "support/test.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static const struct question_template question = {.topic = "lcg", .id = "period"};

/* Gives the test a state folder, and returns the path of the file in it. */
static const char *fresh_state(void)
{
    setenv("XDG_STATE_HOME", test_path("state"), 1);
    mkdir(test_path("state"), 0700);
    mkdir(test_path("state/montelab"), 0700);
    return test_path("state/montelab/progress.json");
}

static struct score saved_score(void)
{
    struct progress *progress = progress_open();
    ck_assert_pstr_eq(progress_take_notice(progress), NULL);
    struct score score = progress_score(progress, "lcg");
    progress_close(progress);
    return score;
}

static void expect_file(const char *path, const char *part)
{
    char *text = file_read_text(path, 1 << 20, &(struct fault){0});
    EXPECT_CONTAINS(text, part);
    free(text);
}

static pid_t start_answering(int answers)
{
    pid_t child = fork();
    if (child != 0)
        return child;
    struct progress *progress = progress_open();
    for (int i = 0; i < answers; i++)
        progress_answer(progress, &question, i % 2 == 0, true);
    progress_close(progress);
    _exit(0);
}

TEST(instances_at_once_lose_nothing)
{
    fresh_state();
    pid_t children[3];
    for (size_t i = 0; i < COUNT_OF(children); i++)
        children[i] = start_answering(20);
    for (size_t i = 0; i < COUNT_OF(children); i++)
        waitpid(children[i], NULL, 0);
    ck_assert_uint_eq(saved_score().asked, 60);
    ck_assert_uint_eq(saved_score().right, 30);
}

TEST(a_kill_at_any_moment_leaves_a_whole_file)
{
    fresh_state();
    waitpid(start_answering(1), NULL, 0);
    uint64_t seed = 4, asked = 1;
    for (int round = 0; round < 30; round++) {
        pid_t child = start_answering(1000000);
        usleep((useconds_t)(test_random(&seed) % 5000));
        kill(child, SIGKILL);
        waitpid(child, NULL, 0);
        ck_assert_uint_ge(saved_score().asked, asked);
        asked = saved_score().asked;
    }
}

TEST(a_full_disk_keeps_the_file_and_the_answers)
{
    fresh_state();
    struct progress *progress = progress_open();
    progress_answer(progress, &question, true, true);
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){10, usual.rlim_max});
    progress_answer(progress, &question, true, true);
    setrlimit(RLIMIT_FSIZE, &usual);
    EXPECT_CONTAINS(progress_take_notice(progress), "Progress is not being saved: cannot write");
    ck_assert_ptr_null(progress_take_notice(progress));
    ck_assert_uint_eq(saved_score().asked, 1);
    progress_answer(progress, &question, true, true);
    ck_assert_uint_eq(saved_score().asked, 3);
    progress_close(progress);
}

TEST(a_home_that_cannot_be_written_stops_nothing)
{
    setenv("XDG_STATE_HOME", "/dev/null/state", 1);
    struct progress *progress = progress_open();
    progress_answer(progress, &question, false, true);
    EXPECT_CONTAINS(progress_take_notice(progress),
                    "cannot write /dev/null/state/montelab/progress.json");
    ck_assert_uint_eq(progress_score(progress, "lcg").asked, 1);
    progress_close(progress);
}

static const char *const unusable[][2] = {
    {"{\"format\": \"montelab progress\", \"vers", "is damaged at line 1"},
    {" ", "is damaged"},
    {"[1]", "is damaged"},
    {"{\"format\": \"montelab progress\", \"version\": 1, \"topics\": {\"lcg\": 3}}", "is damaged"},
    {"{\"format\": \"montelab progress\", \"version\": 2}", "is from a newer montelab"},
};

TEST_EACH(a_damaged_or_newer_file_is_kept, COUNT_OF(unusable))
{
    const char *path = fresh_state();
    test_file("state/montelab/progress.json", unusable[_i][0], strlen(unusable[_i][0]));
    struct progress *progress = progress_open();
    EXPECT_CONTAINS(progress_take_notice(progress), unusable[_i][1]);
    progress_answer(progress, &question, true, true);
    expect_file(path, unusable[_i][0]);

    struct text kept = {0};
    ck_assert(progress_reset(&kept, &(struct fault){0}));
    expect_file(kept.data, unusable[_i][0]);
    progress_close(progress);
    ck_assert_uint_eq(saved_score().asked, 1);
    text_free(&kept);
}

/* A file as version 1 is written: every later release must read it so. */
TEST(version_1_opens_whole)
{
    static const char saved[] =
        "{\"format\": \"montelab progress\", \"version\": 1, \"latest\": \"x.md\", \"mine\": "
        "\"kept\","
        "\"lessons\": {\"x.md\": {\"page\": 2, \"title\": \"Two\", \"finished\": true}},"
        "\"topics\": {\"lcg\": {\"attempts\": 9, \"asked\": 5, \"right\": 3}}, \"questions\": "
        "{\"lcg/period\": {\"missed\": 2}}}";
    const char *path = fresh_state();
    test_file("state/montelab/progress.json", saved, strlen(saved));
    struct lesson *lesson =
        lesson_read("## One\n---\n## New\n---\n## Two\n", "x.md", &(struct fault){0});
    struct progress *progress = progress_open();
    struct standing standing = progress_standing(progress, lesson);
    ck_assert(standing.begun && standing.finished && standing.latest);
    ck_assert_uint_eq(standing.page,
                      2); /* found by its title, though a page has been put before it */
    ck_assert_uint_eq(progress_missed(progress, &question), 2);
    progress_answer(progress, &question, true, true);
    ck_assert_uint_eq(saved_score().right, 4);
    expect_file(path, "\"mine\": \"kept\"");
    progress_close(progress);
    lesson_free(lesson);
}

TEST(practice_keeps_to_topics_begun_and_favours_misses)
{
    fresh_state();
    const struct bank *bank = bank_shipped(&(struct fault){0});
    struct progress *progress = progress_open();
    progress_answer(progress, &question, false, true);
    uint64_t dice = 5, missed = 0, draws = 4000, others = 0;
    for (uint64_t i = 0; i < draws; i++) {
        struct practice_pick pick = practice_choose(bank, progress, NULL, &dice);
        EXPECT(strcmp(pick.topic->name, "lcg") == 0, "%s was not begun", pick.topic->name);
        missed += strcmp(pick.topic->item[pick.item].tmpl->id, "period") == 0;
        others = pick.topic->count - 1;
    }
    ck_assert_double_eq_tol((double)missed / (double)draws, 7.0 / (7.0 + (double)others), 0.03);
    progress_close(progress);
}

TEST(a_place_that_counted_front_matter_as_a_page_is_kept)
{
    FILE *file = fopen(fresh_state(), "w");
    fputs("{\"format\": \"montelab progress\", \"version\": 1,"
          " \"lessons\": {\"old.md\": {\"page\": 3, \"title\": \"\"}}}",
          file);
    fclose(file);
    struct lesson *lesson =
        lesson_read("---\ntitle: T\n---\nA\n\n---\nB\n\n---\nC\n", "old.md", &(struct fault){0});
    struct progress *progress = progress_open();
    ck_assert_uint_eq(progress_standing(progress, lesson).page, 1);
    progress_reach(progress, lesson, 2);
    ck_assert_uint_eq(progress_standing(progress, lesson).page, 2);
    progress_close(progress);
    lesson_free(lesson);
}
