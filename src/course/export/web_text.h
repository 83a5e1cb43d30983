/* Text for learning platforms: HTML that none of them takes for syntax of its own, and XML. */
#ifndef MONTELAB_COURSE_EXPORT_WEB_TEXT_H
#define MONTELAB_COURSE_EXPORT_WEB_TEXT_H

#include "base/text.h"
#include "course/lesson/markdown.h"

enum web_formulas {
    WEB_TEX, /* between \( and \), for MathJax */
    WEB_MATHML
};

void web_text_blocks(struct text *out, const struct blocks *blocks, enum web_formulas formulas);

/* <tag>…</tag> round one line, which may have inks and formulas. */
void web_text_element(struct text *out, const char *tag, const char *marked,
                      enum web_formulas formulas);

/* Text without its inks, fit for an attribute too. */
void web_text_plain(struct text *out, const char *inked);

/* Any text, such as that HTML, as the content of an XML element or attribute. */
void web_text_xml(struct text *out, const char *text);

#endif
