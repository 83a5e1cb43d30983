#include "course/tex/macros.h"

#include "course/tex/tex_parser.h"
#include "course/tex/tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { ARGUMENTS_MAX = 9, SPENT_MAX = 4 << 20 };

static void free_macro(struct tex_macro *macro)
{
    free(macro->name);
    free(macro->body);
    free(macro->fallback);
}

void tex_macros_free(struct tex_macros *macros)
{
    for (size_t i = 0; i < macros->count; i++)
        free_macro(&macros->item[i]);
    free(macros->item);
    *macros = (struct tex_macros){0};
}

/* The inside of the group that comes next, for the caller to free; or NULL. */
static char *take_group(const char **at, char open, char close)
{
    const char *start = *at + strspn(*at, " ");
    size_t length = tex_group_length(start, open, close);
    if (length == 0)
        return NULL;
    *at = start + length;
    return memory_substring(start + 1, length - 2);
}

/* A group, or else one token. */
static char *take_argument(const char **at)
{
    char *group = take_group(at, '{', '}');
    if (group)
        return group;
    const char *start = *at + strspn(*at, " ");
    *at = start + tex_token_length(start);
    return memory_substring(start, (size_t)(*at - start));
}

static void read_parameters(struct tex_macro *macro, const char **at)
{
    for (; (*at)[0] == '#' && isdigit((unsigned char)(*at)[1]); *at += 2)
        macro->arguments = (*at)[1] - '0';
    char *count = take_group(at, '[', ']');
    if (count && isdigit((unsigned char)*count)) {
        macro->arguments = *count - '0';
        macro->fallback = take_group(at, '[', ']');
    }
    free(count);
}

size_t tex_macros_define(struct tex_macros *macros, const char *text)
{
    bool names_operator = tex_token_is(text, "\\DeclareMathOperator");
    if (!names_operator && !tex_token_is(text, "\\newcommand") && !tex_token_is(text, "\\def") &&
        !tex_token_is(text, "\\renewcommand") && !tex_token_is(text, "\\providecommand"))
        return 0;
    if (macros->spent > SPENT_MAX)
        return 0;
    const char *at = text + tex_token_length(text);
    bool starred = *at == '*';
    at += starred;
    struct tex_macro macro = {.name = take_argument(&at)};
    read_parameters(&macro, &at);
    macro.body = take_group(&at, '{', '}');
    if (!macro.body || macro.name[0] != '\\' || macros->count == TEX_MACROS_MAX) {
        macros->spent += TEX_BYTES_MAX;
        free_macro(&macro);
        return 0;
    }
    if (names_operator) {
        struct text body = {0};
        text_add(&body, "\\operatorname%s{%s}", starred ? "*" : "", macro.body);
        free(macro.body);
        macro.body = text_take(&body);
    }
    macros->item = memory_reserve(macros->item, &macros->capacity, macros->count + 1, sizeof macro);
    macros->item[macros->count++] = macro;
    return (size_t)(at - text);
}

/* The latest definition holds. */
static const struct tex_macro *find_macro(const struct tex_macros *macros, const char *text)
{
    for (size_t i = macros->count; *text == '\\' && i-- > 0;)
        if (tex_token_is(text, macros->item[i].name))
            return &macros->item[i];
    return NULL;
}

/* Appends the text, after a space if its first letter would lengthen the name of a command. */
static void add_apart(struct text *out, const char *text, size_t length)
{
    size_t name = out->length;
    while (name > 0 && isalpha((unsigned char)out->data[name - 1]))
        name--;
    if (name > 0 && name < out->length && out->data[name - 1] == '\\' &&
        isalpha((unsigned char)*text))
        text_add(out, " ");
    text_add_bytes(out, text, length);
}

/* Appends the body, with the arguments that stand at `*at` in it. */
static void fill_in(struct text *out, const struct tex_macro *macro, const char **at)
{
    char *argument[ARGUMENTS_MAX] = {0};
    for (int i = 0; i < macro->arguments; i++) {
        bool optional = i == 0 && macro->fallback;
        argument[i] = optional ? take_group(at, '[', ']') : take_argument(at);
        if (!argument[i])
            argument[i] = memory_string(macro->fallback);
    }
    for (const char *body = macro->body; *body && out->length <= TEX_BYTES_MAX;) {
        int number = body[0] == '#' ? body[1] - '0' : 0;
        size_t length = 1 + strcspn(body + 1, "#");
        if (number >= 1 && number <= macro->arguments) {
            add_apart(out, argument[number - 1], strlen(argument[number - 1]));
            length = 2;
        } else {
            add_apart(out, body, length);
        }
        body += length;
    }
    for (int i = 0; i < macro->arguments; i++)
        free(argument[i]);
}

static bool expand(struct text *out, struct tex_macros *macros, const char *at, int depth)
{
    bool ok = depth <= TEX_DEPTH_MAX;
    while (ok && *at) {
        size_t defined = tex_macros_define(macros, at), length = tex_token_length(at);
        const struct tex_macro *macro = find_macro(macros, at);
        if (defined > 0) {
            at += defined;
        } else if (macro) {
            struct text body = {0};
            at += length;
            fill_in(&body, macro, &at);
            macros->spent += body.length + 1;
            ok = macros->spent <= SPENT_MAX && body.length <= TEX_BYTES_MAX &&
                 expand(out, macros, text_string(&body), depth + 1);
            text_free(&body);
        } else {
            add_apart(out, at, length);
            at += length;
        }
        ok = ok && out->length <= TEX_BYTES_MAX;
    }
    return ok;
}

void tex_macros_expand(struct text *out, struct tex_macros *macros, const char *source)
{
    struct text expanded = {0};
    bool ok = expand(&expanded, macros, source, 0);
    text_add(out, "%s", ok ? text_string(&expanded) : source);
    text_free(&expanded);
}
