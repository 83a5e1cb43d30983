#include "course/question/kinds/written.h"

#include <string.h>

enum { BYTES_MAX = 4000 };

bool written_keep(struct answer *answer, const char *text, struct fault *fault)
{
    text += strspn(text, " ");
    if (*text == '\0')
        return refuse(fault, "the answer is blank");
    if (strlen(text) > BYTES_MAX)
        return refuse(fault, "the answer takes %zu bytes; shorten it to %d", strlen(text),
                      BYTES_MAX);
    answer->text = memory_string(text);
    return true;
}

void written_write(struct text *out, const struct answer *answer, const struct question *question,
                   int digits)
{
    (void)question;
    (void)digits;
    text_add_safe(out, answer->text);
}

bool written_judge(struct marker *marker)
{
    bool same = false;
    bool ok = kind_of(marker->tmpl)->agrees(&same, marker, &marker->expected);
    marker->outcome = same ? OUTCOME_RIGHT : OUTCOME_WRONG;
    return ok;
}
