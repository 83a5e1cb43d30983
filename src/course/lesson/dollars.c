#include "course/lesson/dollars.h"

#include "base/show.h"
#include "course/lesson/marked.h"
#include "course/tex/tex_parser.h"
#include "course/tex/tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { REACH = 2 * TEX_BYTES_MAX, SHORT_FORMULA = 48, MARGIN_MAX = 40 };

/* The start of the line, if only a margin stands between it and here; otherwise NULL. */
static const char *margin_before(const struct extras *extras, const char *at)
{
    for (int width = 0; width < MARGIN_MAX; width++, at--) {
        if (at == extras->source || at[-1] == '\n')
            return at;
        if (!strchr(" \t>", at[-1]))
            return NULL;
    }
    return NULL;
}

static bool ends_line(const char *at)
{
    at += strspn(at, " \t.,");
    return *at == '\n' || *at == '\0';
}

/* Joins the lines, without the marks of a quotation, TeX's comments or bookdown's labels. After a
 * number or on the last line, % is a per cent sign. */
static void join_lines(struct text *out, const char *tex, bool quoted)
{
    while (*tex) {
        size_t length = tex_token_length(tex);
        if (*tex == '%' && strchr(tex, '\n') &&
            !(out->length > 0 && isdigit((unsigned char)tex[-1])))
            length = strcspn(tex, "\n");
        else if (strncmp(tex, "(\\#eq:", strlen("(\\#eq:")) == 0 && strchr(tex, ')'))
            length = strcspn(tex, ")") + 1;
        else if (tex[length - 1] == '\n')
            text_add(out, "%.*s ", (int)length - 1, tex);
        else
            text_add_bytes(out, tex, length);
        tex += length;
        if (tex[-1] == '\n')
            tex += strspn(tex, quoted ? " \t>" : " \t");
    }
}

void dollars_add(struct extras *extras, const char *start, const char *end, const char *tex,
                 bool displayed)
{
    const char *second_line = strchr(tex, '\n');
    bool quoted = second_line && second_line[1 + strspn(second_line + 1, " ")] == '>';
    struct text joined = {0}, expanded = {0}, marked = {0};
    join_lines(&joined, tex, quoted);
    tex_macros_expand(&expanded, &extras->macros, text_string(&joined));
    const char *source = text_string(&expanded);
    source += strspn(source, " ");
    text_add(&marked, "%s", displayed ? MARK_DISPLAY : MARK_INLINE);
    text_add_safe(&marked, source);
    text_add(&marked, MARK_END);
    for (char *newline = marked.data; (newline = strchr(newline, '\n'));)
        *newline = ' ';
    extras_add(extras, *source ? EXTRA_FORMULA : EXTRA_HIDDEN, start, end, marked.data);
    text_free(&marked);
    text_free(&expanded);
    text_free(&joined);
}

/* A command, a script or an equals sign. */
static bool has_tex(const char *text)
{
    for (; *text; text += tex_token_length(text))
        if (strchr("^_=", *text) || (*text == '\\' && isalpha((unsigned char)text[1])))
            return true;
    return false;
}

static bool has_word(const char *text, size_t letters)
{
    for (size_t run = 0; *text; text++) {
        run = isalpha((unsigned char)*text) ? run + 1 : 0;
        if (run >= letters)
            return true;
    }
    return false;
}

/* Code, a heading and a page break all end a formula that was never closed, and so does an empty
 * line unless the formula opened on a line of its own. */
static bool is_cut_short(const char *tex)
{
    bool set_apart = ends_line(tex) || *tex == '\\';
    for (const char *line = tex; (line = strchr(line, '\n'));) {
        line += 1 + strspn(line + 1, " \t>");
        if (strncmp(line, "---", 3) == 0 || *line == '#' || (*line == '\n' && !set_apart))
            return true;
    }
    const char *tick = strchr(tex, '`');
    return tick && strncmp(tick, "`r ", 3) != 0 && !strstr(tex, "\\text");
}

/* Pandoc's rule, that no space is inside either sign and no digit after the second, unless what
 * they hold is plainly TeX. It also spares $HOME/$USER and R's data$x + data$y. */
static bool is_between_dollars(const char *tex, char before, char after)
{
    char first = tex[0], last = tex[strlen(tex) - 1];
    bool opens_wide = isspace((unsigned char)first), closes_wide = isspace((unsigned char)last);
    bool in_word = isalnum((unsigned char)after);
    bool after_price = isdigit((unsigned char)first) && closes_wide && has_word(tex, 3);
    if (strstr(tex, "\n\n") || (after_price && (in_word || !strchr(tex, '\\'))))
        return false;
    bool names_variables = isalnum((unsigned char)before) || closes_wide || has_word(tex, 3);
    if (in_word && names_variables && !strchr(tex, '\\'))
        return false;
    if (has_tex(tex))
        return true;
    if (opens_wide || closes_wide)
        return opens_wide && closes_wide && !has_word(tex, 2) && has_word(tex, 1);
    return !isdigit((unsigned char)after) && !(in_word && strchr("/*+-,(:", last));
}

