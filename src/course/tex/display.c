/* Lays a formula out in two dimensions. Whatever reads well on one line stays on one. */
#include "course/tex/box.h"
#include "course/tex/one_line.h"
#include "course/tex/tex.h"
#include "course/tex/tex_parser.h"
#include "plot/rect.h"

#include <stdlib.h>
#include <string.h>

enum { COLUMN_GAP = 2, RUN_ON_INDENT = 4 };

static struct text_box lay_out(const struct tex_node *node, enum glyphs glyphs);

/* Empty for no node. */
static struct text_box lay_out_flat(const struct tex_node *node, bool tight, enum glyphs glyphs)
{
    if (!node)
        return (struct text_box){0};
    struct text line = {0};
    one_line_write(&line, node, tight);
    struct text_box box = box_of(text_string(&line), glyphs);
    text_free(&line);
    return box;
}

static bool has_small_form(const struct tex_node *script, bool raised)
{
    if (!script)
        return true;
    struct text line = {0}, small = {0};
    one_line_write(&line, script, true);
    bool possible = one_line_script(&small, text_string(&line), raised);
    text_free(&small);
    text_free(&line);
    return possible;
}

static bool is_tall(const struct tex_node *node)
{
    if (node->kind == TEX_FRACTION || node->kind == TEX_TABLE)
        return true;
    if (node->kind == TEX_ACCENT)
        return !one_line_combines(node);
    if (node->kind == TEX_SCRIPTS)
        return node->stacked || node->role == TEX_INTEGRAL || is_tall(node->child[TEX_BASE]) ||
               !has_small_form(node->child[TEX_BELOW], false) ||
               !has_small_form(node->child[TEX_ABOVE], true);
    for (size_t i = 0; i < node->count; i++)
        if (node->child[i] && is_tall(node->child[i]))
            return true;
    return false;
}

/* A bracket drawn in pieces, as tall as `inside` and on its baseline. */
static struct text_box lay_out_bracket(const char *bracket, const struct text_box *inside,
                                       enum glyphs glyphs)
{
    static const struct bracket_pieces {
        const char *whole, *top, *side, *middle, *bottom;
    } known[] = {
        {"(", "⎛", "⎜", "⎜", "⎝"},     {")", "⎞", "⎟", "⎟", "⎠"}, {"[", "⎡", "⎢", "⎢", "⎣"},
        {"]", "⎤", "⎥", "⎥", "⎦"},     {"{", "⎧", "⎪", "⎨", "⎩"}, {"}", "⎫", "⎪", "⎬", "⎭"},
        {"⌊", "⎢", "⎢", "⎢", "⎣"},     {"⌋", "⎥", "⎥", "⎥", "⎦"}, {"⌈", "⎡", "⎢", "⎢", "⎢"},
        {"⌉", "⎤", "⎥", "⎥", "⎥"},     {"|", "│", "│", "│", "│"}, {"‖", "‖", "‖", "‖", "‖"},
        {"√", " │", " │", " │", "╲│"},
    };
    const struct bracket_pieces *pieces = known;
    while (pieces < known + COUNT_OF(known) && strcmp(pieces->whole, bracket) != 0)
        pieces++;
    int height = box_height(inside);
    if (pieces == known + COUNT_OF(known) || (height < 2 && strcmp(bracket, "√") != 0))
        return box_of(bracket, glyphs);
    struct text_box box = {.baseline = inside->baseline};
    for (int row = 0; row < height; row++) {
        const char *piece = row == height / 2 ? pieces->middle : pieces->side;
        if (row == 0)
            piece = pieces->top;
        if (row == height - 1)
            piece = pieces->bottom;
        box_stack(&box, box_of(piece, glyphs), 'l');
    }
    return box;
}

static struct text_box enclose(const char *opener, struct text_box inside, const char *closer,
                               enum glyphs glyphs)
{
    struct text_box box = lay_out_bracket(opener, &inside, glyphs);
    struct text_box right = lay_out_bracket(closer, &inside, glyphs);
    box_join(&box, inside);
    box_join(&box, right);
    return box;
}

