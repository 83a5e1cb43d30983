#include "labs/generators/bits/bits_layout.h"

#include "plot/plot.h"
#include "plot/table.h"

#include <inttypes.h>
#include <math.h>

enum { LABEL_COLUMNS = 11 };

struct shown specimen_show(const struct specimen *number, int width)
{
    return number->is_whole ? show_fitting(number->whole, width) : show_real(number->real, 15);
}

static struct shown show_signed(int64_t value)
{
    return value < 0 ? show("−%" PRIu64, -(uint64_t)value) : show("%" PRId64, value);
}

static struct shown show_held(double value)
{
    return show_real(value, fabs(value) < 1e19 && value == floor(value) ? 19 : 17);
}

static bool holds_exactly(const struct floating *held, const struct specimen *number)
{
    return number->is_whole ? mpz_cmp_d(number->whole, held->value) == 0
                            : held->width < 64 && held->value == number->real;
}

static const struct {
    const char *name, *marked;
} fates[] = {
    [FATE_EXACT] = {"exact", GOOD("✓ exact")},
    [FATE_OVERFLOW] = {"overflow", BAD("✗ overflow")},
    [FATE_CUT_OFF] = {"cut off", WARN("≈ cut off")},
    [FATE_ROUNDED] = {"rounded", WARN("≈ rounded")},
    [FATE_NEAREST] = {"the nearest double", DIM("the nearest double")},
};

const char *fate_name(enum bits_fate fate)
{
    return fates[fate].name;
}

enum bits_fate specimen_in_word(const struct specimen *number, const struct word *word)
{
    if (word->overflowed)
        return FATE_OVERFLOW;
    return number->is_whole ? FATE_EXACT : FATE_CUT_OFF;
}

enum bits_fate specimen_in_floating(const struct specimen *number, const struct floating *held)
{
    if (isinf(held->value))
        return FATE_OVERFLOW;
    if (holds_exactly(held, number))
        return FATE_EXACT;
    return number->is_whole || held->width < 64 ? FATE_ROUNDED : FATE_NEAREST;
}

void specimen_explain(struct text *out, const struct specimen *number, unsigned width)
{
    struct word word = word_store(number->whole, width);
    struct floating held = floating_store(number->real, width);
    text_add(out, "As an integer of %u bits, " NOW("%s") " ", width, specimen_show(number, 22).s);
    if (word.overflowed)
        text_add(out, BAD("wraps") " to %s. ", show_signed(word.value).s);
    else
        text_add(out, "%s. ", number->is_whole ? "fits" : "loses its fraction");
    if (isinf(held.value))
        text_add(out, "As a %s-precision real, it is " BAD("too large") ".", held.name);
    else if (holds_exactly(&held, number))
        text_add(out, "As a %s-precision real, it is exact.", held.name);
    else
        text_add(out, "As a %s-precision real, it is %s.", held.name, show_held(held.value).s);
}

/* A labelled line, left out if there is no room for it: put what matters most first. */
static void draw_fact(struct scene *scene, struct rect *area, const char *label, struct shown fact)
{
    struct rect rest = *area;
    struct rect margin = rect_take_left(&rest, LABEL_COLUMNS);
    int height = scene_height(scene, fact.s, rest.w);
    if (height > area->h)
        return;
    scene_text(scene, margin, ALIGN_LEFT, INK_DIM, "%s", label);
    scene_write(scene, &rest, INK_PLAIN, "%s", fact.s);
    rect_take_top(area, height);
}

struct bit_group {
    const char *name;
    unsigned length;
    enum ink ink;
};

/* Its name, if that fits, and a rule along the rest of the row. */
static void underline(struct scene *scene, struct rect row, const struct bit_group *group)
{
    if (scene_width(scene, group->name) <= row.w) {
        int width = scene_text(scene, row, ALIGN_LEFT, group->ink, "%s", group->name);
        rect_take_left(&row, width + 1);
    }
    if (row.w > 1)
        scene_add(scene, MARK_RULE, group->ink, row.x + 0.5, row.y + 0.5, row.x + row.w - 0.5,
                  row.y + 0.5);
}

