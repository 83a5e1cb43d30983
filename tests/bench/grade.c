/* Times `montelab grade` on 1,000 hand-ins of 20 questions, beside `cat` on the same files.
 * Usage: bench-grade PROGRAM */
#include "base/clock.h"
#include "course/handin.h"
#include "course/posed.h"
#include "input/file.h"

#include <stdlib.h>
#include <unistd.h>

enum { STUDENTS = 1000, QUESTIONS = 20 };

/* The set is spread evenly over all the shipped templates. */
static bool write_set(struct fault *fault)
{
    const struct bank *bank = bank_shipped(fault);
    struct lines all = {0};
    for (size_t topic = 0; bank && topic < bank->files.count; topic++)
        for (size_t i = 0; i < bank->topic[topic].count; i++)
            lines_add(&all, "use: %s/%s\n", bank->topic[topic].name,
                      bank->topic[topic].item[i].tmpl->id);
    struct text text = {0};
    text_add(&text, "# Set\n```question\n");
    for (size_t i = 0; all.count > 0 && i < QUESTIONS; i++)
        text_add(&text, "%s", all.line[i * all.count / QUESTIONS]);
    text_add(&text, "```\n");
    bool ok = bank && file_write("set.md", text.data, text.length, fault);
    text_free(&text);
    lines_free(&all);
    return ok;
}

static bool write_handin(const struct quiz *set, int student, struct computer *computer,
                         struct fault *fault)
{
    struct handin handin;
    bool ok = handin_open(&handin, set, show("s%d", student).s, NULL, fault);
    for (size_t i = 0; ok && i < set->count; i++) {
        struct posed posed;
        ok = posed_draw(&posed, set->item[i].tmpl, handin_variant(&handin, i), computer, fault);
        if (ok)
            handin_answer(&handin, i, posed.answer);
        posed_free(&posed);
    }
    ok = ok && handin_save(&handin, fault);
    handin_free(&handin);
    return ok;
}

static double time_of(const char *command)
{
    double start = clock_seconds();
    int status = system(command); /* NOLINT(cert-env33-c): the commands are fixed text */
    return status == 0 ? clock_seconds() - start : -1;
}

int main(int argc, char **argv)
{
    char folder[] = "/tmp/montelab-bench-XXXXXX";
    struct fault fault = {FAULT_SYSTEM, "usage: bench-grade PROGRAM"};
    struct quiz set = {0};
    struct computer computer = {0};
    bool ok = argc == 2 && setenv("MONTELAB", argv[1], 1) == 0 && mkdtemp(folder) &&
              chdir(folder) == 0 && write_set(&fault) && quiz_open(&set, "set.md", &fault);
    for (int student = 0; ok && student < STUDENTS; student++)
        ok = write_handin(&set, student, &computer, &fault);
    computer_free(&computer);
    quiz_free(&set);
    if (!ok) {
        fprintf(stderr, "%s\n", fault.message);
        return 1;
    }
    double reading = time_of("cat set-*.json >/dev/null"),
           grading = time_of("\"$MONTELAB\" grade set.md set-*.json --csv >marks.csv");
    bool all_right = time_of("test \"$(grep -c ',20,set-' marks.csv)\" = 1000") >= 0;
    time_of("rm set.md set-*.json marks.csv");
    rmdir(folder);
    printf("grade, %d hand-ins of %d questions: %.2f s (target 5 s), %.0f times as long as cat\n",
           STUDENTS, QUESTIONS, grading, grading / reading);
    return grading >= 0 && all_right ? 0 : 1;
}
