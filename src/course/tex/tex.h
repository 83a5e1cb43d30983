/* Sets a formula that is written in TeX. `source` is what stood between the dollar signs. None of
 * these fails: a command that is not known is shown verbatim in its place, and so is the whole of a
 * formula whose braces do not match. */
#ifndef MONTELAB_COURSE_TEX_TEX_H
#define MONTELAB_COURSE_TEX_TEX_H

#include "base/fault.h"
#include "plot/wrap.h"

/* Whether all of it can be set. If not, the fault names the first thing that cannot. */
bool tex_check(const char *source, struct fault *fault);

/* Appends it as one line of Unicode: (1/n) ∑ᵢ₌₁ⁿ f(uᵢ). */
void tex_line(struct text *out, const char *source);

/* Appends it in two dimensions, folded for `glyphs`, as lines of at most `width` cells. */
void tex_display(struct lines *lines, const char *source, int width, enum glyphs glyphs);

/* Appends one <math> element, for HTML, with display="block" if `displayed`. Everything from the
 * source is escaped, and none of it becomes an element or an attribute. */
void tex_mathml(struct text *out, const char *source, bool displayed);

#endif
