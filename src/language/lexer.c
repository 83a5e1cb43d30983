#include "language/lexer.h"

#include "base/utf8.h"
#include "language/operation.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#define DIGITS "0123456789"

static const struct {
    const char *name;
    double value;
} constants[] = {{"pi", M_PI}, {"e", M_E}, {"inf", INFINITY}, {"infinity", INFINITY}};

static const char *const special_functions[] = {"if", "piecewise", "pdf", "cdf", "quantile"};

static const char *const data_words[] = {"observed", "sum", "mean", "product", "len"};

/* A formula has only the first few. */
enum { FORMULA_KEYWORDS = 4 };
static const char *const keywords[] = {"and",    "or",    "not",   "mod",    "of",
                                       "in",     "if",    "else",  "for",    "while",
                                       "repeat", "until", "given", "report", "param"};

static const char *const long_symbols[] = {"<=", ">=", "==", "!=", "&&",
                                           "..", "+=", "-=", "*=", "/="};

double lexer_constant(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(constants); i++)
        if (strcmp(name, constants[i].name) == 0)
            return constants[i].value;
    return NAN;
}

bool lexer_is_function(const char *word)
{
    for (size_t i = 0; i < COUNT_OF(special_functions); i++)
        if (strcmp(word, special_functions[i]) == 0)
            return true;
    return operation_find(word) != NULL;
}

bool lexer_is_variable(const struct vocabulary *variables, const char *word)
{
    for (size_t i = 0; i < variables->count; i++)
        if (strcmp(word, variables->item[i].name) == 0)
            return true;
    return false;
}

bool lexer_is_summary(const struct vocabulary *variables, const char *word)
{
    for (size_t i = 1; variables->has_data && i < COUNT_OF(data_words); i++)
        if (strcmp(word, data_words[i]) == 0)
            return true;
    return false;
}

/* Every name that a formula knows; NULL past the end. */
static const char *known_name(const struct vocabulary *variables, size_t index)
{
    if (index < COUNT_OF(constants))
        return constants[index].name;
    index -= COUNT_OF(constants);
    if (index < variables->count)
        return variables->item[index].name;
    index -= variables->count;
    if (variables->has_data && index < COUNT_OF(data_words))
        return data_words[index];
    index -= variables->has_data ? COUNT_OF(data_words) : 0;
    if (index < COUNT_OF(special_functions))
        return special_functions[index];
    index -= COUNT_OF(special_functions);
    return operation_name_at(index) ? operation_name_at(index)->name : NULL;
}

void lexer_offer_names(const struct vocabulary *variables, struct suggestion *nearest)
{
    for (size_t i = 0; known_name(variables, i); i++)
        suggest_consider(nearest, known_name(variables, i));
}

static bool starts_with(const char *text, const char *start)
{
    return *text == *start && strncmp(text, start, strlen(start)) == 0;
}

static size_t longest_known(const struct vocabulary *variables, const char *text)
{
    size_t longest = 0;
    const char *name;
    for (size_t i = 0; (name = known_name(variables, i)); i++)
        if (starts_with(text, name) && strlen(name) > longest)
            longest = strlen(name);
    return longest;
}

/* Letters of the Latin, Greek and Cyrillic alphabets. */
static bool starts_with_letter(const char *text)
{
    uint32_t character = utf8_next(&text);
    return character < 0x80 ? isalpha((int)character) : character >= 0xC0 && character < 0x500;
}

static size_t word_length(const char *text)
{
    const char *end = text;
    while (starts_with_letter(end) || isdigit((unsigned char)*end) || *end == '_')
        utf8_next(&end);
    return (size_t)(end - text);
}

static struct token read_whole_word(const char *at)
{
    struct token token = {TOKEN_WORD, at, .length = word_length(at)};
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (token_is(&token, keywords[i]))
            token.kind = TOKEN_KEYWORD;
    return token;
}

/* In pdf(gamma(2, rate=3), x), neither the law nor its parameter is split. */
static bool belongs_to_law(const char *at, const struct token *before, size_t count)
{
    const char *next = at + word_length(at);
    next += strspn(next, " ");
    if (count < 2 || !(token_is(&before[count - 1], "(") || token_is(&before[count - 1], ",")))
        return false;
    const struct token *caller = &before[count - 2];
    return (next[0] == '=' && next[1] != '=') || token_is(caller, "pdf") ||
           token_is(caller, "cdf") || token_is(caller, "quantile");
}

static struct token split_word(const char *at, const struct vocabulary *variables)
{
    size_t first = longest_known(variables, at);
    for (size_t i = 0; i < FORMULA_KEYWORDS; i++)
        if (starts_with(at, keywords[i]) && strlen(keywords[i]) >= first)
            return (struct token){TOKEN_KEYWORD, at, .length = strlen(keywords[i])};
    const char *rest = at;
    for (size_t length = first; length > 0; length = longest_known(variables, rest))
        rest += length;
    /* A digit may follow a function, as in sqrt2, but x2 is not x times 2. */
    bool stray_digit =
        isdigit((unsigned char)*rest) && !lexer_is_function(show("%.*s", (int)first, at).s);
    if (starts_with_letter(rest) || *rest == '_' || stray_digit)
        return (struct token){TOKEN_UNKNOWN_WORD, at, .length = word_length(at)};
    return (struct token){TOKEN_WORD, at, .length = first};
}

/* 1..5 is a range, 2e is twice e, and 0x is 0 times x. */
static struct token read_number(const char *at)
{
    size_t length = strspn(at, DIGITS);
    if (at[length] == '.' && at[length + 1] != '.')
        length += 1 + strspn(at + length + 1, DIGITS);
    if (at[length] == 'e' || at[length] == 'E') {
        size_t sign = at[length + 1] == '+' || at[length + 1] == '-';
        size_t digits = strspn(at + length + 1 + sign, DIGITS);
        length += digits > 0 ? 1 + sign + digits : 0;
    }
    char *digits = memory_substring(at, length);
    struct token token = {TOKEN_NUMBER, at, length, strtod(digits, NULL)};
    free(digits);
    return token;
}

static struct token read_symbol(const char *at)
{
    for (size_t i = 0; i < COUNT_OF(long_symbols); i++)
        if (starts_with(at, long_symbols[i]))
            return (struct token){TOKEN_SYMBOL, at, .length = 2};
    const char *end = at;
    utf8_next(&end);
    return (struct token){TOKEN_SYMBOL, at, .length = (size_t)(end - at)};
}

static struct token read_token(const char *at, const struct vocabulary *variables,
                               const struct token *before, size_t count)
{
    at += strspn(at, " ");
    if (!variables && *at == '#')
        at += strcspn(at, "\n");
    if (*at == '\0')
        return (struct token){TOKEN_END, at, .length = 0};
    if (!variables && *at == '\n')
        return (struct token){TOKEN_LINE_END, at, .length = 1};
    if (isdigit((unsigned char)at[*at == '.']))
        return read_number(at);
    if (!starts_with_letter(at))
        return read_symbol(at);
    return !variables || belongs_to_law(at, before, count) ? read_whole_word(at)
                                                           : split_word(at, variables);
}

struct token *lexer_read(const char *plain, const struct vocabulary *variables)
{
    struct token *tokens = NULL;
    for (size_t count = 0, capacity = 0;; count++) {
        tokens = memory_reserve(tokens, &capacity, count + 1, sizeof *tokens);
        tokens[count] = read_token(plain, variables, tokens, count);
        if (tokens[count].kind == TOKEN_END)
            return tokens;
        plain = tokens[count].at + tokens[count].length;
    }
}
