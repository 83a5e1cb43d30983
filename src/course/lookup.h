/* Searches a course. Its glossary is made from the lessons themselves: a term is whatever they set
 * in bold, and its entry is the sentence in which that first happens. */
#ifndef MONTELAB_COURSE_LOOKUP_H
#define MONTELAB_COURSE_LOOKUP_H

#include "course/course.h"

struct hit {
    const struct lesson *lesson;
    size_t page;       /* from 0 */
    struct shown term; /* for an entry of the glossary; otherwise "" */
    char *passage;     /* without inks */
    int rank;
};

/* Start from {0}. It borrows the lessons. */
struct hits {
    struct hit *item;
    size_t count, capacity;
};

/* The entries whose terms hold all the words, and then the pages that do, the best first. Letter
 * case and hyphens do not matter, and a plural finds its term. With no words, it is the whole
 * glossary, in order. */
void lookup_find(struct hits *hits, const struct course *course, const char *words);
void hits_free(struct hits *hits);

/* "10 Inverse transform, page 3: A first example". */
struct shown hit_place(const struct hit *hit);

#endif
