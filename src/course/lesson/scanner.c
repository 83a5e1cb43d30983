#include "course/lesson/scanner.h"

#include "base/show.h"
#include "course/lesson/computed.h"
#include "course/lesson/dollars.h"
#include "course/lesson/front_matter.h"
#include "course/lesson/tags.h"
#include "course/tex/tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { CODE_INDENT = 4, REACH = 4000, ANY_REACH = 1 << 20 };

/* What the lines so far imply for the next. */
struct outline {
    bool in_paragraph, in_list, has_pages;
};

static const char *line_end(const char *at)
{
    return at + strcspn(at, "\n");
}

static bool is_blank(const char *at)
{
    return at + strspn(at, " \t") == line_end(at);
}

static bool line_has(const char *line, const char *word)
{
    return memmem(line, strcspn(line, "\n"), word, strlen(word)) != NULL;
}

static size_t list_marker_length(const char *text)
{
    size_t digits = strspn(text, "0123456789");
    bool marked = text[digits] && strchr(digits > 0 ? ".)" : "-+*", text[digits]);
    return marked && text[digits + 1] == ' ' ? digits + 2 : 0;
}

static const char *after_margin(const char *line)
{
    line += strspn(line, " \t>");
    line += list_marker_length(line);
    return line + strspn(line, " ");
}

static const char *hide(struct extras *extras, const char *start, const char *end)
{
    extras_add(extras, EXTRA_HIDDEN, start, end, "");
    return end;
}

/* The start of the line that closes the fence, or else the end of the source. */
static const char *closing_fence(const char *fence, size_t length)
{
    const char *line = line_end(fence);
    for (; *line; line = line_end(line)) {
        const char *text = ++line;
        text += strspn(text, " \t>");
        size_t run = strspn(text, *fence == '`' ? "`" : "~");
        if (run >= length && is_blank(text + run))
            break;
    }
    return line;
}

/* Code is left alone, but for a formula in a fence, and a chunk that only sets knitr up. */
static const char *take_fence(struct extras *extras, const char *fence)
{
    size_t length = strspn(fence, *fence == '~' ? "~" : "`");
    const char *info = fence + length;
    if (length < 3 || (*fence == '`' && line_has(info, "`")))
        return NULL;
    const char *closing = closing_fence(fence, length), *end = line_end(closing);
    char *body = memory_substring(line_end(info), (size_t)(closing - line_end(info)));
    bool excluded = line_has(info, "include=F") || line_has(info, "include = F") ||
                    strstr(body, "\n#| include: false");
    if (*info == '{' && excluded)
        hide(extras, fence, end);
    else if (*closing && strncmp(info, "math\n", strlen("math\n")) == 0)
        dollars_add(extras, fence, end, body, true);
    free(body);
    return end;
}

/* The end of the ::: that closes this one, or NULL. */
static const char *closing_colons(struct extras *extras, const char *at)
{
    for (int depth = 1; at && depth > 0;) {
        at = extras_search(extras, at, "\n:::", ANY_REACH);
        if (at)
            depth += is_blank(at + strspn(at, ":")) ? -1 : 1;
    }
    return at ? line_end(at) : NULL;
}

/* The label for a division such as ::: {.theorem} or ::: {#thm-clt}, or NULL. */
static const char *label_of(const char *name)
{
    static const char *const labels[][3] = {
        {"theorem", "thm-", "Theorem"},       {"lemma", "lem-", "Lemma"},
        {"corollary", "cor-", "Corollary"},   {"proposition", "prp-", "Proposition"},
        {"definition", "def-", "Definition"}, {"example", "exm-", "Example"},
        {"exercise", "exr-", "Exercise"},     {"solution", "sol-", "Solution"},
        {"remark", "rem-", "Remark"},         {"proof", "prf-", "Proof"},
    };
    for (size_t i = 0; i < COUNT_OF(labels); i++)
        for (size_t j = 0; j < 2; j++)
            if (strncmp(name, labels[i][j], strlen(labels[i][j])) == 0)
                return labels[i][2];
    return NULL;
}

/* Pandoc's divisions. Speaker notes are hidden whole; of the others, only the colons. */
static const char *take_division(struct extras *extras, const char *colons)
{
    const char *name = colons + strspn(colons, ": {.#"), *end = line_end(colons);
    bool notes = strncmp(name, "notes", strlen("notes")) == 0;
    const char *closing = notes ? closing_colons(extras, end) : NULL;
    if (!label_of(name))
        return hide(extras, colons, closing ? closing : end);
    const char *title =
        line_has(name, "name=\"") ? strstr(name, "name=\"") + strlen("name=\"") : "";
    struct shown own = show_safe(show(" (%.*s)", (int)strcspn(title, "\"\n"), title).s);
    extras_add(extras, EXTRA_TEXT, colons, end,
               show(STRONG("%s%.120s."), label_of(name), *title ? own.s : "").s);
    return end;
}

