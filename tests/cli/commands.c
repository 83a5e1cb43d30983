#include "base/show.h"
#include "bench/registry.h"
#include "support/process.h"

static const struct {
    const char *line;
    int status;
    const char *part;
} failures[] = {
    {"montelab perod", 2, "\"perod\"; did you mean period?"},
    {"montelab period a=five m=16", 2, "a=five: this is not a whole number"},
    {"montelab period a=5 m=2^129", 2, "up to 2^128"},
    {"montelab period --jsn", 2, "did you mean --json?"},
    {"montelab period --json --csv", 2, "choose one"},
    {"montelab lcg", 2, "`montelab lesson lcg`"},
    {"montelab period --svg a.png", 2, "end its name in .svg"},
    {"montelab period --svg", 2, "--svg FILE"},
    {"montelab period --page 2", 2, "--page does not go with a lab"},
    {"montelab period --theme drak", 2, "did you mean dark?"},
    {"montelab period --threads 0", 2, "--threads 0: this is too small"},
    {"montelab period 5", 2, "\"5\" is not a setting"},
    {"montelab period \"a=$(printf '\\033[2J')\" m=5", 2, "a=\uFFFD[2J"},
    {"montelab list lab", 2, "did you mean labs?"},
    {"montelab lesson lgc", 2, "did you mean lcg?"},
    {"montelab lesson lcg --page 99", 2, "--page 99: this is too large"},
    {"montelab lesson missing.md", 2, "missing.md: cannot open it"},
    {"montelab period --svg no/folder.svg", 1, "cannot write no/folder.svg"},
    {"montelab period --json >/dev/full", 1, "No space left"},
    {"montelab period --svg /dev/full", 1, "No space left"},
    {"MONTELAB_HOME=/nowhere montelab period gen=randu", 1, "/nowhere/data/generators.tsv"},
};

TEST_EACH(failures_get_one_message_and_a_status, COUNT_OF(failures))
{
    expect_failure(failures[_i].line, failures[_i].status, failures[_i].part);
}

TEST(json_has_the_promised_shape)
{
    json_t *report = shell_json("montelab Period A=3 M=2**31 - 1 n=10001 --json");
    const char *lab, *m, *period, *x;
    int steps, truncated;
    double u;
    ck_assert_int_eq(json_unpack(report, "{s:s, s:{s:s, s:i}, s:s, s:[{s:s, s:f}], s:b}", "lab",
                                 &lab, "params", "m", &m, "n", &steps, "period", &period, "rows",
                                 "x", &x, "u", &u, "rows_truncated", &truncated),
                     0);
    ck_assert_str_eq(lab, "period");
    ck_assert_str_eq(m, "2147483647");
    ck_assert_str_eq(period, "715827882"); /* PARI/GP's znorder */
    ck_assert_str_eq(x, "3");
    ck_assert(u == 3.0 / 2147483647 && steps == 10001 && truncated);
    ck_assert_uint_eq(json_array_size(json_object_get(report, "rows")), 10000);
    json_decref(report);
}

TEST(csv_streams_every_row)
{
    ck_assert_str_eq(shell_output("montelab period a=5 c=3 m=16 seed=0 n=2 --csv"),
                     "i,x,u\n1,3,0.1875\n2,2,0.125\n");
    ck_assert_str_eq(shell_output("montelab period n=0 --csv"), "i,x,u\n");
    ck_assert_str_eq(shell_output("montelab period n=20000 --csv | grep -c ,"), "20001\n");
    ck_assert_str_eq(shell_output("montelab period n=1e14 --csv | head -n 1"), "i,x,u\n");
    ck_assert_str_eq(shell("montelab period n=1e14 --csv | head -n 1")->err, "");
}

TEST(a_pipe_gets_plain_text)
{
    EXPECT_CONTAINS(shell_output("montelab period a=14 m=11 n=2"),
                    "i  x           u\n1  3  0.27272727\n2  9  0.81818182\n\ntail    0\nperiod  "
                    "5\nNote: a = 14 is outside 0…m − 1");
    EXPECT_CONTAINS(shell_output("LC_ALL=C montelab period gen=mt19937"), "period  2^19937 - 1\n");
}

