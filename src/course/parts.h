/* The parts into which the shipped lessons and the labs are grouped, from data/parts.tsv. */
#ifndef MONTELAB_COURSE_PARTS_H
#define MONTELAB_COURSE_PARTS_H

/* The title of the part that begins with this lesson or lab; NULL if none does. */
const char *part_at_lesson(unsigned number);
const char *part_at_lab(const char *name);

#endif
