/* Inks name what a mark means; a theme decides how each looks. Text changes ink with the macros
 * below, which plain output strips. They do not nest: each ends in the surrounding ink. */
#ifndef MONTELAB_BASE_INK_H
#define MONTELAB_BASE_INK_H

enum ink {
    INK_PLAIN,
    INK_DIM,      /* captions, tick labels, what is not yet reached */
    INK_STRONG,   /* results and headings */
    INK_KEY,      /* a key to press, or code to type */
    INK_DATA,     /* what the run produced */
    INK_THEORY,   /* what the mathematics predicts */
    INK_NOW,      /* the last step */
    INK_GOOD,     /* accepted, hit, holds */
    INK_BAD,      /* rejected, missed, fails */
    INK_WARN,     /* a caution */
    INK_SECOND,   /* a second series of data */
    INK_FILL,     /* bars */
    INK_RULE,     /* axes and dividers */
    INK_SELECTED, /* the cursor of a menu */
    INK_ITALIC,
    INK_COUNT
};

/* INK_ON is followed by one letter, 'A' + ink. */
#define INK_ON "\016"
#define INK_OFF "\017"

#define DIM(text) INK_ON "B" text INK_OFF
#define STRONG(text) INK_ON "C" text INK_OFF
#define KEY(text) INK_ON "D" text INK_OFF
#define DATA(text) INK_ON "E" text INK_OFF
#define THEORY(text) INK_ON "F" text INK_OFF
#define NOW(text) INK_ON "G" text INK_OFF
#define GOOD(text) INK_ON "H" text INK_OFF
#define BAD(text) INK_ON "I" text INK_OFF
#define WARN(text) INK_ON "J" text INK_OFF
#define SECOND(text) INK_ON "K" text INK_OFF

#endif
