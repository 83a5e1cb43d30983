#include "course/question/quiz.h"

#include "course/lesson/unseen.h"
#include "course/question/dice.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { ITEMS_MAX = 500 };

static struct bank shipped;
static struct fault shipped_fault;

static void add_item(struct quiz *quiz, struct quiz_item item)
{
    item.partial = item.partial && template_has_parts(item.tmpl);
    quiz->item = memory_reserve(quiz->item, &quiz->capacity, quiz->count + 1, sizeof item);
    quiz->item[quiz->count++] = item;
}

static const struct quiz *find_topic(const char *name, struct fault *fault)
{
    const struct bank *bank = bank_shipped(fault);
    const struct lesson *file = bank ? course_find(&bank->files, name, "quizzes", fault) : NULL;
    for (size_t i = 0; file && i < bank->files.count; i++)
        if (bank->files.lesson[i] == file)
            return &bank->topic[i];
    return NULL;
}

/* `reference` is TOPIC/ID, or TOPIC for all its questions. */
static bool add_reference(struct quiz *quiz, const char *reference, struct quiz_item place,
                          struct fault *fault)
{
    const char *slash = strchr(reference, '/');
    const struct quiz *topic =
        find_topic(show("%.*s", (int)strcspn(reference, "/"), reference).s, fault);
    struct suggestion nearest = {.typed = slash ? slash + 1 : ""};
    size_t before = quiz->count;
    for (size_t i = 0; topic && i < topic->count; i++) {
        place.tmpl = topic->item[i].tmpl;
        suggest_consider(&nearest, place.tmpl->id);
        if (!slash || strcmp(place.tmpl->id, slash + 1) == 0)
            add_item(quiz, place);
    }
    return topic && (quiz->count > before ||
                     refuse(fault, "the topic %s has no question \"%s\"; %s", topic->name,
                            show_safe(nearest.typed).s, suggest_advice(&nearest).s));
}

/* A template with no `id:` is named by its place among the file's own. */
static bool name_template(const struct quiz *quiz, struct question_template *tmpl,
                          const struct lesson *lesson, struct fault *fault)
{
    const struct template_line *id = template_next(tmpl, LINE_ID, NULL);
    size_t own = 1;
    for (size_t i = 0; i < quiz->count; i++)
        own += quiz->item[i].owned;
    tmpl->topic = memory_string(lesson->key);
    tmpl->id = memory_string(id ? id->value : show("q%zu", own).s);
    for (size_t i = 0; i < quiz->count; i++) {
        if (quiz->item[i].owned && strcmp(quiz->item[i].tmpl->id, tmpl->id) == 0) {
            fault_set(fault, FAULT_INPUT,
                      "the id \"%s\" is taken by the question at line %zu; choose another",
                      tmpl->id, quiz->item[i].tmpl->number);
            return template_blame(tmpl, id, fault);
        }
    }
    return true;
}

static void take_lead(struct question_template *tmpl, const struct blocks *blocks, size_t end)
{
    size_t first = end;
    while (first > 0 && blocks->item[first - 1].kind != BLOCK_HEADING &&
           !block_is_fenced(&blocks->item[first - 1], "question") &&
           !unseen_is_live_fence(blocks->item[first - 1].text))
        first--;
    for (; first < end; first++)
        blocks_add(&tmpl->lead, &blocks->item[first], blocks->item[first].text);
}

static bool add_block(struct quiz *quiz, const struct lesson *lesson, struct quiz_item place,
                      bool in_bank, struct fault *fault)
{
    const struct block *block = &lesson->page[place.page].blocks.item[place.block];
    if (!block_is_fenced(block, "question"))
        return true;
    struct question_template *tmpl = template_read(block->text, lesson->path, block->line, fault);
    if (!tmpl)
        return false;
    place.line = tmpl->number;
    place.points = template_points(tmpl);
    place.has_points = template_next(tmpl, LINE_POINTS, NULL) != NULL;
    place.partial = template_is_partial(tmpl);
    bool ok = true;
    if (quiz->count >= ITEMS_MAX || (in_bank && tmpl->kind == KIND_REFERENCE)) {
        fault_set(fault, FAULT_INPUT,
                  in_bank ? "a shipped topic cannot `use:` another"
                          : "a file may hold %d questions at most",
                  ITEMS_MAX);
        ok = template_blame(tmpl, NULL, fault);
    } else if (tmpl->kind != KIND_REFERENCE && (ok = name_template(quiz, tmpl, lesson, fault))) {
        if (!quiz->of_lesson)
            take_lead(tmpl, &lesson->page[place.page].blocks, place.block);
        place.tmpl = tmpl;
        place.owned = true;
        add_item(quiz, place);
        return true;
    }
    FOR_EACH_LINE (line, tmpl, LINE_USE) {
        place.line = line->number;
        ok = ok &&
             (add_reference(quiz, line->value, place, fault) || template_blame(tmpl, line, fault));
    }
    template_free(tmpl);
    return ok;
}