/* The digits of a word from the highest down, each group over its name. */
static void draw_groups(struct scene *scene, struct rect *area, uint64_t bits, unsigned width,
                        const struct bit_group *groups)
{
    int pitch = 2 * (int)width + 6 <= area->w ? 2 : 1;
    rect_take_top(area, area->h > 13);
    struct rect line = rect_take_top(area, 2);
    unsigned undrawn = width;
    for (const struct bit_group *group = groups; group->name; group++) {
        unsigned lowest = undrawn - group->length;
        while (undrawn > lowest) {
            if (line.w < pitch)
                line = rect_take_top(area, 2);
            int count = int_min((int)(undrawn - lowest), line.w / pitch);
            struct rect digits = rect_take_left(&line, pitch * count), under = digits;
            for (int i = 0; i < count; i++) {
                undrawn--;
                scene_text(scene, rect_take_left(&digits, pitch), ALIGN_LEFT, group->ink, "%d",
                           (int)(bits >> undrawn & 1));
            }
            rect_take_top(&under, 1);
            under.w -= pitch - 1;
            underline(scene, under, group);
        }
        rect_take_left(&line, 2);
    }
    rect_take_top(area, area->h > 7);
}

/* A ruler with three named marks, and a pointer `share` of the way along it. */
static void draw_ruler(struct scene *scene, struct rect area, const struct shown names[static 3],
                       double share, const char *pointer)
{
    int needed = 4;
    for (int i = 0; i < 3; i++)
        needed = int_max(needed, 3 * scene_width(scene, names[i].s) + 3);
    if (area.h < 4 || needed > area.w)
        return;
    rect_take_top(&area, area.h > 5 ? 2 : 1);
    area.w -= 1 - area.w % 2;
    struct rect above = rect_take_top(&area, 1), line = rect_take_top(&area, 1);
    double left = line.x + 0.5, span = line.w - 1, y = line.y + 0.5;
    scene_add(scene, MARK_RULE, INK_RULE, left, y, left + span, y);
    for (int i = 0; i < 3; i++) {
        scene_add(scene, MARK_TICK, INK_RULE, left + span * i / 2, y, left + span * i / 2, y + 0.5);
        scene_text(scene, area, (enum align)i, INK_DIM, "%s", names[i].s);
    }
    int column = (int)lround(span * fmax(0, fmin(1, share)));
    bool leftwards = column > line.w * 2 / 3;
    if (leftwards)
        scene_text(scene, rect_take_left(&above, column + 1), ALIGN_RIGHT, INK_NOW, "%s ▼",
                   pointer);
    else
        scene_text(scene, rect_take_right(&above, above.w - column), ALIGN_LEFT, INK_NOW, "▼ %s",
                   pointer);
}

static struct shown remark_on(const struct specimen *number, const struct word *word)
{
    if (word->overflowed)
        return show(BAD("✗ overflow:") " only the low %u bits are kept", word->width);
    return show(number->is_whole ? GOOD("✓ exact") : WARN("the fraction is cut off"));
}

static void draw_word_facts(struct scene *scene, struct rect *area, const struct specimen *number,
                            const struct word *word)
{
    struct shown top = show_super(word->width - 1), value = show_signed(word->value);
    draw_fact(scene, area, number->name.s, specimen_show(number, area->w - LABEL_COLUMNS));
    draw_fact(scene, area, "stored as", show(NOW("%s") "  %s", value.s, remark_on(number, word).s));
    draw_fact(scene, area, "read as",
              show(THEORY("%s") " + " DATA("%" PRIu64) "; the sign bit is worth −2%s",
                   show_signed(word->value < 0 ? word->least : 0).s,
                   word->bits & (uint64_t)word->most, top.s));
    draw_fact(
        scene, area, "range",
        show("%s to %s, in steps of 1", show_signed(word->least).s, show_signed(word->most).s));
    draw_fact(
        scene, area, "unsigned",
        show("%" PRIu64 ", in a range of 0 to 2%s − 1", word->bits, show_super(word->width).s));
}

