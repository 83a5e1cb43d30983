#include "course/lesson/tags.h"

#include "base/show.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { NAME_MAX_LENGTH = 12, REACH = 4000, ANY_REACH = 1 << 20 };

struct tag {
    char name[NAME_MAX_LENGTH + 1];
    bool closing;
    char *attributes;
    const char *start, *end;
};

static const struct meaning {
    const char *names;
    enum extra_kind opening, closing;
    const char *text; /* of the opening */
    bool paired;      /* without its closing tag it is text, as in a<b>c */
} meanings[] = {
    {" sup ", EXTRA_RAISE, EXTRA_SCRIPT_END, "", true},
    {" sub ", EXTRA_LOWER, EXTRA_SCRIPT_END, "", true},
    {" b strong mark summary ", EXTRA_STRONG, EXTRA_INK_END, "", true},
    {" i em u var cite ", EXTRA_ITALIC, EXTRA_INK_END, "", true},
    {" code kbd tt samp ", EXTRA_CODE, EXTRA_INK_END, "", true},
    {" a span font small big abbr ", EXTRA_HIDDEN, EXTRA_HIDDEN, "", true},
    {" br tr ", EXTRA_TEXT, EXTRA_HIDDEN, "\n", false},
    {" td th ", EXTRA_TEXT, EXTRA_HIDDEN, "  ", false},
    {" li ", EXTRA_MARKER, EXTRA_HIDDEN, "-", false},
    {" h1 ", EXTRA_MARKER, EXTRA_HIDDEN, "#", false},
    {" h2 h3 h4 h5 h6 ", EXTRA_MARKER, EXTRA_HIDDEN, "##", false},
    {" p div center section details figure figcaption blockquote aside ul ol table thead tbody "
     "caption hr iframe video ",
     EXTRA_HIDDEN, EXTRA_HIDDEN, "", false},
};

static bool read_tag(struct tag *tag, struct extras *extras, const char *at)
{
    *tag = (struct tag){.closing = at[1] == '/', .start = at};
    const char *name = at + 1 + tag->closing;
    size_t length = 0;
    for (; length < NAME_MAX_LENGTH && isalnum((unsigned char)name[length]); length++)
        tag->name[length] = (char)tolower((unsigned char)name[length]);
    if (length == 0 || !strchr(" \n/>", name[length]))
        return false;
    tag->end = extras_search(extras, name + length, ">", REACH);
    if (!tag->end)
        return false;
    tag->attributes = memory_substring(name + length, (size_t)(tag->end - 1 - name) - length);
    const char *rest = tag->attributes + strspn(tag->attributes, " /");
    return !*rest || strstr(rest, "=\"") || strstr(rest, "='") || strcmp(rest, "hidden") == 0 ||
           strcmp(rest, "open") == 0 || (length > 1 && strchr(rest, '='));
}

/* Appends the value of an attribute, given as "src=". */
static void add_attribute(struct text *out, const char *attributes, const char *key)
{
    const char *value = strstr(attributes, key);
    if (!value)
        return;
    value += strlen(key);
    bool quoted = *value == '"' || *value == '\'';
    size_t length =
        quoted ? strcspn(value + 1, *value == '"' ? "\"\n" : "'\n") : strcspn(value, " \n");
    char *written = memory_substring(value + quoted, length);
    text_add_safe(out, strncmp(written, "data:", strlen("data:")) == 0 ? "" : written);
    free(written);
}

static const char *closing_tag(struct extras *extras, const struct tag *tag, size_t reach)
{
    int length = (int)strlen(tag->name);
    return extras_search(extras, tag->end, show("</%.*s>", length, tag->start + 1).s, reach);
}

/* Speaker notes, styles and scripts, and what a browser would not show. */
static bool hides_its_contents(const struct tag *tag)
{
    static const char *const signs[] = {"\"notes\"", "'notes'", " hidden", "display:none",
                                        "display: none"};
    bool hides = strcmp(tag->name, "style") == 0 || strcmp(tag->name, "script") == 0;
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        hides = hides || strstr(tag->attributes, signs[i]);
    return hides && !tag->closing;
}

