#include "labs/generators/conditions/checklist.h"

void checklist_add(struct checklist *list, uint64_t step, const char *mark, const char *text)
{
    bool now = step == list->run->step;
    wrap_hanging(&list->lines, show("%s%s", now ? NOW("▸") " " : "  ", mark).s,
                 *mark ? "    " : "  ", text, list->width, list->glyphs);
    if (now)
        list->end = list->lines.count;
}

void checklist_heading(struct checklist *list, enum ink ink, const char *text)
{
    struct text inked = {0};
    if (ink != INK_PLAIN)
        text_ink(&inked, ink);
    text_add(&inked, "%s%s", text, ink != INK_PLAIN ? INK_OFF : "");
    wrap_text(&list->lines, text_string(&inked), list->width, list->glyphs);
    text_free(&inked);
}

void checklist_gap(struct checklist *list)
{
    if (list->airy)
        lines_add(&list->lines, "%s", "");
}

void checklist_draw(const struct run *run, struct scene *scene, struct rect area, const char *title,
                    void (*write)(struct checklist *))
{
    size_t rows = (size_t)area.h - 1;
    struct checklist list = {run, .width = area.w, .room = int_clamp((area.w - 18) / 2, 10, 39),
                             .glyphs = scene->glyphs, .airy = true};
    struct checklist blank = list;
    write(&list);
    if (list.lines.count > rows) {
        lines_free(&list.lines);
        list = blank;
        list.airy = false;
        write(&list);
    }
    size_t top = list.end > rows ? list.end - rows : 0;
    struct shown more =
        show("%s%s more", top > 0 ? "↑" : "", top + rows < list.lines.count ? "↓" : "");
    area = scene_panel(scene, area, title, list.lines.count > rows ? more.s : NULL);
    for (size_t i = top; i < list.lines.count && area.h > 0; i++)
        scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_PLAIN, "%s", list.lines.line[i]);
    lines_free(&list.lines);
}

void checklist_meter(struct scene *scene, struct rect row, const char *name, mpz_srcptr period,
                     mpz_srcptr whole, enum ink ink)
{
    int digits = (int)mpz_sizeinbase(whole, 10), room = int_min(digits, int_max(12, row.w / 4));
    double share = period ? integer_ratio(period, whole) : 0;
    scene_text(scene, rect_take_left(&row, 10), ALIGN_LEFT, INK_PLAIN, "%s", name);
    scene_text(scene, rect_take_right(&row, int_max(3, room) + 1), ALIGN_RIGHT,
               period ? INK_STRONG : INK_DIM, "%s", period ? show_fitting(period, room).s : "…");
    scene_meter(scene, row, share, ink);
}
