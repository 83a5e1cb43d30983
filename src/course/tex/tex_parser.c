#include "course/tex/tex_parser.h"

#include "base/show.h"
#include "base/utf8.h"
#include "course/tex/symbols.h"
#include "course/tex/tex.h"
#include "course/tex/tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct tex_reader {
    const char *at;
    int depth;
    enum tex_font font;
    bool broken; /* its structure is lost, so all of it will be verbatim */
    struct fault *fault;
};

static const struct environment {
    const char *name, *columns; /* with no columns, they follow in braces */
    enum tex_layout layout;
    const char *opener, *closer;
} environments[] = {
    {"aligned", "rl", TEX_LINES, "", ""},     {"align", "rl", TEX_LINES, "", ""},
    {"alignat", "rl", TEX_LINES, "", ""},     {"alignedat", "rl", TEX_LINES, "", ""},
    {"flalign", "rl", TEX_LINES, "", ""},     {"split", "rl", TEX_LINES, "", ""},
    {"eqnarray", "rll", TEX_LINES, "", ""},   {"equation", "c", TEX_LINES, "", ""},
    {"displaymath", "c", TEX_LINES, "", ""},  {"gather", "c", TEX_LINES, "", ""},
    {"gathered", "c", TEX_LINES, "", ""},     {"multline", "c", TEX_LINES, "", ""},
    {"cases", "l", TEX_CASES, "{", ""},       {"dcases", "l", TEX_CASES, "{", ""},
    {"array", NULL, TEX_MATRIX, "", ""},      {"matrix", "c", TEX_MATRIX, "", ""},
    {"smallmatrix", "c", TEX_MATRIX, "", ""}, {"pmatrix", "c", TEX_MATRIX, "(", ")"},
    {"bmatrix", "c", TEX_MATRIX, "[", "]"},   {"Bmatrix", "c", TEX_MATRIX, "{", "}"},
    {"vmatrix", "c", TEX_MATRIX, "|", "|"},   {"Vmatrix", "c", TEX_MATRIX, "‖", "‖"},
};

static struct tex_node *read_row(struct tex_reader *reader);
static struct tex_node *read_atom(struct tex_reader *reader);

static void complain(struct tex_reader *reader, struct shown reason)
{
    if (reader->fault->kind == 0)
        fault_set(reader->fault, FAULT_INPUT, "%s", reason.s);
}

/* Skips all that is left, so that every loop ends. */
static void break_off(struct tex_reader *reader, struct shown reason)
{
    complain(reader, reason);
    reader->broken = true;
    reader->at += strlen(reader->at);
}

static bool sees(struct tex_reader *reader, const char *token)
{
    reader->at += strspn(reader->at, " \t\n");
    return tex_token_is(reader->at, token);
}

static bool take(struct tex_reader *reader, const char *token)
{
    bool seen = sees(reader, token);
    reader->at += seen ? strlen(token) : 0;
    return seen;
}

static struct shown next_token(const struct tex_reader *reader)
{
    return show_safe(show("%.*s", (int)tex_token_length(reader->at), reader->at).s);
}

static void expect(struct tex_reader *reader, const char *token)
{
    if (!take(reader, token))
        break_off(reader, show("a %s is missing", token));
}

static bool sees_row_end(struct tex_reader *reader)
{
    static const char *const ends[] = {"", "}", "&", "\\\\", "\\cr", "\\right", "\\end"};
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        if (sees(reader, ends[i]))
            return true;
    return false;
}

/* An argument as it was written, without its braces, for the caller to free. */
static char *read_raw(struct tex_reader *reader)
{
    bool braced = sees(reader, "{");
    const char *start = reader->at;
    size_t length = braced ? tex_group_length(start, '{', '}') : tex_token_length(start);
    if (length == 0) {
        break_off(reader, show("%s is missing", braced ? "a }" : "an argument"));
        return memory_string("");
    }
    reader->at += length;
    return braced ? memory_substring(start + 1, length - 2) : memory_substring(start, length);
}

/* Reads a part of the source that has been cut out, such as the index of a root. */
static struct tex_node *read_apart(struct tex_reader *reader, const char *start, size_t length)
{
    char *part = memory_substring(start, length);
    struct tex_reader inner = *reader;
    inner.at = part;
    struct tex_node *row = read_row(&inner);
    if (inner.broken || *inner.at)
        break_off(reader, show("%s is out of place", next_token(&inner).s));
    free(part);
    return row;
}

