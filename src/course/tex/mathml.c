/* Writes a formula in MathML Core, which is what browsers draw. */
#include "base/utf8.h"
#include "course/tex/symbols.h"
#include "course/tex/tex.h"
#include "course/tex/tex_parser.h"

#include <string.h>

static void write_node(struct text *out, const struct tex_node *node);

/* A browser trims plain spaces from the ends of a token. */
static void write_token(struct text *out, const char *tag, const char *attributes,
                        const struct tex_node *symbol)
{
    text_add(out, "<%s%s>", tag, attributes);
    for (const char *at = symbol->text; *at;) {
        uint32_t character = tex_font_character(symbol->font, utf8_next(&at));
        if (utf8_is_control(character))
            character = ' ';
        if (character == ' ' && symbol->role == TEX_WORDS)
            character = GLYPHS_NO_BREAK;
        if (utf8_index("<>&\"'", character) >= 0)
            text_add(out, "&#%u;", character);
        else
            text_add_character(out, character);
    }
    text_add(out, "</%s>", tag);
}

static void write_letter(struct text *out, const struct tex_node *symbol)
{
    const char *at = symbol->text;
    uint32_t character = utf8_next(&at);
    bool capital_greek = character >= 0x391 && character <= 0x3A9;
    const char *attributes = "";
    if (symbol->font == TEX_BOLD && character >= 0x80)
        attributes = " style=\"font-weight:bold\"";
    else if (symbol->font == TEX_UPRIGHT || capital_greek)
        attributes = " mathvariant=\"normal\"";
    write_token(out, "mi", attributes, symbol);
}

static void write_symbol(struct text *out, const struct tex_node *symbol)
{
    switch (symbol->role) {
    case TEX_LETTER:
        write_letter(out, symbol);
        break;
    case TEX_NUMBER:
        write_token(out, "mn", "", symbol);
        break;
    case TEX_WORDS:
    case TEX_VERBATIM:
        write_token(out, "mtext", "", symbol);
        break;
    case TEX_ORDINARY:
    case TEX_FUNCTION:
        write_token(out, "mi", " mathvariant=\"normal\"", symbol);
        break;
    case TEX_LIMIT:
        write_token(out, "mo", " movablelimits=\"true\" lspace=\"0\" rspace=\"0\"", symbol);
        break;
    case TEX_SPACE:
        text_add(out, "<mspace width=\"%s\"></mspace>",
                 strlen(symbol->text) == 1 ? "0.2em" : "1em");
        break;
    default:
        write_token(out, "mo", " stretchy=\"false\"", symbol);
    }
}

static void write_children(struct text *out, const char *tag, const struct tex_node *node)
{
    text_add(out, "<%s>", tag);
    for (size_t i = 0; i < node->count; i++)
        if (node->child[i])
            write_node(out, node->child[i]);
    text_add(out, "</%s>", tag);
}

static bool is_name(const struct tex_node *node)
{
    return node->role == TEX_FUNCTION || node->role == TEX_LIMIT;
}

/* A browser spaces operators by itself, but not the names of functions, nor a sign within a row. */
static void write_row(struct text *out, const struct tex_node *row)
{
    text_add(out, "<mrow>");
    for (size_t i = 0; i < row->count; i++) {
        const struct tex_node *node = row->child[i];
        if (tex_row_has_gap(row, i, true) && (is_name(node) || is_name(row->child[i - 1])))
            text_add(out, "<mspace width=\"0.17em\"></mspace>");
        if (node->kind == TEX_SYMBOL && tex_row_has_sign(row, i))
            write_token(out, "mo", " form=\"prefix\"", node);
        else if (node->kind == TEX_SYMBOL && tex_node_nesting(node) != 0)
            write_token(out, "mo", " stretchy=\"false\" lspace=\"0\" rspace=\"0\"", node);
        else
            write_node(out, node);
    }
    text_add(out, "</mrow>");
}

static void write_scripts(struct text *out, const struct tex_node *node)
{
    static const char *const tags[2][3] = {{"msub", "msup", "msubsup"},
                                           {"munder", "mover", "munderover"}};
    int which = (node->child[TEX_BELOW] ? 1 : 0) + (node->child[TEX_ABOVE] ? 2 : 0);
    write_children(out, tags[node->stacked][which - 1], node);
}

static void write_accent(struct text *out, const struct tex_node *node)
{
    const struct tex_accent *accent = node->accent;
    text_add(out, accent->under ? "<munder accentunder=\"true\">" : "<mover accent=\"true\">");
    write_node(out, node->child[0]);
    text_add(out, "<mo stretchy=\"%s\">%s</mo>", accent->wide ? "true" : "false", accent->alone);
    text_add(out, accent->under ? "</munder>" : "</mover>");
}

static void write_fenced(struct text *out, const struct tex_node *node)
{
    text_add(out, "<mrow>");
    write_token(out, "mo", " form=\"prefix\" stretchy=\"true\"", node->child[TEX_OPENER]);
    write_node(out, node->child[TEX_INSIDE]);
    write_token(out, "mo", " form=\"postfix\" stretchy=\"true\"", node->child[TEX_CLOSER]);
    text_add(out, "</mrow>");
}

/* Chromium aligns a cell only by the prefixed value. */
static const char *cell_style(const struct tex_node *table, size_t column)
{
    char alignment = tex_table_alignment(table, column);
    if (alignment == 'l')
        return "text-align:left;text-align:-webkit-left";
    return alignment == 'r' ? "text-align:right;text-align:-webkit-right" : "text-align:center";
}

static void write_table(struct text *out, const struct tex_node *table)
{
    bool lines = table->layout == TEX_LINES;
    text_add(out, lines ? "<mtable displaystyle=\"true\">" : "<mtable>");
    for (size_t i = 0; i < table->count; i++) {
        text_add(out, "<mtr>");
        for (size_t j = 0; j < table->child[i]->count; j++) {
            bool new_pair = j > 0 && tex_table_alignment(table, j) == 'r';
            text_add(out, "<mtd style=\"%s", cell_style(table, j));
            if (lines)
                text_add(out, ";padding-right:0;padding-left:%s", new_pair ? "2em" : "0");
            text_add(out, "\">");
            write_node(out, table->child[i]->child[j]);
            text_add(out, "</mtd>");
        }
        text_add(out, "</mtr>");
    }
    text_add(out, "</mtable>");
}

static void write_node(struct text *out, const struct tex_node *node)
{
    static void (*const writers[])(struct text *, const struct tex_node *) = {
        [TEX_SYMBOL] = write_symbol, [TEX_ROW] = write_row,       [TEX_SCRIPTS] = write_scripts,
        [TEX_ACCENT] = write_accent, [TEX_FENCED] = write_fenced, [TEX_TABLE] = write_table};
    if (node->kind == TEX_FRACTION)
        write_children(out, "mfrac", node);
    else if (node->kind == TEX_ROOT)
        write_children(out, node->child[1] ? "mroot" : "msqrt", node);
    else
        writers[node->kind](out, node);
}

void tex_mathml(struct text *out, const char *source, bool displayed)
{
    struct tex_node *tree = tex_parse(source, &(struct fault){0});
    text_add(out, displayed ? "<math display=\"block\">" : "<math>");
    write_node(out, tree);
    text_add(out, "</math>");
    tex_node_free(tree);
}
