#include "plot/glyphs.h"

#include "base/utf8.h"

#include <string.h>

/* Characters of the console's font (code page 437) that we use. */
#define CONSOLE_SET "─│┌┐└┘├┤┬┴┼█▀▄░▒■·←→↑↓±≤≥≈÷°"

static const struct spelling {
    const char *any_of, *ascii;
} spellings[] = {
    {"−–─━╌", "-"},    {"—", "--"},        {"│┃▌▏", "|"},     {"┌┐└┘├┤┬┴┼╭╮╰╯✚", "+"},
    {"⊕", "xor"},      {"×·⋅•●★", "*"},    {"○◦□", "o"},      {"°", " deg"},
    {"◆■█▀▄▇▆▅", "#"}, {"░▃▂▁", "."},      {"▒", ":"},        {"◉", "@"},
    {"✗✕", "x"},       {"✓", "+"},         {"▸▶►›", ">"},     {"◂◀◄‹", "<"},
    {"▲▴↑", "^"},      {"▼▾↓", "v"},       {"↗↙", "/"},       {"↘↖", "\\"},
    {"→↦", "->"},      {"←", "<-"},        {"↔", "<->"},      {"⇒", "=>"},
    {"↺↻", "@"},       {"≤", "<="},        {"≥", ">="},       {"≠", "!="},
    {"≡", "=="},       {"≢", "!=="},       {"≈∼", "~"},       {"±", "+/-"},
    {"÷", "/"},        {"…⋯", "..."},      {"⋮┊", ":"},       {"√", "sqrt"},
    {"∞", "inf"},      {"∫", "integral "}, {"∑Σ", "Sum"},     {"∈", "in"},
    {"∝", "~"},        {"⌊", "["},         {"⌈", "ceil("},    {"⌉", ")"},
    {"∎", "QED"},      {"\u0304", "bar"},  {"\u0302", "hat"}, {"⌋", "]"},
    {"½", "1/2"},      {"¼", "1/4"},       {"¾", "3/4"},      {"‘’′", "'"},
    {"“”", "\""},      {"α", "alpha"},     {"β", "beta"},     {"γ", "gamma"},
    {"Γ", "Gamma"},    {"δ", "delta"},     {"Δ", "Delta"},    {"ε", "eps"},
    {"θ", "theta"},    {"λ", "lambda"},    {"μµ", "mu"},      {"ν", "nu"},
    {"π", "pi"},       {"ρ", "rho"},       {"σ", "sigma"},    {"τ", "tau"},
    {"φ", "phi"},      {"Φ", "Phi"},       {"χ", "chi"},      {"àáâäå", "a"},
    {"èéêë", "e"},     {"ìíîï", "i"},      {"òóôöø", "o"},    {"ùúûü", "u"},
    {"ç", "c"},        {"ñ", "n"},         {"ß", "ss"},       {"\u2009\u202F", " "},
    {"Λ", "Lambda"},
};

/* What only a formula in TeX is likely to hold. */
static const struct spelling rarer_spellings[] = {
    {"ζ", "zeta"},      {"η", "eta"},        {"ϑ", "theta"},      {"ι", "iota"},
    {"κ", "kappa"},     {"ξ", "xi"},         {"ο", "o"},          {"ϖ", "pi"},
    {"ς", "sigma"},     {"υ", "upsilon"},    {"ψ", "psi"},        {"ω", "omega"},
    {"Θ", "Theta"},     {"Λ", "Lambda"},     {"Ξ", "Xi"},         {"Π", "Pi"},
    {"Υ", "Upsilon"},   {"Ψ", "Psi"},        {"Ω", "Omega"},      {"ℓ", "l"},
    {"ℏ", "hbar"},      {"ℵ", "aleph"},      {"∂", "d"},          {"∇", "grad"},
    {"∀", "all"},       {"∃", "exists"},     {"¬", "not"},        {"∅", "{}"},
    {"⋱", "..."},       {"⊤", "T"},          {"⊥", "_|_"},        {"†", "+"},
    {"∠", "angle"},     {"△", "triangle"},   {"£", "GBP"},        {"‖∥", "||"},
    {"∓", "-/+"},       {"⋆", "*"},          {"∘", "o"},          {"⊗", "(x)"},
    {"⊙", "(.)"},       {"∩⋂", "intersect"}, {"∪⋃", "union"},     {"∖╲", "\\"},
    {"∧⋀", "and"},      {"∨⋁", "or"},        {"≪", "<<"},         {"≫", ">>"},
    {"≃≅≍≐", "~="},     {"≜", ":="},         {"≲", "<~"},         {"≳", ">~"},
    {"≺", "<"},         {"≻", ">"},          {"⪯", "<="},         {"⪰", ">="},
    {"∉", "not in"},    {"∋", "has"},        {"⊂⊆", "subset"},    {"⊃⊇", "superset"},
    {"∤", "!|"},        {"⇐", "<=="},        {"⇔", "<=>"},        {"⇝", "~>"},
    {"∴", "so"},        {"∵", "since"},      {"⟨", "<"},          {"⟩", ">"},
    {"∏", "Prod"},      {"⨁", "Xor"},        {"⨂", "(X)"},        {"∬∭∮", "integral "},
    {"‾", "-"},         {"˙", "."},          {"¨", ".."},         {"⎛⎠⎧⎭", "/"},
    {"⎝⎞⎩⎫", "\\"},     {"⎜⎟⎢⎥⎪", "|"},      {"⎡⎣", "["},         {"⎤⎦", "]"},
    {"⎨", "<"},         {"⎬", ">"},          {"\u0303", "tilde"}, {"\u0307", "dot"},
    {"\u0308", "ddot"}, {"\u20D7", "vec"},   {"\u0338", "(not)"}, {"ℂ", "C"},
    {"ℍℋ", "H"},        {"ℕ", "N"},          {"ℙ", "P"},          {"ℚ", "Q"},
    {"ℝℛ", "R"},        {"ℤ", "Z"},          {"ℬ", "B"},          {"ℰ", "E"},
    {"ℱ", "F"},         {"ℐ", "I"},          {"ℒ", "L"},          {"ℳ", "M"},
};

