#include "course/tex/symbols.h"

#include "base/show.h"
#include "base/utf8.h"

#include <ctype.h>
#include <string.h>

/* Each entry is a space, a command's name, = and the symbol. */
static const struct {
    enum tex_role role;
    const char *entries;
} symbols[] = {
    {TEX_LETTER, " alpha=α beta=β gamma=γ delta=δ epsilon=ε varepsilon=ε zeta=ζ eta=η theta=θ"
                 " vartheta=ϑ iota=ι kappa=κ lambda=λ mu=μ nu=ν xi=ξ omicron=ο pi=π varpi=ϖ rho=ρ"
                 " varrho=ρ sigma=σ varsigma=ς tau=τ upsilon=υ phi=φ varphi=φ chi=χ psi=ψ omega=ω"
                 " Gamma=Γ Delta=Δ Theta=Θ Lambda=Λ Xi=Ξ Pi=Π Sigma=Σ Upsilon=Υ Phi=Φ Psi=Ψ Omega=Ω"
                 " ell=ℓ hbar=ℏ imath=i jmath=j aleph=ℵ R=ℝ N=ℕ Z=ℤ Q=ℚ E=E"},
    {TEX_ORDINARY,
     " infty=∞ partial=∂ nabla=∇ forall=∀ exists=∃ neg=¬ lnot=¬ emptyset=∅ varnothing=∅"
     " dots=… ldots=… dotsc=… dotso=… cdots=⋯ dotsb=⋯ dotsm=⋯ vdots=⋮ ddots=⋱ prime=′"
     " top=⊤ intercal=⊤ bot=⊥ dagger=† angle=∠ triangle=△ square=□ Box=□ blacksquare=∎"
     " qed=∎ checkmark=✓ degree=° pounds=£ vert=| Vert=‖ |=‖ backslash=\\ %=% $=$ #=#"
     " &=& _=_"},
    {TEX_BINARY, " pm=± mp=∓ times=× div=÷ cdot=· ast=* star=⋆ circ=∘ bullet=• oplus=⊕ otimes=⊗"
                 " odot=⊙ cap=∩ cup=∪ setminus=∖ wedge=∧ land=∧ vee=∨ lor=∨ bmod=mod mod=mod"},
    {TEX_RELATION, " le=≤ leq=≤ leqslant=≤ ge=≥ geq=≥ geqslant=≥ lt=< gt=> ne=≠ neq=≠ ll=≪ gg=≫"
                   " equiv=≡ approx=≈ sim=∼ simeq=≃ cong=≅ asymp=≍ doteq=≐ triangleq=≜ coloneqq=:="
                   " lesssim=≲ gtrsim=≳ prec=≺ succ=≻ preceq=⪯ succeq=⪰ propto=∝ in=∈ notin=∉ ni=∋"
                   " subset=⊂ subseteq=⊆ supset=⊃ supseteq=⊇ mid=| nmid=∤ parallel=∥ perp=⊥ to=→"
                   " rightarrow=→ longrightarrow=→ gets=← leftarrow=← longleftarrow=←"
                   " leftrightarrow=↔ longleftrightarrow=↔ mapsto=↦ longmapsto=↦ Rightarrow=⇒"
                   " Longrightarrow=⇒ implies=⇒ Leftarrow=⇐ Longleftarrow=⇐ impliedby=⇐"
                   " Leftrightarrow=⇔ Longleftrightarrow=⇔ iff=⇔ uparrow=↑ downarrow=↓ nearrow=↗"
                   " searrow=↘ rightsquigarrow=⇝ leadsto=⇝ therefore=∴ because=∵"},
    {TEX_OPEN, " {={ lbrace={ lbrack=[ langle=⟨ lfloor=⌊ lceil=⌈ lvert=| lVert=‖"},
    {TEX_CLOSE, " }=} rbrace=} rbrack=] rangle=⟩ rfloor=⌋ rceil=⌉ rvert=| rVert=‖"},
    {TEX_COMMA, " colon=:"},
    {TEX_LARGE, " sum=∑ prod=∏ bigcup=⋃ bigcap=⋂ bigoplus=⨁ bigotimes=⨂ bigvee=⋁ bigwedge=⋀"},
    {TEX_INTEGRAL, " int=∫ iint=∬ iiint=∭ oint=∮"},
};

static const char functions[] = " sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth"
                                " exp log ln lg det dim ker deg arg gcd Pr Re Im Var Cov ";
static const char limits[] = " lim liminf limsup max min sup inf argmax argmin ";

