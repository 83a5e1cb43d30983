/* Bracketed paste. The terminal marks where pasted text begins and ends, so that none of it is
 * taken for keys: a line break must not submit a field, nor a q quit into the shell. */
#ifndef MONTELAB_TERMINAL_PASTE_H
#define MONTELAB_TERMINAL_PASTE_H

#include <stdbool.h>

enum { PASTE_BYTES_MAX = 1 << 16 };

/* Call once curses has started. */
void paste_open(void);

/* Asks the terminal to mark pastes, or to stop. Safe in a signal handler. */
void paste_mark(bool marked);

/* Whether a code from getch opens a paste, all of which paste_read then takes. */
bool paste_begins(int code);
void paste_read(void);

/* The last paste, on one line; NULL if it was over the limit. */
const char *paste_text(void);

#endif
