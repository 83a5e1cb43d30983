#include "support/process.h"

/* The 1st and 10,000th outputs of std::mt19937; the second is in the C++ standard. */
TEST(words_are_the_generators_own)
{
    EXPECT_CONTAINS(shell_output("montelab stream seed=5489 --raw | od -An -tu4 -N4"),
                    "3499211612");
    EXPECT_CONTAINS(shell_output("montelab stream seed=5489 --raw | od -An -tu4 -j39996 -N4"),
                    "4123659995");
}

TEST(a_closed_pipe_is_a_quiet_success)
{
    const struct process *run =
        shell("{ montelab stream --raw; echo $? >&2; } | head -c 9 | wc -c");
    EXPECT_CONTAINS(run->out, "9");
    ck_assert_str_eq(run->err, "0\n");
}

TEST(finite_sources_end)
{
    ck_assert_str_eq(
        shell_output(
            "montelab stream u=0.1,0,0.5,0.9999999999999 skip=1 --raw | od -An -tu4 | xargs"),
        "0 2147483648 4294967295\n");
    /* 600 decimals make 100 outputs of 6. */
    ck_assert_str_eq(
        shell_output("montelab stream gen=pi-digits decimals=600 skip=10 --raw | wc -c | xargs"),
        "360\n");
}

TEST(misuse_is_refused)
{
    expect_failure("montelab pi --raw", 2, "--raw");
    expect_failure("montelab stream --raw --json", 2, "--json does not go with --raw");
    expect_failure("montelab stream --raw >/dev/full", 1, "No space left");
}

TEST(raw_writes_n_words)
{
    EXPECT_CONTAINS(shell_output("echo bytes=$(montelab stream --raw n=10 | head -c 999 | wc -c)."),
                    "bytes=40.");
}
