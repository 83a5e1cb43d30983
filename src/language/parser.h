/* From text to a tree, by recursive descent. One grammar serves formulas and programs;
 * docs/language.md describes it. Free the tree whether or not these succeed. */
#ifndef MONTELAB_LANGUAGE_PARSER_H
#define MONTELAB_LANGUAGE_PARSER_H

#include "language/lexer.h"
#include "language/tree.h"

bool parse_formula(struct tree *tree, const char *typed, const struct vocabulary *variables,
                   struct fault *fault);
bool parse_program(struct tree *tree, const char *typed, struct fault *fault);

#endif
