/* Walks through lists in brackets, as Python, JSON, Julia and their like write them. */
#ifndef MONTELAB_INPUT_DATA_BRACKETS_H
#define MONTELAB_INPUT_DATA_BRACKETS_H

#include "input/data/asides.h"

/* Whether most of the file's numbers are in such lists. */
bool brackets_hold_numbers(const struct data_head *head);

struct list_item {
    struct data_cell cell;
    const char *key; /* the nearest name before it: "u" in {"u": […]} and u = […]; or "" */
    size_t place;    /* in its innermost list, from 0 */
    size_t list;     /* how many outermost lists came before its own */
    size_t line;
};

typedef bool item_visitor(const struct list_item *item, void *context, struct fault *fault);

/* Visits each item from the start of the file, until a visit fails. The lines that are outside the
 * lists are counted afresh in `outside`. */
bool brackets_walk(struct data_lines *lines, item_visitor *visit, void *context,
                   struct asides *outside, struct fault *fault);

#endif