const char *glyphs_name(enum glyphs glyphs)
{
    static const char *const names[] = {"braille dots", "half blocks", "ASCII"};
    return names[glyphs];
}

static const char *ascii_for(uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (utf8_index(spellings[i].any_of, character) >= 0)
            return spellings[i].ascii;
    for (size_t i = 0; i < COUNT_OF(rarer_spellings); i++)
        if (utf8_index(rarer_spellings[i].any_of, character) >= 0)
            return rarer_spellings[i].ascii;
    return utf8_cells(character) == 0 ? "" : "?";
}

static bool is_letter(char character)
{
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

/* Folds a run of raised or lowered characters: 2^31, a^(k-1), x^T A, x4, u[i+1]. Returns its end.
 */
static const char *fold_script(struct text *out, const char *text, bool raised)
{
    char (*const plain)(uint32_t) = raised ? utf8_from_superscript : utf8_from_subscript;
    struct text run = {0};
    const char *next = text;
    for (char letter; (letter = plain(utf8_next(&next))) != '\0'; text = next)
        text_add(&run, "%c", letter);
    const char *script = text_string(&run), *digits = script + (raised && *script == '-');
    bool number = digits[strspn(digits, "0123456789")] == '\0';
    if (!raised)
        text_add(out, number ? "%s" : "[%s]", script);
    else if (number || run.length == 1)
        text_add(out, "^%s%s", script, is_letter(*script) && is_letter(*text) ? " " : "");
    else
        text_add(out, "^(%s)", script);
    text_free(&run);
    return text;
}

/* A symbol that becomes a word is kept apart from a letter or digit beside it: 2 pi u, sqrt n. */
static void fold_symbol(struct text *out, uint32_t character, char following)
{
    const char *ascii = ascii_for(character);
    bool word = character > 0x36F && strlen(ascii) > 1 && is_letter(ascii[0]);
    bool after_letter = out->length > 0 && is_letter(out->data[out->length - 1]) &&
                        !(out->length > 1 && out->data[out->length - 2] == INK_ON[0]);
    bool before_name =
        !strchr(ascii, '(') && (is_letter(following) || (following >= '0' && following <= '9'));
    text_add(out, "%s%s%s", word && after_letter ? " " : "", ascii, word && before_name ? " " : "");
}

/* The plain letter or digit for one of the mathematical alphabets, such as 𝔼, or 0. */
static uint32_t plain_letter(uint32_t character)
{
    enum { LETTERS = 0x1D400, LETTERS_END = 0x1D6A4, DIGITS = 0x1D7CE, DIGITS_END = 0x1D800 };
    if (character >= DIGITS && character < DIGITS_END)
        return '0' + (character - DIGITS) % 10;
    if (character < LETTERS || character >= LETTERS_END)
        return 0;
    uint32_t place = (character - LETTERS) % 52;
    return place < 26 ? 'A' + place : 'a' + place - 26;
}

void glyphs_fold(struct text *out, const char *text, enum glyphs glyphs)
{
    while (*text) {
        const char *start = text;
        uint32_t character = utf8_next(&text);
        if (utf8_is_control(character) && utf8_index("\n" INK_ON INK_OFF, character) < 0)
            character = character == '\t' ? ' ' : UTF8_REPLACEMENT;
        if (character < 0x80 || character == GLYPHS_NO_BREAK || glyphs == GLYPHS_BRAILLE ||
            (glyphs == GLYPHS_BLOCKS && utf8_index(CONSOLE_SET, character) >= 0))
            text_add_character(out, character);
        else if (plain_letter(character))
            text_add_character(out, plain_letter(character));
        else if (utf8_from_superscript(character) || utf8_from_subscript(character))
            text = fold_script(out, start, utf8_from_superscript(character) != '\0');
        else
            fold_symbol(out, character, *text);
    }
}

int glyphs_width(const char *text, enum glyphs glyphs)
{
    struct text folded = {0};
    glyphs_fold(&folded, text, glyphs);
    int width = 0;
    enum ink ink = INK_PLAIN;
    const char *at = text_string(&folded);
    for (uint32_t character; (character = glyphs_next(&at, &ink, INK_PLAIN)) != 0;)
        width += utf8_cells(character);
    text_free(&folded);
    return width;
}

uint32_t glyphs_next(const char **cursor, enum ink *ink, enum ink surrounding)
{
    for (;;) {
        uint32_t character = utf8_next(cursor);
        if (character == (uint32_t)INK_OFF[0]) {
            *ink = surrounding;
        } else if (character == (uint32_t)INK_ON[0]) {
            uint32_t chosen = utf8_next(cursor) - 'A';
            *ink = chosen < INK_COUNT ? (enum ink)chosen : surrounding;
        } else {
            return character;
        }
    }
}

void glyphs_plain(struct text *out, const char *text, enum glyphs glyphs)
{
    struct text folded = {0};
    glyphs_fold(&folded, text, glyphs);
    enum ink ink = INK_PLAIN;
    const char *at = text_string(&folded);
    for (uint32_t character; (character = glyphs_next(&at, &ink, INK_PLAIN)) != 0;)
        text_add_character(out, character == GLYPHS_NO_BREAK ? ' ' : character);
    text_free(&folded);
}
