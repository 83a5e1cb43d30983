/* Which terminfo entry to drive a terminal with. */
#ifndef MONTELAB_TERMINAL_TERMINFO_H
#define MONTELAB_TERMINAL_TERMINFO_H

#include "base/show.h"

/* The entry named by TERM if it serves, and otherwise the nearest one that this machine has. */
struct shown terminfo_choose(const char *term);

#endif
