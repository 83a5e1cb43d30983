#include "ui/summary.h"

#include "course/lesson/layout.h"
#include "course/lesson/prose.h"

enum { HEAD_ROWS = 3, SCROLL_ROWS = 8 };

void summary_draw(struct summary *summary, struct scene *scene, struct rect area,
                  const char *heading, double share, struct lines *lines,
                  const struct blocks *closing)
{
    if (closing->count > 0 && lines->count > 0)
        lines_add(lines, "%s", "");
    prose_lines(lines, closing, SUMMARY_COLUMNS, scene->glyphs, true);
    area = rect_centred(area, SUMMARY_COLUMNS, int_min(area.h, (int)lines->count + HEAD_ROWS + 2));
    scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_STRONG, "%s", heading);
    scene_meter(scene, rect_take_top(&area, HEAD_ROWS - 1), share, INK_GOOD);
    summary->overflow = layout_lines(scene, area, lines, &summary->scroll);
    lines_free(lines);
}

bool summary_handle(struct summary *summary, const struct event *event)
{
    bool down = event->request == REQUEST_NEXT_PAGE || event->key == PRESS_WHEEL_DOWN;
    bool up = event->request == REQUEST_PREVIOUS_PAGE || event->key == PRESS_WHEEL_UP;
    if (!(down && summary->scroll < summary->overflow) && !(up && summary->scroll > 0))
        return false;
    summary->scroll += down ? SCROLL_ROWS : -SCROLL_ROWS;
    return true;
}
