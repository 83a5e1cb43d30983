#include "course/export/passages.h"

#include "course/export/keyless.h"

#include <stdlib.h>

enum { UNATTENDED_STEPS_MAX = 10000000 };

static struct passage *add_passage(struct passages *passages, enum passage_kind kind)
{
    passages->item = memory_reserve(passages->item, &passages->capacity, passages->count + 1,
                                    sizeof *passages->item);
    passages->item[passages->count] = (struct passage){.kind = kind};
    return &passages->item[passages->count++];
}

/* Returns whether the block holds any. */
static bool add_questions(struct passages *passages, const struct quiz *quiz, size_t page,
                          size_t block)
{
    size_t before = passages->count;
    for (size_t i = 0; i < quiz->count; i++)
        if (quiz->item[i].page == page && quiz->item[i].block == block)
            add_passage(passages, PASSAGE_QUESTION)->item = i;
    return passages->count > before;
}

/* Only beside a lab can a key be one of ours. */
static void add_prose(struct passages *passages, const struct block *block, bool has_lab)
{
    struct text text = {0};
    if (has_lab && (block->kind == BLOCK_PARAGRAPH || block->kind == BLOCK_ITEM))
        keyless_prose(&text, block_marked(block));
    else
        text_add(&text, "%s", block_marked(block));
    if (block->after_pause)
        add_passage(passages, PASSAGE_PAUSE);
    if (text.length > 0) {
        if (passages->count == 0 || passages->item[passages->count - 1].kind != PASSAGE_PROSE)
            add_passage(passages, PASSAGE_PROSE);
        blocks_add(&passages->item[passages->count - 1].prose, block, text.data);
    }
    text_free(&text);
}

bool passages_read(struct passages *passages, const struct lesson *lesson, const struct quiz *quiz,
                   size_t page, struct report_cache *cache, struct fault *fault)
{
    const struct page *source = &lesson->page[page];
    size_t titles = *page_title(source) ? 1 : 0;
    bool ok = page_prose(&passages->title, &(struct blocks){source->blocks.item, titles, titles},
                         cache, lesson->path, fault);
    for (size_t i = titles; ok && i < source->blocks.count; i++) {
        if (add_questions(passages, quiz, page, i))
            continue;
        struct blocks computed = {0};
        ok = page_prose(&computed, &(struct blocks){&source->blocks.item[i], 1, 1}, cache,
                        lesson->path, fault);
        for (size_t k = 0; ok && k < computed.count; k++)
            add_prose(passages, &computed.item[k], source->lab != NULL);
        blocks_free(&computed);
    }
    if (source->lab)
        add_passage(passages, PASSAGE_LAB);
    return ok;
}

void passages_free(struct passages *passages)
{
    for (size_t i = 0; i < passages->count; i++)
        blocks_free(&passages->item[i].prose);
    free(passages->item);
    blocks_free(&passages->title);
    *passages = (struct passages){0};
}

uint64_t passages_last_step(const struct stage *stage)
{
    uint64_t most = UNATTENDED_STEPS_MAX;
    if (stage->has_start && stage->start > most)
        most = stage->start;
    return stage_steps(stage) < most ? stage_steps(stage) : most;
}
