/* quiz, check, export and grade on the command line. */
#include "base/show.h"
#include "course/homework/handin.h"
#include "course/question/marking.h"
#include "course/question/posed.h"
#include "support/process.h"

#include <stdlib.h>

static void write_text(const char *name, const char *text)
{
    test_file(name, text, strlen(text));
}

#define SET                                                                                        \
    "# Set\n```question\nid: sum\nlet: a = int 1 to 10^6\nask: Add 1 to $a.\nanswer: $a + "        \
    "1\n```\n"                                                                                     \
    "```question\nuse: lcg/longest-multiplier\nuse: lcg/which-orbit\n```\n"

TEST(a_variant_names_its_questions)
{
    json_t *first = shell_json("montelab quiz lcg --variant 7 --json"),
           *again = shell_json("montelab quiz 2 --variant 7 --json");
    json_t *other = shell_json("montelab quiz lcg --variant 8 --json");
    ck_assert(json_equal(first, again) && !json_equal(json_object_get(first, "questions"),
                                                      json_object_get(other, "questions")));
    const char *prompt, *answer;
    ck_assert_int_eq(
        json_unpack(first, "{s:[{s:s, s:s}]}", "questions", "prompt", &prompt, "answer", &answer),
        0);
    long number[4];
    for (size_t i = 0; i < COUNT_OF(number);
         i++) /* a, c, m and the seed, as the prompt gives them */
        number[i] = strtol(strpbrk(prompt, "0123456789"), (char **)&prompt, 10);
    ck_assert_int_eq(strtol(answer, NULL, 10), (number[0] * number[3] + number[1]) % number[2]);
    json_decref(first);
    json_decref(again);
    json_decref(other);
}

TEST(check_reports_every_fault_with_its_line)
{
    write_text(
        "bad.md",
        "# Bad\n\n{{period a=3 m=0 | period}}\n\n```lab\nperod\n```\n\n---\n"
        "```question\nask: ?\nright: 3\nwrong: 6\ntest: {{period a=$choice m=11 | period}} = "
        "10\n```\n"
        "```question\nlet: m = int 5 to 40\nask: ?\nchoose: a\nexample: 2\naccept: gcd($a, $m) = "
        "1\n```\n"
        "```question\nask: ?\nanswer: 1\nslip: 2 -> {{period | "
        "nothing}}\n```\n---\n1\n\n2\n\n3\n\n4\n\n5\n\n6\n\n7\n\n8\n\n9\n\n10\n\n11\n\n12\n");
    const struct process *outcome = shell("montelab check bad.md");
    ck_assert_int_eq(outcome->status, 2);
    EXPECT_CONTAINS(outcome->out, "bad.md:3: {{period a=3 m=0 | period}}: m=0");
    EXPECT_CONTAINS(outcome->out, "bad.md:6: there is no lab called \"perod\"");
    EXPECT_CONTAINS(outcome->out, "here, but the engine finds it");
    EXPECT_CONTAINS(outcome->out,
                    "bad.md:20: the question's own answer, \"a=2\", is not accepted (variant");
    EXPECT_CONTAINS(outcome->out, "bad.md:26: {{period | nothing}}");
    EXPECT_CONTAINS(outcome->out, "bad.md:29: warning: page 3 overflows 80x24 by 1 line");
    EXPECT_CONTAINS(outcome->out, "5 faults, 1 warning");
}

TEST(files_saved_on_windows_give_the_same_questions)
{
    write_text("set.md",
               SET "```question\nask: Is 2³ ≤ 9,\n  or not?\nright: yes\nwrong: no\n```\n");
    shell_output("mkdir crlf utf16; (printf '\\357\\273\\277'; sed 's/$/\\r/' set.md) "
                 ">crlf/set.md; iconv -f UTF-8 -t UTF-16LE crlf/set.md >utf16/set.md;"
                 "for f in . crlf utf16; do montelab quiz $f/set.md --variant 1 --json >$f/out || "
                 "exit 1; done; cmp out crlf/out && cmp out utf16/out");
}

