/* Check, with tests that register themselves: TEST(name) { … }. Each file is a suite, so
 * CK_RUN_SUITE=orbit runs those of orbit.c, and CK_RUN_CASE=name runs one. */
#ifndef MONTELAB_TESTS_SUPPORT_TEST_H
#define MONTELAB_TESTS_SUPPORT_TEST_H

#include "base/memory.h"

#include <check.h>
#include <stdint.h>
#include <string.h>

void test_register(const TTest *test, int count);

/* Runs the body `count` times, with _i from 0. */
#define TEST_EACH(name, count)                                                                     \
    static void name(int _i);                                                                      \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        static const TTest test = {#name, name, __FILE__, __LINE__};                               \
        test_register(&test, (int)(count));                                                        \
    }                                                                                              \
    static void name(int _i __attribute__((unused)))

#define TEST(name) TEST_EACH(name, 1)

/* As ck_assert_msg, but silent when it holds, which makes it fast enough for a million cases. */
#define EXPECT(condition, ...) ((condition) ? (void)0 : (void)(ck_abort_msg(__VA_ARGS__)))

#define EXPECT_CONTAINS(text, part) test_expect_contains(text, part, __FILE__, __LINE__)
void test_expect_contains(const char *text, const char *part, const char *file, int line);

/* Seeded numbers for property tests (SplitMix64), independent of the generators under test. */
uint64_t test_random(uint64_t *seed);

/* A path in an empty folder of this test's own, which goes when the tests end. The last few
 * results stay valid. */
const char *test_path(const char *name);

/* Writes a file there and returns its path. */
const char *test_file(const char *name, const void *bytes, size_t length);

#endif
