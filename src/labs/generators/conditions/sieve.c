#include "labs/generators/conditions/sieve.h"

#include "base/show.h"

#include <string.h>

enum { WHOLE_DIGITS_MAX = 5, LAST_DIGITS = 3, CELL_MAX = 7 };

struct layout {
    int digits, cell, columns, pitch;
    size_t start, shown;
    bool cut; /* only the last digits are shown */
};

size_t sieve_window(size_t count, size_t shown, size_t own)
{
    size_t start = own > shown / 2 ? own - shown / 2 : 0;
    return start < count - shown ? start : count - shown;
}

/* With an even number of columns, what a small divisor strikes out lines up. */
static struct layout lay_out(const struct sieve *sieve, struct rect area)
{
    int digits = (int)strlen(show_u128(sieve->first + sieve->count - 1).s);
    int count = (int)sieve->count;
    struct layout layout = {.cut = digits > WHOLE_DIGITS_MAX};
    layout.digits = layout.cut ? LAST_DIGITS : digits;
    int most = int_max(2, (area.w - 1) / (layout.digits + 1) / 2 * 2);
    layout.columns = int_min(most, 4);
    while (layout.columns < most && layout.columns * layout.columns < count)
        layout.columns += 2;
    while (layout.columns < most && layout.columns * area.h < count)
        layout.columns += 2;
    layout.cell = int_min(CELL_MAX, (area.w - 1) / layout.columns);
    layout.shown = (size_t)int_min(count, layout.columns * area.h);
    layout.start = sieve_window(sieve->count, layout.shown, sieve->own);
    layout.pitch = 2 * ((count + layout.columns - 1) / layout.columns) - 1 <= area.h ? 2 : 1;
    return layout;
}

static enum ink ink_of(const struct sieve *sieve, size_t index)
{
    enum sieve_fate fate = sieve->fate[index];
    if (index == sieve->own)
        return fate == SIEVE_STANDING ? INK_NOW : INK_BAD;
    if (fate == SIEVE_STANDING)
        return sieve->ink;
    return fate == SIEVE_FALLING ? INK_BAD : INK_DIM;
}

static void draw_number(struct scene *scene, int right, int y, const struct sieve *sieve,
                        const struct layout *layout, size_t index)
{
    struct shown digits = show_u128(sieve->first + index);
    const char *label = digits.s + int_max(0, (int)strlen(digits.s) - layout->digits);
    struct shown text = show("%s", label);
    if (index == sieve->own) {
        text = show("[%s]", label);
        right++;
    } else if (sieve->fate[index] == SIEVE_FALLING) {
        text = show("✗");
    } else if (sieve->fate[index] == SIEVE_FALLEN) {
        text = show(scene->glyphs == GLYPHS_ASCII ? "." : "·");
    }
    scene_add_text(scene, MARK_TEXT, ink_of(sieve, index), right - scene_width(scene, text.s),
                   y + 0.5, text.s);
}

void sieve_draw(struct scene *scene, struct rect area, const struct sieve *sieve)
{
    struct rect foot = rect_take_bottom(&area, 1);
    struct layout layout = lay_out(sieve, area);
    int rows = ((int)layout.shown + layout.columns - 1) / layout.columns;
    struct rect grid = rect_centred(area, (layout.columns - 1) * layout.cell + layout.digits + 2,
                                    (rows - 1) * layout.pitch + 1);
    for (int i = 0; i < (int)layout.shown; i++)
        draw_number(scene, grid.x + 1 + layout.digits + i % layout.columns * layout.cell,
                    grid.y + i / layout.columns * layout.pitch, sieve, &layout,
                    layout.start + (size_t)i);
    u128 from = sieve->first + layout.start;
    struct shown range =
        layout.cut ? show("last %d digits", LAST_DIGITS)
                   : show("%s to %s", show_u128(from).s, show_u128(from + layout.shown - 1).s);
    scene_text(scene, foot, ALIGN_CENTRE, INK_DIM, "%s; [ ] yours", range.s);
}