static struct text_box lay_out_fenced(const struct tex_node *node, enum glyphs glyphs)
{
    const struct tex_node *core = tex_node_core(node->child[TEX_INSIDE]);
    struct text_box inside = lay_out(core, glyphs);
    if (core->kind == TEX_TABLE && core->layout != TEX_BINOMIAL)
        box_widen(&inside, inside.width + 2, 'c');
    return enclose(node->child[TEX_OPENER]->text, inside, node->child[TEX_CLOSER]->text, glyphs);
}

static struct text_box lay_out_fraction(const struct tex_node *node, enum glyphs glyphs)
{
    struct text_box upper = lay_out(node->child[0], glyphs),
                    lower = lay_out(node->child[1], glyphs);
    bool nested = box_height(&upper) > 1 || box_height(&lower) > 1;
    int width = int_max(upper.width, lower.width);
    struct text_box box = box_rule("─", width + (nested || width < 2 ? 2 : 0), glyphs);
    box_top(&box, upper, 'c');
    box_stack(&box, lower, 'c');
    return box;
}

static struct text_box lay_out_root(const struct tex_node *node, enum glyphs glyphs)
{
    struct text_box radicand = lay_out(node->child[0], glyphs);
    box_widen(&radicand, radicand.width + 1, 'r');
    struct text_box roof = box_of("┌", glyphs), box = lay_out_flat(node->child[1], true, glyphs);
    box_join(&roof, box_rule("─", radicand.width, glyphs));
    struct text_box root = enclose("√", radicand, "", glyphs);
    box_top(&root, roof, 'r');
    box.baseline = node->child[1] ? root.baseline : 0;
    box_join(&box, root);
    return box;
}

static struct text_box lay_out_accent(const struct tex_node *node, enum glyphs glyphs)
{
    const struct tex_accent *accent = node->accent;
    struct text_box box = lay_out(node->child[0], glyphs), mark = {0};
    if (!*accent->combining) {
        mark = box_of(accent->under ? "└" : "┌", glyphs);
        box_join(&mark, box_rule("─", box.width - 2, glyphs));
        box_join(&mark, box_of(accent->under ? "┘" : "┐", glyphs));
    } else if (accent->wide) {
        mark = box_rule(accent->under ? "‾" : "_", box.width, glyphs);
    } else {
        mark = box_of(accent->alone, glyphs);
    }
    (accent->under ? box_stack : box_top)(&box, mark, 'c');
    return box;
}

/* Scripts go beside the top and the foot of a tall base, and just beyond those of a low one. */
static struct text_box lay_out_scripts(const struct tex_node *node, enum glyphs glyphs)
{
    const struct tex_node *below = node->child[TEX_BELOW], *above = node->child[TEX_ABOVE];
    const struct tex_node *base = tex_node_core(node->child[TEX_BASE]);
    struct text_box box = lay_out(base, glyphs);
    if (base->kind == TEX_FRACTION)
        box = enclose("(", box, ")", glyphs);
    if (node->stacked) {
        struct text_box upper = lay_out_flat(above, true, glyphs);
        struct text_box lower = lay_out_flat(below, true, glyphs);
        box_widen(&box, int_max(upper.width, lower.width), 'c');
        box_top(&box, upper, 'c');
        box_stack(&box, lower, 'c');
        return box;
    }
    int height = box_height(&box), beyond = height < 3;
    struct text_box scripts = above ? lay_out_flat(above, true, glyphs) : box_of("", glyphs);
    for (int row = 0; row < (beyond ? height : height - 2); row++)
        box_stack(&scripts, box_of("", glyphs), 'l');
    box_stack(&scripts, lay_out_flat(below, true, glyphs), 'l');
    scripts.baseline = box.baseline + beyond;
    if (beyond && !above) {
        lines_free(&scripts.rows);
        scripts = lay_out_flat(below, true, glyphs);
        scripts.baseline = box.baseline - height;
    }
    box_join(&box, scripts);
    return box;
}

static void join_text(struct text_box *box, struct text *text, enum glyphs glyphs)
{
    box_join(box, box_of(text_string(text), glyphs));
    text_cut(text, 0);
}

