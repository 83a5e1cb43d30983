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

/* What a reader can do with a slider or at a prompt, in place of a key. */
static const struct rewording {
    const char *hint, *words;
} rewordings[] = {
    {"each press of " KEY("Space"), "each step"},
    {"press " KEY("Space"), "step forward"},
    {"press " KEY("End"), "run to the end"},
    {"press " KEY("Enter") " and " KEY("End"), "run to the end"},
    {"then " KEY("End"), "then run to the end"},
    {"and " KEY("End") " for", "and run to the end for"},
    {"at the " KEY("End"), "at the end"},
    {"press " KEY("p"), "let it run"},
    {"then " KEY("p"), "then let it run"},
    {" and " KEY("Enter") " to", " to"},
    {"type " KEY_ON ":", "set " KEY_ON},
    {"typing " KEY_ON ":", "setting " KEY_ON},
};

static const struct rewording *rewording_at(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(rewordings); i++) {
        const char *hint = rewordings[i].hint;
        if (tolower((unsigned char)*text) == *hint && begins(text + 1, hint + 1))
            return &rewordings[i];
    }
    return NULL;
}

/* The colon that opens the line for a setting, as in `:n=100`. */
static bool is_prompt(const char *sentence, const char *at)
{
    size_t before = strlen(KEY_ON);
    return *at == ':' && (size_t)(at - sentence) >= before && begins(at - before, KEY_ON) &&
           at[strcspn(at, "=" INK_OFF)] == '=';
}

/* The caller frees it. */
static char *reworded(const char *sentence)
{
    struct text out = {0};
    for (const char *at = sentence; *at;) {
        const struct rewording *rewording = rewording_at(at);
        if (rewording) {
            const char *words = rewording->words;
            text_add(&out, "%c%s", isupper((unsigned char)*at) ? toupper(*words) : *words,
                     words + 1);
            at += strlen(rewording->hint);
        } else if (begins(at, " (press " KEY_ON) && strchr(at, ')')) {
            at = strchr(at, ')') + 1;
        } else {
            text_add_bytes(&out, at, !is_prompt(sentence, at));
            at++;
        }
    }
    return text_take(&out);
}

/* What follows the sentence's last key, or NULL if it has none. One character is a key only after
 * the word "press", after another key, or if keys are `expected`. */
static const char *after_last_key(const char *sentence, bool expected)
{
    const char *after = NULL, *press = strstr(sentence, " press");
    if (begins(sentence, "Press "))
        press = sentence;
    for (const char *code = strstr(sentence, KEY_ON); code; code = strstr(code + 1, KEY_ON)) {
        const char *name = code + strlen(KEY_ON);
        size_t length = strcspn(name, INK_OFF);
        expected = expected || after || (press && press < code);
        if (name[length] && (is_named_key(code) || (length == 1 && expected)))
            after = name + length + 1;
    }
    return after;
}

/* The clause that follows a hint and can stand alone, or NULL. */
static const char *clause_after(const char *rest)
{
    static const char *const joints[] = {", and then ", ", and ",  " and ",
                                         ": ",          ", then ", " to see that "};
    for (size_t i = 0; i < COUNT_OF(joints); i++)
        if (begins(rest, joints[i]))
            return rest + strlen(joints[i]);
    const char *semicolon = strstr(rest, "; ");
    return semicolon ? semicolon + 2 : NULL;
}

/* Of a sentence that names a key: what comes before the hint, and what `rest` says after it. */
static void add_remainder(struct text *out, const char *sentence, const char *rest)
{
    const char *hint = strstr(sentence, ", then press "), *clause = clause_after(rest);
    const char *colon = strstr(rest, ": ");
    if (hint && hint < strstr(sentence, KEY_ON)) {
        text_separate(out, " ");
        text_add(out, "%.*s.", (int)(hint - sentence), sentence);
    }
    if (begins(rest, " for ") && colon) {
        rest += strlen(" for");
        text_separate(out, " ");
        text_add(out, "With%.*s,%s", (int)(colon - rest), rest, colon + 1);
    } else if (clause && *clause) {
        bool is_word = islower((unsigned char)clause[0]) &&
                       (islower((unsigned char)clause[1]) || begins(clause, "a "));
        text_separate(out, " ");
        text_add(out, "%c%s", is_word ? toupper(clause[0]) : clause[0], clause + 1);
    }
}

static void add_sentence(struct text *out, const char *written)
{
    char *sentence = reworded(written);
    const char *rest = after_last_key(sentence, after_last_key(written, false) != NULL);
    if (rest) {
        add_remainder(out, sentence, rest);
    } else {
        text_separate(out, " ");
        text_add(out, "%s", sentence);
    }
    free(sentence);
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