#define AWKWARD                                                                                    \
    "# A & B\n```question\nid: n\nask: Is {a} = ~b: #1 <i> \\\\ x?\nanswer: 1/4\nwithin: "         \
    "0.01\n```\n"                                                                                  \
    "```question\nid: c\nask: ?\norder: fixed\nright: a=1\nwrong: %50% -> no: {x}\n```\n"          \
    "```question\nuse: lcg/next-states\nuse: lcg/longest-multiplier\nuse: lcg/which-orbit\n```\n"

TEST(gift_is_escaped)
{
    write_text("q.md", AWKWARD);
    const char *gift = shell_output("montelab export q.md --format gift --count 3");
    EXPECT_CONTAINS(gift, "::n, variant 3::[html]<p>Is &\\#123;a&\\#125; \\= \\~b\\: \\#1 "
                          "&\\#60;i&\\#62; \\\\ x?</p>");
    EXPECT_CONTAINS(gift, "{#\n=0.25:0.01\n");
    EXPECT_CONTAINS(gift, "\n=<p>a\\=1</p>\n~<p>%50%</p>#<p>no\\: &\\#123;x&\\#125;</p>");
}

TEST(moodle_xml_is_well_formed_and_has_each_kind)
{
    write_text("q.md", AWKWARD);
    shell_output("montelab export q.md --format moodle --count 2 >q.xml");
    static const char *const counts[][2] = {{"numerical", "2"},
                                            {"multichoice", "6"},
                                            {"cloze", "2"},
                                            {"essay", "0"},
                                            {"category", "5"}};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        EXPECT_CONTAINS(
            shell_output(
                show("xmllint --xpath 'count(/quiz/question[@type=\"%s\"])' q.xml", counts[i][0])
                    .s),
            counts[i][1]);
    EXPECT_CONTAINS(
        shell_output("xmllint --xpath 'string(//file)' q.xml | base64 -d | xmllint - | tail -n 1"),
        "</svg>");
}

TEST(a_markdown_sheet_has_its_key)
{
    write_text("q.md", AWKWARD);
    const char *sheet =
        shell_output("montelab export q.md --format markdown --count 2 --variant 5");
    EXPECT_CONTAINS(
        sheet,
        "# A \\& B\n\n## Variant 5\n\n### Question 1\n\nIs {a} = \\~b: \\#1 \\<i\\> \\\\ x?");
    EXPECT_CONTAINS(sheet, "## Key to variant 6\n\n**1.** 0.25\n");
}

TEST(several_topics_go_into_one_file)
{
    shell_output("montelab export lcg 3 --format markdown --out both.md");
    ck_assert_str_eq(shell_output("grep -c '^# Key: ' both.md"), "2\n");
    shell_output(
        "montelab export lcg 3 --format gift --out both.gift; for t in lcg 3; do montelab "
        "export $t --format gift; done | grep -v '^//' >apart; sed 1d both.gift | cmp - apart");
    shell_output("TZ=UTC0 montelab export lcg 3 --format qti --out a.zip && "
                 "TZ=JST-9 montelab export lcg 3 --format qti --out b.zip && cmp a.zip b.zip");
}

TEST(an_export_names_its_essays_and_refuses_what_would_do_harm)
{
    write_text("q.md",
               "# Q\n```question\nid: why\nask: Why?\nexplain: So.\n```\n"
               "```question\nid: any\nask: ?\nchoose real: x\naccept: 1 = 1\nexample: 1\n```\n");
    const struct process *outcome =
        shell("montelab export q.md --format qti --count 2 --out q.zip");
    EXPECT_CONTAINS(outcome->err, "q/why is an essay");
    EXPECT_CONTAINS(outcome->err, "q/any is an essay, to be marked by hand, because no wrong");
    expect_failure("montelab export q.md --format qti", 2, "--out quiz.zip");
    expect_failure("montelab export q.md --format markdown --out ./q.md", 2, "holds the questions");
    expect_failure("montelab export lcg 2 --format gift", 2, "both called \"lcg\"");
}

