/* Moodle names a folder or a file   Ann Lee_17_assignsubmission_file_NAME,  where 17 is the
 * participant's number in that assignment. Canvas names a file   leeann_LATE_4021_88113_NAME,
 * where 4021 is its ID for the student and 88113 its ID for the file. */
#include "course/homework/student_alias.h"

#include "base/show.h"
#include "course/homework/spelling.h"

#include <stdlib.h>
#include <string.h>

enum { WORDS_MAX = 10, SHORT_NUMBER_DIGITS = 2, PARTS_SEARCHED = 3 };

/* An alias is one of these letters, and then a key. */
enum alias_kind {
    ALIAS_WORDS = 'w',   /* an ID or a whole name, word by word */
    ALIAS_LETTERS = 'l', /* a name run together */
    ALIAS_MOODLE = 'm',
    ALIAS_CANVAS = 'c',
};

static const char digits[] = "0123456789";
static const char anyone[] = "*"; /* the key of all who have a Canvas ID */

static struct shown alias_of(enum alias_kind kind, const char *key, size_t length)
{
    return show("%c%.*s", kind, (int)length, key);
}

static const json_t *look_up(const json_t *aliases, enum alias_kind kind, const char *key,
                             size_t length)
{
    return json_object_get(aliases, alias_of(kind, key, length).s);
}

static size_t place_at(const json_t *places, size_t index)
{
    return (size_t)json_integer_value(json_array_get(places, index));
}

static void enter(json_t *aliases, enum alias_kind kind, const char *key, size_t place)
{
    if (!*key)
        return;
    struct shown alias = alias_of(kind, key, strlen(key));
    if (!json_object_get(aliases, alias.s))
        json_object_set_new_nocheck(aliases, alias.s, json_array());
    json_t *places = json_object_get(aliases, alias.s);
    size_t count = json_array_size(places);
    if (count == 0 || place_at(places, count - 1) != place)
        json_array_append_new(places, json_integer((json_int_t)place));
}

/* The name may start at any of its words, as "Ann Marie Lee" is also "Lee, Ann Marie". */
static void enter_name(json_t *aliases, const char *name, size_t place)
{
    char *words = spelling_words(name);
    const char *start = words;
    for (int i = 0; i < WORDS_MAX && *start; i++) {
        struct shown turned = show("%s %.*s", start, (int)(start - words), words);
        char *spaced = spelling_words(turned.s), *joined = spelling_letters(turned.s);
        if (strchr(spaced, ' '))
            enter(aliases, ALIAS_WORDS, spaced, place);
        enter(aliases, ALIAS_LETTERS, joined, place);
        free(joined);
        free(spaced);
        start += strcspn(start, " ");
        start += *start == ' ';
    }
    free(words);
}

void student_alias_add(json_t *aliases, size_t place, const char *name,
                       char *const detail[DETAIL_COUNT])
{
    for (int i = DETAIL_CHOSEN; i <= DETAIL_EMAIL; i++) {
        char *words = spelling_words(detail[i]);
        enter(aliases, ALIAS_WORDS, words, place);
        free(words);
    }
    const char *participant = detail[DETAIL_PARTICIPANT];
    enter(aliases, ALIAS_MOODLE, participant + strcspn(participant, digits), place);
    enter(aliases, ALIAS_CANVAS, detail[DETAIL_CANVAS_ID], place);
    if (*detail[DETAIL_CANVAS_ID])
        enter(aliases, ALIAS_CANVAS, anyone, place);
    enter_name(aliases, name, place);
}

/* What a platform has put before the student's own name for a file. */
struct prefix {
    enum alias_kind platform;
    size_t name_length; /* the name comes first */
    const char *number, *rest;
};

/* What follows _123, or NULL if the text does not start so. */
static const char *after_number(const char *text)
{
    size_t length = text && *text == '_' ? strspn(text + 1, digits) : 0;
    return length > 0 ? text + 1 + length : NULL;
}

