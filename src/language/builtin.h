/* The functions of a program that take or give lists, and the draws that are not laws. */
#ifndef MONTELAB_LANGUAGE_BUILTIN_H
#define MONTELAB_LANGUAGE_BUILTIN_H

#include "base/fault.h"
#include <stddef.h>

enum { LIST_ITEMS_MAX = 1000000 };

struct number_list {
    double *item;
    size_t count, capacity;
};

void number_list_resize(struct number_list *list, size_t count);

/* `more` may be the list itself. */
void number_list_append(struct number_list *list, const struct number_list *more);

/* Each argument is one of the two, as `takes` says. */
struct operands {
    double number[2];
    const struct number_list *list[2];
    double result;
    size_t work;                 /* about as many steps as it took */
    struct number_list *results; /* for a list; otherwise it is room to work in */
};

/* Those that the compiler writes out itself, because they draw or are much used. */
enum special {
    SPECIAL_NONE,
    SPECIAL_ITEM,
    SPECIAL_DIE,
    SPECIAL_COIN,
    SPECIAL_PICK,
    SPECIAL_SHUFFLE,
    SPECIAL_RESAMPLE,
    SPECIAL_DISCRETE
};

struct builtin {
    const char *name;
    const char *takes; /* a letter for each argument: n for a number, l for a list, c for a list of
                          conditions */
    enum { GIVES_NUMBER, GIVES_TRUTH, GIVES_LIST } gives;
    const char *example;
    bool (*apply)(struct operands *operands, struct fault *fault); /* NULL if it is special */
    enum special special;
};

/* NULL past the end. A name may have several entries, which differ in what they take. */
const struct builtin *builtin_at(size_t index);

/* With `takes` NULL, the first of that name. NULL if there is none. */
const struct builtin *builtin_find(const char *name, const char *takes);

/* The last item of a list, which is what a path gives to the estimate; NAN if it is empty. */
extern const struct builtin builtin_last;

/* Whether `index` is the number of an item; if not, the fault says why. */
bool number_list_check_index(const struct number_list *list, double index, struct fault *fault);

#endif