TEST(a_key_promises_part_marks_only_where_an_answer_has_parts)
{
    write_text("q.md", "# Q\n\n```question\nuse: lcg/next-states\nuse: "
                       "combining/joint-period\npartial: yes\n```\n");
    EXPECT_CONTAINS(
        shell_output("montelab export q.md --format markdown | grep -o '^..[12]...\\|part marks'"),
        "**1.**\npart marks\n**2.**\n");
    EXPECT_CONTAINS(shell_output("montelab export q.md --format markdown | grep -c 'part marks'"),
                    "1");
}

/* Answers as a student would: 'r' right, 'w' wrong, and '-' not at all. */
static void hand_in(const char *set_path, const char *student, const char *path, const char *plan)
{
    struct quiz set;
    struct handin handin;
    struct fault fault = {0};
    EXPECT(quiz_open(&set, set_path, &fault) && handin_open(&handin, &set, student, path, &fault),
           "%s", fault.message);
    for (size_t i = 0; plan[i]; i++) {
        struct report_cache cache = {0};
        struct posed posed;
        ck_assert(posed_draw(&posed, set.item[i].tmpl, handin_variant(&handin, i), &cache, &fault));
        if (plan[i] != '-')
            handin_answer(&handin, i, plan[i] == 'r' ? posed.answer : "1");
        posed_free(&posed);
        report_cache_free(&cache);
    }
    EXPECT(handin_save(&handin, &fault), "%s", fault.message);
    handin_free(&handin);
    quiz_free(&set);
}

TEST(grading_goes_on_past_bad_hand_ins_and_keeps_ids_as_text)
{
    write_text("set.md", SET);
    write_text("other.md", SET "```question\nuse: lcg/period\n```\n");
    shell_output("mkdir in");
    hand_in("set.md", "=1+1", NULL, "rrr");
    hand_in("set.md", "../x", NULL, "wr-");
    hand_in("set.md", "a,\"b", "in/1.json", "r--");
    hand_in("set.md", "a,\"b", "in/2.json", "rr-");
    hand_in("other.md", "z", "in/3.json", "r");
    shell_output("head -c 100 in/1.json >in/0.json");
    const struct process *outcome = shell("montelab grade set.md set-%%3D1%%2B1.json "
                                          "set-%%2E%%2E%%2Fx.json in/*.json missing.json --csv");
    ck_assert_int_eq(outcome->status, 0);
    ck_assert_str_eq(outcome->out, "student,q1,q2,q3,total,file,note\n"
                                   "\"'=1+1\",1,1,1,3,set-%3D1%2B1.json,\n"
                                   "../x,0,1,,1,set-%2E%2E%2Fx.json,\n"
                                   "\"a,\"\"b\",1,1,,2,in/2.json,duplicate in/1.json scores 1\n");
    EXPECT_CONTAINS(outcome->err, "in/0.json is damaged");
    EXPECT_CONTAINS(outcome->err, "in/1.json is a duplicate");
    EXPECT_CONTAINS(outcome->err, "in/3.json is for a different question set");
    EXPECT_CONTAINS(outcome->err, "missing.json: cannot open it");
}

TEST(a_copied_hand_in_does_not_fit_another_student)
{
    write_text("set.md", SET);
    shell_output("true");
    hand_in("set.md", "ann", NULL, "r");
    EXPECT_CONTAINS(
        shell_output("sed s/ann/bob/ set-ann.json >b.json; montelab grade set.md b.json --csv"),
        "bob,0,");
    EXPECT_CONTAINS(
        shell_output("sed -i 's/Add 1/Add one/' set.md; montelab grade set.md set-ann.json --csv"),
        "ann,1,");
    expect_failure("montelab grade set.md absent.json --csv", 2, "no hand-in could be marked");
    expect_failure("montelab homework set.md --student bob --handin set-ann.json", 2,
                   "is the hand-in of \"ann\". It is left as it is");
    expect_failure("montelab homework set.md --student \"$(printf 'a\\033b')\"", 2,
                   "control character");
}

