#include "course/lookup.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { TERM_BYTES_MAX = 48, MENTIONS_MAX = 9, GAPS_MAX = 2, PLURAL_LETTERS_MIN = 5 };

/* What a hit is worth: the very term, a term that holds the words, a heading that does, and the
 * words in a row. */
enum { RANK_TERM = 4000, RANK_PART_OF_TERM = 2000, RANK_HEADING = 100, RANK_PHRASE = 10 };

#define BOLD INK_ON "C"

/* In small ASCII letters, with single spaces for hyphens and line breaks, and one in front. The
 * caller frees it. */
static char *fold(const char *inked)
{
    struct text ascii = {0}, folded = {0};
    glyphs_plain(&ascii, inked, GLYPHS_ASCII);
    text_add(&folded, " ");
    for (const char *at = text_string(&ascii); *at; at++) {
        char letter = (char)(strchr("-\n\t(", *at) ? ' ' : tolower((unsigned char)*at));
        if (letter != ' ' || folded.data[folded.length - 1] != ' ')
            text_add_bytes(&folded, &letter, 1);
    }
    text_free(&ascii);
    text_cut(&folded, folded.length - (folded.data[folded.length - 1] == ' '));
    return text_take(&folded);
}

/* Each of the words must begin a word of the text. Both are folded. */
static bool holds_all(const char *text, const char *words)
{
    for (size_t length; *words; words += length) {
        length = 1 + strcspn(words + 1, " ");
        if (!strstr(text, show("%.*s", (int)length, words).s))
            return false;
    }
    return true;
}

/* Folded words without the s of a plural at their end, which the caller frees. */
static char *singular(const char *folded)
{
    const char *last = strrchr(folded, ' ');
    size_t length = strlen(folded);
    bool is_plural = last && strlen(last + 1) >= PLURAL_LETTERS_MIN && folded[length - 1] == 's' &&
                     folded[length - 2] != 's';
    return memory_substring(folded, length - is_plural);
}

/* A row of a table counts as a sentence. */
static bool ends_sentence(const struct block *block, const char *at)
{
    if (block->kind == BLOCK_TABLE)
        return *at == '\n';
    bool is_abbreviation = at - block->text >= 2 && at[-2] == '.';
    return strchr(".?!", *at) && (at[1] == ' ' || at[1] == '\n' || at[1] == INK_OFF[0]) &&
           !is_abbreviation;
}

struct passage {
    struct text text;
    int gaps; /* where computed numbers belong */
};

/* Computed numbers are not worked out here: one, or a run of them, is left as three dots. */
static void add_passage(struct passage *out, const char *from, size_t length)
{
    char *part = memory_substring(from, length), *rest = part + strspn(part, " \n" INK_OFF);
    for (char *gap = part; (gap = strpbrk(gap, "\n\t"));)
        *gap = ' ';
    for (char *open, *close; (open = strstr(rest, "{{")) && (close = strstr(open, "}}"));
         rest = close + 2) {
        *open = '\0';
        if (out->gaps == 0 || rest[strspn(rest, " ,")]) {
            text_add_plain(&out->text, rest);
            text_add(&out->text, "…");
            out->gaps++;
        }
    }
    text_add_plain(&out->text, rest);
    free(part);
}

/* The sentence around a place in a block, with the formula that follows it if it ends in a colon.
 */
static struct passage sentence_at(const struct blocks *blocks, size_t index, const char *place)
{
    const struct block *block = &blocks->item[index];
    const char *from = place, *to = place;
    while (from > block->text && !ends_sentence(block, from - 1))
        from--;
    while (*to && !ends_sentence(block, to))
        to++;
    struct passage passage = {0};
    add_passage(&passage, from, (size_t)(to - from) + (*to != '\0' && *to != '\n'));
    const struct block *next = index + 1 < blocks->count ? &blocks->item[index + 1] : NULL;
    if (!*to && next && next->kind == BLOCK_CODE && !next->info) {
        text_add(&passage.text, " ");
        add_passage(&passage, next->text, strcspn(next->text, "\n"));
    }
    return passage;
}

static void add_hit(struct hits *hits, struct hit hit)
{
    hits->item = memory_reserve(hits->item, &hits->capacity, hits->count + 1, sizeof hit);
    hits->item[hits->count++] = hit;
}

/* A label, such as "Theorem.", ends in a stop; and a number or a formula in bold is a result. */
static bool is_term(const char *text, size_t length)
{
    static const char *const signs[] = {"{", "=", "≤", "≥", "≡", "+", "−", "/", "·"};
    struct shown term = show("%.*s", (int)length, text);
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (strstr(term.s, signs[i]))
            return false;
    if (length < 2 || length > TERM_BYTES_MAX || isdigit((unsigned char)*text))
        return false;
    bool is_abbreviation = length > 2 && text[length - 3] == '.';
    return is_abbreviation || !strchr(".:?!", text[length - 1]);
}