static const char *const spaces[][2] = {
    {",", " "},       {":", " "},         {";", " "},     {" ", " "},     {">", " "},
    {"enspace", " "}, {"thinspace", " "}, {"space", " "}, {"quad", "  "}, {"qquad", "    "},
};

static const struct tex_accent accents[] = {
    {"hat", "\u0302", "^", false, false},     {"widehat", "\u0302", "^", false, false},
    {"bar", "\u0304", "‾", true, false},      {"overline", "\u0304", "‾", true, false},
    {"tilde", "\u0303", "~", false, false},   {"widetilde", "\u0303", "~", false, false},
    {"dot", "\u0307", "˙", false, false},     {"ddot", "\u0308", "¨", false, false},
    {"vec", "\u20D7", "→", false, false},     {"overrightarrow", "\u20D7", "→", false, false},
    {"check", "\u030C", "ˇ", false, false},   {"breve", "\u0306", "˘", false, false},
    {"acute", "\u0301", "´", false, false},   {"grave", "\u0300", "`", false, false},
    {"underline", "\u0332", "_", true, true}, {"underbrace", "", "⏟", true, true},
    {"overbrace", "", "⏞", true, false},
};

struct tex_node *tex_symbol_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(spaces); i++)
        if (strcmp(name, spaces[i][0]) == 0)
            return tex_node_symbol(spaces[i][1], TEX_SPACE);
    struct shown key = show(" %s=", name), word = show(" %s ", name);
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        const char *entry = strstr(symbols[i].entries, key.s);
        if (!entry)
            continue;
        entry += strlen(key.s);
        return tex_node_symbol(show("%.*s", (int)strcspn(entry, " "), entry).s, symbols[i].role);
    }
    if (strstr(functions, word.s))
        return tex_node_symbol(name, TEX_FUNCTION);
    return strstr(limits, word.s) ? tex_node_symbol(name, TEX_LIMIT) : NULL;
}

struct tex_node *tex_symbol_typed(uint32_t character)
{
    static const struct {
        const char *any_of;
        enum tex_role role;
    } roles[] = {
        {"+−*±×·÷", TEX_BINARY}, {"=<>:≤≥≠≈≡∼∝∈→", TEX_RELATION},
        {"([", TEX_OPEN},        {")]", TEX_CLOSE},
        {",;", TEX_COMMA},       {"∑∏", TEX_LARGE},
        {"∫", TEX_INTEGRAL},     {"0123456789", TEX_NUMBER},
    };
    if (character == '~')
        return tex_node_symbol(" ", TEX_SPACE);
    if (character == '-')
        character = 0x2212;
    bool greek = character >= 0x391 && character < 0x400;
    bool letter = greek || (character < 0x80 && isalpha((int)character));
    enum tex_role role = letter ? TEX_LETTER : TEX_ORDINARY;
    for (size_t i = 0; i < COUNT_OF(roles); i++)
        if (utf8_index(roles[i].any_of, character) >= 0)
            role = roles[i].role;
    char text[5];
    utf8_encode(utf8_is_control(character) ? UTF8_REPLACEMENT : character, text);
    return tex_node_symbol(text, role);
}

const struct tex_accent *tex_accent_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(accents); i++)
        if (strcmp(name, accents[i].name) == 0)
            return &accents[i];
    return NULL;
}

/* Unicode has each alphabet in a run, but for the letters that it had given a place before. */
uint32_t tex_font_character(enum tex_font font, uint32_t character)
{
    static const struct {
        uint32_t capital_a, zero;
        const char *plain, *earlier;
    } alphabets[] = {
        [TEX_BOLD] = {0x1D400, 0x1D7CE, "", ""},
        [TEX_BLACKBOARD] = {0x1D538, 0x1D7D8, "CHNPQRZ", "ℂℍℕℙℚℝℤ"},
        [TEX_CALLIGRAPHIC] = {0x1D49C, '0', "BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ"},
    };
    if (!alphabets[font].capital_a || character >= 0x80 || !isalnum((int)character))
        return character;
    const char *earlier = alphabets[font].earlier;
    for (const char *plain = alphabets[font].plain; *plain; plain++) {
        uint32_t letter = utf8_next(&earlier);
        if ((uint32_t)*plain == character)
            return letter;
    }
    if (character <= '9')
        return alphabets[font].zero + character - '0';
    return alphabets[font].capital_a + (character <= 'Z' ? character - 'A' : 26 + character - 'a');
}
