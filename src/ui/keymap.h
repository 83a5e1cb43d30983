/* The keys. One table maps them to requests and also writes the footer, the help and the manual. */
#ifndef MONTELAB_UI_KEYMAP_H
#define MONTELAB_UI_KEYMAP_H

#include <stddef.h>
#include <stdint.h>

/* A key is a Unicode character or one of these. */
enum {
    PRESS_TAB = '\t',
    PRESS_ENTER = '\n',
    PRESS_ESCAPE = 27,
    PRESS_BACKSPACE = 127,
    PRESS_UP = 0x110000,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_HOME,
    PRESS_END,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_BACK_TAB,
    PRESS_DELETE,
    PRESS_WORD_LEFT,
    PRESS_WORD_RIGHT,
    PRESS_WORD_BACKSPACE,
    PRESS_WORD_DELETE,
    PRESS_F1,
    PRESS_CLICK,
    PRESS_WHEEL_UP,
    PRESS_WHEEL_DOWN,
    PRESS_PASTE,
};

#define PRESS_CONTROL(letter) (0x1FU & (uint32_t)(letter))

enum request {
    REQUEST_STEP,
    REQUEST_STEP_BACK,
    REQUEST_PLAY,
    REQUEST_FASTER,
    REQUEST_SLOWER,
    REQUEST_RESTART,
    REQUEST_FINISH,
    REQUEST_GO_TO,
    REQUEST_NEXT_PARAM,
    REQUEST_PREVIOUS_PARAM,
    REQUEST_UP,
    REQUEST_DOWN,
    REQUEST_ENTER,
    REQUEST_TYPE,
    REQUEST_GENERATOR,
    REQUEST_COMPARE,
    REQUEST_RESTORE,
    REQUEST_VIEW,
    REQUEST_SAVE,
    REQUEST_COMMAND,
    REQUEST_GLYPHS,
    REQUEST_THEME,
    REQUEST_NEXT_PAGE,
    REQUEST_PREVIOUS_PAGE,
    REQUEST_INDEX,
    REQUEST_FIND,
    REQUEST_HELP,
    REQUEST_BACK,
    REQUEST_NONE
};

struct binding {
    uint32_t key[3];
    const char *keys;  /* as shown; the footer uses the first word */
    const char *label; /* a word for the footer */
    const char *help;
    const char *group; /* the heading that begins here, or NULL */
};

extern const struct binding keymap[REQUEST_NONE];

/* The keys of a question, which has a line to type on. It ends with {0}. */
extern const struct binding question_keys[];

/* The keys of any field, as the help shows them. It ends with {0}. */
extern const struct binding field_keys[];

enum request keymap_request(uint32_t key);

#endif
