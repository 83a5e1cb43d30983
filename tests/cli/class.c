/* A class's homework, from the roster to the feedback. The right answers are worked out here, from
 * the numbers in each student's prompts. */
#include "base/show.h"
#include "support/process.h"

#include <stdlib.h>

#define SUM                                                                                        \
    "```question\nid: sum\npoints: 2\nlet: a = int 1000 to 10^6\nask: Add 7 to <$a>.\n"            \
    "answer: $a + 7\nslip: $a - 7 -> You subtracted.\nhint: SECRET\nsolution: SECRET sum.\n"       \
    "lab: period m=$answer\n```\n"
#define STEPS                                                                                      \
    "```question\nid: steps\nweight: 3\npartial: yes\nlet: b = int 1000 to 10^6\n"                 \
    "ask: Count three on from <$b>.\nsequence: $b + 1, $b + 2, $b + 3\n```\n"
#define LEAST                                                                                      \
    "```question\nid: least\nlet: c = int 1000 to 10^6\nask: Give at least <$c>.\nchoose: x\n"     \
    "accept: $x > $c -> SECRET\nexample: $c + 1\n```\n"
#define WHY "```question\nid: why\npoints: 4\nask: Why?\nexplain: SECRET words.\n```\n"
#define HEADING "student,sum,steps,least,why,total,maximum,note\n"
#define GRADE "montelab grade set.md in --roster class.csv "

static void write_text(const char *name, const char *text)
{
    test_file(name, text, strlen(text));
}

static void give_out(void)
{
    write_text("set.md", "# Set\n\n" SUM STEPS LEAST WHY);
    write_text("class.csv",
               "First name,Last name,ID number\nAnn,<Lee>,s1\nBo,Chen,S2\nCy,Roy,s3\n");
    shell_output("montelab assign set.md --roster class.csv --out out; mkdir in");
}

struct numbers {
    long sum, steps, least;
};

static struct numbers numbers_of(const char *student)
{
    const char *at = shell_output(show("montelab homework set.md --student '%s'", student).s);
    long number[3];
    for (size_t i = 0; i < COUNT_OF(number); i++)
        number[i] = strtol(strchr(at, '<') + 1, (char **)&at, 10);
    return (struct numbers){number[0], number[1], number[2]};
}

/* `lines` are the answers, with \n between them. */
static void hand_in(const char *homework, const char *path, const char *lines)
{
    const struct process *run =
        shell("printf '%s\\n' | montelab homework %s --handin '%s' --plain", lines, homework, path);
    EXPECT(run->status == 0, "%s", run->err);
}

static struct shown right_answers(const char *student)
{
    struct numbers n = numbers_of(student);
    return show("%ld\\n%ld %ld %ld\\n%ld", n.sum + 7, n.steps + 1, n.steps + 2, n.steps + 3,
                n.least + 5);
}

TEST(what_is_given_out_asks_the_same_and_holds_no_key)
{
    give_out();
    struct numbers n = numbers_of("s1");
    shell_output("montelab homework set.md --student s1 >a; montelab homework out/s1.sheet >b; "
                 "cmp a b");
    static const char *const files[] = {"cat out/s1.sheet", "cat out/s1.html"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *text = shell_output(files[i]);
        EXPECT_CONTAINS(text, show("%ld", n.sum).s);
        ck_assert(!strstr(text, show("%ld", n.sum + 7).s) && !strstr(text, "SECRET") &&
                  !strstr(text, show("%ld", n.least + 1).s) && !strstr(text, "subtracted") &&
                  !strstr(text, "<Lee>") && !strstr(text, "://"));
    }
    expect_failure("montelab homework out/s1.sheet --student s3", 2, "is the sheet of \"s1\"");
    expect_failure("montelab grade out/s1.sheet in", 2, "has no key");
    expect_failure("sed 's/\"version\": 1/\"version\": 2/' out/s1.sheet >n.sheet; "
                   "montelab homework n.sheet",
                   2, "from a newer montelab");
}

TEST(a_sheet_of_any_shipped_kind_says_what_can_be_read)
{
    write_text("class.csv", "student\ns1\n");
    shell_output("montelab assign exam-1 --roster class.csv --out out 2>log");
    shell_output("montelab homework exam-1 --student s1 --plain </dev/null >a; "
                 "montelab homework out/s1.sheet --plain </dev/null >b; cmp a b");
    give_out();
    const char *said = shell_output("printf 'ten\\n1\\n1, 2\\n1, 2, 3\\n0.5\\n' | "
                                    "montelab homework out/s1.sheet --plain");
    EXPECT_CONTAINS(said, "Not counted: \"ten\"");
    EXPECT_CONTAINS(said, "that is 2 numbers; give 3");
    EXPECT_CONTAINS(said, "x must be a whole number");
}

