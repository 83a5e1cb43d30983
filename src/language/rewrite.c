#include "language/rewrite.h"

#include "base/show.h"
#include "base/suggest.h"
#include "language/notation.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyz"

enum last_token { AFTER_OPERATOR, AFTER_NUMBER, AFTER_VALUE, AFTER_FUNCTION };

struct rewriter {
    struct notation notation;
    const struct vocabulary *words;
    const char *at;
    struct text *out;
    enum last_token last;
    int depth;
    bool call[NOTATION_DEPTH_MAX + 1];     /* whether each open bracket belongs to a function */
    bool bars[NOTATION_DEPTH_MAX + 1];     /* or is the | of an absolute value */
    bool compared[NOTATION_DEPTH_MAX + 1]; /* whether a comparison is under way in it */
    struct fault *fault;
};

/* Counted in characters, from 1. */
static size_t place(const struct rewriter *r)
{
    size_t count = 1;
    for (const char *at = r->notation.typed; at < notation_typed_from(&r->notation, r->at); at++)
        count += (*at & 0xC0) != 0x80;
    return count;
}

static bool complain(struct rewriter *r, const char *cause)
{
    if (*r->at == '\0')
        return refuse(r->fault, "at the end, %s", cause);
    return refuse(r->fault, "at \"%s\" (character %zu), %s",
                  show_safe(notation_typed_from(&r->notation, r->at)).s, place(r), cause);
}

static bool after_operand(const struct rewriter *r)
{
    return r->last == AFTER_NUMBER || r->last == AFTER_VALUE;
}

static bool emit(struct rewriter *r, size_t length, enum last_token token)
{
    text_add_bytes(r->out, r->at, length);
    r->at += length;
    r->last = token;
    return true;
}

/* Brackets may be left out where there is no doubt: √2, or ln x + 1, but not sin 2x. */
static bool is_bare_argument(const struct rewriter *r, size_t length)
{
    const char *next = r->at + length + strspn(r->at + length, " ");
    return strchr("+-),", *next) ||
           (r->out->length >= 4 && strcmp(r->out->data + r->out->length - 4, "sqrt") == 0);
}

/* An operand that follows another multiplies it; one that follows a function is its argument. */
static bool emit_operand(struct rewriter *r, size_t length, enum last_token token)
{
    if (r->last != AFTER_FUNCTION) {
        text_add(r->out, "%s", after_operand(r) ? "*" : "");
        return emit(r, length, token);
    }
    if (token == AFTER_FUNCTION || !is_bare_argument(r, length))
        return complain(r, "a function needs brackets around its argument, as in sin(x)");
    text_add(r->out, "(");
    emit(r, length, token);
    text_add(r->out, ")");
    return true;
}

static bool rewrite_number(struct rewriter *r)
{
    char *end;
    strtod(r->at, &end);
    size_t length = strncmp(r->at, "0x", 2) == 0 ? 1 : (size_t)(end - r->at);
    if (length == 0 || r->last == AFTER_NUMBER)
        return complain(r, length == 0 ? "a point has no digits"
                                       : "one number follows another; is an operator missing?");
    return emit_operand(r, length, AFTER_NUMBER);
}

/* The length of the longest listed name with which the text begins. */
static size_t longest_name(const char *const *names, const char *text, struct suggestion *nearest)
{
    size_t best = 0;
    for (; *names; names++) {
        size_t length = strlen(*names);
        if (length > best && strncmp(text, *names, length) == 0)
            best = length;
        if (nearest)
            suggest_consider(nearest, *names);
    }
    return best;
}

static size_t known_length(const struct vocabulary *words, const char *text,
                           struct suggestion *nearest)
{
    size_t value = longest_name(words->values, text, nearest),
           function = longest_name(words->functions, text, nearest);
    return value > function ? value : function;
}

/* Names may run together, as in 2pix, so a word is good if it splits into known ones. */
static bool rewrite_name(struct rewriter *r)
{
    const char *rest = r->at;
    for (size_t length; (length = known_length(r->words, rest, NULL)) > 0;)
        rest += length;
    size_t length = known_length(r->words, r->at, NULL);
    bool function = longest_name(r->words->functions, r->at, NULL) == length;
    bool stray_digit = strspn(rest, DIGITS) > 0 && !function;
    if (strspn(rest, LETTERS) == 0 && !stray_digit)
        return emit_operand(r, length, function ? AFTER_FUNCTION : AFTER_VALUE);

    struct shown word = show("%.*s", (int)strspn(r->at, LETTERS DIGITS), r->at);
    struct suggestion nearest = {.typed = word.s};
    known_length(r->words, r->at, &nearest);
    bool near = strlen(word.s) > 1 && nearest.distance <= 1;
    return refuse(
        r->fault, "\"%s\"%s is not a number or a known name%s%s", show_safe(word.s).s,
        strlen(word.s) == strlen(r->notation.plain) ? "" : show(" (character %zu)", place(r)).s,
        near ? "; " : "", near ? suggest_advice(&nearest).s : "");
}