/* What is in square brackets, or NULL. */
static struct tex_node *read_option(struct tex_reader *reader)
{
    size_t length = sees(reader, "[") ? tex_group_length(reader->at, '[', ']') : 0;
    reader->at += length;
    return length > 0 ? read_apart(reader, reader->at - length + 1, length - 2) : NULL;
}

static struct tex_node *read_argument(struct tex_reader *reader)
{
    if (sees_row_end(reader))
        break_off(reader, show("an argument is missing"));
    struct tex_node *atom = reader->broken ? NULL : read_atom(reader);
    return atom ? atom : tex_node_new(TEX_ROW);
}

static struct tex_node *new_scripts(struct tex_node *base)
{
    struct tex_node *scripts = tex_node_add(tex_node_new(TEX_SCRIPTS), base);
    scripts->role = base->role;
    scripts->stacked = base->stacked;
    return tex_node_add(tex_node_add(scripts, NULL), NULL);
}

static struct tex_node *new_fenced(const char *opener, struct tex_node *inside, const char *closer)
{
    struct tex_node *fenced = tex_node_new(TEX_FENCED);
    tex_node_add(fenced, tex_node_symbol(opener, TEX_OPEN));
    return tex_node_add(tex_node_add(fenced, inside), tex_node_symbol(closer, TEX_CLOSE));
}

static struct tex_node *new_table(const char *columns, enum tex_layout layout)
{
    struct tex_node *table = tex_node_new(TEX_TABLE);
    table->text = memory_string(columns);
    table->layout = layout;
    return table;
}

static struct tex_node *new_ratio(struct tex_node *upper, struct tex_node *lower, bool binomial)
{
    if (!binomial)
        return tex_node_add(tex_node_add(tex_node_new(TEX_FRACTION), upper), lower);
    struct tex_node *table = new_table("c", TEX_BINOMIAL);
    tex_node_add(table, tex_node_add(tex_node_new(TEX_ROW), upper));
    tex_node_add(table, tex_node_add(tex_node_new(TEX_ROW), lower));
    return new_fenced("(", table, ")");
}

/* As in TeX, an empty group stands before the "= b" of "a &= b", so that it is spaced as usual. */
static struct tex_node *read_cell(struct tex_reader *reader, bool runs_on)
{
    struct tex_node *cell = read_row(reader);
    enum tex_role first = cell->count > 0 ? cell->child[0]->role : TEX_ORDINARY;
    if (runs_on && (first == TEX_RELATION || first == TEX_BINARY)) {
        tex_node_add(cell, NULL);
        memmove(cell->child + 1, cell->child, (cell->count - 1) * sizeof(struct tex_node *));
        cell->child[0] = tex_node_new(TEX_ROW);
    }
    return cell;
}

/* Skips the [2pt] of \\[2pt]. */
static bool take_line_break(struct tex_reader *reader)
{
    if (!take(reader, "\\\\") && !take(reader, "\\cr"))
        return false;
    size_t length = tex_group_length(reader->at, '[', ']');
    if (length > 2 && isalpha((unsigned char)reader->at[length - 2]) &&
        strchr("-.0123456789", reader->at[1]) && !memchr(reader->at, ',', length))
        reader->at += length;
    return true;
}

/* A table of one cell is just that cell. */
static struct tex_node *read_table(struct tex_reader *reader, const char *columns,
                                   enum tex_layout layout)
{
    struct tex_node *table = new_table(columns, layout);
    do {
        struct tex_node *row = tex_node_add(tex_node_new(TEX_ROW), read_cell(reader, false));
        while (take(reader, "&"))
            tex_node_add(row, read_cell(reader, layout == TEX_LINES));
        if (row->count > TEX_COLUMNS_MAX)
            break_off(reader, show("it has more than %d columns", TEX_COLUMNS_MAX));
        if (table->count > 0 && tex_node_is_empty(row))
            tex_node_free(row);
        else
            tex_node_add(table, row);
    } while (take_line_break(reader));
    if (table->count > 1 || table->child[0]->count > 1)
        return table;
    struct tex_node *cell = table->child[0]->child[0];
    table->child[0]->count = 0;
    tex_node_free(table);
    return cell;
}

static const struct environment *find_environment(const char *name)
{
    size_t length = strcspn(name, "*");
    for (size_t i = 0; i < COUNT_OF(environments); i++)
        if (strlen(environments[i].name) == length &&
            strncmp(name, environments[i].name, length) == 0)
            return &environments[i];
    return NULL;
}

