#include "labs/generators/conditions/conditions_sheet.h"

void sheet_add(struct sheet *sheet, uint64_t step, const char *mark, const char *text)
{
    bool now = step == sheet->run->step;
    wrap_hanging(&sheet->lines, show("%s%s", now ? NOW("▸") " " : "  ", mark).s,
                 *mark ? "    " : "  ", text, sheet->width, sheet->glyphs);
    if (now)
        sheet->end = sheet->lines.count;
}

void sheet_gap(struct sheet *sheet)
{
    if (sheet->airy)
        lines_add(&sheet->lines, "%s", "");
}

void sheet_draw(const struct run *run, struct scene *scene, struct rect area, const char *title,
                void (*write)(struct sheet *))
{
    size_t rows = (size_t)area.h - 1;
    struct sheet sheet = {run, .width = area.w, .room = int_clamp((area.w - 18) / 2, 10, 39),
                          .glyphs = scene->glyphs, .airy = true};
    struct sheet blank = sheet;
    write(&sheet);
    if (sheet.lines.count > rows) {
        lines_free(&sheet.lines);
        sheet = blank;
        sheet.airy = false;
        write(&sheet);
    }
    size_t top = sheet.end > rows ? sheet.end - rows : 0;
    struct shown more =
        show("%s%s more", top > 0 ? "↑" : "", top + rows < sheet.lines.count ? "↓" : "");
    area = scene_panel(scene, area, title, sheet.lines.count > rows ? more.s : NULL);
    for (size_t i = top; i < sheet.lines.count && area.h > 0; i++)
        scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_PLAIN, "%s",
                   sheet.lines.line[i]);
    lines_free(&sheet.lines);
}

void sheet_meter(struct scene *scene, struct rect row, const char *name, mpz_srcptr period,
                 mpz_srcptr whole, enum ink ink)
{
    int digits = (int)mpz_sizeinbase(whole, 10), room = int_min(digits, int_max(12, row.w / 4));
    double share = period ? integer_ratio(period, whole) : 0;
    scene_text(scene, rect_take_left(&row, 10), ALIGN_LEFT, INK_PLAIN, "%s", name);
    scene_text(scene, rect_take_right(&row, int_max(3, room) + 1), ALIGN_RIGHT,
               period ? INK_STRONG : INK_DIM, "%s", period ? show_fitting(period, room).s : "…");
    scene_meter(scene, row, share, ink);
}