TEST(every_student_has_one_row)
{
    give_out();
    struct numbers n = numbers_of("s2");
    hand_in("out/s1.sheet", "in/a.json", right_answers("s1").s);
    hand_in("set.md --student s2", "in/b.json",
            show("%ld\\n%ld 0 %ld", n.sum - 7, n.steps + 1, n.steps + 3).s);
    hand_in("set.md --student =x", "in/c.json", right_answers("=x").s);
    shell_output("echo { >in/zz.json; echo notes >in/zz.txt");
    const char *sheet = shell_output(GRADE "--csv");
    EXPECT_CONTAINS(sheet, HEADING "s1,2,3,1,,6,10,\n"
                                   "S2,0,2,,,2,10,\n"
                                   "s3,,,,,,10,missing: no hand-in\n"
                                   "\"'=x\",2,3,1,,6,10,this ID is not in the roster\n"
                                   ",,,,,,10,in/zz.json is damaged");
    ck_assert(!strstr(sheet, "zz.txt"));
    EXPECT_CONTAINS(shell_output("cp out/s3.html 'in/Cy Roy_9_assignsubmission_file_x.html';" GRADE
                                 "--csv | grep ^s3"),
                    "holds the questions, and not the answers");
    EXPECT_CONTAINS(shell_output(GRADE "--csv --drop sum --drop 4"),
                    "student,steps,least,total,maximum,note\ns1,3,1,4,4,\n");
    expect_failure(GRADE "--drop sun", 2, "did you mean sum?");
    EXPECT_CONTAINS(shell_output(GRADE "--format moodle"),
                    "s1,Ann <Lee>,6\nS2,Bo Chen,2\ns3,Cy Roy,\n");
}

TEST_EACH(several_choices_earn_their_share, 5)
{
    static const char *const cases[][2] = {
        {"a b", "6"}, {"a", "3"}, {"a b c", "4"}, {"a c d", "0"}, {"a b c d e", "0"}};
    write_text("set.md", "```question\npoints: 6\npartial: yes\nask: ?\nselect: several\n"
                         "order: fixed\nright: 1\nright: 2\nwrong: 3\nwrong: 4\nwrong: 5\n```\n");
    hand_in("set.md --student s", "a.json", cases[_i][0]);
    EXPECT_CONTAINS(shell_output("montelab grade set.md a.json --csv"),
                    show("s,%s,%s,", cases[_i][1], cases[_i][1]).s);
}

TEST(an_answer_that_has_no_parts_earns_no_part_marks)
{
    write_text("set.md", "```question\nuse: lcg/longest-multiplier\nuse: lcg/which-orbit\n"
                         "partial: yes\n```\n");
    const char *marks = shell_output(
        "for a in A B C D; do printf \"1\\n$a\\n\" | montelab homework set.md --student s --handin "
        "$a.json "
        "--plain >log; montelab grade set.md $a.json --csv | tail -1 | cut -d, -f2,3; done | sort");
    ck_assert_str_eq(marks, "0,0\n0,0\n0,0\n0,1\n");
}

TEST(the_latest_hand_in_counts_unless_another_student_sent_it)
{
    give_out();
    hand_in("out/s1.sheet", "in/1.json", "1");
    hand_in("out/s1.sheet", "in/2.json", right_answers("s1").s);
    EXPECT_CONTAINS(shell_output(GRADE "--csv"), "s1,2,3,1,,6,10,duplicate in/1.json scores 0\n");
    EXPECT_CONTAINS(shell_output("montelab grade set.md in/2.json in/1.json --csv"),
                    ",6,in/2.json");
    hand_in("out/s1.sheet", "in/Cy Roy_9_assignsubmission_file_/x.json", "2");
    const char *sheet = shell_output(GRADE "--csv");
    EXPECT_CONTAINS(sheet, "s1,2,3,1,,6,10,");
    EXPECT_CONTAINS(strstr(sheet, "\ns3,"), "has the ID \"\"s1\"\" in it");
}

