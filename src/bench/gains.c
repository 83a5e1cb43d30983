#include "bench/gains.h"

enum { SETTINGS_COLUMNS = 76, BAR_COLUMNS_MIN = 12 };

static struct shown show_gain(const struct method_gain *method)
{
    if (method->unsafe)
        return show(WARN("unsafe"));
    if (isfinite(method->gain))
        return show_real(method->gain, method->gain < 10 ? 2 : 3);
    return show(isnan(method->gain) ? "–" : "exact");
}

static double trusted_gain(const struct method_gain *method)
{
    return method->unsafe ? NAN : method->gain;
}

static void draw_bars(struct scene *scene, struct rect area, const struct gains *gains)
{
    double least = 0.1, most = 100;
    for (size_t i = 0; i < gains->count; i++) {
        double gain = trusted_gain(&gains->method[i]);
        least = fmin(least, gain / 2);
        most = isfinite(gain) ? fmax(most, gain) : most;
    }
    scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_DIM, "log scale");
    for (size_t i = 0; i < gains->count; i++) {
        double gain = trusted_gain(&gains->method[i]);
        struct rect line = rect_take_top(&area, 1);
        if (!isnan(gain))
            scene_meter(scene, line, fmin(1, log(gain / least) / log(most / least)),
                        gain < 1 ? INK_BAD : INK_DATA);
    }
}

static struct table tabulate(const struct gains *gains, int columns)
{
    bool has_settings = false, has_estimates = columns >= LAB_COLUMNS_WIDE;
    for (size_t i = 0; i < gains->count && columns >= SETTINGS_COLUMNS; i++)
        has_settings = has_settings || *gains->method[i].setting.s;
    struct table table = {
        .name = gains->table, .left_aligned = has_settings ? 3 : 1, .current = gains->current};
    table_row(&table, "method%s%s\tstd error\tgain", has_settings ? "\twith" : "",
              has_estimates ? "\testimate" : "");
    for (const struct method_gain *method = gains->method; method < gains->method + gains->count;
         method++) {
        struct estimate_point point = method->point;
        struct shown setting = show("\t" DIM("%s"), method->setting.s);
        struct shown value = show("\t%s %s", estimate_show(point.value, point.std_error).s,
                                  estimate_verdict_on(point, gains->truth));
        table_row(&table, "%s%s%s\t%s\t%s", method->name.s, has_settings ? setting.s : "",
                  has_estimates ? value.s : "", estimate_show(point.std_error, point.std_error).s,
                  show_gain(method).s);
    }
    return table;
}

void gains_draw(struct scene *scene, struct rect *area, const struct gains *gains)
{
    struct table table = tabulate(gains, area->w);
    if (area->h > (int)gains->count + 1)
        *area =
            scene_panel(scene, *area, gains->title.s, isnan(gains->truth) ? NULL : gains->legend.s);
    struct rect bars = *area;
    rect_take_column(&bars, table_width(&table, scene->glyphs));
    if (bars.w >= BAR_COLUMNS_MIN && bars.h > (int)gains->count)
        draw_bars(scene, bars, gains);
    table_draw(scene, area, &table);
    table_free(&table);
    if (area->h >= 2 && area->w >= LAB_COLUMNS_WIDE) {
        rect_take_top(area, 1);
        scene_write(scene, area, INK_DIM, "Gain: how many %ss of the plain mean one %s is worth.",
                    gains->work, gains->work);
    }
}
