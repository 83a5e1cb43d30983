/* Each lab's screen in each view at 80×24, after one step and at the end, against
 * tests/released/screens/. */
#include "bench/registry.h"
#include "support/pinned.h"
#include "support/tmux.h"

#include <stdlib.h>

#define PROMPT "$ "

static void add_screen(struct text *out, const char *command)
{
    screen_wait("? help");
    free(screen_settled());
    text_add(out, PROMPT "%s\n%s", command, screen_wait("? help"));
}

static void expect_screen(const char *saved, const char *command)
{
    struct shown heading = show(PROMPT "%s\n", command);
    const char *start = strstr(saved, heading.s);
    EXPECT(start, "no screen is saved for %s; run scripts/pin", command);
    start += strlen(heading.s);
    const char *next = strstr(start, "\n" PROMPT);
    char *screen = memory_substring(start, next ? (size_t)(next - start) : strlen(start));
    screen_wait(screen);
    free(screen);
}

TEST_EACH(every_view_keeps_its_picture, lab_count())
{
    static const char *const steps[] = {"1", "end"};
    const struct lab *lab = lab_at((size_t)_i);
    struct shown name = show("screens/%s.txt", lab->name);
    char *saved = pinned_is_writing() ? NULL : pinned_read(name.s);
    struct text screens = {0};
    for (const struct lab_view *view = lab->views; view->name; view++) {
        for (size_t i = 0; i < COUNT_OF(steps); i++) {
            struct shown command =
                show("montelab %s view=%s step=%s", lab->name, view->name, steps[i]);
            screen_start("%s", command.s);
            if (saved)
                expect_screen(saved, command.s);
            else
                add_screen(&screens, command.s);
        }
    }
    if (!saved)
        pinned_write(name.s, text_string(&screens));
    text_free(&screens);
    free(saved);
}