bool quiz_add_block(struct quiz *quiz, const struct lesson *lesson, size_t page, size_t block,
                    struct fault *fault)
{
    return add_block(quiz, lesson, (struct quiz_item){.page = page, .block = block}, false, fault);
}

static bool read_all(struct quiz *quiz, const struct lesson *lesson, bool in_bank,
                     struct fault *fault)
{
    quiz->name = memory_string(lesson->name);
    quiz->title = memory_string(lesson->title);
    for (size_t page = 0; page < lesson->pages; page++)
        for (size_t block = 0; block < lesson->page[page].blocks.count; block++)
            if (!add_block(quiz, lesson, (struct quiz_item){.page = page, .block = block}, in_bank,
                           fault))
                return false;
    return true;
}

bool quiz_read(struct quiz *quiz, const struct lesson *lesson, struct fault *fault)
{
    *quiz = (struct quiz){.of_lesson = true};
    return read_all(quiz, lesson, false, fault);
}

/* A set has no live labs, so the student is given the command. */
static void add_lab_command(struct blocks *out, const struct page *page)
{
    struct text command = {0};
    text_add(&command, "montelab %s", page->lab);
    blocks_add(out, &(struct block){.kind = BLOCK_CODE, .line = page->lab_line}, command.data);
    text_free(&command);
}

/* Appends the page's blocks from `first` up to `end`, with their numbers worked out. The text of an
 * indented question is left out, since it holds the answer. */
static bool gather_prose(struct blocks *out, const struct lesson *lesson, size_t page, size_t first,
                         size_t end, struct fault *fault)
{
    struct report_cache cache = {0};
    bool ok = true;
    const struct page *source = &lesson->page[page];
    for (size_t i = first; ok && i < end; i++) {
        struct block *block = &source->blocks.item[i];
        if (source->lab && source->lab_block == i)
            add_lab_command(out, source);
        if (!block->repeated && (block->info || !unseen_is_live_fence(block->text)))
            ok = page_prose(out, &(struct blocks){block, 1, 1}, &cache, lesson->path, fault);
    }
    report_cache_free(&cache);
    return ok;
}

/* Gives each question the prose that stands before it; what is left over is the closing. */
static bool share_out_prose(struct quiz *quiz, const struct lesson *lesson, struct fault *fault)
{
    struct blocks *waiting = &quiz->closing;
    struct quiz_item *item = quiz->item, *end = quiz->item + quiz->count;
    struct block summary = {.kind = BLOCK_PARAGRAPH, .line = 1, .text = lesson->summary};
    struct report_cache cache = {0};
    bool ok = !*lesson->summary ||
              page_prose(waiting, &(struct blocks){&summary, 1, 1}, &cache, lesson->path, fault);
    report_cache_free(&cache);
    for (size_t page = 0; ok && page < lesson->pages; page++) {
        const struct page *source = &lesson->page[page];
        size_t first = 0;
        for (; ok && item < end && item->page == page; item++) {
            size_t lead = item->owned ? item->tmpl->lead.count : 0;
            ok = gather_prose(waiting, lesson, page, first, item->block - lead, fault);
            if (source->lab && first <= item->block && source->lab_block >= item->block - lead &&
                source->lab_block <= item->block)
                add_lab_command(waiting, source);
            item->before = *waiting;
            *waiting = (struct blocks){0};
            first = item->block + 1;
        }
        ok = ok && gather_prose(waiting, lesson, page, first, source->blocks.count, fault);
        if (source->lab && source->lab_block == source->blocks.count)
            add_lab_command(waiting, source);
    }
    return ok;
}