static bool read_prefix(struct prefix *prefix, const char *part)
{
    static const char moodle[] = "_assignsubmission_";
    bool is_moodle = strstr(part, moodle);
    for (const char *at = part; (at = strchr(at, '_')); at++) {
        const char *rest = is_moodle ? after_number(at) : after_number(after_number(at));
        const char *expected = is_moodle ? moodle : "_";
        if (!rest || strncmp(rest, expected, strlen(expected)) != 0)
            continue;
        size_t length = (size_t)(at - part);
        if (length >= 5 && (memcmp(at - 5, "_LATE", 5) == 0 || memcmp(at - 5, "_late", 5) == 0))
            length -= 5;
        *prefix = (struct prefix){is_moodle ? ALIAS_MOODLE : ALIAS_CANVAS, length, at + 1, rest};
        return true;
    }
    return false;
}

/* The students whom the prefix may mean: by the platform's number, or else by name. Moodle's
 * numbers differ from one assignment to the next, but an unknown Canvas ID is a stranger's. */
static const json_t *find_senders(const json_t *aliases, const char *part,
                                  const struct prefix *prefix)
{
    const json_t *places =
        look_up(aliases, prefix->platform, prefix->number, strspn(prefix->number, digits));
    char *letters = spelling_letters(show("%.*s", (int)prefix->name_length, part).s);
    if (!places && !look_up(aliases, prefix->platform, anyone, strlen(anyone)))
        places = look_up(aliases, ALIAS_LETTERS, letters, strlen(letters));
    free(letters);
    return places;
}

/* The students whom the words of a path have named so far. */
struct mentions {
    size_t place;
    bool several;
};

static void mention(struct mentions *mentions, const json_t *places)
{
    size_t place = place_at(places, 0);
    if (json_array_size(places) > 1 ||
        (mentions->place != STUDENT_ALIAS_NOBODY && mentions->place != place))
        mentions->several = true;
    mentions->place = place;
}

/* The length of the longest run of words at the start that is an alias, or 0. */
static size_t longest_alias(const json_t *aliases, const char *words)
{
    size_t longest = 0, length = 0;
    for (int i = 0; i < WORDS_MAX && words[length]; i++) {
        length += 1 + strcspn(words + length + 1, " ");
        if (look_up(aliases, ALIAS_WORDS, words, length))
            longest = length;
    }
    return longest;
}

/* A short number among other words is more likely a week's or a copy's than a student's. */
static void search_words(struct mentions *mentions, const json_t *aliases, const char *text)
{
    char *words = spelling_words(text);
    for (const char *at = words; *at; at += *at == ' ') {
        size_t length = longest_alias(aliases, at);
        bool is_short_number = length <= SHORT_NUMBER_DIGITS && strspn(at, digits) == length;
        if (length > 0 && (!is_short_number || length == strlen(words)))
            mention(mentions, look_up(aliases, ALIAS_WORDS, at, length));
        at += length > 0 ? length : strcspn(at, " ");
    }
    free(words);
}

static bool is_among(const json_t *places, size_t place)
{
    for (size_t i = 0; i < json_array_size(places); i++)
        if (place_at(places, i) == place)
            return true;
    return false;
}

/* A platform knows who sent a file, so its word stands. Only where it names nobody, or
 * namesakes, do the words in the last few parts of the path count. */
size_t student_alias_find(const json_t *aliases, const char *path)
{
    struct mentions mentions = {.place = STUDENT_ALIAS_NOBODY};
    const json_t *senders = NULL;
    char *copy = memory_string(path), *ending = strrchr(copy, '.');
    if (ending && !strchr(ending, '/'))
        *ending = '\0';
    for (size_t depth = 0; *copy; depth++) {
        char *slash = strrchr(copy, '/'), *part = slash ? slash + 1 : copy;
        struct prefix prefix = {.rest = part};
        const json_t *named =
            read_prefix(&prefix, part) ? find_senders(aliases, part, &prefix) : NULL;
        if (named)
            senders = named;
        if (depth < PARTS_SEARCHED)
            search_words(&mentions, aliases, prefix.rest);
        if (!named && depth < PARTS_SEARCHED) /* some sites put an ID beside the name */
            search_words(&mentions, aliases, show("%.*s", (int)prefix.name_length, part).s);
        *(slash ? slash : copy) = '\0';
    }
    free(copy);
    if (json_array_size(senders) == 1)
        return place_at(senders, 0);
    bool is_plain = !mentions.several && (!senders || is_among(senders, mentions.place));
    return is_plain ? mentions.place : STUDENT_ALIAS_NOBODY;
}
