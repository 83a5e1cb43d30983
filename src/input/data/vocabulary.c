#include "input/data/vocabulary.h"

#include <string.h>
#include <strings.h>

static const char *const summary[] = {
    "mean",  "average", "avg",      "sum",       "total", "median",     "variance", "var",
    "sd",    "std",     "stdev",    "deviation", "min",   "max",        "minimum",  "maximum",
    "count", "seed",    "elapsed",  "estimate",  "summe", "mittelwert", "moyenne",  "somme",
    "media", "média",   "promedio", "suma",      NULL};
static const char *const asking[] = {"enter", "input", "type", "give", "please", "how", NULL};
static const char *const omission[] = {"omitted",   "max.print",  "truncated",
                                       "more rows", "more items", NULL};
static const char *const more_rows[] = {"more rows", "more row", NULL};

static bool has_word_at(struct data_cell text, size_t at, const char *word)
{
    if ((text.start[at] | 32) != *word)
        return false;
    size_t end = at + strlen(word);
    if (end > text.length || strncasecmp(text.start + at, word, end - at) != 0)
        return false;
    return end == text.length || !is_letter(text.start + end);
}

bool vocabulary_has(enum word_list vocabulary, struct data_cell text)
{
    static const char *const *const lists[] = {[WORDS_OF_SUMMARY] = summary,
                                               [WORDS_OF_ASKING] = asking,
                                               [WORDS_OF_OMISSION] = omission,
                                               [WORDS_OF_MORE_ROWS] = more_rows};
    for (size_t at = 0; at < text.length; at++) {
        if (!is_letter(text.start + at) || (at > 0 && is_letter(text.start + at - 1)))
            continue;
        for (const char *const *word = lists[vocabulary]; *word; word++)
            if (has_word_at(text, at, *word))
                return true;
    }
    return false;
}
