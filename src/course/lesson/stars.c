#include "course/lesson/stars.h"

#include "base/utf8.h"

#include <ctype.h>
#include <string.h>

enum role { ROLE_NONE, ROLE_OPENS, ROLE_CLOSES, ROLE_MULTIPLIES };

/* Letters and digits of the scripts that mathematics is written in, raised and lowered ones too. */
static bool is_symbol(uint32_t character)
{
    if (character < 0x80)
        return isalnum((int)character);
    return utf8_index("²³¹¼½¾µ∞′″°", character) >= 0 || (character >= 0xC0 && character < 0x400) ||
           (character >= 0x1D00 && character < 0x1E00) ||
           (character >= 0x2070 && character < 0x2190) || character == 0x2C7C;
}

static uint32_t character_before(const char *text, const char *at)
{
    if (at == text)
        return '\n';
    do
        at--;
    while (at > text && (*at & 0xC0) == 0x80);
    return utf8_next(&at);
}

static bool ends_operand(uint32_t character)
{
    return is_symbol(character) || utf8_index(")]}!%⌋⌉", character) >= 0;
}

static bool begins_operand(const char *text)
{
    uint32_t first = utf8_next(&text);
    if (utf8_index("+-−.", first) >= 0)
        first = utf8_next(&text);
    return is_symbol(first) || utf8_index("([{$√∑∫⌊⌈", first) >= 0;
}

static enum role role_of(const char *text, const char *stars, size_t count)
{
    uint32_t left = character_before(text, stars);
    if (left == '\'' && is_symbol(character_before(text, stars - 1))) /* as in f' */
        left = 'f';
    const char *right = stars + count;
    bool space_left = left <= ' ', space_right = (unsigned char)*right <= ' ';
    bool between_bars = left == '|' && (*right == '|' || isdigit((unsigned char)*right));
    bool lopsided = left == ' ' && isdigit((unsigned char)*right) && /* as in "2 *3" */
                    stars - 1 > text && isdigit((unsigned char)stars[-2]);
    if (left == '\\' || (space_left && space_right))
        return ROLE_NONE;
    if (count <= 2 && (between_bars || lopsided || (ends_operand(left) && begins_operand(right)) ||
                       (is_symbol(left) && *right == '|' && right[1] > ' ')))
        return ROLE_MULTIPLIES;
    return space_left || (!space_right && !ends_operand(left) && begins_operand(right))
               ? ROLE_OPENS
               : ROLE_CLOSES;
}

/* The next run of stars that is not in code, or else the end of the paragraph. */
static char *next_stars(char *at)
{
    for (bool in_code = false; *at; at++) {
        if (*at == '\n' && at[1 + strspn(at + 1, " \t")] == '\n')
            break;
        in_code ^= *at == '`';
        if (*at == '*' && !in_code)
            break;
    }
    return at;
}

static bool is_closed_later(const char *text, char *at)
{
    enum { RUNS_MAX = 200 };
    for (int runs = 0; runs < RUNS_MAX && *(at = next_stars(at)) == '*'; runs++) {
        size_t count = strspn(at, "*");
        enum role role = role_of(text, at, count);
        if (role == ROLE_OPENS || role == ROLE_CLOSES)
            return role == ROLE_CLOSES;
        at += count;
    }
    return false;
}

void stars_mask_products(char *text)
{
    size_t open = 0; /* stars of emphasis that wait to be closed */
    for (char *at = text; *(at = next_stars(at));) {
        size_t count = strspn(at, "*");
        if (count == 0) {
            open = 0;
            at++;
            continue;
        }
        enum role role = role_of(text, at, count);
        if (role == ROLE_MULTIPLIES && count <= open &&
            (strncmp(at + count, "th ", 3) == 0 || !is_closed_later(text, at + count)))
            role = ROLE_CLOSES;
        if (role == ROLE_MULTIPLIES)
            memset(at, 'x', count);
        else if (role == ROLE_OPENS)
            open += count;
        else if (role == ROLE_CLOSES)
            open -= count < open ? count : open;
        at += count;
    }
}
