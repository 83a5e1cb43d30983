/* The keys of a live lab, and the footer that names them: stepping and playing, editing parameters,
 * comparing, saving, and the lab's own. */
#ifndef MONTELAB_UI_CONTROLS_H
#define MONTELAB_UI_CONTROLS_H

#include "ui/chrome.h"
#include "ui/console.h"

/* A key that opens another lab leaves its command in console->other_lab. */
enum reaction controls_handle(struct console *console, const struct event *event);

/* `first` holds hints of the screen's own, which follow "Space step"; or it is NULL. */
void controls_footer(const struct console *console, struct scene *scene, const struct hints *first);

#endif
