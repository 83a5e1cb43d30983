/* How each ink looks on the terminal. No theme paints a background: the user's own shows
 * through. */
#ifndef MONTELAB_TERMINAL_THEME_H
#define MONTELAB_TERMINAL_THEME_H

#include "ui/app.h"

/* What NO_COLOR and COLORFGBG ask for. */
enum theme theme_from_environment(void);

/* These need curses to be running. `bold` is for a projector: nothing faint, and every mark
 * heavy. */
void theme_apply(enum theme theme, bool bold);
void theme_use(enum ink ink, enum ink behind);

#endif
