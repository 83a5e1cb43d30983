/* The real program on a real terminal. Each test has a tmux server of its own, which ends with
 * it. */
#ifndef MONTELAB_TESTS_SUPPORT_TMUX_H
#define MONTELAB_TESTS_SUPPORT_TMUX_H

#include "support/process.h"

/* Runs a line of sh at 80×24, in place of any before it. When it ends, "exit N" appears. */
void screen_start(const char *format, ...) PRINTF_LIKE(1, 2);

/* Keys by tmux's names, parted by spaces: "Space Left End". */
void screen_keys(const char *keys);

/* Sends the bytes as they are. */
void screen_type(const char *text);

/* As a terminal pastes: with marks around it, if the program has asked for them. */
void screen_paste(const char *text);

void screen_resize(int columns, int rows);

/* Wait until the screen shows the text, or no longer does, and fail if that never happens. They
 * return the screen, which stays valid until the next call. */
const char *screen_wait(const char *text);
const char *screen_wait_gone(const char *text);

/* The screen with its styles, as <attributes,foreground,background>, once it has stopped changing;
 * the caller frees it. */
char *screen_settled(void);

/* Waits until the screen is this one again. */
void screen_wait_same(const char *settled);

/* The value of a tmux format, such as "#{alternate_on}". */
const char *screen_query(const char *format);

#endif
