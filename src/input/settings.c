#include "input/settings.h"

#include "base/show.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define SPACES " \t\r\n"

struct setting *settings_find(const struct settings *settings, const char *key)
{
    for (size_t i = 0; i < settings->count; i++)
        if (strcasecmp(settings->item[i].key, key) == 0)
            return &settings->item[i];
    return NULL;
}

const char *settings_get(const struct settings *settings, const char *key)
{
    const struct setting *setting = settings_find(settings, key);
    return setting ? setting->value : NULL;
}

struct setting *settings_set(struct settings *settings, const char *key, const char *value)
{
    char *copy = memory_string(value);
    struct setting *setting = settings_find(settings, key);
    if (!setting) {
        settings->item = memory_reserve(settings->item, &settings->capacity, settings->count + 1,
                                        sizeof *setting);
        setting = &settings->item[settings->count++];
        *setting = (struct setting){.key = memory_string(key)};
        for (char *letter = setting->key; *letter; letter++)
            if (*letter >= 'A' && *letter <= 'Z')
                *letter = (char)(*letter - 'A' + 'a');
    }
    free(setting->value);
    setting->value = copy;
    setting->inherited = false;
    return setting;
}

void settings_remove(struct settings *settings, const char *key)
{
    struct setting *setting = settings_find(settings, key);
    if (!setting)
        return;
    free(setting->key);
    free(setting->value);
    size_t after = --settings->count - (size_t)(setting - settings->item);
    memmove(setting, setting + 1, after * sizeof *setting);
}

void settings_apply(struct settings *settings, const struct settings *changes)
{
    for (size_t i = 0; i < changes->count; i++)
        settings_set(settings, changes->item[i].key, changes->item[i].value)->inherited =
            changes->item[i].inherited;
}

void settings_inherit(struct settings *settings, const struct settings *older)
{
    for (size_t i = 0; i < older->count; i++)
        if (!settings_find(settings, older->item[i].key))
            settings_set(settings, older->item[i].key, older->item[i].value)->inherited = true;
}

void settings_free(struct settings *settings)
{
    for (size_t i = 0; i < settings->count; i++) {
        free(settings->item[i].key);
        free(settings->item[i].value);
    }
    free(settings->item);
    *settings = (struct settings){0};
}

static int bracket_change(char character)
{
    return (character == '(' || character == '[') - (character == ')' || character == ']');
}

size_t settings_item_length(const char *list, const char *separators)
{
    size_t length = 0;
    for (int depth = 0; list[length] && (depth > 0 || !strchr(separators, list[length])); length++)
        depth += bracket_change(list[length]);
    return length;
}

/* Whether the text has opened a bracket that one of the words to come will close. */
static bool is_within_brackets(const char *text, char *const *words, size_t count)
{
    int depth = 0;
    for (; *text; text++)
        depth += bracket_change(*text);
    bool opened = depth > 0;
    for (size_t i = 0; depth > 0 && i < count; i++)
        for (const char *at = words[i]; *at; at++)
            depth += bracket_change(*at);
    return opened && depth <= 0;
}

static bool opens_value(const char *text)
{
    text += strspn(text, " ");
    return text[0] == '=' && text[1] != '=';
}

/* The length of the key with which the word begins a pair, or 0. */
static size_t key_length(const char *word, const char *following)
{
    size_t length = strspn(word, LETTERS) > 0 ? strspn(word, LETTERS "0123456789_") : 0;
    return opens_value(word[length] ? word + length : following) ? length : 0;
}

/* Stores "key = value", less the spaces around the value and a comma that only ends the pair. */
static bool store(struct settings *settings, struct text *pair, size_t key, struct fault *fault)
{
    while (pair->data[pair->length - 1] == ' ' || pair->data[pair->length - 1] == ',')
        text_cut(pair, pair->length - 1);
    const char *value = pair->data + strcspn(pair->data, "=") + 1;
    value += strspn(value, " ");
    if (*value == '=')
        return refuse(fault, "\"%s\" has one = too many", show_safe(pair->data).s);
    pair->data[key] = '\0';
    settings_set(settings, pair->data, value);
    text_cut(pair, 0);
    return settings->count <= SETTINGS_MAX ||
           refuse(fault, "there are more than %d settings", SETTINGS_MAX);
}

bool settings_read_words(struct settings *settings, char *const *words, size_t count,
                         struct fault *fault)
{
    struct text pair = {0};
    size_t key = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        size_t length = key_length(words[i], i + 1 < count ? words[i + 1] : "");
        if (length > 0 && !is_within_brackets(text_string(&pair), words + i, count - i)) {
            ok = key == 0 || store(settings, &pair, key, fault);
            key = length;
        } else if (key == 0) {
            ok = refuse(fault, "\"%s\" is not a setting; write key=value, as in n=100",
                        show_safe(words[i]).s);
        }
        text_separate(&pair, " ");
        text_add(&pair, "%s", words[i]);
    }
    ok = ok && (key == 0 || store(settings, &pair, key, fault));
    text_free(&pair);
    return ok;
}

/* Reads one word; returns what follows it, or NULL if a quote is left open. */
static const char *split_word(struct text *word, const char *line)
{
    while (*line && !strchr(SPACES, *line)) {
        if (*line != '"' && *line != '\'') {
            text_add_bytes(word, line++, 1);
            continue;
        }
        const char *close = strchr(line + 1, *line);
        if (!close)
            return NULL;
        text_add_bytes(word, line + 1, (size_t)(close - line - 1));
        line = close + 1;
    }
    return line;
}

bool settings_read_line(struct settings *settings, const char *line, struct fault *fault)
{
    char **words = NULL;
    size_t count = 0, capacity = 0;
    const char *at = line;
    while (at && *(at += strspn(at, SPACES))) {
        struct text word = {0};
        at = split_word(&word, at);
        words = memory_reserve(words, &capacity, count + 1, sizeof *words);
        words[count++] = text_take(&word);
    }
    bool ok = at ? settings_read_words(settings, words, count, fault)
                 : refuse(fault, "%s: a quotation mark is never closed", show_safe(line).s);
    for (size_t i = 0; i < count; i++)
        free(words[i]);
    free(words);
    return ok;
}

void settings_write_word(struct text *out, const char *word)
{
    /* A caret is safe in sh and bash, but not under zsh's extended globbing. */
    if (*word && word[strspn(word, LETTERS "0123456789_+-.,/:")] == '\0') {
        text_add(out, "%s", word);
        return;
    }
    text_add(out, "'");
    for (; *word; word++)
        text_add_bytes(out, *word == '\'' ? "'\"'\"'" : word, *word == '\'' ? 5 : 1);
    text_add(out, "'");
}

void settings_write(struct text *out, const struct settings *settings)
{
    for (size_t i = 0; i < settings->count; i++) {
        text_separate(out, " ");
        text_add(out, "%s=", settings->item[i].key);
        settings_write_word(out, settings->item[i].value);
    }
}
