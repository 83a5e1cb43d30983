/* Bracketed paste. The terminal marks where pasted text begins and ends, so that none of it is
 * taken for keys: a line break must not submit a field, nor a q quit into the shell. */
#ifndef MONTELAB_TERMINAL_PASTE_H
#define MONTELAB_TERMINAL_PASTE_H

#include <stdbool.h>

/* Call once curses has started. */
void paste_open(void);

/* Asks the terminal to mark pastes, or to stop. Safe in a signal handler. */
void paste_mark(bool marked);

/* Whether a code from getch opens a paste. */
bool paste_begins(int code);

/* Takes the rest of it, as one line that stays valid until the next; NULL if it is over the limit.
 */
const char *paste_read(void);

#endif