TEST(every_lab_has_every_output)
{
    json_t *list = shell_json("montelab list labs --json");
    size_t count = 0;
    for (const struct lab *lab; (lab = lab_at(count)); count++) {
        const char *name = lab->name;
        ck_assert_str_eq(json_string_value(json_object_get(json_array_get(list, count), "name")),
                         name);
        json_decref(shell_json(show("montelab %s step=3 --json --svg picture.svg", name).s));
        shell_output("xmllint --noout picture.svg");
        EXPECT_CONTAINS(shell_output(show("montelab %s step=3 --print", name).s), lab->title);
        const char *csv = shell_output(show("montelab %s step=3 --csv", name).s);
        struct shown first_column = show("\n  %.*s ", (int)strcspn(csv, ",\n"), csv);
        EXPECT_CONTAINS(shell_output(show("montelab %s --help", name).s), first_column.s);
    }
    ck_assert_uint_eq(json_array_size(list), count);
    json_decref(list);
}

TEST(laws_is_another_name_for_the_list_of_distributions)
{
    EXPECT_CONTAINS(shell_output("montelab list distributions | tee new"), "poisson");
    shell_output("montelab list laws | cmp - new");
}

TEST(a_failed_write_leaves_the_old_file_whole)
{
    test_file("old.svg", "precious", 8);
    expect_failure("ulimit -f 1; montelab period --svg old.svg", 1, "cannot write old.svg");
    ck_assert_str_eq(shell_output("cat old.svg*"), "precious");
}

TEST(memory_does_not_grow_with_the_run)
{
    long short_run = shell("exec montelab pi n=1e6 --threads 1 --json")->peak_kib;
    const struct process *long_run = shell("exec montelab pi n=5e7 --threads 1 --json");
    ck_assert_int_eq(long_run->status, 0);
    ck_assert_int_lt(long_run->peak_kib, short_run + 3072); /* half a bit for each dart */
}

TEST(a_lesson_prints_as_a_handout)
{
    const char *handout = shell_output("montelab lesson 2 --print");
    EXPECT_CONTAINS(handout, "6, 3, 7, 9, 10, 5, 8, 4, 2, 1");
    EXPECT_CONTAINS(handout, "$ montelab period a=3 c=0 m=11 seed=1");
    EXPECT(!strstr(handout, "{{"), "a number was not computed");
}

TEST(the_general_help_names_commands_labs_and_options)
{
    const char *help = shell_output("montelab --help");
    EXPECT_CONTAINS(help, "montelab grade FILE");
    EXPECT_CONTAINS(help, "spectral");
    EXPECT_CONTAINS(help, "--threads");
}

TEST_EACH(every_command_has_its_own_help, 8)
{
    static const char *const names[] = {"lesson", "quiz",   "progress", "homework",
                                        "grade",  "export", "check",    "list"};
    const char *help = shell_output(show("montelab %s --help", names[_i]).s);
    EXPECT_CONTAINS(help, show("Usage: montelab %s ", names[_i]).s);
    EXPECT_CONTAINS(help, show("Examples\n  montelab %s ", names[_i]).s);
    EXPECT(!strstr(help, "--raw"), "%s lists an option of the labs", names[_i]);
}

TEST(a_figure_is_one_titled_plot)
{
    const char *figure = shell_output("montelab decay --svg - --figure | tee f.svg");
    EXPECT_CONTAINS(figure, "the decay time t");
    EXPECT_CONTAINS(figure, "last step");
    ck_assert_ptr_null(strstr(figure, "gen ["));
    shell_output("xmllint --noout f.svg");
    EXPECT_CONTAINS(shell_output("montelab inverse panel=estimate --svg - --figure"), "mean of x");
    expect_failure("montelab inverse panel=histgram --svg - --figure", 2,
                   "did you mean histogram?");
}

TEST(printed_text_ends_with_the_answer)
{
    EXPECT_CONTAINS(shell_output("montelab inverse dist=uniform u=0.2,0.4,0.9 --print | tail -n 2"),
                    "After 3 draws, the mean of x is 0.50");
}

TEST(a_lab_has_help_even_without_the_shipped_files)
{
    EXPECT_CONTAINS(shell_output("MONTELAB_HOME=$PWD montelab simulate --help"), "model");
    EXPECT_CONTAINS(shell_output("MONTELAB_HOME=$PWD montelab man"), "schrage");
}
