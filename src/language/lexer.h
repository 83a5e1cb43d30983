/* Cuts plain text into tokens. In a program a word is taken whole. In a formula names may run
 * together, as in 2pix, so a word is split into the longest that are known. */
#ifndef MONTELAB_LANGUAGE_LEXER_H
#define MONTELAB_LANGUAGE_LEXER_H

#include "base/suggest.h"
#include <string.h>

enum token_kind {
    TOKEN_NUMBER,
    TOKEN_WORD,
    TOKEN_UNKNOWN_WORD, /* in a formula, one that does not split */
    TOKEN_KEYWORD,
    TOKEN_SYMBOL,
    TOKEN_LINE_END,
    TOKEN_END,
};

struct token {
    enum token_kind kind;
    const char *at;
    size_t length;
    double number;
};

/* The variables of a formula. Several names may stand for one. */
enum { VOCABULARY_MAX = 104, VARIABLE_BYTES_MAX = 32 };
struct vocabulary {
    struct {
        char name[VARIABLE_BYTES_MAX];
        size_t slot;
    } item[VOCABULARY_MAX];
    size_t count;
    bool has_data;  /* it also has the word observed, and the summaries of that */
    bool is_listed; /* a lab chose the names, so an error lists them */
};

/* The last is a TOKEN_END. `variables` is NULL for a program. The caller frees the result. */
struct token *lexer_read(const char *plain, const struct vocabulary *variables);

static inline bool token_is(const struct token *token, const char *text)
{
    return token->length == strlen(text) && strncmp(token->at, text, token->length) == 0;
}

/* Whether a formula knows the word as a function. */
bool lexer_is_function(const char *word);

bool lexer_is_variable(const struct vocabulary *variables, const char *word);

/* Whether it is sum, mean, product or len, in a formula that has those. */
bool lexer_is_summary(const struct vocabulary *variables, const char *word);

/* pi, e and inf; NAN for any other name. */
double lexer_constant(const char *name);

/* Offers every name that a formula knows. */
void lexer_offer_names(const struct vocabulary *variables, struct suggestion *nearest);

#endif
