#include "course/book/chapter.h"

#include "bench/record.h"
#include "course/book/exercise.h"
#include "course/book/markup.h"
#include "course/book/plate.h"
#include "course/export/passages.h"

struct typesetter {
    struct chapter *chapter;
    uint64_t variant;
    struct quiz quiz;
    struct report_cache cache;
    struct text words; /* of the present section, for the search */
    struct fault *fault;
};

static void note_words(struct typesetter *setter, const struct blocks *blocks)
{
    for (size_t i = 0; i < blocks->count; i++) {
        text_separate(&setter->words, " ");
        for (const char *at = blocks->item[i].text; *at; at++)
            text_add_bytes(&setter->words, *at == '\t' || *at == '\n' ? " " : at, 1);
    }
}

static bool add_question(struct typesetter *setter, size_t item)
{
    struct posed posed;
    bool ok = posed_draw(&posed, setter->quiz.item[item].tmpl,
                         quiz_item_variant(&setter->quiz, item, setter->variant), &setter->cache,
                         setter->fault);
    if (ok) {
        exercise_write(&setter->chapter->html, &posed);
        note_words(setter, &posed.prompt);
    }
    posed_free(&posed);
    return ok;
}

static bool add_lab(struct typesetter *setter, const struct page *page)
{
    struct chapter *chapter = setter->chapter;
    struct stage *stage = page_open_lab(chapter->lesson, page, setter->fault);
    if (!stage)
        return false;
    json_array_append_new(chapter->frames, plate_of_lab(&chapter->html, stage));
    stage_close(stage);
    return true;
}

/* What follows a question may give its answer away, so it waits as after a pause. */
static bool add_passages(struct typesetter *setter, const struct passages *passages,
                         const struct page *page)
{
    struct text *out = &setter->chapter->html;
    bool ok = true;
    for (size_t i = 0; ok && i < passages->count; i++) {
        const struct passage *passage = &passages->item[i];
        bool after_question = i > 0 && passage[-1].kind == PASSAGE_QUESTION;
        if (passage->kind == PASSAGE_PAUSE || (after_question && passage->kind != PASSAGE_QUESTION))
            text_add(out, "<button class=\"pause\">Go on</button>\n");
        markup_blocks(out, &passage->prose);
        note_words(setter, &passage->prose);
        if (passage->kind == PASSAGE_QUESTION)
            ok = add_question(setter, passage->item);
        else if (passage->kind == PASSAGE_LAB)
            ok = add_lab(setter, page);
    }
    return ok;
}

static void index_section(struct typesetter *setter, const char *id, const char *title)
{
    struct chapter *chapter = setter->chapter;
    json_t *section = json_object();
    record_text(section, "file", chapter->name.s);
    record_text(section, "id", id);
    record_text(section, "lesson", lesson_heading(chapter->lesson).s);
    record_text(section, "title", title);
    record_text(section, "text", text_string(&setter->words));
    json_array_append_new(chapter->sections, section);
    text_free(&setter->words);
}

struct shown chapter_section_id(const struct chapter *chapter, size_t page)
{
    return show("%s-%zu", chapter->name.s, page + 1);
}

static bool add_section(struct typesetter *setter, size_t number)
{
    const struct lesson *lesson = setter->chapter->lesson;
    const struct page *page = &lesson->page[number];
    struct text *out = &setter->chapter->html;
    struct shown id = chapter_section_id(setter->chapter, number);
    struct passages passages = {0};
    text_add(out, "<section id=\"%s\">\n", id.s);
    bool ok =
        passages_read(&passages, lesson, &setter->quiz, number, &setter->cache, setter->fault);
    const struct block *title = passages.title.count > 0 ? passages.title.item : NULL;
    if (title && !title->repeated)
        markup_element(out, "h2", block_marked(title));
    ok = ok && add_passages(setter, &passages, page);
    text_add(out, "</section>\n");
    index_section(setter, id.s, title ? title->text : "");
    passages_free(&passages);
    return ok;
}

bool chapter_write(struct chapter *chapter, uint64_t variant, struct fault *fault)
{
    const struct lesson *lesson = chapter->lesson;
    struct typesetter setter = {.chapter = chapter, .variant = variant, .fault = fault};
    struct text *out = &chapter->html;
    chapter->frames = json_array();
    chapter->sections = json_array();
    text_add(out, "<article id=\"%s\"><header>", chapter->name.s);
    if (lesson->number > 0)
        text_add(out, "<p class=\"eyebrow\">Lesson %u</p>", lesson->number);
    markup_element(out, "h1", lesson->title);
    markup_element(out, "p class=\"lead\"", lesson->summary);
    text_add(out, "</header>\n");
    bool ok = quiz_read(&setter.quiz, lesson, fault);
    for (size_t page = 0; ok && page < lesson->pages; page++)
        ok = add_section(&setter, page);
    text_add(out, "</article>\n");
    quiz_free(&setter.quiz);
    report_cache_free(&setter.cache);
    return ok;
}

void chapter_free(struct chapter *chapter)
{
    text_free(&chapter->html);
    json_decref(chapter->frames);
    json_decref(chapter->sections);
}
