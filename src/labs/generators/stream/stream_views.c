#include "labs/generators/stream/stream_views.h"

#include "labs/generators/stream/stream_run.h"
#include "labs/generators/stream/words.h"

#include <math.h>
#include <string.h>

enum { NOISE_SIDE_MIN = 8 };

/* On the screen the table beside it stands in for axes. */
static void draw_recent(const struct run *run, struct scene *scene, struct rect area)
{
    uint64_t first = run_first_recent(run, RECENT);
    struct axes axes = {
        .x = {(double)first - 1, (double)first + RECENT, .whole = true, .title = "step i"},
        .y = {.to = 1, .title = "the uniform uᵢ"},
        .bare = !scene->figure,
        .name = "uniforms"};
    struct plot plot = plot_open(scene, area, &axes);
    for (uint64_t i = first; i <= run->step; i++)
        plot_line(&plot, (double)i, 0, (double)i, run->state->recent[i % RECENT].u,
                  i == run->step ? INK_NOW : INK_DATA);
}

static void draw_outputs(const struct run *run, struct scene *scene, struct rect area)
{
    struct table table = {.name = "outputs",
                          .current = run->step + 1 - run_first_recent(run, RECENT)};
    table_row(&table, run->plan->has_x ? "i\tu\tx" : "i\tu");
    for (uint64_t i = run_first_recent(run, RECENT); i <= run->step; i++)
        table_row(&table, "%s\t%s\t%s", show_count(i).s,
                  show_fixed(run->state->recent[i % RECENT].u, 6).s,
                  show_u128(run->state->recent[i % RECENT].x).s);
    int width = int_max(30, table_width(&table, scene->glyphs));
    bool with_plot = area.w >= width + RECT_GUTTER + RECENT / 2;
    struct rect left = with_plot ? rect_take_column(&area, width) : area;
    left = scene_panel(scene, left, "Outputs", NULL);
    table_draw(scene, &left, &table);
    table_free(&table);
    if (with_plot)
        draw_recent(run, scene, scene_panel(scene, area, "The latest uniforms", "height 0 to 1"));
}

static void draw_insides(const struct run *run, struct scene *scene, struct rect area)
{
    if (run->source.is_given && difference_is_reached(&run->plan->difference, run->step)) {
        difference_draw(&run->plan->difference, run->step, scene, area);
        return;
    }
    if (run->source.is_given) {
        draw_outputs(run, scene, area);
        return;
    }
    const struct rng *before = run->rng[BEHIND];
    struct step_diagram diagram = {0};
    before->family->inspect(before->state, &diagram);
    area = scene_panel(scene, area, diagram.heading,
                       strcmp(diagram.heading, run->source.title) != 0 ? run->source.title : NULL);
    bool roomy = area.h > (int)diagram.count / 2 + 14;
    rect_take_top(&area, roomy);
    words_draw(scene, &area, &diagram, run->step > 0);
    rect_take_top(&area, roomy);
    panel_write_whole(scene, &area, INK_PLAIN,
                      run->step > 0 ? text_string(&diagram.working) : before->family->summary);
    text_free(&diagram.working);
    rect_take_top(&area, area.h > 5);
    if (area.h >= 3)
        draw_outputs(run, scene, area);
}

/* A row is a power of two long, so that a period of that kind shows as stripes. */
static int noise_side(uint64_t outputs, int dots)
{
    int side = NOISE_SIDE_MIN;
    while (side < NOISE_SIDE_MAX && 2 * side <= dots && (uint64_t)side * (uint64_t)side < outputs)
        side *= 2;
    return side;
}

/* One pixel, as a square of `scale` dots, counted from the top left of `area`. */
static void draw_pixel(struct scene *scene, struct rect area, int column, int line, int scale,
                       enum ink ink)
{
    for (int down = line * scale; down < (line + 1) * scale; down++) {
        for (int across = column * scale; across < (column + 1) * scale; across++) {
            double x = area.x + (across + 0.5) / scene->dots_across;
            double y = area.y + (down + 0.5) / scene->dots_down;
            scene_add(scene, MARK_DOT, ink, x, y, x, y);
        }
    }
}

struct bitmap {
    int bit;
    const char *name, *title;
    enum ink ink;
};