/* `seen` has each term so far, folded, as a key. The words are singular. */
static void add_terms(struct hits *hits, json_t *seen, struct hit place, size_t index,
                      const char *words)
{
    const struct blocks *blocks = &place.lesson->page[place.page].blocks;
    for (const char *at = blocks->item[index].text; (at = strstr(at, BOLD));) {
        at += strlen(BOLD);
        size_t length = strcspn(at, INK_ON INK_OFF);
        if (!is_term(at, length))
            continue;
        place.term = show("%.*s", (int)length, at);
        for (char *gap = place.term.s; (gap = strchr(gap, '\n'));)
            *gap = ' ';
        char *term = fold(place.term.s);
        if (!json_object_get(seen, term) && holds_all(term, words)) {
            json_object_set_new(seen, term, json_true());
            char *stem = singular(term);
            place.rank = strcmp(stem, words) == 0 ? RANK_TERM : RANK_PART_OF_TERM;
            free(stem);
            struct passage passage = sentence_at(blocks, index, at);
            place.passage = text_take(&passage.text);
            add_hit(hits, place);
        }
        free(term);
    }
}

static bool is_prose(const struct block *block)
{
    return block->kind != BLOCK_HEADING && !block_is_fenced(block, "question");
}

/* A sentence is worth showing if it holds the words, unless it is mostly gaps or a mere label. */
static int worth_of(const struct passage *passage, const char *words)
{
    if (passage->gaps > GAPS_MAX || !strchr(text_string(&passage->text), ' '))
        return 0;
    char *folded = fold(text_string(&passage->text));
    bool holds = holds_all(folded, words);
    free(folded);
    return 1 + 2 * holds + (passage->gaps == 0);
}

/* The first of the page's sentences that are most worth showing. */
static char *find_passage(const struct blocks *blocks, const char *words)
{
    char *best = memory_string("");
    int best_worth = -1;
    for (size_t i = 0; i < blocks->count; i++) {
        const struct block *block = &blocks->item[i];
        for (const char *at = block->text; is_prose(block) && *at; at++) {
            if (at > block->text && !ends_sentence(block, at - 1))
                continue;
            struct passage passage = sentence_at(blocks, i, at);
            int worth = worth_of(&passage, words);
            if (worth > best_worth) {
                free(best);
                best = text_take(&passage.text);
                best_worth = worth;
            }
            text_free(&passage.text);
        }
    }
    return best;
}

static void add_page(struct hits *hits, struct hit place, const char *words)
{
    const struct page *page = &place.lesson->page[place.page];
    struct text all = {0};
    text_add(&all, "%s\n", page_title(page));
    for (size_t i = 0; i < page->blocks.count; i++)
        if (is_prose(&page->blocks.item[i]))
            text_add(&all, "%s\n", page->blocks.item[i].text);
    char *folded = fold(all.data), *heading = fold(page_title(page));
    if (holds_all(folded, words)) {
        int mentions = 0;
        for (const char *at = folded; mentions < MENTIONS_MAX && (at = strstr(at, words)); at++)
            mentions++;
        place.rank = RANK_HEADING * holds_all(heading, words) + RANK_PHRASE * mentions;
        place.passage = find_passage(&page->blocks, words);
        add_hit(hits, place);
    }
    free(heading);
    free(folded);
    text_free(&all);
}

static int best_first(const void *one, const void *other)
{
    const struct hit *a = one, *b = other;
    if (a->rank != b->rank)
        return b->rank - a->rank;
    char *first = fold(a->term.s), *second = fold(b->term.s);
    int order = strcmp(first, second);
    free(first);
    free(second);
    if (order == 0)
        order = strcmp(a->lesson->path, b->lesson->path);
    return order != 0 ? order : (a->page > b->page) - (a->page < b->page);
}

void lookup_find(struct hits *hits, const struct course *course, const char *words)
{
    char *folded = fold(words), *stem = singular(folded);
    json_t *seen = json_object();
    for (size_t i = 0; i < course->count; i++) {
        for (struct hit place = {course->lesson[i], .page = 0}; place.page < place.lesson->pages;
             place.page++) {
            const struct blocks *blocks = &place.lesson->page[place.page].blocks;
            size_t before = hits->count;
            for (size_t k = 0; k < blocks->count; k++)
                if (is_prose(&blocks->item[k]) && blocks->item[k].kind != BLOCK_TABLE)
                    add_terms(hits, seen, place, k, stem);
            if (*folded && hits->count == before)
                add_page(hits, place, folded);
        }
    }
    if (hits->count > 0)
        qsort(hits->item, hits->count, sizeof *hits->item, best_first);
    json_decref(seen);
    free(stem);
    free(folded);
}

void hits_free(struct hits *hits)
{
    for (size_t i = 0; i < hits->count; i++)
        free(hits->item[i].passage);
    free(hits->item);
    *hits = (struct hits){0};
}

struct shown hit_place(const struct hit *hit)
{
    struct text title = {0};
    text_add_plain(&title, page_title(&hit->lesson->page[hit->page]));
    struct shown place = show("%s, page %zu%s%s", lesson_heading(hit->lesson).s, hit->page + 1,
                              title.length > 0 ? ": " : "", show_safe(text_string(&title)).s);
    text_free(&title);
    return place;
}
