#include "labs/generators/test/scoreboard.h"

#include <math.h>

enum { NAME_COLUMNS = 12, NUMBER_COLUMNS = 9, COLUMN_MAX = 17 };

static const struct {
    const char *symbol;
    enum ink ink;
} looks[] = {
    [VERDICT_TOO_SMALL] = {"-", INK_DIM},   [VERDICT_FAIL] = {"✗", INK_BAD},
    [VERDICT_SUSPECT] = {"!", INK_WARN},    [VERDICT_PASS] = {"✓", INK_GOOD},
    [VERDICT_TOO_GOOD] = {"=", INK_SECOND},
};

static struct shown inked(enum verdict verdict, const char *text)
{
    return show(INK_ON "%c%s" INK_OFF, 'A' + (int)looks[verdict].ink, text);
}

struct shown scoreboard_verdict(enum verdict verdict)
{
    return inked(verdict, verdict_name(verdict));
}

struct shown scoreboard_statistic(double statistic)
{
    double size = fabs(statistic);
    if (isnan(size))
        return show("%s", "");
    if (size >= 1000 && size < 1e9)
        return show_fixed(statistic, 0);
    return show_real(statistic, size < 1 ? 3 : 4);
}

struct shown scoreboard_p(double p)
{
    if (isnan(p))
        return show("%s", "");
    if (p < 0.001)
        return show("<0.001");
    return p > 0.999 ? show(">0.999") : show_fixed(p, 3);
}

static void draw_heading(struct scene *scene, struct rect line, const struct scoreboard *board,
                         int width)
{
    rect_take_left(&line, NAME_COLUMNS);
    for (size_t i = 0; i < board->test_count; i++) {
        const struct battery_test *test = board->tests[i];
        scene_text(scene, rect_take_left(&line, width), ALIGN_CENTRE, INK_DIM, "%.*s", width - 1,
                   scene_width(scene, test->name) < width ? test->name : test->brief);
    }
}

static void draw_row(struct scene *scene, struct rect line, const struct scoreboard *board,
                     size_t index, int width)
{
    const struct scoreboard_row *row = &board->rows[index];
    scene_text(scene, rect_take_left(&line, NAME_COLUMNS), ALIGN_LEFT,
               index == 0 ? INK_NOW : INK_PLAIN, "%s %.*s", index == 0 ? "▸" : " ",
               NAME_COLUMNS - 2, row->name);
    for (size_t i = 0; i < board->test_count; i++) {
        struct rect cell = rect_take_left(&line, width);
        enum verdict verdict = row->verdict[i];
        if (width < NUMBER_COLUMNS)
            scene_text(scene, cell, ALIGN_CENTRE, looks[verdict].ink, "%s", looks[verdict].symbol);
        else
            scene_text(scene, cell, ALIGN_CENTRE, looks[verdict].ink, "%s %-6s",
                       looks[verdict].symbol, scoreboard_p(row->p[i]).s);
    }
}

static void write_legend(struct text *out)
{
    static const enum verdict order[] = {VERDICT_PASS, VERDICT_SUSPECT, VERDICT_FAIL,
                                         VERDICT_TOO_GOOD, VERDICT_TOO_SMALL};
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        text_separate(out, "  ");
        text_add(out, "%s %s", inked(order[i], looks[order[i]].symbol).s, verdict_name(order[i]));
    }
}

void scoreboard_draw(struct scene *scene, struct rect area, const struct scoreboard *board)
{
    struct text legend = {0};
    write_legend(&legend);
    area = scene_panel(scene, area, board->title, text_string(&legend));
    text_free(&legend);
    int width = int_min(COLUMN_MAX, (area.w - NAME_COLUMNS) / (int)board->test_count);
    int pitch = area.h >= 2 * (int)board->row_count + 1 ? 2 : 1;
    draw_heading(scene, rect_take_top(&area, pitch), board, width);
    for (size_t i = 0; i < board->row_count && area.h > 0; i++)
        draw_row(scene, rect_take_top(&area, pitch), board, i, width);
}