/* Markdown also writes \[1\] and \(see above\) for plain brackets. */
static bool is_between_brackets(const char *tex, bool square, char before, bool alone)
{
    if (has_tex(tex))
        return true;
    bool operates = strpbrk(tex, "+<>/(|") != NULL;
    if (!square)
        return operates || !has_word(tex, 3) || !strchr(tex, ' ');
    bool set_apart = alone || isspace((unsigned char)*tex);
    if (isalnum((unsigned char)before) || has_word(tex, 4))
        return false;
    return has_word(tex, 1) ? set_apart || operates : set_apart && operates;
}

/* A dollar within braces, as in \text{if $x$}, closes nothing. Returns the end of the one that
 * does, or NULL. */
static const char *closing_dollar(struct extras *extras, const char *tex)
{
    const char *first = extras_search(extras, tex, "$", REACH), *inner = NULL;
    int depth = 0;
    for (const char *at = tex; first && *at && at < tex + REACH; at += tex_token_length(at)) {
        extras->searched++;
        depth += (*at == '{') - (*at == '}');
        if (*at == '$' && depth <= 0)
            return at + 1;
        if (*at == '$' && !inner)
            inner = at + 1;
        if (*at == '\n' && inner)
            break;
    }
    return inner;
}

/* Jekyll writes every formula between $$, so a small one in the middle of a line stays there. */
static bool stays_in_line(const char *tex, bool alone)
{
    return !alone && strlen(tex) <= SHORT_FORMULA && !strchr(tex, '\n') && !strstr(tex, "frac") &&
           !strstr(tex, "\\int") && !strstr(tex, "\\sum") && !strstr(tex, "\\begin");
}

static const char *take_between(struct extras *extras, const char *at, const char *closer)
{
    size_t mark = strlen(closer);
    const char *end = mark == 1 ? closing_dollar(extras, at + 1)
                                : extras_search(extras, at + mark, closer, REACH);
    if (!end || end == at + 2 * mark)
        return NULL;
    char *tex = memory_substring(at + mark, (size_t)(end - at) - 2 * mark);
    const char *before = at > extras->source ? at - 1 : "\n";
    bool alone = margin_before(extras, at) && ends_line(end), square = closer[mark - 1] == ']';
    bool is_formula = !is_cut_short(tex), displayed = square;
    if (mark == 1)
        is_formula = is_formula && is_between_dollars(tex, *before, *end);
    else if (*closer == '\\')
        is_formula = is_formula && is_between_brackets(tex, square, *before, alone);
    else
        displayed = !stays_in_line(tex, alone);
    if (is_formula)
        dollars_add(extras, at, end, tex, displayed);
    free(tex);
    return is_formula ? end : NULL;
}

static const char *take_environment(struct extras *extras, const char *at)
{
    const char *braces = at + strlen("\\begin");
    int length = (int)tex_group_length(braces, '{', '}');
    struct shown name = show("%.*s", length > 2 ? length - 2 : 0, braces + (length > 0));
    const char *end = tex_knows_environment(name.s)
                          ? extras_search(extras, at, show("\\end{%.40s}", name.s).s, REACH)
                          : NULL;
    char *tex = end ? memory_substring(at, (size_t)(end - at)) : NULL;
    if (tex && !is_cut_short(tex))
        dollars_add(extras, at, end, tex, true);
    else
        end = NULL;
    free(tex);
    return end;
}

/* \textbf{words} and its kin, which Pandoc allows in prose. */
static const char *take_styled(struct extras *extras, const char *at)
{
    static const struct {
        const char *command;
        enum ink ink;
    } styles[] = {{"\\textbf", INK_STRONG},
                  {"\\textit", INK_ITALIC},
                  {"\\emph", INK_ITALIC},
                  {"\\texttt", INK_KEY}};
    const char *group = at + tex_token_length(at);
    size_t length = *group == '{' ? strcspn(group + 1, "{}$\\\n") : 0;
    for (size_t i = 0; length > 0 && group[1 + length] == '}' && i < COUNT_OF(styles); i++) {
        if (!tex_token_is(at, styles[i].command))
            continue;
        char *words = memory_substring(group + 1, length);
        struct text inked = {0};
        text_ink(&inked, styles[i].ink);
        text_add_safe(&inked, words);
        text_add(&inked, INK_OFF);
        extras_add(extras, EXTRA_TEXT, at, group + length + 2, inked.data);
        text_free(&inked);
        free(words);
        return group + length + 2;
    }
    return NULL;
}

const char *dollars_take(struct extras *extras, const char *at)
{
    if (*at == '$')
        return extras->dollars ? take_between(extras, at, at[1] == '$' ? "$$" : "$") : NULL;
    if (tex_token_is(at, "\\(") || tex_token_is(at, "\\["))
        return take_between(extras, at, at[1] == '(' ? "\\)" : "\\]");
    if (tex_token_is(at, "\\begin"))
        return take_environment(extras, at);
    size_t defined = tex_macros_define(&extras->macros, at);
    if (defined == 0)
        return take_styled(extras, at);
    extras_add(extras, EXTRA_HIDDEN, at, at + defined, "");
    return at + defined;
}
