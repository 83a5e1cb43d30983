#include "course/tex/one_line.h"

#include "base/utf8.h"
#include "course/tex/symbols.h"
#include "course/tex/tex.h"
#include "course/tex/tex_parser.h"

#include <string.h>

enum { FIRST_RARE_CHARACTER = 0x10000 };

void one_line_gap(struct text *out)
{
    if (out->length > 0 && out->data[out->length - 1] != ' ')
        text_add(out, " ");
}

static size_t count_characters(const char *text)
{
    size_t count = 0;
    while (*text)
        count += utf8_cells(utf8_next(&text)) > 0;
    return count;
}

static uint32_t script_character(uint32_t character, bool raised)
{
    static const uint32_t stand_ins[][2] = {
        {0x2212, '-'}, {0x22A4, 'T'}, {0x2218, 0xB0}, {0x22C6, '*'}}; /* − ⊤ ∘ ⋆ */
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++)
        if (character == stand_ins[i][0])
            character = stand_ins[i][1];
    if (utf8_index(raised ? "′*°†" : ",", character) >= 0)
        return character;
    return raised ? utf8_to_superscript(character) : utf8_to_subscript(character);
}

bool one_line_script(struct text *out, const char *inked, bool raised)
{
    struct text plain = {0}, small = {0};
    text_add_plain(&plain, inked);
    const char *script = text_string(&plain);
    bool possible = true;
    for (const char *at = script; possible && *at;) {
        uint32_t character = script_character(utf8_next(&at), raised);
        possible = character != 0;
        if (possible)
            text_add_character(&small, character);
    }
    bool bracketed = *script == '(' && strchr(script, ')') == script + plain.length - 1;
    if (possible)
        text_add(out, "%s", text_string(&small));
    else
        text_add(out, bracketed || count_characters(script) == 1 ? "%c%s" : "%c(%s)",
                 raised ? '^' : '_', script);
    text_free(&small);
    text_free(&plain);
    return possible;
}

/* Terminals have a bold ink, but few of their fonts have Unicode's mathematical alphabets. */
static void write_symbol(struct text *out, const struct tex_node *symbol)
{
    bool bold = symbol->font == TEX_BOLD;
    const char *at = symbol->text;
    if (out->length > 0 && out->data[out->length - 1] == ' ')
        at += *at == ' ';
    if (bold)
        text_ink(out, INK_STRONG);
    while (*at) {
        uint32_t character = utf8_next(&at);
        if (utf8_is_control(character))
            character = ' ';
        uint32_t styled = tex_font_character(symbol->font, character);
        text_add_character(out, styled < FIRST_RARE_CHARACTER ? styled : character);
    }
    if (bold)
        text_add(out, INK_OFF);
}

/* How loosely a node holds together on one line. */
enum binding { BINDS_AS_ONE, BINDS_AS_PRODUCT, BINDS_AS_SUM };

static bool has_sum(const struct tex_node *row, bool in_brackets_too)
{
    int depth = 0;
    for (size_t i = 0; i < row->count; i++) {
        const struct tex_node *node = tex_node_core(row->child[i]);
        enum tex_role role = row->child[i]->role;
        depth += tex_node_nesting(row->child[i]);
        bool loose = (role == TEX_BINARY && i > 0) || role == TEX_RELATION || role == TEX_LARGE ||
                     role == TEX_INTEGRAL || node->kind == TEX_FRACTION ||
                     (node->kind == TEX_SYMBOL && strcmp(node->text, "/") == 0);
        if (in_brackets_too ? role == TEX_BINARY : loose && depth <= 0)
            return true;
        if (node->kind == TEX_ROW && depth <= 0 && has_sum(node, in_brackets_too))
            return true;
    }
    return false;
}

/* Whether the row's children from `first` on are one pair of brackets and what they hold. */
static bool is_bracketed(const struct tex_node *row, size_t first)
{
    int depth = 0;
    for (size_t i = first; i < row->count; i++) {
        depth += tex_node_nesting(row->child[i]);
        if (depth <= 0)
            return i + 1 == row->count && (i > first || row->child[i]->kind == TEX_FENCED);
    }
    return false;
}

