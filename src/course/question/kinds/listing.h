/* What the kinds that show numbered lines share: `order` and `faulty`. */
#ifndef MONTELAB_COURSE_QUESTION_KINDS_LISTING_H
#define MONTELAB_COURSE_QUESTION_KINDS_LISTING_H

#include "course/question/kinds/kind.h"

/* Appends the line to the prompt as the item with this number. */
bool listing_add_item(struct blocks *prompt, const struct question *question,
                      const struct template_line *line, size_t number, struct fault *fault);

/* Appends the number of an item to an answer, and gives one back. */
void listing_add_number(struct answer *answer, size_t number);
size_t listing_number(const struct answer *answer, size_t place);

#endif
