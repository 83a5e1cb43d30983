/* montelab find WORDS: searches the lessons and the glossary. */
#include "cli/commands.h"
#include "cli/output.h"
#include "course/lookup.h"

enum { HITS_SHOWN = 12 };

static struct shown command_for(const struct hit *hit)
{
    return show("montelab lesson %s --page %zu", hit->lesson->name, hit->page + 1);
}

static void write_json(const struct hits *hits)
{
    json_t *list = json_array();
    for (const struct hit *hit = hits->item; hit < hits->item + hits->count; hit++) {
        json_t *record = record_append(list);
        json_object_set_new(record, "term",
                            *hit->term.s ? record_new_text(hit->term.s) : json_null());
        record_text(record, "lesson", hit->lesson->name);
        record_count(record, "page", hit->page + 1);
        record_text(record, "title", page_title(&hit->lesson->page[hit->page]));
        record_text(record, "passage", hit->passage);
    }
    output_json(list);
    json_decref(list);
}

static void write_text(const struct hits *hits, const char *words, enum glyphs glyphs)
{
    struct lines lines = {0};
    size_t shown = *words && hits->count > HITS_SHOWN ? HITS_SHOWN : hits->count;
    for (const struct hit *hit = hits->item; hit < hits->item + shown; hit++) {
        wrap_text(&lines,
                  *hit->term.s ? show("%s (%s)", hit->term.s, hit_place(hit).s).s
                               : hit_place(hit).s,
                  OUTPUT_COLUMNS, glyphs);
        wrap_hanging(&lines, "    ", "    ", hit->passage, OUTPUT_COLUMNS, glyphs);
        lines_add(&lines, "    %s\n", command_for(hit).s);
    }
    if (shown < hits->count)
        lines_add(&lines, "… and %zu more; add a word, or use --json.", hits->count - shown);
    if (hits->count == 0)
        lines_add(&lines,
                  "No page has \"%s\". Try fewer words, or `montelab find` alone for the glossary.",
                  show_safe(words).s);
    output_lines(&lines, glyphs);
}

bool command_find_words(const struct options *options, struct fault *fault)
{
    struct course course;
    struct text words = {0};
    struct hits hits = {0};
    for (size_t i = 1; i < options->words; i++) {
        text_separate(&words, " ");
        text_add_safe(&words, options->word[i]);
    }
    bool ok = course_load_shipped(&course, COURSE_LESSONS, fault);
    if (ok)
        lookup_find(&hits, &course, text_string(&words));
    if (ok && options->value[OPTION_JSON])
        write_json(&hits);
    else if (ok)
        write_text(&hits, text_string(&words), options->glyphs);
    hits_free(&hits);
    text_free(&words);
    course_free(&course);
    return ok;
}