TEST_EACH(one_bad_answer_costs_only_itself, 5)
{
    static const char *const spoilt[][2] = {{"[1]", "is damaged"},
                                            {"12", "is damaged"},
                                            {"\"1\\\\u0000\"", "cannot be read"},
                                            {"\"\\\\ud800\"", "cannot be read"},
                                            {"\"'$(printf %5000s)'\"", "is damaged"}};
    give_out();
    hand_in("out/s1.sheet", "a.json", right_answers("s1").s);
    const struct process *run = shell("IFS=; sed '0,/\"answer\": .*/s//\"answer\": %s/' a.json "
                                      ">in/a.json;" GRADE "--csv",
                                      spoilt[_i][0]);
    EXPECT_CONTAINS(run->out, ",3,1,,4,10,");
    EXPECT_CONTAINS(run->out, spoilt[_i][1]);
}

TEST(answers_for_another_student_s_numbers_are_noted)
{
    give_out();
    hand_in("out/s1.sheet", "in/a.json", right_answers("s3").s);
    hand_in("out/S2.sheet", "in/b.json", "1\\n1 2 3");
    const char *sheet = shell_output(GRADE "--csv --feedback back");
    EXPECT_CONTAINS(sheet, "sum and steps would be right for the numbers of s3\nS2,0,0,,,0,10,\n");
    ck_assert(!strstr(shell_output("cat back/s1.html"), "s3"));
}

TEST(answers_for_two_students_numbers_name_both)
{
    give_out();
    struct numbers second = numbers_of("S2"), third = numbers_of("s3");
    hand_in(
        "out/s1.sheet", "in/a.json",
        show("%ld\\n%ld %ld %ld", second.sum + 7, third.steps + 1, third.steps + 2, third.steps + 3)
            .s);
    EXPECT_CONTAINS(
        shell_output(GRADE "--csv"),
        "sum would be right for the numbers of S2; steps would be right for the numbers of s3\"\n");
}

/* The first of these was marked. A spreadsheet may change the punctuation, so that is no change. */
static const struct {
    const char *words;
    bool stale;
} rewritings[] = {
    {"It is \"not\"; so, by hand.", false},
    {"It is not: so by hand", false},
    {"It is", true},
    {"so, by hand.", true},
    {"It is not so by hand, ever.", true},
    {"why", true},
};

TEST_EACH(a_mark_is_for_the_whole_of_the_words_that_were_marked, COUNT_OF(rewritings))
{
    give_out();
    hand_in("out/s1.sheet", "in/a.json",
            show("%ld\\n\\n\\n%s", numbers_of("s3").sum + 7, rewritings[0].words).s);
    shell_output(GRADE "--csv | sed 's/^s1,0,,,,/s1,0,,,3,/' >marks.csv");
    hand_in("out/s1.sheet", "in/a.json", show("\\n\\n\\n%s", rewritings[_i].words).s);
    const struct process *run = shell(GRADE "--marks marks.csv --csv");
    EXPECT_CONTAINS(run->out, rewritings[_i].stale ? "s1,0,,,,0,10," : "s1,0,,,3,3,10,");
    ck_assert((strstr(run->err, "has changed the answer") != NULL) == rewritings[_i].stale);
}

TEST(a_mark_whose_answer_has_gone_is_named)
{
    give_out();
    hand_in("out/s1.sheet", "in/a.json", show("%ld", numbers_of("s1").sum + 7).s);
    hand_in("out/S2.sheet", "in/b.json", "1");
    const struct process *run = shell(
        GRADE "--csv | sed 's/^s3,,/s3,1,/' >a.csv; rm in/a.json;" GRADE "--marks a.csv --csv");
    EXPECT_CONTAINS(run->out, "s1,2,,,,2,10,");
    EXPECT_CONTAINS(
        run->err,
        "a.csv has 1 mark with no answer in these hand-ins, now taken as your own: sum of s1.");
}

TEST(a_choice_has_its_tex_as_mathematics_and_no_key)
{
    give_out();
    write_text("tex.md", "# Set\n\n```question\nask: Which?\nright: \\(\\frac{1}{2}\\)\nwrong: "
                         "\\(\\frac{1}{3}\\)\n```\n");
    const char *page =
        shell_output("montelab assign tex.md --roster class.csv --out tex >log; cat tex/s1.html");
    EXPECT_CONTAINS(page, "<mfrac>");
    ck_assert(!strstr(page, "data-right=\"\""));
}