bool tex_knows_environment(const char *name)
{
    return find_environment(name) != NULL;
}

static struct shown read_columns(struct tex_reader *reader)
{
    tex_node_free(read_option(reader));
    char *written = read_raw(reader);
    struct shown columns = {""};
    for (const char *at = written; *at; at++)
        if (strchr("lcr", *at))
            columns = show("%.*s%c", TEX_COLUMNS_MAX, columns.s, *at);
    free(written);
    return columns.s[0] ? columns : show("c");
}

/* Each reader of a command is given the `detail` of its line in the table below. */

static struct tex_node *read_environment(struct tex_reader *reader, int detail)
{
    (void)detail;
    char *name = read_raw(reader);
    const struct environment *known = find_environment(name);
    if (!known)
        break_off(reader, show("\\begin{%.60s} is not known", show_safe(name).s));
    free(name);
    if (!known)
        return NULL;
    if (strstr(known->name, "align") && strstr(known->name, "at"))
        free(read_raw(reader));
    struct shown columns = known->columns ? show("%s", known->columns) : read_columns(reader);
    struct tex_node *table = read_table(reader, columns.s, known->layout);
    expect(reader, "\\end");
    free(read_raw(reader));
    return *known->opener ? new_fenced(known->opener, table, known->closer) : table;
}

static struct shown read_delimiter(struct tex_reader *reader)
{
    if (take(reader, "."))
        return show("%s", "");
    if (take(reader, "<"))
        return show("⟨");
    if (take(reader, ">"))
        return show("⟩");
    struct tex_node *symbol = read_argument(reader);
    if (symbol->kind != TEX_SYMBOL || symbol->role == TEX_VERBATIM)
        break_off(reader, show("\\left and \\right each need a bracket"));
    struct shown delimiter = show("%s", reader->broken ? "" : symbol->text);
    tex_node_free(symbol);
    return delimiter;
}

static struct tex_node *read_fenced(struct tex_reader *reader, int detail)
{
    (void)detail;
    struct shown opener = read_delimiter(reader);
    struct tex_node *inside = read_row(reader);
    expect(reader, "\\right");
    return new_fenced(opener.s, inside, read_delimiter(reader).s);
}

static struct tex_node *read_ratio(struct tex_reader *reader, int binomial)
{
    struct tex_node *upper = read_argument(reader);
    return new_ratio(upper, read_argument(reader), binomial);
}

static struct tex_node *read_root(struct tex_reader *reader, int detail)
{
    (void)detail;
    struct tex_node *index = read_option(reader);
    return tex_node_add(tex_node_add(tex_node_new(TEX_ROOT), read_argument(reader)), index);
}

static struct tex_node *read_in_font(struct tex_reader *reader, int font)
{
    enum tex_font outer = reader->font;
    reader->font = (enum tex_font)font;
    struct tex_node *argument = read_argument(reader);
    reader->font = outer;
    return argument;
}

static struct tex_node *switch_font(struct tex_reader *reader, int font)
{
    reader->font = (enum tex_font)font;
    return NULL;
}

static struct tex_node *read_with_role(struct tex_reader *reader, int role)
{
    bool limits = take(reader, "*");
    struct tex_node *node = read_in_font(reader, role == TEX_FUNCTION ? TEX_UPRIGHT : TEX_ITALIC);
    node = tex_node_add(tex_node_new(TEX_ROW), node);
    node->role = limits ? TEX_LIMIT : (enum tex_role)role;
    node->stacked = node->role == TEX_LIMIT;
    return node;
}

static void add_words(struct tex_node *row, struct text *words, enum tex_font font)
{
    if (words->length == 0)
        return;
    struct tex_node *node = tex_node_symbol(words->data, TEX_WORDS);
    node->font = font;
    tex_node_add(row, node);
    text_cut(words, 0);
}

/* Text, in which $…$ is mathematics again. */
static struct tex_node *read_words(struct tex_reader *reader, int font)
{
    char *written = read_raw(reader);
    struct tex_node *row = tex_node_new(TEX_ROW);
    struct text words = {0};
    for (const char *at = written; *at;) {
        size_t length = tex_token_length(at);
        const char *close = *at == '$' ? strchr(at + 1, '$') : NULL;
        if (close) {
            add_words(row, &words, (enum tex_font)font);
            length = (size_t)(close + 1 - at);
            tex_node_add(row, read_apart(reader, at + 1, length - 2));
        } else if (*at == '\\') {
            add_words(row, &words, (enum tex_font)font);
            while (length > 2 && tex_group_length(at + length, '{', '}') > 0)
                length += tex_group_length(at + length, '{', '}');
            tex_node_add(row, read_apart(reader, at, length));
        } else if (*at != '{' && *at != '}') {
            text_add_safe(&words, strchr("~\n", *at) ? " " : show("%.*s", (int)length, at).s);
        }
        at += length;
    }
    add_words(row, &words, (enum tex_font)font);
    text_free(&words);
    free(written);
    return row;
}

