/* Writes a tree as one line of Unicode, with brackets wherever the lost height would mislead. */
#ifndef MONTELAB_COURSE_TEX_ONE_LINE_H
#define MONTELAB_COURSE_TEX_ONE_LINE_H

#include "course/tex/tex_tree.h"

/* `tight` leaves out the spaces round operators, as in a script. */
void one_line_write(struct text *out, const struct tex_node *node, bool tight);

/* Adds a space, unless the text is empty or ends in one. */
void one_line_gap(struct text *out);

/* Appends the text raised or lowered: ³¹ if Unicode has all its characters, and otherwise ^(…).
 * Returns whether it had. */
bool one_line_script(struct text *out, const char *inked, bool raised);

/* Whether the accent can be a combining mark on the first character of its base. */
bool one_line_combines(const struct tex_node *accent);

#endif