static void add_picture(struct extras *extras, const struct tag *tag)
{
    const char *noun = strcmp(tag->name, "img") == 0 ? "picture" : "online";
    struct text shown = {0}, address = {0};
    add_attribute(&shown, tag->attributes, "alt=");
    add_attribute(&address, tag->attributes, "src=");
    text_add(&shown, "%s", shown.length > 0 ? "" : noun);
    if (address.length > 0)
        text_add(&shown, " (%s)", address.data);
    extras_add(extras, EXTRA_TEXT, tag->start, tag->end, shown.data);
    text_free(&address);
    text_free(&shown);
}

/* The start of the tag that this one closes, or NULL. */
static const char *opening_tag(const struct extras *extras, const struct tag *tag)
{
    enum { LOOK_BACK = 64 };
    size_t length = strlen(tag->name);
    for (size_t i = extras->count; i > 0 && extras->count - i < LOOK_BACK; i--) {
        const char *start = extras->source + extras->item[i - 1].start;
        if (*start == '<' && strncasecmp(start + 1, tag->name, length) == 0 &&
            !isalnum((unsigned char)start[1 + length]))
            return start;
    }
    return NULL;
}

/* A link's address follows its text. */
static void add_link_end(struct extras *extras, const struct tag *tag, const char *opening)
{
    struct text address = {0}, shown = {0};
    char *attributes = memory_substring(opening, strcspn(opening, ">"));
    add_attribute(&address, attributes, "href=");
    if (address.length > 0 && address.data[0] != '#')
        text_add(&shown, " (%s)", address.data);
    extras_add(extras, shown.data ? EXTRA_TEXT : EXTRA_HIDDEN, tag->start, tag->end,
               text_string(&shown));
    free(attributes);
    text_free(&shown);
    text_free(&address);
}

/* HTML is indented freely, but to Markdown an indent means code. */
static const char *with_indent(const struct extras *extras, const char *start)
{
    const char *line = start;
    while (line > extras->source && (line[-1] == ' ' || line[-1] == '\t'))
        line--;
    return line == extras->source || line[-1] == '\n' ? line : NULL;
}

static bool add_meaning(struct extras *extras, const struct tag *tag, const struct meaning *meaning)
{
    enum extra_kind kind = tag->closing ? meaning->closing : meaning->opening;
    const char *start = tag->start, *line = with_indent(extras, start);
    if (meaning->paired) {
        const char *other =
            tag->closing ? opening_tag(extras, tag) : closing_tag(extras, tag, REACH);
        if (other && tag->closing && strcmp(tag->name, "a") == 0)
            add_link_end(extras, tag, other);
        else if (other)
            extras_add(extras, kind, start, tag->end, meaning->text);
        return other != NULL;
    }
    if (kind == EXTRA_MARKER && !line)
        extras_add(extras, EXTRA_TEXT, start, tag->end, "\n");
    else
        extras_add(extras, kind, line ? line : start, tag->end, meaning->text);
    return true;
}

static const char *add_tag(struct extras *extras, const struct tag *tag)
{
    const char *end = hides_its_contents(tag) ? closing_tag(extras, tag, ANY_REACH) : NULL;
    if (end) {
        extras_add(extras, EXTRA_HIDDEN, tag->start, end, "");
        return end;
    }
    if (!tag->closing && strstr(" img iframe video ", show(" %s ", tag->name).s)) {
        add_picture(extras, tag);
        return tag->end;
    }
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        if (strstr(meanings[i].names, show(" %s ", tag->name).s))
            return add_meaning(extras, tag, &meanings[i]) ? tag->end : NULL;
    return NULL;
}

const char *tags_take(struct extras *extras, const char *at)
{
    if (strncmp(at, "<!--", strlen("<!--")) == 0) {
        const char *end = extras_search(extras, at + strlen("<!"), "-->", ANY_REACH);
        if (end)
            extras_add(extras, EXTRA_HIDDEN, at, end, "");
        return end;
    }
    struct tag tag;
    const char *end = read_tag(&tag, extras, at) ? add_tag(extras, &tag) : NULL;
    free(tag.attributes);
    return end;
}