TEST(words_are_marked_in_the_sheet_and_read_back)
{
    give_out();
    hand_in("out/s1.sheet", "in/a.json", "\\n\\n\\n=It, \"must\".");
    EXPECT_CONTAINS(shell_output(GRADE "--csv | tee marks.csv"),
                    "s1,,,,,0,10,\"why is to be marked by hand: \"\"=It, \"\"must\"\".\"\"\"\n");
    EXPECT_CONTAINS(shell_output("sed -i 's/^s1,,,,,/s1,,,,\"2,5\",/' marks.csv;" GRADE
                                 "--marks marks.csv --csv"),
                    "s1,,,,2.5,2.5,10,\"why was marked by hand");
    hand_in("out/s1.sheet", "in/a.json", "\\n\\n\\nOther words.");
    const struct process *run = shell(GRADE "--marks marks.csv --csv");
    EXPECT_CONTAINS(run->out, "s1,,,,,0,10,\"why is to be marked by hand");
    EXPECT_CONTAINS(run->err, "s1 has changed the answer to why since you gave it 2.5");
    expect_failure("sed -i 's/2,5/5/' marks.csv;" GRADE "--marks marks.csv", 2,
                   "marks.csv:2: the mark of s1 for why is \"5\"; give one from 0 to 4");
    expect_failure(GRADE "--marks class.csv", 2, "is not a sheet of marks");
}

TEST(only_a_person_s_marks_are_read_back)
{
    give_out();
    hand_in("out/s1.sheet", "in/a.json", "1\\n1 2 3");
    const struct process *run = shell(
        GRADE
        "--csv | sed 's/^student/Week 3\\n&/; s/^s1,0,0,/s1,2!,3,/; s/^s3,,/s3,1,/' >a.csv;" GRADE
        "--marks a.csv --csv | tee b.csv");
    EXPECT_CONTAINS(run->out, "s1,2,0,,,2,10,\"sum was marked by hand");
    EXPECT_CONTAINS(run->out, "s3,1,,,,1,10,");
    EXPECT_CONTAINS(run->err, "in 1 cell: steps of s1");
    EXPECT_CONTAINS(shell_output("sed -i 's/b = int 1000/b = int 1/' set.md;" GRADE
                                 "--regrade --marks b.csv --csv"),
                    "s1,2,,,,2,10,");
}

TEST(a_regrade_does_not_take_another_week_s_work)
{
    write_text("week2.md", "```question\nask: One?\nanswer: 1\n```\n");
    write_text("week3.md", "Due on Friday.\n\n```question\nask: Two?\nanswer: 3\n```\n");
    hand_in("week3.md --student s", "in/a.json", "≈2");
    hand_in("week2.md --student s", "in/b.json", "1");
    const struct process *run = shell("sed -i 's/Friday/Monday/; s/: 3/: 2/' week3.md; "
                                      "montelab grade week3.md in --regrade --csv");
    EXPECT_CONTAINS(run->out, "s,1,1,in/a.json,\n");
    EXPECT_CONTAINS(run->err, "in/b.json is for a different question set");
}

/* A student who knows how a question was laid out must not be able to work its shuffle back. */
TEST_EACH(a_shuffle_by_text_does_not_depend_on_the_key, 2)
{
    static const char *const sets[][2] = {
        {"order: by text\nright: 1\nwrong: 2\nwrong: 3\nwrong: 4",
         "order: by text\nright: 4\nwrong: 3\nwrong: 1\nwrong: 2"},
        {"step: a\nstep: b\nstep: c\nstep: d\nstep: e\nstep: f",
         "step: f\nstep: c\nstep: a\nstep: b\nstep: e\nstep: d"}};
    write_text("a.md", show("# T\n```question\nask: ?\n%s\n```\n", sets[_i][0]).s);
    write_text("b.md", show("# T\n```question\nask: ?\n%s\n```\n", sets[_i][1]).s);
    ck_assert_str_eq(shell_output("for s in 1 2 3 4 5; do montelab homework a.md --student $s >a; "
                                  "montelab homework b.md --student $s | cmp - a && tail -n +2 a | "
                                  "cksum; done | sort -u | sed -n '3s/.*/three differ/p'"),
                     "three differ\n");
}

TEST(a_mended_key_marks_whoever_was_asked_the_same)
{
    give_out();
    struct numbers n = numbers_of("s1");
    hand_in("out/s1.sheet", "in/a.json", show("%ld\\n1 2 3\\n%ld", n.sum + 7, n.least).s);
    EXPECT_CONTAINS(shell_output(GRADE "--csv"), "s1,2,0,0,,2,10,\n");
    shell_output("cp set.md given.md; sed -i 's/x > /x >= /' set.md");
    expect_failure("montelab grade set.md in", 2, "if you have mended the key, add --regrade");
    EXPECT_CONTAINS(shell_output(GRADE "--csv --regrade"), "s1,2,0,1,,3,10,\n");

    const struct process *run =
        shell("sed -i 's/Add 7 to/Add seven to/; s/b = int 1000/b = int 1/' "
              "set.md;" GRADE "--csv --regrade");
    EXPECT_CONTAINS(run->out,
                    "s1,,,1,,1,10,\"sum is to be marked by hand, as it was asked differently");
    EXPECT_CONTAINS(run->err, "steps is not the question that was asked in 1 hand-in");
    EXPECT_CONTAINS(shell_output(GRADE "--csv --regrade --given given.md"),
                    "s1,2,,1,,3,10,\"steps is to be marked by hand");
    write_text("set.md", LEAST SUM);
    EXPECT_CONTAINS(shell_output(GRADE "--csv --regrade"), "s1,0,2,2,3,\n");
}

