#include "language/habits.h"

#include "base/memory.h"

#include <stdbool.h>
#include <string.h>

#define LOOP_ADVICE                                                                                \
    "a loop cannot be left early; put the condition in while … { } or repeat { } until …"

struct habit {
    const char *typed; /* several forms, parted by spaces */
    const char *advice;
};

static const struct habit symbols[] = {
    {"%", "write mod for a remainder, as in x mod 2; a comment starts with #, x %in% v is x in v, "
          "and 5% is 0.05"},
    {"//", "a comment starts with #; for a whole quotient, write floor(a/b)"},
    {":", "a colon has no meaning here: a block stands in braces, as in if x > 1 { … }, and a "
          "range is written 1..10"},
    {"~=", "write != for \"not equal\""},
    {"~", "write x = normal(0, 1) to draw a value, and not for the opposite of a condition"},
    {"|",
     "write or to join conditions, and put a comparison in brackets; |x| is an absolute value"},
    {"++ --", "write x += 1 or x -= 1"},
    {",", "a comma stands outside a function; give one name its value at a time, name several "
          "outcomes with report a, b, and write decimals with a point"},
    {"&", "write and, or, not to join conditions"},
    {"\" '", "a program has no text, only numbers and lists; let numbers stand for the cases"},
    {".* ./ .^", "leave out the point: arithmetic on lists goes item by item already"},
    {".append", "write v = [v, x] to add an item"},
    {".random .rand .uniform .randint .randrange .choice .gauss .normal .shuffle .sample",
     "there are no modules; the draws are uniform(), die(k), coin(p), pick(v), shuffle(v), "
     "resample(v) and the named distributions, such as normal(0, 1)"},
    {"for", "to make a list, write 10 of die(6); a loop is a statement, for i in 1..10 { … }"},
    {"if", "a choice is written if condition { a } else { b }, or condition ? a : b"},
};

static const struct habit names[] = {
    {"random rand runif rnd unif",
     "write uniform() for a number between 0 and 1, and 10 of uniform() for ten"},
    {"randint randi randrange dice roll",
     "write die(6) for a whole number from 1 to 6, or integers(from, to)"},
    {"randn rnorm gauss gaussian normrnd norm", "write normal(mean, sd)"},
    {"rexp expovariate exprnd", "write exponential(mean) or exponential(rate=2)"},
    {"rbinom binornd", "write binomial(trials, p)"},
    {"rpois poissrnd", "write poisson(mean)"},
    {"rgamma", "write gamma(shape, scale)"},
    {"choice choices", "write pick(v) for one item, or discrete(values, probs)"},
    {"sample randperm permutation",
     "write shuffle(v)[1..k] for k items without replacement, and k of pick(v) with it"},
    {"range seq arange seq_len", "write 1..10 for the whole numbers from 1 to 10, both included"},
    {"c array list append", "write [1, 2, 3] for a list, and [v, x] to add an item"},
    {"rep zeros ones replicate numeric repmat",
     "write 10 of 0 for ten zeros, and 10 of die(6) for ten draws"},
    {"length numel size", "write len(v)"},
    {"set unique duplicated", "write distinct(v) for the number of different items"},
    {"std stdev", "write sd(v)"},
    {"prod", "write product(v)"},
    {"sorted", "write sort(v)"},
    {"int trunc", "write floor(x)"},
    {"ifelse where", "write if(condition, value, otherwise)"},
    {"true True TRUE false False FALSE", "write 1 for true and 0 for false"},
    {"qnorm qt", "write quantile(normal(0, 1), p) or quantile(student(df), p)"},
    {"pnorm dnorm", "write cdf(normal(0, 1), x) or pdf(normal(0, 1), x)"},
    {"comb nchoosek", "write choose(n, k)"},
    {"end", "the last item is v[len(v)], and a block ends with }"},
    {"break continue", LOOP_ADVICE},
    {"then do", "a block stands in braces, as in if x > 1 { y = 2 }"},
    {"observed", "give the lab your data, with observed=3,5,7 or observed=FILE"},
};

static const struct habit statements[] = {
    {"elif elseif", "write else if"},
    {"def function lambda",
     "a program cannot define a function; the text is one trial, and the lab repeats it"},
    {"return print disp cat printf",
     "the last value is the outcome, and report x, y names several"},
    {"import from library require", "nothing needs importing; delete this line"},
    {"break continue next", LOOP_ADVICE},
    {"end endif endfor", "a block ends with }, as in for i in 1..10 { … }"},
    {"let const double float", "a name needs no declaration; write x = 1"},
};

static const char *find(const struct habit *habits, size_t count, const char *text, bool whole)
{
    for (size_t i = 0; i < count; i++) {
        for (const char *form = habits[i].typed; *form; form += strspn(form, " ")) {
            size_t length = strcspn(form, " ");
            if (strncmp(form, text, length) == 0 && (!whole || text[length] == '\0'))
                return habits[i].advice;
            form += length;
        }
    }
    return NULL;
}

const char *habit_of_symbol(const char *text)
{
    return find(symbols, COUNT_OF(symbols), text, false);
}

const char *habit_of_name(const char *name)
{
    return find(names, COUNT_OF(names), name, true);
}

const char *habit_of_statement(const char *word)
{
    return find(statements, COUNT_OF(statements), word, true);
}
