#include "course/lesson/beats.h"

#include <stdlib.h>

/* Adds a beat with the page's heading and its blocks from `first` up to `end`. */
static struct beat *add_beat(struct beats *beats, const struct lesson *lesson, size_t page,
                             size_t first, size_t end)
{
    const struct blocks *blocks = &lesson->page[page].blocks;
    const struct beat *last = beats->count > 0 ? &beats->item[beats->count - 1] : NULL;
    struct beat beat = {.page = page,
                        .part = last && last->page == page ? last->part + 1 : 0,
                        .item = BEAT_NO_QUESTION};
    bool own_heading = first < end && blocks->item[first].kind == BLOCK_HEADING;
    if (*page_title(&lesson->page[page]) && !own_heading)
        blocks_add(&beat.blocks, &blocks->item[0], blocks->item[0].text);
    for (size_t i = first; i < end; i++)
        blocks_add(&beat.blocks, &blocks->item[i], blocks->item[i].text);
    beats->item = memory_reserve(beats->item, &beats->capacity, beats->count + 1, sizeof beat);
    beats->item[beats->count] = beat;
    return &beats->item[beats->count++];
}

/* A beat for each pause among those blocks, with all that comes before it. */
static void add_pauses(struct beats *beats, const struct lesson *lesson, size_t page, size_t first,
                       size_t end)
{
    for (size_t i = first + 1; i < end; i++)
        if (lesson->page[page].blocks.item[i].after_pause)
            add_beat(beats, lesson, page, first, i);
}

static void add_page(struct beats *beats, const struct lesson *lesson, size_t page, bool presenting)
{
    const struct page *source = &lesson->page[page];
    size_t first = 0, end = source->blocks.count, first_question = end;
    for (size_t i = 0; i < beats->quiz.count; i++) {
        const struct quiz_item *item = &beats->quiz.item[i];
        if (item->page != page)
            continue;
        add_pauses(beats, lesson, page, first, item->block);
        add_beat(beats, lesson, page, first, item->block)->item = i;
        first_question = first == 0 ? item->block : first_question;
        first = item->block + 1;
    }
    add_pauses(beats, lesson, page, first, end);
    bool has_prose = end > first + (first == 0 && *page_title(source));
    if (presenting && source->lab) {
        if (has_prose)
            add_beat(beats, lesson, page, first, end);
        add_beat(beats, lesson, page, 0, 0)->with_lab = true;
    } else if (first < end || source->lab) { /* with nothing to reveal, a lab keeps the lead */
        add_beat(beats, lesson, page, first < end ? first : 0, first < end ? end : first_question)
            ->with_lab = source->lab != NULL;
    }
}

bool beats_read(struct beats *beats, const struct lesson *lesson, bool presenting,
                struct fault *fault)
{
    *beats = (struct beats){0};
    if (!quiz_read(&beats->quiz, lesson, fault))
        return false;
    for (size_t page = 0; page < lesson->pages; page++)
        add_page(beats, lesson, page, presenting);
    return true;
}

void beats_free(struct beats *beats)
{
    for (size_t i = 0; i < beats->count; i++)
        blocks_free(&beats->item[i].blocks);
    free(beats->item);
    quiz_free(&beats->quiz);
    *beats = (struct beats){0};
}

size_t beats_find(const struct beats *beats, size_t page, size_t part)
{
    size_t found = 0;
    for (size_t i = 0; i < beats->count; i++)
        if (beats->item[i].page < page ||
            (beats->item[i].page == page && beats->item[i].part <= part))
            found = i;
    return found;
}