bool quiz_names_file(const char *word)
{
    struct stat status;
    return strpbrk(word, "/.") || (stat(word, &status) == 0 && S_ISREG(status.st_mode));
}

/* The prose under the headings that a shipped topic opens with, such as an exam's rules. */
static void add_rules(struct blocks *out, const struct quiz *topic, struct fault *fault)
{
    const struct bank *bank = bank_shipped(fault);
    const struct quiz_item *first = &topic->item[0];
    const struct blocks *blocks =
        &bank->files.lesson[topic - bank->topic]->page[first->page].blocks;
    for (size_t i = 0; i < first->block - first->tmpl->lead.count; i++)
        if (blocks->item[i].kind != BLOCK_HEADING)
            blocks_add(out, &blocks->item[i], blocks->item[i].text);
}

bool quiz_open(struct quiz *quiz, const char *topic_or_file, struct fault *fault)
{
    *quiz = (struct quiz){0};
    if (!quiz_names_file(topic_or_file)) {
        const struct quiz *topic = find_topic(topic_or_file, fault);
        if (!topic)
            return false;
        *quiz =
            (struct quiz){.name = memory_string(topic->name), .title = memory_string(topic->title)};
        if (!add_reference(quiz, topic->name, (struct quiz_item){.points = 1}, fault))
            return false;
        add_rules(&quiz->item[0].before, topic, fault);
        return true;
    }
    struct lesson *lesson = lesson_load(topic_or_file, fault);
    bool ok = lesson && read_all(quiz, lesson, false, fault) &&
              (quiz->count > 0 || refuse(fault, "%s: this file has no ```question block",
                                         show_path(topic_or_file).s)) &&
              share_out_prose(quiz, lesson, fault);
    if (ok)
        unseen_find(&quiz->warnings, lesson->source, 1);
    lesson_free(lesson);
    return ok;
}

void quiz_free(struct quiz *quiz)
{
    for (size_t i = 0; i < quiz->count; i++) {
        blocks_free(&quiz->item[i].before);
        if (quiz->item[i].owned)
            template_free((struct question_template *)quiz->item[i].tmpl);
    }
    blocks_free(&quiz->closing);
    lines_free(&quiz->warnings);
    free(quiz->item);
    free(quiz->name);
    free(quiz->title);
    free(quiz->identity);
    *quiz = (struct quiz){0};
}

struct shown quiz_identity(const struct quiz *quiz)
{
    if (quiz->identity)
        return show_safe(quiz->identity);
    uint64_t hash = DICE_START;
    for (size_t i = 0; i < quiz->count; i++)
        hash = template_identity(quiz->item[i].tmpl, hash);
    return show("%016" PRIx64, hash);
}

struct shown quiz_show_points(const struct quiz *quiz, size_t item)
{
    double points = quiz->item[item].points;
    for (size_t i = 0; i < quiz->count; i++)
        if (quiz->item[i].points != 1)
            return show("%g point%s", points, points == 1 ? "" : "s");
    return show("%s", "");
}

uint64_t quiz_item_variant(const struct quiz *quiz, size_t item, uint64_t variant)
{
    uint64_t dice = variant;
    for (size_t i = 0; i < item; i++)
        if (quiz->item[i].tmpl == quiz->item[item].tmpl)
            variant = dice_below(&dice, UINT32_MAX);
    return variant;
}

static void load_shipped(void)
{
    bool ok = course_load_shipped(&shipped.files, COURSE_QUESTIONS, &shipped_fault);
    shipped.topic = memory_zeroed(shipped.files.count, sizeof *shipped.topic);
    for (size_t i = 0; ok && i < shipped.files.count; i++)
        ok = read_all(&shipped.topic[i], shipped.files.lesson[i], true, &shipped_fault);
    shipped_fault.kind = ok ? 0 : FAULT_SYSTEM;
}

const struct bank *bank_shipped(struct fault *fault)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_shipped);
    if (shipped_fault.kind == 0)
        return &shipped;
    *fault = shipped_fault;
    return NULL;
}
