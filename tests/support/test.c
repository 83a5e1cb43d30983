#include "support/test.h"

#include <ftw.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { TESTS_MAX = 2048, TIMEOUT_SECONDS = 240, PATHS_KEPT = 16, MESSAGE_BYTES = 1 << 16 };

static struct {
    const TTest *test;
    int count;
    char suite[64];
} registered[TESTS_MAX];
static size_t registered_count;
static char scratch[] = "/tmp/montelab-test-XXXXXX";

void test_register(const TTest *test, int count)
{
    if (registered_count == TESTS_MAX)
        abort();
    const char *file = strrchr(test->file, '/') + 1;
    snprintf(registered[registered_count].suite, sizeof registered[0].suite, "%.*s",
             (int)strcspn(file, "."), file);
    registered[registered_count].test = test;
    registered[registered_count++].count = count;
}

void test_expect_contains(const char *text, const char *part, const char *file, int line)
{
    EXPECT(text && strstr(text, part), "%s:%d: \"%s\" is not in:\n%.12000s", file, line, part,
           text ? text : "(null)");
}

uint64_t test_random(uint64_t *seed)
{
    uint64_t z = *seed += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31);
}

const char *test_path(const char *name)
{
    static char paths[PATHS_KEPT][256];
    static size_t used;
    char *path = paths[used++ % PATHS_KEPT];
    snprintf(path, sizeof paths[0], "%s/%ld", scratch, (long)getpid());
    mkdir(path, 0700);
    snprintf(path, sizeof paths[0], "%s/%ld/%s", scratch, (long)getpid(), name);
    return path;
}

const char *test_file(const char *name, const void *bytes, size_t length)
{
    const char *path = test_path(name);
    FILE *file = fopen(path, "wb");
    EXPECT(file && fwrite(bytes, 1, length, file) == length && fclose(file) == 0, "cannot write %s",
           path);
    return path;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

int main(void)
{
    setlocale(LC_CTYPE, "C.UTF-8");
    gsl_set_error_handler_off();
    check_set_max_msg_size(MESSAGE_BYTES);
    if (!mkdtemp(scratch))
        return EXIT_FAILURE;
    SRunner *runner = srunner_create(NULL);
    Suite *suite = NULL;
    for (size_t i = 0; i < registered_count; i++) {
        if (i == 0 || strcmp(registered[i].suite, registered[i - 1].suite) != 0)
            srunner_add_suite(runner, suite = suite_create(registered[i].suite));
        TCase *group = tcase_create(registered[i].test->name);
        tcase_set_timeout(group, getenv("MONTELAB_MONKEY") ? 0 : TIMEOUT_SECONDS);
        tcase_add_loop_test(group, registered[i].test, 0, registered[i].count);
        suite_add_tcase(suite, group);
    }
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner), run = srunner_ntests_run(runner);
    srunner_free(runner);
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    return failed == 0 && (run > 0 || getenv("CK_RUN_SUITE")) ? EXIT_SUCCESS : EXIT_FAILURE;
}