TEST(a_hand_in_resumes_on_another_copy_and_loses_nothing)
{
    give_out();
    hand_in("out/s1.sheet", "in/a.json", right_answers("s1").s);
    const char *said =
        shell_output("cp set.md given.md; sed -i 's/b = int 1000/b = int 1/' set.md; "
                     "printf '\\n\\n\\nSo.\\n' | "
                     "montelab homework set.md --student s1 --handin in/a.json --plain");
    EXPECT_CONTAINS(said, "It differs in 1 question");
    EXPECT_CONTAINS(shell_output(GRADE "--csv"), "s1,2,,1,,3,10,");
    hand_in("out/s1.sheet", "in/a.json", "\\n\\n\\nAgain.");
    EXPECT_CONTAINS(shell_output("cp given.md set.md;" GRADE "--csv"), "s1,2,3,1,,6,10,");
}

TEST(feedback_explains_each_mark)
{
    give_out();
    struct numbers n = numbers_of("s1");
    hand_in("out/s1.sheet", "in/a.json", show("%ld\\n\\n\\n<script>", n.sum - 7).s);
    hand_in("out/s3.sheet", "in/b.json", show("%ld", numbers_of("s3").sum - 7).s);
    hand_in("out/S2.sheet", "in/c.json", right_answers("S2").s);
    const char *summary = shell_output(GRADE "--feedback back --summary");
    EXPECT_CONTAINS(summary, "sum: 1 of 3 right (33%), with a mean of 0.67 out of 2");
    EXPECT_CONTAINS(summary, show("2  one of whom gave \"%ld\": You subtracted.", n.sum - 7).s);
    const struct shown parts[] = {show("Add 7 to "), show("%ld", n.sum + 7),
                                  show("You subtracted."), show("SECRET sum."),
                                  show("montelab period m=%ld", n.sum - 7)};
    static const char *const commands[] = {"sed '1,/<body/d' back/s1.html", GRADE "--json"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *text = shell_output(commands[i]);
        for (size_t part = 0; part < COUNT_OF(parts); part++)
            EXPECT_CONTAINS(text, parts[part].s);
    }
    EXPECT_CONTAINS(shell_output("cat back/s1.html"), "&#60;script&#62;");
    EXPECT_CONTAINS(shell_output("montelab key set.md --student s1"),
                    show("Answer: %ld\nSECRET sum.", n.sum + 7).s);
    shell_output("montelab key set.md --student s2 --roster class.csv >a; "
                 "montelab key set.md --handin in/c.json | cmp - a; grep 'key for S2' a");
    expect_failure(GRADE "--feedback out", 2, "holds the pages that were given out");
}

TEST(a_student_s_answer_stays_text_in_the_command_of_a_lab)
{
    write_text("set.md", "```question\nask: A die.\nmodel: die(6)\n"
                         "lab: simulate model=\"$answer\" n=10\n```\n");
    hand_in("set.md --student s", "a.json", "die(6) # $(touch x)");
    EXPECT_CONTAINS(shell_output("montelab grade set.md a.json --json"),
                    "montelab simulate model='die(6) # $(touch x)' n=10");
}

TEST(check_warns_of_too_few_variants)
{
    write_text("set.md", "```question\nlet: a = pick 1, 2, 3\nask: $a\nanswer: $a\n```\n"
                         "```question\nask: 1\nanswer: 1\n```\n");
    const char *said = shell_output("montelab check set.md");
    EXPECT_CONTAINS(said, "set.md:2: warning: q1 has only 3 variants");
    EXPECT_CONTAINS(said, "0 faults, 1 warning");
    said = shell_output("sed -i 's/^ask: 1/points: 2\\n&/' set.md; montelab check set.md");
    EXPECT_CONTAINS(said, "q2 has only 1 variant");
    expect_failure("sed -i 's/points: 2/points: -2/' set.md; montelab homework set.md --student s",
                   2, "\"-2\" is not a number of points");
}