/* f(x), n! and dx hold together, but n(n − 1) does not. */
static enum binding binding_of(const struct tex_node *node)
{
    node = tex_node_core(node);
    if (node->kind == TEX_FRACTION || (node->kind == TEX_ROW && has_sum(node, false)))
        return BINDS_AS_SUM;
    if (node->kind != TEX_ROW || node->count == 0)
        return node->role == TEX_WORDS && node->text && strchr(node->text, ' ') ? BINDS_AS_SUM
                                                                                : BINDS_AS_ONE;
    const struct tex_node *first = node->child[0], *last = node->child[node->count - 1];
    bool applied = is_bracketed(node, 1) && first->role != TEX_NUMBER &&
                   (first->role == TEX_FUNCTION ||
                    !has_sum(last->kind == TEX_FENCED ? last->child[TEX_INSIDE] : node, true));
    bool pair = node->count == 2 && ((last->text && strcmp(last->text, "!") == 0) ||
                                     (first->text && strcmp(first->text, "d") == 0) ||
                                     (first->text && strcmp(first->text, "∂") == 0));
    return applied || pair || is_bracketed(node, 0) ? BINDS_AS_ONE : BINDS_AS_PRODUCT;
}

static void write_bracketed(struct text *out, const struct tex_node *node, bool tight, bool needed)
{
    text_add(out, "%s", needed ? "(" : "");
    one_line_write(out, node, tight);
    text_add(out, "%s", needed ? ")" : "");
}

static bool is_factor(const struct tex_node *row, size_t index, enum tex_role bracket)
{
    const struct tex_node *node = row->child[index];
    if (node->kind == TEX_SYMBOL && (strcmp(node->text, ".") == 0 || strcmp(node->text, "  ") == 0))
        return false;
    return node->role != TEX_BINARY && node->role != TEX_RELATION && node->role != TEX_COMMA &&
           node->role != bracket && !tex_node_is_empty(node);
}

/* Whether the text ends in a script such as _θ, which a letter must not run on from. */
static bool ends_in_bare_script(const struct text *out)
{
    if (out->length < 2)
        return false;
    size_t last = out->length - 1;
    while (last > 1 && (out->data[last] & 0xC0) == 0x80)
        last--;
    return out->data[last - 1] == '_' || out->data[last - 1] == '^';
}

static void write_row(struct text *out, const struct tex_node *row, bool tight)
{
    for (size_t i = 0; i < row->count; i++) {
        const struct tex_node *node = row->child[i];
        bool runs_on = i > 0 && (node->role == TEX_LETTER || node->role == TEX_NUMBER) &&
                       (ends_in_bare_script(out) || row->child[i - 1]->kind == TEX_ROOT);
        if (runs_on || tex_row_has_gap(row, i, tight))
            one_line_gap(out);
        bool in_product = (i > 0 && is_factor(row, i - 1, TEX_OPEN)) ||
                          (i + 1 < row->count && is_factor(row, i + 1, TEX_CLOSE));
        write_bracketed(out, node, tight, in_product && tex_node_core(node)->kind == TEX_FRACTION);
    }
}

static void write_script(struct text *out, const struct tex_node *script, bool raised)
{
    if (!script)
        return;
    struct text line = {0};
    one_line_write(&line, script, true);
    one_line_script(out, text_string(&line), raised);
    text_free(&line);
}

static void write_scripts(struct text *out, const struct tex_node *node, bool tight)
{
    const struct tex_node *base = tex_node_core(node->child[TEX_BASE]);
    write_bracketed(out, base, tight, base->kind == TEX_FRACTION || base->kind == TEX_ROOT);
    write_script(out, node->child[TEX_BELOW], false);
    write_script(out, node->child[TEX_ABOVE], true);
}

static void write_root(struct text *out, const struct tex_node *root, bool tight)
{
    const struct tex_node *radicand = tex_node_core(root->child[0]);
    bool single = radicand->kind == TEX_SYMBOL || radicand->kind == TEX_FENCED ||
                  (radicand->kind == TEX_ROW && is_bracketed(radicand, 0) &&
                   radicand->child[radicand->count - 1]->kind != TEX_SCRIPTS);
    write_script(out, root->child[1], true);
    text_add(out, "√");
    write_bracketed(out, radicand, tight, !single);
}

