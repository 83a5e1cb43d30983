/* Formulas as students type them. docs/language.md lists what they may hold. A message gives the
 * place, the cause and the mend; the caller names the value. */
#ifndef MONTELAB_LANGUAGE_FORMULA_H
#define MONTELAB_LANGUAGE_FORMULA_H

#include "base/fault.h"
#include "base/function.h"

enum { FORMULA_VARIABLES_MAX = 100 };

/* A constant, such as 3/5 or pi/2. The result may be infinite but is never NaN. */
bool formula_constant(double *out, const char *typed, struct fault *fault);

struct formula;
struct tree;

/* A function of x1…xn, of which the first three are also x, y and z; a lone one is also u or t.
 * NULL on failure. */
struct formula *formula_compile(const char *typed, size_t variables, struct fault *fault);

/* A function of one variable. If a name is left over when the words are split, as k is in 4^k/k!,
 * that is the variable; but never x2 … x100. */
struct formula *formula_compile_lone(const char *typed, struct fault *fault);

/* That name; NULL if none was left over. */
const char *formula_lone_name(const struct formula *formula);

/* A function of the variables with these names, in order. The list ends with NULL. */
struct formula *formula_compile_in(const char *typed, const char *const *names,
                                   struct fault *fault);

struct observations; /* language/observed.h */

/* A function of whatever names it holds, in alphabetical order. It may have the sum, mean, product
 * or len of an expression in `observed`, and keeps its own copy of those numbers. */
struct formula *formula_compile_free(const char *typed, struct observations observed,
                                     struct fault *fault);

/* The name of a variable of such a formula, from 0. */
const char *formula_variable_name(const struct formula *formula, size_t slot);

void formula_free(struct formula *formula);

/* The number of the last variable that it uses: 2 for x·y, and 0 for a constant. */
size_t formula_variables_used(const struct formula *formula);

/* For the other ways of running it. */
struct tree *formula_tree(struct formula *formula);

/* Valid for as long as the formula is. */
struct function formula_function(struct formula *formula);

#endif