/* \overset{iid}{\sim} */
static struct tex_node *read_stacked(struct tex_reader *reader, int place)
{
    struct tex_node *script = read_argument(reader), *scripts = new_scripts(read_argument(reader));
    scripts->child[place] = script;
    scripts->stacked = true;
    return scripts;
}

static struct tex_node *read_arrow(struct tex_reader *reader, int leftward)
{
    struct tex_node *scripts = new_scripts(tex_node_symbol(leftward ? "←" : "→", TEX_RELATION));
    scripts->child[TEX_BELOW] = read_option(reader);
    scripts->child[TEX_ABOVE] = read_argument(reader);
    scripts->stacked = true;
    return scripts;
}

static struct tex_node *read_negated(struct tex_reader *reader, int detail)
{
    static const char *const opposites[][2] = {{"=", "≠"}, {"∈", "∉"}, {"≡", "≢"}, {"|", "∤"}};
    (void)detail;
    struct tex_node *symbol = read_argument(reader);
    const char *text = tex_node_core(symbol)->text;
    if (tex_node_core(symbol)->kind != TEX_SYMBOL)
        break_off(reader, show("\\not needs a relation"));
    struct shown negated = show("%s\u0338", text ? text : "");
    for (size_t i = 0; text && i < COUNT_OF(opposites); i++)
        if (strcmp(text, opposites[i][0]) == 0)
            negated = show("%s", opposites[i][1]);
    tex_node_free(symbol);
    return tex_node_symbol(negated.s, TEX_RELATION);
}

/* (mod m), or the number of an equation. */
static struct tex_node *read_aside(struct tex_reader *reader, int is_modulus)
{
    struct tex_node *row = tex_node_new(TEX_ROW);
    take(reader, "*");
    tex_node_add(row, tex_node_symbol(is_modulus ? " (mod " : "    (", TEX_WORDS));
    tex_node_add(row, is_modulus ? read_argument(reader) : read_words(reader, TEX_UPRIGHT));
    return tex_node_add(row, tex_node_symbol(")", TEX_WORDS));
}

static struct tex_node *read_substack(struct tex_reader *reader, int detail)
{
    (void)detail;
    expect(reader, "{");
    struct tex_node *table = read_table(reader, "c", TEX_LINES);
    expect(reader, "}");
    return table;
}

static struct tex_node *skip_argument(struct tex_reader *reader, int leaves_space)
{
    take(reader, "*");
    free(read_raw(reader));
    return leaves_space ? tex_node_symbol(" ", TEX_SPACE) : NULL;
}

/* Brackets take their size from what they hold, and there is one size of type. */
static struct tex_node *skip_command(struct tex_reader *reader, int sizes_bracket)
{
    if (sizes_bracket)
        take(reader, ".");
    return NULL;
}

