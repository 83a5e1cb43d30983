/* Tells the stars of arithmetic, as in 5*3*2 and 2**31, from those of Markdown's emphasis. */
#ifndef MONTELAB_COURSE_LESSON_STARS_H
#define MONTELAB_COURSE_LESSON_STARS_H

/* Overwrites with a letter each star that stands between two operands, unless it is the only one
 * that can close an emphasis, as in *n*th. */
void stars_mask_products(char *text);

#endif