static void draw_bitmap(const struct run *run, struct scene *scene, struct rect area,
                        struct bitmap bitmap)
{
    struct rect head = rect_take_top(&area, 1);
    struct axes axes = {.x = {.to = 1}, .y = {.to = 1}, .bare = true, .name = bitmap.name};
    axes.aspect = scene->figure ? 1 : 0;
    area = plot_open(scene, area, &axes).area;
    int across = area.w * scene->dots_across, down = area.h * scene->dots_down;
    int side = noise_side(run->steps, across), scale = int_max(1, int_min(across, down) / side);
    int pixels = (int)fmin((double)run->steps, side * int_min(side, down / scale));
    const char *first = (uint64_t)pixels < run->steps ? "first " : "";
    scene_panel(scene, head, bitmap.title,
                show("%s%s, %d a row", first, show_count((uint64_t)pixels).s, side).s);
    area.x += (area.w - side * scale / scene->dots_across) / 2;
    for (int i = 0; i < pixels && (uint64_t)i < run->step; i++)
        if (run->trail->bits[i] & bitmap.bit)
            draw_pixel(scene, area, i % side, i / side, scale, bitmap.ink);
}

static void draw_noise(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE && run->plan->has_x) {
        int each = (area.w - 2) / 2;
        draw_bitmap(run, scene, rect_take_right(&area, each),
                    (struct bitmap){LAST_BIT, "last-bit", "Dot: x is odd", INK_SECOND});
        area.w = each;
    }
    draw_bitmap(run, scene, area, (struct bitmap){TOP_BIT, "first-bit", "Dot: u ≥ ½", INK_DATA});
}

enum detail { DETAIL_FINDING, DETAIL_ALGEBRA, DETAIL_REASONS };

static void write_algebra(struct text *out, const struct crack *crack, bool with_reasons)
{
    struct shown first = show_u128(crack->first), second = show_u128(crack->second);
    text_add(out, "%sx₂ − x₁ ≡ " DATA("%s") "\nx₃ − x₂ ≡ " DATA("%s") "\n",
             with_reasons ? DIM("Subtract, and c is gone:") "\n" : "", first.s, second.s);
    text_add(out, "%sa × %s ≡ %s\n", with_reasons ? "\n" DIM("Solve for a:") "\n" : "", first.s,
             second.s);
    if (crack->fits && crack->common == 1)
        text_add(out, "%s⁻¹ ≡ %s\n", first.s, show_u128(crack->inverse).s);
    else if (crack->first != 0)
        text_add(out, "gcd(%s, m) = %s,\nwhich %s %s\n", first.s, show_u128(crack->common).s,
                 crack->fits ? "divides" : "does not divide", second.s);
    text_add(out, "%s", with_reasons ? "\n" : "");
}

static void write_solution(struct text *out, const struct crack *crack, enum detail detail)
{
    bool worked = detail > DETAIL_FINDING;
    if (worked)
        write_algebra(out, crack, detail == DETAIL_REASONS);
    if (!crack->fits) {
        text_add(out, STRONG("No LCG with this m fits."));
        return;
    }
    text_add(out, "a = " THEORY("%s") "\nc = %s" THEORY("%s"), show_u128(crack->lcg.a).s,
             worked ? "x₂ − a·x₁ ≡ " : "", show_u128(crack->lcg.c).s);
    if (worked && crack->first == 0)
        text_add(out, "\n" DIM("It is stuck, so every a fits."));
    else if (worked && crack->common != 1)
        text_add(out, "\n" DIM("%s fit, all with one sequence."), show_u128(crack->common).s);
}

static void draw_solution(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct crack *crack = crack_of(run);
    *area = scene_panel(scene, *area, "If it is an LCG",
                        crack ? show("mod %s", modulus_show(&crack->lcg.modulus).s).s : NULL);
    if (!crack) {
        panel_write_whole(scene, area, INK_PLAIN, "x₂ ≡ a·x₁ + c\nx₃ ≡ a·x₂ + c");
        panel_write_whole(scene, area, INK_PLAIN,
                          show(DIM("Two equations for a and c: waiting for %s."),
                               show_plural(CRACK_OUTPUTS - run->step, "more output").s)
                              .s);
        return;
    }
    bool written = false;
    for (int detail = DETAIL_REASONS; detail >= DETAIL_FINDING && !written; detail--) {
        struct text text = {0};
        write_solution(&text, crack, (enum detail)detail);
        written = panel_flush(scene, area, &text);
    }
}

