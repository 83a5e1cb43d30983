#include "course/question/reading.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Words are matched by their stems. One in a page's title counts for several in its text. */
enum { STEM_MIN = 4, STEM_MAX = 7, TITLE_WEIGHT = 4 };

void reading_title(struct text *out, const struct question_template *tmpl, uint64_t variant,
                   struct report_cache *cache)
{
    const struct template_line *line = template_next(tmpl, LINE_TITLE, NULL);
    if (!line)
        line = template_next(tmpl, LINE_ASK, NULL);
    struct question question;
    struct blocks prose = {0};
    struct fault ignored;
    bool ok = question_draw(&question, tmpl, variant, cache, &ignored) &&
              question_prose(&prose, &question, line, &ignored) && prose.count > 0;
    text_add_plain(out, ok ? prose.item[0].text : tmpl->id);
    blocks_free(&prose);
    question_free(&question);
}

static bool has_stem(const char *text, const char *stem, size_t length)
{
    for (; *text; text++)
        if (strncasecmp(text, stem, length) == 0)
            return true;
    return false;
}

static int weight_in(const struct page *page, const char *stem, size_t length)
{
    if (has_stem(page_title(page), stem, length))
        return TITLE_WEIGHT;
    for (size_t i = 0; i < page->blocks.count; i++)
        if (has_stem(page->blocks.item[i].text, stem, length))
            return 1;
    return 0;
}

/* Each word has one vote, which the pages that hold it share. */
static void vote(double *votes, const struct lesson *lesson, const char *text)
{
    while (*text) {
        size_t length = 0;
        while (isalpha((unsigned char)text[length]))
            length++;
        size_t stem = length < STEM_MAX ? length : STEM_MAX, holders = 0;
        for (size_t i = 0; stem >= STEM_MIN && i < lesson->pages; i++)
            holders += weight_in(&lesson->page[i], text, stem) > 0;
        for (size_t i = 0; holders > 0 && i < lesson->pages; i++)
            votes[i] += weight_in(&lesson->page[i], text, stem) / (double)holders;
        text += length > 0 ? length : 1;
    }
}

/* These pages touch on everything and teach nothing. */
static bool is_closing(const struct page *page)
{
    return strcmp(page_title(page), "Summary") == 0 || strcmp(page_title(page), "Practice") == 0;
}

/* The page with this title, or else the one that has most of the question's words. */
static size_t find_page(const struct lesson *lesson, const struct question_template *tmpl,
                        const char *title)
{
    for (size_t i = 0; *title && i < lesson->pages; i++)
        if (strcasecmp(page_title(&lesson->page[i]), title) == 0)
            return i;
    double *votes = memory_zeroed(lesson->pages, sizeof *votes);
    vote(votes, lesson, title);
    for (size_t i = 0; i < tmpl->count; i++)
        vote(votes, lesson, tmpl->line[i].value);
    size_t best = 0;
    for (size_t i = 1; i < lesson->pages; i++)
        if (!is_closing(&lesson->page[i]) && votes[i] > votes[best])
            best = i;
    free(votes);
    return best;
}

bool reading_find(struct further_reading *reading, const struct course *course,
                  const struct question_template *tmpl, struct fault *fault)
{
    const struct template_line *see = template_next(tmpl, LINE_SEE, NULL);
    const char *place = see ? see->value : tmpl->topic;
    size_t length = strcspn(place, ",");
    *reading = (struct further_reading){
        .lesson = course_find(course, show("%.*s", (int)length, place).s, "lessons", fault)};
    if (!reading->lesson)
        return !see || template_blame(tmpl, see, fault);
    reading->page = find_page(reading->lesson, tmpl, place + length + strspn(place + length, ", "));
    return true;
}