static bool rewrite_opening(struct rewriter *r)
{
    if (r->depth == NOTATION_DEPTH_MAX)
        return refuse(r->fault, "this is nested more than %d deep", NOTATION_DEPTH_MAX);
    r->call[++r->depth] = r->last == AFTER_FUNCTION;
    r->bars[r->depth] = *r->at == '|';
    r->compared[r->depth] = false;
    text_add(r->out, "%s%s", after_operand(r) ? "*" : "", *r->at++ == '|' ? "abs(" : "(");
    r->last = AFTER_OPERATOR;
    return true;
}

static const struct connective {
    const char *typed, *plain;
    bool compares;
} connectives[] = {
    {"<=", "<=", true},  {">=", ">=", true},  {"==", "==", true},  {"!=", "!=", true},
    {"<", "<", true},    {">", ">", true},    {"&&", "&&", false}, {"and", "&&", false},
    {"||", "||", false}, {"or", "||", false}, {"?", "?", false},   {":", ":", false},
};

static const struct connective *find_connective(const struct rewriter *r)
{
    for (size_t i = 0; after_operand(r) && i < COUNT_OF(connectives); i++)
        if (strncmp(r->at, connectives[i].typed, strlen(connectives[i].typed)) == 0 &&
            !(r->bars[r->depth] && *r->at == '|'))
            return &connectives[i];
    return NULL;
}

/* muParser would read 0 < x < 1 as (0 < x) < 1. */
static bool rewrite_connective(struct rewriter *r, const struct connective *connective)
{
    if (connective->compares && r->compared[r->depth])
        return complain(r, "one comparison follows another; write 0 < x and x < 1");
    r->compared[r->depth] = connective->compares;
    text_add(r->out, "%s", connective->plain);
    r->at += strlen(connective->typed);
    r->last = AFTER_OPERATOR;
    return true;
}

static bool is_fraction_bar(const char *at)
{
    return at[0] == '/' && strspn(at + 1, DIGITS) > 0;
}

/* At a ^. Whoever types x^1/2, e^-2x or e^-x/5 means a longer exponent than the rules give. */
static bool exponent_is_unclear(const struct rewriter *r)
{
    const char *exponent = r->at + 1 + (r->at[1] == '-');
    if (exponent[0] == '1' && is_fraction_bar(exponent + 1))
        return true;
    if (r->out->data[r->out->length - 1] != 'e')
        return false;
    size_t digits = strspn(exponent, DIGITS ".");
    return digits > 0 ? strspn(exponent + digits, LETTERS "(") > 0
                      : is_fraction_bar(exponent + strspn(exponent, LETTERS DIGITS "^"));
}

static bool rewrite_symbol(struct rewriter *r)
{
    char symbol = (char)(*r->at == '|' ? ')' : *r->at);
    if (r->last == AFTER_FUNCTION)
        return complain(r, "a function needs brackets around its argument, as in sin(x)");
    if (symbol == ',' && !r->call[r->depth])
        return complain(
            r, "a comma stands outside a function; write decimals with a point, as in 0.5");
    if (symbol == ')' && (r->depth == 0 || r->bars[r->depth] != (*r->at == '|')))
        return complain(r, "this bracket was never opened");
    if (!strchr("+-*/^),", symbol))
        return complain(r, "this symbol has no meaning in a formula");
    if (!after_operand(r) && !strchr("+-", symbol))
        return complain(r, "a value is missing");
    if (symbol == '^' && exponent_is_unclear(r))
        return complain(r, "it is unclear where the exponent ends; put it in brackets, as in "
                           "e^(-2x) or x^(1/2)");
    r->compared[r->depth] = r->compared[r->depth] && symbol != ',';
    r->depth -= symbol == ')';
    text_add(r->out, "%c", symbol);
    r->at++;
    r->last = symbol == ')' ? AFTER_VALUE : AFTER_OPERATOR;
    return true;
}

static bool rewrite_all(struct rewriter *r)
{
    for (r->at += strspn(r->at, " "); *r->at; r->at += strspn(r->at, " ")) {
        const struct connective *connective = find_connective(r);
        bool opens = *r->at == '(' || (*r->at == '|' && r->last != AFTER_FUNCTION &&
                                       !(r->bars[r->depth] && after_operand(r)));
        bool ok = connective                   ? rewrite_connective(r, connective)
                  : strchr(DIGITS ".", *r->at) ? rewrite_number(r)
                  : strchr(LETTERS, *r->at)    ? rewrite_name(r)
                  : opens                      ? rewrite_opening(r)
                                               : rewrite_symbol(r);
        if (!ok)
            return false;
    }
    if (!after_operand(r))
        return complain(r, "a value is missing");
    return r->depth == 0 || complain(r, "a bracket is still open");
}

bool rewrite_formula(struct text *out, const char *typed, const struct vocabulary *words,
                     struct fault *fault)
{
    struct rewriter r = {.words = words, .out = out, .fault = fault};
    if (!notation_read(&r.notation, typed, fault))
        return false;
    r.at = r.notation.plain;
    bool ok = rewrite_all(&r);
    notation_free(&r.notation);
    return ok;
}
