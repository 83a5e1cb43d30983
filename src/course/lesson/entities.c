#include "course/lesson/entities.h"

#include "base/show.h"
#include "base/utf8.h"
#include "course/tex/symbols.h"

#include <stdlib.h>
#include <string.h>

/* Each is followed by its character. The rest, such as &alpha; and &le;, have TeX's names. */
static const char named[] =
    "&nbsp;\u00A0 &thinsp;\u00A0 &ensp;\u00A0 &emsp;\u00A0 "
    "&amp;& &lt;< &gt;> &quot;\" &apos;' &ndash;– &mdash;— &hellip;… &lsquo;‘ &rsquo;’ "
    "&ldquo;“ &rdquo;” &laquo;« &raquo;» &bull;• &middot;· &sdot;⋅ &minus;− &plusmn;± "
    "&divide;÷ &radic;√ &infin;∞ &isin;∈ &prop;∝ &asymp;≈ &part;∂ &exist;∃ &empty;∅ "
    "&sub;⊂ &sup;⊃ &sube;⊆ &supe;⊇ &and;∧ &or;∨ &not;¬ &larr;← &rarr;→ &harr;↔ &uarr;↑ "
    "&darr;↓ &lArr;⇐ &rArr;⇒ &hArr;⇔ &lang;⟨ &rang;⟩ &deg;° &micro;µ &para;¶ &sect;§ "
    "&copy;© &reg;® &trade;™ &euro;€ &pound;£ &cent;¢ &yen;¥ &dollar;$ &sup1;¹ &sup2;² "
    "&sup3;³ &frac12;½ &frac14;¼ &frac34;¾ &Prime;″ &sigmaf;ς &lowast;∗ &vert;| &check;✓ "
    "&szlig;ß &ccedil;ç &ntilde;ñ &aring;å &Aring;Å &oslash;ø &Oslash;Ø &auml;ä &euml;ë "
    "&iuml;ï &ouml;ö &uuml;ü &Auml;Ä &Ouml;Ö &Uuml;Ü &aacute;á &eacute;é &iacute;í "
    "&oacute;ó &uacute;ú &Eacute;É &agrave;à &egrave;è &acirc;â &ecirc;ê &icirc;î "
    "&ocirc;ô ";

static uint32_t numbered(const char *digits)
{
    bool hex = *digits == 'x' || *digits == 'X';
    unsigned long code = strtoul(digits + hex, NULL, hex ? 16 : 10);
    if (code == '\n' || code == '\t')
        return ' ';
    bool exists = code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return exists && !utf8_is_control((uint32_t)code) ? (uint32_t)code : UTF8_REPLACEMENT;
}

void entities_add(struct text *out, const char *entity)
{
    const char *found = strstr(named, entity);
    if (entity[1] == '#') {
        text_add_character(out, numbered(entity + 2));
    } else if (found) {
        found += strlen(entity);
        text_add_character(out, utf8_next(&found));
    } else {
        struct tex_node *symbol =
            tex_symbol_named(show("%.*s", (int)strlen(entity) - 2, entity + 1).s);
        bool is_character = symbol && strlen(entity) > strlen("&R;") && (*symbol->text & 0x80);
        text_add_safe(out, is_character ? symbol->text : entity);
        tex_node_free(symbol);
    }
}
