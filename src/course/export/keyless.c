#include "course/export/keyless.h"

#include "course/lesson/marked.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define KEY_ON INK_ON "D"

static bool begins(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool is_named_key(const char *code)
{
    static const char *const names[] = {KEY("Space"), KEY("Enter"), KEY("End"),  KEY("Home"),
                                        KEY("Tab"),   KEY("Esc"),   KEY("PgUp"), KEY("PgDn"),
                                        KEY("←"),     KEY("→"),     KEY("↑"),    KEY("↓")};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (begins(code, names[i]))
            return true;
    return false;
}

/* What follows the sentence's last key, or NULL if it has none. One character is a key only after
 * the word "press", or after another key. */
static const char *after_last_key(const char *sentence)
{
    const char *after = NULL, *press = strstr(sentence, " press");
    if (begins(sentence, "Press "))
        press = sentence;
    for (const char *code = strstr(sentence, KEY_ON); code; code = strstr(code + 1, KEY_ON)) {
        const char *name = code + strlen(KEY_ON);
        size_t length = strcspn(name, INK_OFF);
        bool expected = after || (press && press < code);
        if (name[length] && (is_named_key(code) || (length == 1 && expected)))
            after = name + length + 1;
    }
    return after;
}

/* The clause that follows a hint and can stand alone, or NULL. */
static const char *clause_after(const char *rest)
{
    static const char *const joints[] = {", and ", " and ", ": ", ", then "};
    for (size_t i = 0; i < COUNT_OF(joints); i++)
        if (begins(rest, joints[i]))
            return rest + strlen(joints[i]);
    const char *semicolon = strstr(rest, "; ");
    return semicolon ? semicolon + 2 : NULL;
}

static void add_sentence(struct text *out, const char *sentence)
{
    const char *rest = after_last_key(sentence);
    if (!rest) {
        text_separate(out, " ");
        text_add(out, "%s", sentence);
        return;
    }
    const char *hint = strstr(sentence, ", then press "), *clause = clause_after(rest);
    if (hint && hint < strstr(sentence, KEY_ON)) {
        text_separate(out, " ");
        text_add(out, "%.*s.", (int)(hint - sentence), sentence);
    }
    if (clause && *clause) {
        bool is_word = islower((unsigned char)clause[0]) &&
                       (islower((unsigned char)clause[1]) || begins(clause, "a "));
        text_separate(out, " ");
        text_add(out, "%c%s", is_word ? toupper(clause[0]) : clause[0], clause + 1);
    }
}

/* No sentence ends within a formula or an ink. */
static size_t sentence_length(const char *text)
{
    bool inked = false, in_formula = false;
    size_t length = 0;
    for (; text[length]; length++) {
        char byte = text[length];
        if (byte == INK_ON[0] || byte == INK_OFF[0])
            inked = byte == INK_ON[0];
        else if (strchr(MARK_INLINE MARK_DISPLAY MARK_END, byte))
            in_formula = byte != MARK_END[0];
        else if (!inked && !in_formula && strchr(".?!", byte) && text[length + 1] == ' ')
            return length + 1;
    }
    return length;
}

void keyless_prose(struct text *out, const char *marked)
{
    while (*marked) {
        size_t length = sentence_length(marked);
        char *sentence = memory_substring(marked, length);
        add_sentence(out, sentence);
        free(sentence);
        marked += length + (marked[length] == ' ');
    }
}
