/* `montelab grade` on 1,000 hand-ins of 20 questions. */
#include "speed/bench.h"

#include "course/homework/handin.h"
#include "course/question/posed.h"
#include "input/file.h"

#include <math.h>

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

static bool write_handin(const struct quiz *set, int student, struct report_cache *cache,
                         struct fault *fault)
{
    struct handin handin;
    bool ok = handin_open(&handin, set, show("s%d", student).s, NULL, fault);
    for (size_t i = 0; ok && i < set->count; i++) {
        struct posed posed;
        ok = posed_draw(&posed, set->item[i].tmpl, handin_variant(&handin, i), cache, fault);
        if (ok)
            handin_answer(&handin, i, posed.answer);
        posed_free(&posed);
    }
    ok = ok && handin_save(&handin, fault);
    handin_free(&handin);
    return ok;
}

void bench_grade(void)
{
    struct fault fault;
    struct quiz set = {0};
    struct report_cache cache = {0};
    bool ok = write_set(&fault) && quiz_open(&set, "set.md", &fault);
    for (int student = 0; ok && student < STUDENTS; student++)
        ok = write_handin(&set, student, &cache, &fault);
    report_cache_free(&cache);
    quiz_free(&set);
    double seconds = !ok ? NAN
                         : bench_shell("test \"$(\"$MONTELAB\" grade set.md set-*.json --csv | "
                                       "grep -c ',20,set-')\" = 1000");
    bench_report("`grade`, 1,000 hand-ins of 20 questions", show("%.1f s", seconds), "5 s",
                 seconds <= 5);
}