void layout_integer(struct scene *scene, struct rect area, const struct specimen *number,
                    unsigned width)
{
    struct word word = word_store(number->whole, width);
    struct shown top = show_super(width - 1);
    area = scene_panel(scene, area, show("Two's complement, %u bits", width).s, NULL);
    struct shown digits = show("worth 2%s … 1", show_super(width - 2).s);
    draw_groups(scene, &area, word.bits, width,
                (struct bit_group[]){{"±", 1, INK_THEORY}, {digits.s, width - 1, INK_DATA}, {0}});
    if (scene->concealing)
        return;
    draw_word_facts(scene, &area, number, &word);
    draw_ruler(scene, area, (struct shown[]){show("−2%s", top.s), {"0"}, show("2%s − 1", top.s)},
               0.5 - (double)word.value / (double)word.least / 2, "stored");
}

static void draw_floating_facts(struct scene *scene, struct rect *area,
                                const struct specimen *number, const struct floating *held)
{
    draw_fact(scene, area, number->name.s, specimen_show(number, area->w - LABEL_COLUMNS));
    draw_fact(scene, area, "stored as",
              show(NOW("%s") "  %s", show_held(held->value).s,
                   fates[specimen_in_floating(number, held)].marked));
    if (isfinite(held->value)) {
        draw_fact(scene, area, "read as",
                  show(THEORY("%s")
                           DATA("%s") " × " SECOND("2%s") "; the exponent is stored plus %d",
                       held->value < 0 ? "−" : "+", show_real(held->mantissa, 17).s,
                       show_super(held->exponent).s, held->bias));
        draw_fact(scene, area, "absolute",
                  show("neighbours here are 2%s = %s apart", show_super(ilogb(held->gap)).s,
                       show_real(held->gap, 4).s));
    }
    draw_fact(scene, area, "relative",
              show("2%s = %s; every whole number up to 2%s is exact",
                   show_super(-(long)held->fraction_bits).s, show_real(held->epsilon, 3).s,
                   show_super(held->fraction_bits + 1).s));
    draw_fact(scene, area, "range",
              show("±%s to ±%s at full precision", show_real(held->smallest, 3).s,
                   show_real(held->largest, 3).s));
}

void layout_floating(struct scene *scene, struct rect area, const struct specimen *number,
                     unsigned width)
{
    struct floating held = floating_store(number->real, width);
    area = scene_panel(scene, area, show("Floating point, %u bits", held.width).s,
                       show("%s precision", held.name).s);
    draw_groups(scene, &area, held.bits, held.width,
                (struct bit_group[]){
                    {"±", 1, INK_THEORY},
                    {held.width > 16 ? "exponent" : "exp.", held.exponent_bits, INK_SECOND},
                    {held.width > 16 ? "mantissa, after the point" : "mantissa", held.fraction_bits,
                     INK_DATA},
                    {0}});
    if (scene->concealing)
        return;
    draw_floating_facts(scene, &area, number, &held);
    if (fabs(held.value) < held.largest && !holds_exactly(&held, number) && held.width < 64)
        draw_ruler(scene, area, (struct shown[]){{"one gap less"}, {"stored"}, {"one gap more"}},
                   0.5 + (number->real - held.value) / held.gap / 2, "true");
}

void layout_every_type(struct scene *scene, struct rect area, const struct specimen *number)
{
    area = scene_panel(scene, area, "One number in six types", NULL);
    struct table table = {.name = "types", .left_aligned = 1 | 4};
    table_row(&table, "type\tholds\t\tlargest");
    table_row(&table, "exact\t" STRONG("%s"), specimen_show(number, 24).s);
    for (unsigned width = 16; width <= 64; width *= 2) {
        struct word word = word_store(number->whole, width);
        table_row(&table, "%u-bit\t%s\t%s\t" DIM("%s"), width, show_signed(word.value).s,
                  fates[specimen_in_word(number, &word)].marked, show_signed(word.most).s);
    }
    for (unsigned width = 16; width <= 64; width *= 2) {
        struct floating held = floating_store(number->real, width);
        table_row(&table, "%s\t%s\t%s\t" DIM("%s"), held.name, show_held(held.value).s,
                  fates[specimen_in_floating(number, &held)].marked, show_real(held.largest, 3).s);
    }
    table_draw(scene, &area, &table);
    table_free(&table);
}