bool one_line_combines(const struct tex_node *accent)
{
    const struct tex_node *base = tex_node_core(accent->child[0]);
    while (base->kind == TEX_SCRIPTS || base->kind == TEX_ACCENT)
        base = tex_node_core(base->child[TEX_BASE]);
    return *accent->accent->combining && base->kind == TEX_SYMBOL &&
           count_characters(base->text) == 1 && base->role != TEX_SPACE;
}

static void write_accent(struct text *out, const struct tex_node *node, bool tight)
{
    const struct tex_accent *accent = node->accent;
    if (!one_line_combines(node)) {
        const struct tex_node *base = node->child[0];
        bool brace = !*accent->combining;
        if (!brace)
            text_add(out, "%s", accent->name + (strncmp(accent->name, "wide", 4) == 0 ? 4 : 0));
        write_bracketed(out, base, tight, !brace || binding_of(base) != BINDS_AS_ONE);
        return;
    }
    struct text base = {0};
    one_line_write(&base, node->child[0], tight);
    const char *start = text_string(&base), *rest = start + (*start == INK_ON[0] ? 2 : 0);
    utf8_next(&rest);
    text_add(out, "%.*s%s%s", (int)(rest - start), start, accent->combining, rest);
    text_free(&base);
}

/* Adds the separator, in place of any comma or spaces that the author ended on. */
static void separate(struct text *out, const char *separator)
{
    while (out->length > 0 && strchr(" ,;", out->data[out->length - 1]))
        text_cut(out, out->length - 1);
    text_add(out, "%s", separator);
}

static void write_table(struct text *out, const struct tex_node *table, bool tight)
{
    bool lines = table->layout == TEX_LINES;
    for (size_t i = 0; i < table->count; i++) {
        const struct tex_node *row = table->child[i];
        if (i > 0 && table->layout == TEX_BINOMIAL)
            separate(out, " choose ");
        else if (i > 0 && !(lines && tex_node_is_empty(row->child[0])))
            separate(out, "; ");
        for (size_t j = 0; j < row->count; j++) {
            if (j > 0)
                separate(out, lines ? " " : ", ");
            one_line_write(out, row->child[j], tight);
        }
    }
}

static void write_fenced(struct text *out, const struct tex_node *fenced, bool tight)
{
    for (size_t i = 0; i < fenced->count; i++)
        one_line_write(out, fenced->child[i], tight);
    if (tex_node_core(fenced->child[TEX_INSIDE])->kind == TEX_TABLE &&
        strcmp(fenced->child[TEX_OPENER]->text, "{") == 0 && !*fenced->child[TEX_CLOSER]->text)
        text_add(out, "}");
}

void one_line_write(struct text *out, const struct tex_node *node, bool tight)
{
    static void (*const writers[])(struct text *, const struct tex_node *, bool) = {
        [TEX_ROW] = write_row,       [TEX_ROOT] = write_root,     [TEX_SCRIPTS] = write_scripts,
        [TEX_ACCENT] = write_accent, [TEX_FENCED] = write_fenced, [TEX_TABLE] = write_table};
    if (node->kind == TEX_SYMBOL) {
        write_symbol(out, node);
    } else if (node->kind == TEX_FRACTION) {
        write_bracketed(out, node->child[0], tight, binding_of(node->child[0]) == BINDS_AS_SUM);
        text_add(out, "/");
        write_bracketed(out, node->child[1], tight, binding_of(node->child[1]) != BINDS_AS_ONE);
    } else {
        writers[node->kind](out, node, tight);
    }
}

void tex_line(struct text *out, const char *source)
{
    struct tex_node *tree = tex_parse(source, &(struct fault){0});
    struct text line = {0};
    one_line_write(&line, tree, false);
    text_add(out, "%s", text_string(&line));
    text_free(&line);
    tex_node_free(tree);
}