static bool needs_air(const struct tex_node *left, const struct tex_node *right)
{
    bool ruled = left->kind == TEX_FRACTION || right->kind == TEX_FRACTION;
    bool stop = right->kind == TEX_SYMBOL && strcmp(right->text, ".") == 0;
    return (ruled || left->kind == TEX_ROOT) && !stop && left->role != TEX_OPEN &&
           right->role != TEX_CLOSE && right->role != TEX_COMMA && left->role != TEX_SPACE &&
           right->role != TEX_SPACE;
}

/* The children from `first` up to `end`. Low neighbours are folded together, so that "2πu" in ASCII
 * keeps its words apart. */
static struct text_box lay_out_span(const struct tex_node *row, size_t first, size_t end,
                                    enum glyphs glyphs)
{
    struct text_box box = {0};
    struct text low = {0};
    for (size_t i = first; i < end; i++) {
        const struct tex_node *node = row->child[i];
        bool gap = tex_row_has_gap(row, i, false) || (i > 0 && needs_air(row->child[i - 1], node));
        if (gap && low.length == 0)
            text_add(&low, " ");
        else if (gap)
            one_line_gap(&low);
        if (is_tall(node)) {
            join_text(&box, &low, glyphs);
            box_join(&box, lay_out(node, glyphs));
        } else {
            one_line_write(&low, node, false);
        }
    }
    join_text(&box, &low, glyphs);
    text_free(&low);
    return box;
}

static int gap_before(const struct tex_node *table, const struct tex_node *cell, size_t column)
{
    if (column == 0)
        return 0;
    if (table->layout != TEX_LINES)
        return COLUMN_GAP;
    if (tex_table_alignment(table, column) == 'r')
        return 2 * COLUMN_GAP;
    bool spaced = cell->kind == TEX_ROW && cell->count > 0 && tex_node_is_empty(cell->child[0]);
    return !spaced;
}

static struct text_box lay_out_cell(const struct tex_node *table, size_t row, size_t column,
                                    enum glyphs glyphs)
{
    const struct tex_node *cell = table->child[row]->child[column];
    struct text_box box = box_rule(" ", gap_before(table, cell, column), glyphs);
    box_join(&box, lay_out(cell, glyphs));
    return box;
}

/* An empty line parts tall rows, and the two rows of a brace, which needs three. */
static struct text_box lay_out_table(const struct tex_node *table, enum glyphs glyphs)
{
    struct text_box(*cell)[TEX_COLUMNS_MAX] = memory_zeroed(table->count, sizeof *cell);
    int width[TEX_COLUMNS_MAX] = {0};
    bool airy = table->count == 2 && (table->layout == TEX_CASES || table->layout == TEX_BINOMIAL);
    for (size_t i = 0; i < table->count; i++) {
        for (size_t j = 0; j < table->child[i]->count; j++) {
            cell[i][j] = lay_out_cell(table, i, j, glyphs);
            width[j] = int_max(width[j], cell[i][j].width);
            airy = airy || box_height(&cell[i][j]) > 1;
        }
    }
    struct text_box box = {0};
    for (size_t i = 0; i < table->count; i++) {
        struct text_box row = {0};
        for (size_t j = 0; j < table->child[i]->count; j++) {
            box_widen(&cell[i][j], width[j], tex_table_alignment(table, j));
            box_join(&row, cell[i][j]);
        }
        if (airy && i > 0)
            box_stack(&box, box_of("", glyphs), 'l');
        box_stack(&box, row, 'l');
    }
    free(cell);
    box.baseline = (box_height(&box) - 1) / 2;
    return box;
}

static struct text_box lay_out(const struct tex_node *node, enum glyphs glyphs)
{
    static struct text_box (*const writers[])(const struct tex_node *, enum glyphs) = {
        [TEX_FRACTION] = lay_out_fraction, [TEX_ROOT] = lay_out_root,
        [TEX_SCRIPTS] = lay_out_scripts,   [TEX_ACCENT] = lay_out_accent,
        [TEX_FENCED] = lay_out_fenced,     [TEX_TABLE] = lay_out_table};
    if (node->kind == TEX_ROW)
        return lay_out_span(node, 0, node->count, glyphs);
    return is_tall(node) ? writers[node->kind](node, glyphs) : lay_out_flat(node, false, glyphs);
}

