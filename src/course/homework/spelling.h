/* Keys under which the spellings of one ID, name or heading compare equal, whatever the locale. */
#ifndef MONTELAB_COURSE_HOMEWORK_SPELLING_H
#define MONTELAB_COURSE_HOMEWORK_SPELLING_H

#include "base/text.h"

/* Each returns a string for the caller to free. */

/* Without spaces of any kind at its ends. */
char *spelling_trimmed(const char *text);

/* In small letters and without spaces: "É 12-b" is "é12-b". */
char *spelling_folded(const char *text);

/* Its words, in small letters without accents and parted by single spaces: "e 12 b". */
char *spelling_words(const char *text);

/* The same, run together: "e12b". */
char *spelling_letters(const char *text);

#endif
