#include "course/homework/spelling.h"

#include "base/utf8.h"

#include <locale.h>
#include <pthread.h>
#include <wctype.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

static locale_t unicode;

static void open_unicode(void)
{
    static const char *const names[] = {"C.UTF-8", "en_US.UTF-8", "UTF-8", "C"};
    for (size_t i = 0; i < COUNT_OF(names) && !unicode; i++)
        unicode = newlocale(LC_CTYPE_MASK, names[i], (locale_t)0);
}

/* It goes by way of the capital, since σ and ς share one. */
static uint32_t small_letter(uint32_t character)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_unicode);
    return (uint32_t)towlower_l(towupper_l((wint_t)character, unicode), unicode);
}

static void add_letter(struct text *out, uint32_t letter)
{
    if (letter == U'ß')
        text_add(out, "ss");
    else
        text_add_character(out, letter);
}

/* Spaces of every width, and the invisible marks that come with pasted text. */
static bool is_space(uint32_t character)
{
    return (character >= 0x2000 && character <= 0x200F) ||
           utf8_index(" \t\n\u00A0\u00AD\u1680\u202F\u205F\u2060\u3000\uFEFF", character) >= 0;
}

/* macOS keeps an accent in a file's name as a character of its own. */
static bool is_accent(uint32_t character)
{
    return character >= 0x300 && character < 0x370;
}

static uint32_t without_accent(uint32_t letter)
{
    static const char accented[] =
        "àáâãäåāăąçćčďèéêëēėęěğģìíîïīįķĺļľłñńņňòóôõöøōőŕřśşšșţťțùúûüūůűųýÿźżž";
    static const char unadorned[] =
        "aaaaaaaaacccdeeeeeeeeggiiiiiikllllnnnnoooooooorrsssstttuuuuuuuuyyzzz";
    int index = letter < 0x80 ? -1 : utf8_index(accented, letter);
    return index < 0 ? letter : (uint32_t)unadorned[index];
}

static bool is_in_word(uint32_t letter)
{
    if (letter < 0xC0)
        return (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
    bool is_punctuation = letter >= 0x2000 && letter <= 0x206F;
    return !is_punctuation && !is_space(letter);
}

char *spelling_trimmed(const char *text)
{
    struct text out = {0};
    size_t kept = 0;
    while (*text) {
        uint32_t character = utf8_next(&text);
        if (out.length > 0 || !is_space(character))
            text_add_character(&out, character);
        if (!is_space(character))
            kept = out.length;
    }
    text_cut(&out, kept);
    return text_take(&out);
}

char *spelling_folded(const char *text)
{
    struct text out = {0};
    while (*text) {
        uint32_t character = utf8_next(&text);
        if (!is_space(character))
            add_letter(&out, small_letter(character));
    }
    return text_take(&out);
}

static char *join_words(const char *text, const char *joint)
{
    struct text out = {0};
    bool in_word = false;
    while (*text) {
        uint32_t letter = without_accent(small_letter(utf8_next(&text)));
        if (is_accent(letter))
            continue;
        if (is_in_word(letter) && !in_word)
            text_separate(&out, joint);
        in_word = is_in_word(letter);
        if (in_word)
            add_letter(&out, letter);
    }
    return text_take(&out);
}

char *spelling_words(const char *text)
{
    return join_words(text, " ");
}

char *spelling_letters(const char *text)
{
    return join_words(text, "");
}