/* Right predictions lie on the diagonal. */
static void draw_agreement(const struct run *run, struct scene *scene, struct rect area)
{
    const struct modulus *modulus = &crack_of(run)->lcg.modulus;
    area = scene_panel(scene, area, scene->figure ? "The latest predictions" : "The latest",
                       GOOD("● right") "  " BAD("✗ wrong"));
    struct axes axes = {.x = {.to = 1, .label = "predicted", .title = "the uniform predicted"},
                        .y = {.to = 1, .label = "u", .title = "the uniform that came"},
                        .aspect = 1,
                        .name = "predictions"};
    struct plot plot = plot_open(scene, area, &axes);
    plot_line(&plot, 0, 0, 1, 1, INK_RULE);
    for (uint64_t i = run->step; i > CRACK_OUTPUTS && i > run_first_recent(run, RECENT); i--) {
        u128 guess = predict_after(run, i - 1);
        bool right = guess == run->state->recent[i % RECENT].x;
        plot_symbol(&plot, modulus_ratio(modulus, guess), run->state->recent[i % RECENT].u,
                    right ? INK_GOOD : INK_BAD, right ? "●" : "✗");
    }
}

/* With `brief`, the last digits alone: they are enough to tell a hit from a miss. */
static struct shown show_output(u128 x, bool brief)
{
    enum { KEPT = 7 };
    struct shown all = show_u128(x);
    size_t length = strlen(all.s);
    return brief && length > KEPT + 1 ? show("…%s", all.s + length - KEPT) : all;
}

static void list_predictions(struct table *table, const struct run *run, bool brief)
{
    bool fits = crack_of(run) && crack_of(run)->fits;
    uint64_t first = run_first_recent(run, RECENT) + (run->step > RECENT);
    table->name = "predictions";
    table_row(table, "i\tpredicted\tx\t");
    for (uint64_t i = first; i <= run->step; i++) {
        struct shown x = show_output(run->state->recent[i % RECENT].x, brief);
        if (i <= CRACK_OUTPUTS || !fits) {
            table_row(table, "%s\t" DIM("%s") "\t%s", show_count(i).s,
                      i <= CRACK_OUTPUTS ? "seen" : "none", x.s);
            continue;
        }
        u128 guess = predict_after(run, i - 1);
        table_row(table, "%s\t%s\t%s\t%s", show_count(i).s, show_output(guess, brief).s, x.s,
                  guess == run->state->recent[i % RECENT].x ? GOOD("✓") : BAD("✗"));
    }
    if (fits)
        table_row(table, DIM("next") "\t" THEORY("%s"),
                  show_output(predict_after(run, run->step), brief).s);
}

static void draw_predictions(const struct run *run, struct scene *scene, struct rect area)
{
    const struct state *state = run->state;
    bool scored = run->step > CRACK_OUTPUTS && state->crack.fits;
    struct shown score = show(STRONG("%s") " of %s right", show_count(state->right).s,
                              show_count(run->step - CRACK_OUTPUTS).s);
    area = scene_panel(scene, area, "Predictions", scored ? score.s : NULL);
    struct table table = {0};
    list_predictions(&table, run, false);
    if (table_width(&table, scene->glyphs) > area.w) {
        table_free(&table);
        list_predictions(&table, run, true);
    }
    table_draw(scene, &area, &table);
    table_free(&table);
}

static void draw_crack(const struct run *run, struct scene *scene, struct rect area)
{
    if (!run->plan->has_x) {
        scene_notice(scene, area, NO_MODULUS);
        return;
    }
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect left = rect_take_column(&area, (area.w - RECT_GUTTER) / 2);
        draw_solution(run, scene, &left);
        rect_take_top(&left, 1);
        if (left.h >= 10 && crack_of(run) && crack_of(run)->fits)
            draw_agreement(run, scene, left);
    } else {
        struct rect top = {area.x, area.y, area.w, area.h - 4};
        draw_solution(run, scene, &top);
        rect_take_top(&area, top.y - area.y);
    }
    draw_predictions(run, scene, area);
}

const struct lab_view stream_views[] = {
    {"insides", "the words that the last step read and wrote", draw_insides},
    {"noise", "the first and the last bit of each output, as bitmaps", draw_noise},
    {"crack", "an LCG fitted to three outputs, and its predictions", draw_crack},
    {0},
};
