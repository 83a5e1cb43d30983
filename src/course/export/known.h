/* The answers to a question that can be named beforehand: its slips, and all the right ones where
 * there is a proof that they are few. */
#ifndef MONTELAB_COURSE_EXPORT_KNOWN_H
#define MONTELAB_COURSE_EXPORT_KNOWN_H

#include "course/question/posed.h"

/* Appends the wrong answers that the `slip:` lines spell out, as the kind of question writes them.
 */
void known_slips(struct lines *slips, const struct posed *posed);

/* Appends every right order of the steps, as digits with nothing between them. */
void known_orders(struct lines *orders, const struct posed *posed);

/* For a design with one whole unknown, whose `accept:` lines compare it with fixed numbers: the
 * ends of a range outside which no answer is right. Returns false if there is none. */
bool known_range(int64_t *least, int64_t *most, const struct posed *posed);

#endif