static const struct {
    const char *names;
    struct tex_node *(*read)(struct tex_reader *reader, int detail);
    int detail;
} commands[] = {
    {" begin ", read_environment, 0},
    {" left ", read_fenced, 0},
    {" frac dfrac tfrac cfrac nicefrac sfrac ", read_ratio, false},
    {" binom dbinom tbinom ", read_ratio, true},
    {" sqrt ", read_root, 0},
    {" mathit mathnormal boxed ensuremath smash mathclap ", read_in_font, TEX_ITALIC},
    {" mathrm mathsf mathtt mathfrak ", read_in_font, TEX_UPRIGHT},
    {" mathbf boldsymbol bm pmb symbf ", read_in_font, TEX_BOLD},
    {" mathbb mathbbm mathds Bbb ", read_in_font, TEX_BLACKBOARD},
    {" mathcal mathscr ", read_in_font, TEX_CALLIGRAPHIC},
    {" it ", switch_font, TEX_ITALIC},
    {" rm sf tt ", switch_font, TEX_UPRIGHT},
    {" bf ", switch_font, TEX_BOLD},
    {" cal ", switch_font, TEX_CALLIGRAPHIC},
    {" operatorname ", read_with_role, TEX_FUNCTION},
    {" mathop ", read_with_role, TEX_LIMIT},
    {" mathrel ", read_with_role, TEX_RELATION},
    {" mathbin ", read_with_role, TEX_BINARY},
    {" text textrm textnormal textup textit textsf texttt textsc emph mbox hbox ", read_words,
     TEX_UPRIGHT},
    {" textbf ", read_words, TEX_BOLD},
    {" overset stackrel ", read_stacked, TEX_ABOVE},
    {" underset ", read_stacked, TEX_BELOW},
    {" xrightarrow ", read_arrow, false},
    {" xleftarrow ", read_arrow, true},
    {" not ", read_negated, 0},
    {" pmod ", read_aside, true},
    {" tag ", read_aside, false},
    {" substack ", read_substack, 0},
    {" label color textcolor vphantom vspace ", skip_argument, false},
    {" hspace phantom hphantom ", skip_argument, true},
    {" big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm Bigm middle ",
     skip_command, true},
    {" ! displaystyle textstyle scriptstyle limits nolimits nonumber notag hline hfill strut "
     "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge qedhere ",
     skip_command, false},
};

static struct tex_node *read_unknown(struct tex_reader *reader, const char *start)
{
    complain(reader, show("%.60s is not known",
                          show_safe(show("%.*s", (int)(reader->at - start), start).s).s));
    while (tex_group_length(reader->at, '{', '}') > 0)
        reader->at += tex_group_length(reader->at, '{', '}');
    char *written = memory_substring(start, (size_t)(reader->at - start));
    struct tex_node *node = tex_node_symbol(written, TEX_VERBATIM);
    free(written);
    return node;
}

static struct tex_node *read_command(struct tex_reader *reader)
{
    const char *start = reader->at;
    size_t length = tex_token_length(start);
    reader->at += length;
    struct shown name = length > 1 ? show("%.*s", (int)length - 1, start + 1) : show(" ");
    struct tex_node *node = tex_symbol_named(name.s);
    if (node) {
        node->font = node->role == TEX_LETTER && reader->font == TEX_BOLD ? TEX_BOLD : TEX_ITALIC;
        return node;
    }
    const struct tex_accent *accent = tex_accent_named(name.s);
    if (accent) {
        node = tex_node_add(tex_node_new(TEX_ACCENT), read_argument(reader));
        node->accent = accent;
        node->stacked = !*accent->combining;
        return node;
    }
    struct shown word = show(" %s ", name.s);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strstr(commands[i].names, word.s))
            return commands[i].read(reader, commands[i].detail);
    return read_unknown(reader, start);
}

/* A group of one thing is that thing, and has its role: {\sim} is still a relation. But {,} and
 * {-} are written to lose their space. */
static struct tex_node *read_group(struct tex_reader *reader)
{
    struct tex_node *group = read_table(reader, "c", TEX_LINES);
    expect(reader, "}");
    if (group->kind != TEX_ROW || group->count != 1)
        return group;
    struct tex_node *only = group->child[0];
    group->count = 0;
    tex_node_free(group);
    if (only->role == TEX_COMMA || only->role == TEX_BINARY)
        only->role = TEX_ORDINARY;
    return only;
}

/* NULL for a command that leaves no mark. */
static struct tex_node *read_atom(struct tex_reader *reader)
{
    struct tex_node *node = NULL;
    if (++reader->depth > TEX_DEPTH_MAX) {
        break_off(reader, show("it is nested more than %d deep", TEX_DEPTH_MAX));
    } else if (take(reader, "{")) {
        node = read_group(reader);
    } else if (*reader->at == '\\') {
        node = read_command(reader);
    } else {
        node = tex_symbol_typed(utf8_next(&reader->at));
        node->font = node->role == TEX_LETTER || node->role == TEX_NUMBER ? reader->font : 0;
    }
    reader->depth--;
    return node;
}

/* Digits run together into a number, and upright letters into a name, as in \mathrm{Var}. */
static void read_rest_of_word(struct tex_reader *reader, struct tex_node *symbol)
{
    const char *at = reader->at, *end = at;
    if (symbol->role == TEX_NUMBER)
        while (isdigit((unsigned char)end[*end == '.']))
            end++;
    if (symbol->role == TEX_LETTER && symbol->font == TEX_UPRIGHT)
        while (*end > 0 && isalpha((unsigned char)*end))
            end++;
    if (end == at)
        return;
    struct text word = {0};
    text_add(&word, "%s%.*s", symbol->text, (int)(end - at), at);
    free(symbol->text);
    symbol->text = text_take(&word);
    symbol->role = symbol->role == TEX_LETTER ? TEX_FUNCTION : symbol->role;
    reader->at = end;
}

