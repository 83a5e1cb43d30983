/* The few words whose meaning the reader knows, for lines that their shape cannot tell apart. */
#ifndef MONTELAB_INPUT_DATA_VOCABULARY_H
#define MONTELAB_INPUT_DATA_VOCABULARY_H

#include "input/data/cells.h"

enum word_list {
    WORDS_OF_SUMMARY,  /* about the numbers, and not one of them: mean, total, seed */
    WORDS_OF_ASKING,   /* enter, how many */
    WORDS_OF_OMISSION, /* the printout is not whole */
    WORDS_OF_MORE_ROWS /* the same, in words that no ordinary comment has */
};

/* Whether the text has one of them as a whole word, in either case. */
bool vocabulary_has(enum word_list vocabulary, struct data_cell text);

#endif
