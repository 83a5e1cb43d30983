#include "base/utf8.h"

#include <wchar.h>

uint32_t utf8_next(const char **cursor)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)*cursor;
    if (bytes[0] == 0)
        return 0;
    ++*cursor;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return UTF8_REPLACEMENT;

    int more = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    uint32_t character = bytes[0] & (0x3FU >> more);
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return UTF8_REPLACEMENT;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    *cursor += more;
    bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    return character < least[more] || character > 0x10FFFF || surrogate ? UTF8_REPLACEMENT
                                                                        : character;
}

size_t utf8_encode(uint32_t character, char out[static 5])
{
    static const uint32_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    out[length] = '\0';
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        out[i] = (char)(0x80 | (character & 0x3F));
    out[0] = (char)(lead[length] | character);
    return length;
}

int utf8_cells(uint32_t character)
{
    if (character < 0x300)
        return 1;
    if (character < 0x370)
        return 0;
    int cells = wcwidth((wchar_t)character);
    return cells < 0 ? 1 : cells;
}

bool utf8_is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069) || character == 0xFFFE ||
           character == 0xFFFF;
}

int utf8_index(const char *set, uint32_t character)
{
    for (int index = 0; *set; index++)
        if (utf8_next(&set) == character)
            return index;
    return -1;
}

static char translate(const char *from, const char *to, uint32_t character)
{
    int index = character < 0x80 ? -1 : utf8_index(from, character);
    if (index < 0)
        return '\0';
    return to[index];
}

static uint32_t translate_back(const char *from, const char *to, uint32_t character)
{
    uint32_t found = 0;
    for (int index = utf8_index(to, character); index >= 0; index--)
        found = utf8_next(&from);
    return found;
}

static const char raised[] = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁᵂ";
static const char raised_plain[] = "0123456789+-=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUW";
static const char lowered[] = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
static const char lowered_plain[] = "0123456789+-=()aehijklmnoprstuvx";

char utf8_from_superscript(uint32_t character)
{
    return translate(raised, raised_plain, character);
}

char utf8_from_subscript(uint32_t character)
{
    return translate(lowered, lowered_plain, character);
}

uint32_t utf8_to_superscript(uint32_t character)
{
    return translate_back(raised, raised_plain, character);
}

uint32_t utf8_to_subscript(uint32_t character)
{
    return translate_back(lowered, lowered_plain, character);
}
