/* Past each stated limit comes a refusal, within a cap on time and on memory. */
#include "base/show.h"
#include "support/process.h"

/* AddressSanitizer reserves terabytes of address space, so it gets the cap on time alone. */
#if defined(__SANITIZE_ADDRESS__) || defined(__clang__)
#define CAPS "ulimit -t 10; "
#else
#define CAPS "ulimit -t 2; ulimit -v 400000; "
#endif

#define MANY(count, text) "$(yes '" text "' | head -n " #count " | tr -d '\\n')"

static const char *const excesses[][2] = {
    {"montelab period a=3 m=" MANY(5000, "9"), "limit of 4000 characters"},
    {"montelab period a=3 m=9^9^9^9", "limit of 2^65536"},
    {"montelab period a=3 m=2^128+1", "up to 2^128"},
    {"montelab period a=3 \"m=" MANY(1000, "(") "\"", "nested more than 64"},
    {"montelab pi n=1e16", "to 10¹⁵"},
    {"montelab pi runs=1e9", "from 1 to 100"},
    {"montelab pi gen=lagged lags=1e9,1", "from 1 to 10000"},
    {"montelab pi gen=mrg m=7 a=" MANY(5000, "1,") "1", "32 multipliers at most"},
    {"montelab pi gen=pi-digits decimals=1e9", "to 10⁷"},
    {"montelab test bins=1e9", "too large"},
    {"montelab test n=1e9", "10⁷"},
    {"montelab spectral dims=2..99", "8"},
    {"montelab search top=1e9", "1000"},
    {"montelab inverse pdf=" MANY(3000, "x+") "x", "limit of 4000 characters"},
    {"montelab inverse \"pdf=" MANY(100, "(") "x\"", "nested more than 64"},
    {"montelab inverse 'pdf=2+sin(1e12x)'", "could not be worked out"},
    {"montelab markov start=" MANY(5000, "1,") "1", "start"},
    {"yes 1 | head -n 1000001 | montelab inverse probs=/dev/stdin", "the limit is 10⁶"},
    {"montelab integrate dim=1e6", "to 100"},
    {"montelab sphere dim=1e6", "too large"},
    {"montelab mvnormal \"cov=" MANY(5000, "1;") "1\"", "10"},
    {"montelab markov \"matrix=" MANY(5000, "0;") "1\"", "32"},
    {"montelab check /dev/zero", "1 fault"},
    {"head -c 2000000 /dev/zero | tr '\\0' x >long.md; montelab lesson long.md", "limit of 1 MiB"},
    {"truncate -s 1G big.txt; montelab pi data=big.txt", "512 MiB"},
    {"yes 'use: lcg' | head -n 5000 | (echo '```question'; cat) >many.md; montelab quiz many.md",
     "at most 200 keys"},
    {"echo '{{pi n=1e9 runs=2 | estimate}}' >slow.md; montelab lesson slow.md",
     "10⁹ steps at most"},
    {"(printf '```question\\nid: q\\nask: One?\\nanswer: 1\\n'; yes 'hint: h' | head -n 9) >q.md; "
     "montelab quiz q.md",
     "give it 8 at most"},
    {"montelab homework lcg --student " MANY(100, "s"), "1 to 64 bytes"},
    {"montelab export lcg --format gift --count 1e9", "to 1000"},
};

TEST_EACH(too_much_is_refused_quickly, COUNT_OF(excesses))
{
    char line[400];
    snprintf(line, sizeof line, CAPS "%s", excesses[_i][0]);
    expect_failure(line, 2, excesses[_i][1]);
}

TEST(what_is_not_text_is_refused_at_once)
{
    expect_failure("montelab test data=/dev/zero", 2, "not a text file");
    ck_assert_int_lt(shell("montelab test data=/dev/zero")->peak_kib, 200000);
    expect_failure("montelab test data=/dev/urandom", 2, "not a text file");
}

TEST(a_save_clears_what_a_killed_save_left)
{
    shell_output("sh -c 'touch pi.svg.$$.tmp'; touch pi.svg.1.tmp pi.svg.mine.tmp; montelab pi n=5 "
                 "--svg pi.svg");
    ck_assert_str_eq(shell_output("ls pi.*"), "pi.svg\npi.svg.1.tmp\npi.svg.mine.tmp\n");
}
