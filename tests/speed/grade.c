/* `montelab grade` on 1,000 hand-ins of 20 questions. */
#include "speed/bench.h"

#include "course/homework/handin.h"
#include "course/question/posed.h"
#include "input/file.h"

#include <math.h>

enum { STUDENTS = 1000, QUESTIONS = 20, WRONG_EVERY = 4 };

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

/* An answer of the right form that is seldom right. */
static struct shown mistake(const struct posed *posed)
{
    if (posed->choices.count > 0)
        return show("%s", posed->expected.chosen == 1 ? "B" : "A");
    return show("%s1", posed->answer);
}

static bool write_handin(const struct quiz *set, size_t student, struct report_cache *cache,
                         struct fault *fault)
{
    struct handin handin;
    bool ok = handin_open(&handin, set, show("s%zu", student).s, NULL, fault);
    for (size_t i = 0; ok && i < set->count; i++) {
        struct posed posed;
        ok = posed_draw(&posed, set->item[i].tmpl, handin_variant(&handin, i), cache, fault);
        if (ok)
            handin_answer(&handin, i,
                          (student + i) % WRONG_EVERY ? posed.answer : mistake(&posed).s);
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
    for (size_t student = 0; ok && student < STUDENTS; student++)
        ok = write_handin(&set, student, &cache, &fault);
    report_cache_free(&cache);
    quiz_free(&set);
    static const struct {
        const char *work, *options;
        double target;
    } runs[] = {
        {"`grade`, 1,000 hand-ins of 20 questions, a quarter of them wrong", "", 5},
        {"the same, with a page of feedback for each", "--feedback back", 15},
    };
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        struct shown line =
            show("test \"$(\"$MONTELAB\" grade set.md set-*.json --csv %s | grep -c "
                 "',set-')\" = 1000",
                 runs[i].options);
        double seconds = ok ? bench_shell(line.s) : NAN;
        bench_report(runs[i].work, show("%.1f s", seconds), show("%g s", runs[i].target).s,
                     seconds <= runs[i].target);
    }
}
