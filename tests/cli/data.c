#include "support/tmux.h"

#include <stdlib.h>

static const char *const takers[] = {"pi", "lattice", "reject", "normal"};

TEST_EACH(a_generators_own_output_replays_it, COUNT_OF(takers))
{
    shell_output("montelab period gen=minstd n=60 --csv >own.csv");
    char *direct = memory_string(shell("montelab %s gen=minstd n=20 --csv", takers[_i])->out);
    ck_assert_uint_gt(strlen(direct), 200);
    ck_assert_str_eq(shell("montelab %s data=own.csv column=u n=20 --csv", takers[_i])->out,
                     direct);
    ck_assert_str_eq(
        shell("cat own.csv | montelab %s data=- column=x m=2^31-1 n=20 --csv", takers[_i])->out,
        direct);
    free(direct);
}

TEST(standard_input_serves_both_sides)
{
    const char *out = shell_output(
        "printf 'a,b\\n.1,.9\\n.2,.8\\n' | montelab pi data=- column=a versus=column=b");
    EXPECT_CONTAINS(out, "column 1 (\"a\")");
    EXPECT_CONTAINS(out, "column 2 (\"b\")");
}

TEST(binary_bytes_come_through_a_pipe)
{
    const char *out = shell_output("printf '\\000\\200\\003' | montelab stream data=- m=256 --csv");
    EXPECT_CONTAINS(out, "1,0,0");
    EXPECT_CONTAINS(out, "2,128,0.5");
}

TEST(faults_name_the_file)
{
    expect_failure("montelab pi data=none.txt", 2, "data=none.txt: cannot open it");
    expect_failure("printf '.5\\nx\\n' | montelab pi data=-", 2, "data=-: line 2: \"x\"");
    expect_failure("montelab pi data=u.txt seed=1", 2, "data= takes the place of a generator");
    expect_failure("montelab pi column=2", 2, "name one with data=");
    expect_failure("dd if=/dev/null of=big bs=1 seek=600000000 2>/dev/null; montelab pi data=big",
                   2, "limit of 512 MiB");
}

TEST(piped_numbers_open_the_screen_and_outlast_an_edit)
{
    screen_start("echo 1 2 3 | montelab period data=- m=8");
    screen_wait("Given numbers");
    screen_keys("Space");
    screen_wait("0.1250");
    screen_type(":m=16\r");
    screen_wait_gone("0.1250");
    screen_keys("End");
    screen_wait("0.1875");
}

TEST(the_shared_command_names_a_redirected_file)
{
    test_file("mine.txt", "0.5\n", 4);
    screen_start("montelab period data=- <mine.txt");
    screen_wait("Given numbers");
    screen_keys("y");
    screen_wait("period data=/");
}

TEST(a_lesson_finds_the_data_beside_it)
{
    shell_output(
        "mkdir class; echo 0.25 >class/u.txt; echo 0.75 >u.txt; "
        "printf '# L\\n\\n## P\\n\\nIt is {{stream data=u.txt | rows.0.u}}.\\n' >class/l.md");
    EXPECT_CONTAINS(shell_output("montelab lesson class/l.md --print"), "It is 0.25");
    EXPECT_CONTAINS(shell_output("rm u.txt; montelab check class"), "0 faults");
}

TEST(a_list_from_a_file_is_held_to_its_range)
{
    expect_failure("printf '1\\n-2\\n' >g.txt; montelab queue gaps=g.txt services=1,1", 2,
                   "value 2, −2: this is too small");
}