TEST(prose_above_a_question_is_part_of_its_prompt)
{
    write_text("set.md", "# Set\n\n## One\n\nThe period is {{period | "
                         "period}}.\n\n```question\nask: Halve it.\nanswer: 10/3\n```\n");
    EXPECT_CONTAINS(shell_output("montelab homework set.md --student s"),
                    "The period is 10.\n\nHalve it.");
    EXPECT_CONTAINS(shell_output("montelab check set.md"),
                    "set.md:8: warning: the answer is no short decimal");
}

TEST_EACH(all_the_prose_of_a_set_is_written_out_in_order, 6)
{
    static const char set[] =
        "# Week 3\n\nPreface {{= 5 + 6}}\n\n## Part A\n\n```lab\nschrage\n```\nLead\n\n"
        "```question\nask: First\nanswer: 4\n```\n\nAside\n\n## Part B\n\n"
        "Borrowed\n\n```question\nuse: lcg/next-states\n```\n\n"
        "    ```question\n    answer: secret\n    ```\n\n---\n\nClosing\n";
    static const char *const commands[] = {
        "homework set.md --student s1 --print", "quiz set.md --print",
        "export set.md --format markdown",      "export set.md --format gift",
        "export set.md --format moodle",        "quiz set.md --json"};
    static const char *const parts[] = {"Preface 11", "Part A", "schrage",  "Lead",   "First",
                                        "Aside",      "Part B", "Borrowed", "Closing"};
    test_file("set.md", set, strlen(set));
    const char *text = shell_output(show("montelab %s", commands[_i]).s);
    EXPECT(!strstr(text, "secret"), "an indented question shows its answer");
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        EXPECT_CONTAINS(text, parts[i]);
        text = strstr(commands[_i], "json") ? text : strstr(text, parts[i]);
    }
}

/* The two laws are too close for any picture to tell apart. */
TEST(a_picture_question_is_marked_by_its_data)
{
    static const char set[] = "# Set\n\n```question\npicture: inverse mean=1 n=0\nask: Which?\n"
                              "order: fixed\nwrong: mean=1.0001\nright: mean=2/2\n```\n";
    test_file("set.md", set, strlen(set));
    EXPECT_CONTAINS(shell_output("montelab quiz set.md --json"), "\"answer\": \"B\"");
}

TEST_EACH(moodle_is_not_trusted_with_more_digits_than_it_compares, 3)
{
    static const char *const lines[][2] = {{"answer: 2^60\nwithin: 1", "multichoice"},
                                           {"answer: 2^60/3\nwithin: 0.5", "multichoice"},
                                           {"answer: 2^60/3\nwithin: 1%", "numerical"}};
    struct shown set = show("# Set\n\n```question\nask: ?\n%s\n```\n", lines[_i][0]);
    test_file("set.md", set.s, strlen(set.s));
    EXPECT_CONTAINS(shell_output("montelab export set.md --format moodle"), lines[_i][1]);
}

TEST_EACH(a_large_whole_answer_is_marked_to_its_last_digit, 7)
{
    static const char *const cases[][3] = {
        {"2^64 - 1", "sqrt(2^128)", "wrong"},    {"2^64 - 1", "sqrt(2^128) - 1", "right"},
        {"2^64", "sqrt(2^128) - 1", "wrong"},    {"2^64", "0.5*2^65 - 1", "wrong"},
        {"2^45", "2^45 + 0.5", "wrong"},         {"2^64\nwithin: 1", "2^64 + 500", "wrong"},
        {"2^64\nwithin: 1", "2^64 + 1", "right"}};
    struct question_template *tmpl = template_read(show("ask: ?\nanswer: %s\n", cases[_i][0]).s,
                                                   "set.md", 1, &(struct fault){0});
    tmpl->id = memory_string("large");
    struct report_cache cache = {0};
    struct question question;
    struct marking marking;
    ck_assert(question_draw(&question, tmpl, 1, &cache, &(struct fault){0}));
    ck_assert(marking_explain(&marking, &question, cases[_i][1], &(struct fault){0}));
    ck_assert_int_eq(marking.outcome == OUTCOME_RIGHT, strcmp(cases[_i][2], "right") == 0);
    marking_free(&marking);
    question_free(&question);
    report_cache_free(&cache);
    template_free(tmpl);
}