/* A script belongs to the last thing in the row. A second one on the same side follows it. */
static void add_script(struct tex_node *row, size_t place, struct tex_node *script)
{
    struct tex_node *last = row->count > 0 ? row->child[row->count - 1] : NULL;
    if (!last || (last->kind == TEX_SCRIPTS && last->child[place]))
        tex_node_add(row, new_scripts(tex_node_new(TEX_ROW)));
    else if (last->kind != TEX_SCRIPTS)
        row->child[row->count - 1] = new_scripts(last);
    row->child[row->count - 1]->child[place] = script;
}

/* Bars come in pairs, as in |x|, unless one is left over in its bracket, as in P(A | B). */
static void pair_bars(struct tex_node *row)
{
    struct tex_node *waiting[TEX_DEPTH_MAX] = {0};
    size_t depth = 0;
    for (size_t i = 0; i < row->count; i++) {
        struct tex_node *node = row->child[i];
        const struct tex_node *base = node->kind == TEX_SCRIPTS ? node->child[TEX_BASE] : node;
        bool bar = base->kind == TEX_SYMBOL && base->role == TEX_ORDINARY &&
                   (strcmp(base->text, "|") == 0 || strcmp(base->text, "‖") == 0);
        if (bar && waiting[depth]) {
            waiting[depth]->role = TEX_OPEN;
            node->role = TEX_CLOSE;
            waiting[depth] = NULL;
        } else if (bar) {
            waiting[depth] = node;
        } else if (node->role == TEX_OPEN && depth + 1 < TEX_DEPTH_MAX) {
            waiting[++depth] = NULL;
        } else if (node->role == TEX_CLOSE && depth > 0) {
            if (waiting[depth])
                waiting[depth]->role = TEX_RELATION;
            depth--;
        }
    }
}

static void read_item(struct tex_reader *reader, struct tex_node *row)
{
    if (take(reader, "^")) {
        add_script(row, TEX_ABOVE, read_argument(reader));
    } else if (take(reader, "_")) {
        add_script(row, TEX_BELOW, read_argument(reader));
    } else if (take(reader, "'")) {
        struct tex_node *primes = tex_node_new(TEX_ROW);
        do
            tex_node_add(primes, tex_node_symbol("′", TEX_ORDINARY));
        while (take(reader, "'"));
        add_script(row, TEX_ABOVE, primes);
    } else {
        bool typed = *reader->at != '\\' && *reader->at != '{';
        struct tex_node *atom = read_atom(reader);
        if (atom && typed)
            read_rest_of_word(reader, atom);
        if (atom)
            tex_node_add(row, atom);
    }
}

static struct tex_node *read_items(struct tex_reader *reader)
{
    struct tex_node *row = tex_node_new(TEX_ROW);
    while (!sees_row_end(reader) && !sees(reader, "\\over") && !sees(reader, "\\choose"))
        read_item(reader, row);
    pair_bars(row);
    return row;
}

static struct tex_node *read_row(struct tex_reader *reader)
{
    enum tex_font outer = reader->font;
    struct tex_node *row = read_items(reader);
    bool binomial = take(reader, "\\choose");
    if (binomial || take(reader, "\\over"))
        row = tex_node_add(tex_node_new(TEX_ROW), new_ratio(row, read_items(reader), binomial));
    reader->font = outer;
    return row;
}

struct tex_node *tex_parse(const char *source, struct fault *fault)
{
    *fault = (struct fault){0};
    struct tex_reader reader = {.at = source, .fault = fault};
    if (strlen(source) > TEX_BYTES_MAX)
        break_off(&reader, show("it is longer than %d characters", TEX_BYTES_MAX));
    struct tex_node *tree = read_table(&reader, strchr(source, '&') ? "rl" : "c", TEX_LINES);
    if (*reader.at)
        break_off(&reader, show("%.60s is out of place", next_token(&reader).s));
    if (!reader.broken)
        return tree;
    tex_node_free(tree);
    return tex_node_symbol(source, TEX_VERBATIM);
}

bool tex_check(const char *source, struct fault *fault)
{
    tex_node_free(tex_parse(source, fault));
    return fault->kind == 0;
}