static bool is_page_command(const char *text)
{
    static const char *const commands[] = {
        "\\newpage", "\\pagebreak", "\\clearpage",    "\\vspace",    "\\vfill", "\\bigskip",
        "\\medskip", "\\smallskip", "\\centering",    "\\pause",     "\\small", "\\normalsize",
        "\\large",   "\\tiny",      "\\footnotesize", "\\scriptsize"};
    const char *rest = text + tex_token_length(text);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (tex_token_is(text, commands[i]))
            return is_blank(rest + tex_group_length(rest, '{', '}'));
    return false;
}

/* Takes what is known by how its line begins, and returns its end; otherwise NULL. */
static const char *take_line(struct extras *extras, struct outline *outline, const char *line)
{
    const char *text = after_margin(line);
    bool indented = strspn(line, " ") >= CODE_INDENT || *line == '\t';
    bool is_code = indented && !outline->in_paragraph && !outline->in_list;
    if (is_code || is_blank(line)) {
        outline->in_paragraph = false;
        return line_end(line);
    }
    if (list_marker_length(line + strspn(line, " \t>")) > 0)
        outline->in_list = true;
    else if (!isspace((unsigned char)*line) && !outline->in_paragraph)
        outline->in_list = false;
    outline->has_pages = outline->has_pages || strncmp(line, "---", 3) == 0;
    const char *end = take_fence(extras, text);
    outline->in_paragraph = !end && *text != '#';
    if (!end && strncmp(text, ":::", 3) == 0)
        return take_division(extras, text);
    if (!end && is_page_command(text))
        return hide(extras, text, line_end(text));
    if (strncmp(line, "???", 3) == 0 && is_blank(line + 3)) { /* remark's speaker notes */
        end = extras_search(extras, line, "\n---", ANY_REACH);
        if (end || outline->has_pages)
            return hide(extras, line, end ? end - strlen("\n---") : line + strlen(line));
    }
    return end;
}

static const char *skip_code_span(struct extras *extras, const char *at)
{
    size_t ticks = strspn(at, "`");
    for (const char *end = at + ticks; (end = extras_search(extras, end, "`", REACH));) {
        size_t run = 1 + strspn(end, "`");
        end += run - 1;
        if (memmem(at, (size_t)(end - at), "\n\n", 2) || end - at > REACH)
            break;
        if (run == ticks)
            return end;
    }
    return at + ticks;
}

/* Pandoc's {#label .class width=50%}, at the end of a heading, or after a picture or a formula. */
static const char *take_attributes(struct extras *extras, const char *at, bool in_heading)
{
    size_t length = strcspn(at + 1, "{}\n") + 2;
    if (at == extras->source || at[length - 1] != '}')
        return NULL;
    size_t key = strspn(at + 1, "abcdefghijklmnopqrstuvwxyz-");
    bool named = (at[1] == '#' || at[1] == '.') && isalpha((unsigned char)at[2]);
    bool shaped = named || (key > 2 && at[1 + key] == '=') || strncmp(at, "{-}", 3) == 0;
    bool ends_line = is_blank(at + length) && (in_heading || strncmp(at, "{#eq-", 5) == 0);
    return shaped && (ends_line || strchr(")]", at[-1])) ? hide(extras, at, at + length) : NULL;
}

/* Takes the next extra, or passes one character, or all of something that can hold none. */
static const char *take_next(struct extras *extras, const char *at, bool in_heading)
{
    const char *end = NULL;
    if (*at == '`')
        return skip_code_span(extras, at);
    if (*at == '$' || *at == '\\')
        end = dollars_take(extras, at);
    else if (*at == '<')
        end = tags_take(extras, at);
    else if (computed_begins(at))
        end = extras_search(extras, at, "}}", REACH);
    else if (*at == '{')
        end = take_attributes(extras, at, in_heading);
    bool escapes = (*at == '\\' && ispunct((unsigned char)at[1])) || strncmp(at, "$$", 2) == 0;
    return end ? end : at + 1 + escapes;
}

void scanner_find_extras(struct extras *extras)
{
    const char *at = extras->source;
    struct outline outline = {0};
    if (extras->dollars && front_matter_length(at) > 0) {
        at = hide(extras, at, at + front_matter_length(at));
        for (const char *own = extras->source; own < at; own++) /* as under header-includes */
            tex_macros_define(&extras->macros, own);
    }
    while (*at) {
        const char *end = take_line(extras, &outline, at);
        bool in_heading = *at == '#';
        at = end ? end : at;
        while (*at && *at != '\n')
            at = take_next(extras, at, in_heading);
        at += *at == '\n';
    }
}
