#include "course/lookup.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { TERM_BYTES_MAX = 48, MENTIONS_MAX = 9 };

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

static bool ends_sentence(const char *text, const char *at)
{
    bool is_abbreviation = at - text >= 2 && at[-2] == '.';
    return strchr(".?!", *at) && (at[1] == ' ' || at[1] == '\n' || at[1] == INK_OFF[0]) &&
           !is_abbreviation;
}

/* A computed number is not worked out here, and is left as three dots. */
static void add_passage(struct text *out, const char *from, size_t length)
{
    char *part = memory_substring(from, length), *rest = part + strspn(part, " \n" INK_OFF);
    for (char *gap = part; (gap = strpbrk(gap, "\n\t"));)
        *gap = ' ';
    for (char *open, *close; (open = strstr(rest, "{{")) && (close = strstr(open, "}}"));
         rest = close + 2) {
        *open = '\0';
        text_add_plain(out, rest);
        text_add(out, "…");
    }
    text_add_plain(out, rest);
    free(part);
}

/* The sentence around a place in a block, with the formula that follows it if it ends in a colon.
 */
static char *sentence_at(const struct blocks *blocks, size_t index, const char *place)
{
    const char *text = blocks->item[index].text, *from = place, *to = place;
    while (from > text && !ends_sentence(text, from - 1))
        from--;
    while (*to && !ends_sentence(text, to))
        to++;
    struct text passage = {0};
    add_passage(&passage, from, (size_t)(to - from) + (*to != '\0'));
    const struct block *next = index + 1 < blocks->count ? &blocks->item[index + 1] : NULL;
    if (!*to && next && next->kind == BLOCK_CODE && !next->info) {
        text_add(&passage, " ");
        add_passage(&passage, next->text, strcspn(next->text, "\n"));
    }
    return text_take(&passage);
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

/* `seen` has each term so far, folded, as a key. */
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
            place.rank = strcmp(term, words) == 0 ? RANK_TERM : RANK_PART_OF_TERM;
            place.passage = sentence_at(blocks, index, at);
            add_hit(hits, place);
        }
        free(term);
    }
}

static bool is_prose(const struct block *block)
{
    return block->kind != BLOCK_HEADING && !block_is_fenced(block, "question");
}

/* The first sentence of the page that holds the words; or else its first. */
static char *find_passage(const struct blocks *blocks, const char *words)
{
    char *first = NULL;
    for (size_t i = 0; i < blocks->count; i++) {
        const char *text = blocks->item[i].text;
        for (const char *at = text; is_prose(&blocks->item[i]) && *at; at++) {
            if (at > text && !ends_sentence(text, at - 1))
                continue;
            char *sentence = sentence_at(blocks, i, at), *folded = fold(sentence);
            bool holds = holds_all(folded, words);
            free(folded);
            if (holds) {
                free(first);
                return sentence;
            }
            if (first)
                free(sentence);
            else
                first = sentence;
        }
    }
    return first ? first : memory_string("");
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
    char *folded = fold(words);
    json_t *seen = json_object();
    for (size_t i = 0; i < course->count; i++) {
        for (struct hit place = {course->lesson[i], .page = 0}; place.page < place.lesson->pages;
             place.page++) {
            const struct blocks *blocks = &place.lesson->page[place.page].blocks;
            size_t before = hits->count;
            for (size_t k = 0; k < blocks->count; k++)
                if (is_prose(&blocks->item[k]) && blocks->item[k].kind != BLOCK_TABLE)
                    add_terms(hits, seen, place, k, folded);
            if (*folded && hits->count == before)
                add_page(hits, place, folded);
        }
    }
    if (hits->count > 0)
        qsort(hits->item, hits->count, sizeof *hits->item, best_first);
    json_decref(seen);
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