/* A formula that is too wide, as it is broken into lines. */
struct breaker {
    struct text_box done, line;
    int width;
    enum glyphs glyphs;
};

static void end_line(struct breaker *breaker, int indent)
{
    if (box_height(&breaker->done) > 0 && box_height(&breaker->line) > 1)
        box_stack(&breaker->done, box_of("", breaker->glyphs), 'l');
    box_stack(&breaker->done, breaker->line, 'l');
    breaker->line = box_rule(" ", indent, breaker->glyphs);
}

/* The end of the span that runs from `first` to the next operator, outside brackets, that binds no
 * more tightly than `role`. */
static size_t span_end(const struct tex_node *row, size_t first, size_t end, enum tex_role role)
{
    int depth = tex_node_nesting(row->child[first]);
    for (size_t i = first + 1; i < end; i++) {
        const struct tex_node *node = row->child[i];
        bool wide_space = node->kind == TEX_SYMBOL && strncmp(node->text, "  ", 2) == 0;
        if (depth <= 0 && (node->role == role || wide_space) && !tex_row_has_sign(row, i) &&
            row->child[i - 1]->role != TEX_RELATION && !tex_node_is_empty(row->child[i - 1]))
            return i;
        depth += tex_node_nesting(node);
    }
    return end;
}

/* Breaks before relations, and before other operators only within what is still too wide. */
static void add_broken(struct breaker *breaker, const struct tex_node *row, size_t first,
                       size_t end, enum tex_role role)
{
    for (size_t next; first < end; first = next) {
        next = span_end(row, first, end, role);
        struct text_box span = lay_out_span(row, first, next, breaker->glyphs);
        if (breaker->line.width > RUN_ON_INDENT &&
            breaker->line.width + span.width > breaker->width)
            end_line(breaker, RUN_ON_INDENT);
        if (role == TEX_RELATION && breaker->line.width + span.width > breaker->width) {
            lines_free(&span.rows);
            add_broken(breaker, row, first, next, TEX_BINARY);
        } else {
            box_join(&breaker->line, span);
        }
    }
}

static void add_lines(struct breaker *breaker, const struct tex_node *node)
{
    node = tex_node_core(node);
    if (node->kind == TEX_ROW) {
        add_broken(breaker, node, 0, node->count, TEX_RELATION);
        return;
    }
    if (node->kind != TEX_TABLE || node->layout != TEX_LINES) {
        box_join(&breaker->line, lay_out(node, breaker->glyphs));
        return;
    }
    for (size_t i = 0; i < node->count; i++) {
        const struct tex_node *row = node->child[i];
        if (i > 0)
            end_line(breaker, tex_node_is_empty(row->child[0]) ? RUN_ON_INDENT : 0);
        for (size_t j = 0; j < row->count; j++) {
            int gap = gap_before(node, row->child[j], j);
            box_join(&breaker->line, box_rule(" ", gap, breaker->glyphs));
            add_lines(breaker, row->child[j]);
        }
    }
}

static struct text_box lay_out_broken(const struct tex_node *tree, int width, enum glyphs glyphs)
{
    struct breaker breaker = {.width = width, .glyphs = glyphs};
    add_lines(&breaker, tree);
    end_line(&breaker, 0);
    lines_free(&breaker.line.rows);
    return breaker.done;
}

void tex_display(struct lines *lines, const char *source, int width, enum glyphs glyphs)
{
    struct tex_node *tree = tex_parse(source, &(struct fault){0});
    struct text_box box = lay_out(tree, glyphs);
    if (box.width > width) {
        lines_free(&box.rows);
        box = lay_out_broken(tree, width, glyphs);
    }
    for (size_t i = 0; box.width <= width && i < box.rows.count; i++) {
        int length = (int)strlen(box.rows.line[i]);
        while (length > 0 && box.rows.line[i][length - 1] == ' ')
            length--;
        lines_add(lines, "%.*s", length, box.rows.line[i]);
    }
    if (box.width > width) {
        struct text line = {0};
        one_line_write(&line, tree, false);
        wrap_text(lines, text_string(&line), width, glyphs);
        text_free(&line);
    }
    lines_free(&box.rows);
    tex_node_free(tree);
}
