/* What the user did, as a terminal reports it and as a screen receives it. */
#ifndef MONTELAB_UI_EVENT_H
#define MONTELAB_UI_EVENT_H

#include "ui/keymap.h"
#include <stdbool.h>

enum { PASTE_BYTES_MAX = 1 << 16 };

struct input {
    uint32_t key;       /* see keymap.h; 0 for none */
    int x, y;           /* of the mouse */
    const char *pasted; /* for PRESS_PASTE: its text, or NULL if it was over the limit */
    bool command; /* the key stands for its action, even in a field: as when a hint is clicked */
};

struct event {
    enum request request;
    uint32_t key;
    size_t target; /* for PRESS_CLICK: what was clicked, or 0 */
    int x, y;
    const char *pasted;
    bool command;
};

#endif
