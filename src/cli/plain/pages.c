/* A lesson as a dialogue: its prose a passage at a time, and its labs in words. */
#include "bench/description.h"
#include "cli/plain/plain.h"
#include "course/export/passages.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#define PAGE_HELP "An empty line goes on. Type back for the page before, or a page's number."
#define LAB_HELP                                                                                   \
    "Type step to make one step, end to run to the end, or settings such as n=100, step=20 or "    \
    "view=NAME. " PAGE_HELP

struct reading {
    struct dialogue *dialogue;
    const struct lesson *lesson;
    uint64_t variant;
    struct quiz quiz;
    struct report_cache cache;
    size_t page;
    bool turned; /* the reader has asked for `page` */
};

/* Whether the reply asked for another page. */
static bool turn_if_asked(struct reading *reading, const char *reply)
{
    for (size_t page = 0; page < reading->lesson->pages; page++) {
        if (strcmp(reply, show("%zu", page + 1).s) == 0) {
            reading->page = page;
            reading->turned = true;
        }
    }
    if (dialogue_heard(reading->dialogue, "back")) {
        reading->page -= reading->page > 0;
        reading->turned = true;
    }
    return reading->turned;
}

static void wait_for_reader(struct reading *reading)
{
    for (;;) {
        const char *reply = dialogue_ask(reading->dialogue, "more", PAGE_HELP);
        if (!*reply || turn_if_asked(reading, reply))
            return;
        dialogue_say(reading->dialogue, "%s There are %zu.", PAGE_HELP, reading->lesson->pages);
    }
}

static void describe_at(const struct dialogue *dialogue, struct stage *stage, uint64_t step)
{
    struct lines lines = {0};
    stage_seek_for(stage, step, INFINITY);
    description_lines(&lines, stage);
    dialogue_say_lines(dialogue, &lines);
}

/* A refused setting leaves the stage as it was. */
static void change_settings(const struct dialogue *dialogue, struct stage **stage,
                            const char *typed)
{
    struct settings changes = {0};
    struct stage_recipe recipe = {0};
    struct stage *changed = NULL;
    struct fault fault;
    if (settings_read_line(&changes, typed + (*typed == ':'), &fault)) {
        stage_recipe_edit(&recipe, *stage, 0, &changes);
        changed = stage_open(&recipe, &fault);
    }
    if (changed) {
        stage_close(*stage);
        *stage = changed;
        describe_at(dialogue, changed,
                    settings_get(&changes, "step") ? changed->start : passages_last_step(changed));
    } else {
        dialogue_say(dialogue, "Not changed: %s", fault.message);
    }
    stage_recipe_free(&recipe);
    settings_free(&changes);
}

/* A lab that is still at its start is run to its end before the reader goes on. */
static bool visit_lab(struct reading *reading, struct fault *fault)
{
    struct dialogue *dialogue = reading->dialogue;
    const struct page *page = &reading->lesson->page[reading->page];
    struct stage *stage = page_open_lab(reading->lesson, page, fault);
    if (!stage)
        return false;
    struct text command = {0};
    stage_command(&command, stage);
    dialogue_say(dialogue, "Lab: montelab %s", command.data);
    text_free(&command);
    if (stage->has_start && stage->start > 0)
        describe_at(dialogue, stage, stage->start);
    else if (!dialogue->unattended)
        dialogue_say(dialogue, "Type step to make one step. An empty line runs it to the end.");
    bool seen = stage_step(stage) > 0;
    for (;;) {
        const char *reply = dialogue_ask(dialogue, "lab", LAB_HELP);
        if (dialogue->quitting || turn_if_asked(reading, reply) || (!*reply && seen))
            break;
        if (!*reply || dialogue_heard(dialogue, "end"))
            describe_at(dialogue, stage, passages_last_step(stage));
        else if (dialogue_heard(dialogue, "step"))
            describe_at(dialogue, stage, stage_step(stage) + 1);
        else if (strchr(reply, '='))
            change_settings(dialogue, &stage, reply);
        else
            dialogue_say(dialogue, "%s", LAB_HELP);
        seen = seen || !*reply || stage_step(stage) >= passages_last_step(stage);
    }
    stage_close(stage);
    return true;
}

static bool read_passage(struct reading *reading, const struct passage *passage,
                         struct fault *fault)
{
    switch (passage->kind) {
    case PASSAGE_PROSE:
        dialogue_say_prose(reading->dialogue, "", &passage->prose);
        break;
    case PASSAGE_PAUSE:
        wait_for_reader(reading);
        break;
    case PASSAGE_QUESTION:
        dialogue_say(reading->dialogue, "Question.");
        return plain_question(reading->dialogue, reading->quiz.item[passage->item].tmpl,
                              quiz_item_variant(&reading->quiz, passage->item, reading->variant),
                              &(enum result){RESULT_SKIPPED}, fault);
    case PASSAGE_LAB:
        return visit_lab(reading, fault);
    }
    return true;
}

/* Leaves `page` at the one to be read next. */
static bool read_page(struct reading *reading, struct fault *fault)
{
    const struct lesson *lesson = reading->lesson;
    const struct page *page = &lesson->page[reading->page];
    struct dialogue *dialogue = reading->dialogue;
    struct passages passages = {0};
    bool ok =
        passages_read(&passages, lesson, &reading->quiz, reading->page, &reading->cache, fault);
    dialogue_say(dialogue, "\nPage %zu of %zu. %s", reading->page + 1, lesson->pages,
                 passages.title.count > 0 ? passages.title.item->text : "");
    reading->turned = false;
    for (size_t i = 0; ok && !reading->turned && !dialogue->quitting && i < passages.count; i++)
        ok = read_passage(reading, &passages.item[i], fault);
    if (ok && !reading->turned && !page->lab)
        wait_for_reader(reading);
    reading->page += !reading->turned;
    passages_free(&passages);
    return ok;
}

bool plain_lesson(struct dialogue *dialogue, const struct lesson *lesson, size_t page,
                  uint64_t variant, struct fault *fault)
{
    struct reading reading = {.dialogue = dialogue, .lesson = lesson, .variant = variant};
    size_t left_at = progress_standing(dialogue->progress, lesson).page;
    if (page > 0)
        reading.page = page - 1;
    else if (isatty(STDIN_FILENO) && left_at < lesson->pages)
        reading.page = left_at;
    bool ok = quiz_read(&reading.quiz, lesson, fault);
    if (ok)
        dialogue_say(dialogue, "%s\n%s\nAn empty line goes on. Type help at any prompt.",
                     lesson_heading(lesson).s, lesson->summary);
    while (ok && !dialogue->quitting && reading.page < lesson->pages) {
        size_t begun = reading.page;
        ok = read_page(&reading, fault);
        if (!dialogue->unattended)
            progress_reach(dialogue->progress, lesson, begun);
    }
    if (ok && !dialogue->quitting)
        dialogue_say(dialogue, "\nThat is the end of this lesson.");
    if (ok && !dialogue->quitting && !dialogue->unattended)
        progress_finish(dialogue->progress, lesson);
    quiz_free(&reading.quiz);
    report_cache_free(&reading.cache);
    return ok;
}
