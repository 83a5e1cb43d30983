/* Lists that parameters read from files. */
#include "language/program.h"
#include "support/labs.h"

#include <stdio.h>

#define MEAN "simulate n=2 model=mean(observed) observed="
#define COUNTS "value,count\n0,10\n1,25\n2,13\n"

/* Valid until the next call. */
static const char *with_file(const char *start, const char *contents, const char *end)
{
    static char command[1024];
    snprintf(command, sizeof command, "%s%s%s", start,
             test_file("list.csv", contents, strlen(contents)), end);
    return command;
}

static const struct {
    const char *start, *contents, *said;
} noted[] = {
    {MEAN, COUNTS, "observed= has 3 values from"},
    {MEAN, COUNTS, "column 2 (\"count\") of 2; line 1 is the header. FILE:COLUMN takes another"},
    {MEAN, "height\nabout 4.27\n3.54\n6.48\n", "about 4.27"},
    {MEAN, "3\n1.5\n2.5\n3.5\n", "if it counts the others, remove it"},
    {"fit n=5 dist=discrete values=", COUNTS, "values= has 3 values from"},
};

TEST_EACH(the_readers_notes_are_passed_on, COUNT_OF(noted))
{
    struct stage *stage = open_stage(with_file(noted[_i].start, noted[_i].contents, ""));
    struct text notes = {0};
    run_notes(stage->run[0], &notes);
    EXPECT(strstr(text_string(&notes), noted[_i].said), "%s", text_string(&notes));
    text_free(&notes);
    stage_close(stage);
}

TEST(advice_names_a_column_as_a_list_takes_it)
{
    const char *table = "a,b\n1.5,2.5\n3.5,4.5\n";
    expect_refusal(with_file(MEAN, table, ""), "choose with FILE:COLUMN among");
    expect_refusal(with_file(MEAN, table, ":c"), "row by row with FILE:all");
    expect_field(with_file(MEAN, table, ":all"), "estimate", "3");
    expect_refusal(with_file("stream data=", "a,b\n0.1,0.2\n0.3,0.4\n", ""), "with column= among");
}

TEST(prices_are_read_if_their_size_is_certain)
{
    expect_field(with_file(MEAN, "day,close\nMon,\"4,742.5\"\nTue,999.5\n", ""), "estimate",
                 "2871");
    expect_field(with_file(MEAN, "$181.25\n-$1.25\n$-30\n", ""), "estimate", "50");
    expect_field(with_file(MEAN, "\"£1,000,000\"\n\"£2,000.00\"\n", ""), "estimate", "501000");
    expect_refusal(with_file(MEAN, "\"4,742.5\"\n\"4,742\"\n", ""), "could mark decimals");
    expect_refusal(with_file(MEAN, "\"4,742\"\n\"4,742.5\"\n", ""), "could mark decimals");
    expect_refusal(with_file(MEAN, "\"€1,234\"\n\"€2,345\"\n", ""), "thousands or decimals");
    expect_refusal(with_file(MEAN, "1.5\n\"47,42.5\"\n2.5\n", ""), "is not a number");
}

TEST(colour_codes_are_dropped_and_other_codes_are_not_repeated)
{
    expect_field(with_file(MEAN, "\033[1;32m1.5\033[0m\n\033[m\033[K2.5\n", ""), "estimate", "2");
    expect_field(with_file("simulate n=2 file=", "\033[32m# Six\033[0m\n6\n", ""), "estimate", "6");
    struct fault fault = {0};
    ck_assert(!program_read("1 + \033c", false, &fault));
    ck_assert_ptr_null(strchr(fault.message, '\033'));
}
