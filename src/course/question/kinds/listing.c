#include "course/question/kinds/listing.h"

bool listing_add_item(struct blocks *prompt, const struct question *question,
                      const struct template_line *line, size_t number, struct fault *fault)
{
    struct blocks prose = {0};
    bool ok = question_prose(&prose, question, line, fault);
    if (ok && (prose.count != 1 || prose.item[0].kind != BLOCK_PARAGRAPH)) {
        fault_set(fault, FAULT_INPUT, "a numbered line must be one plain paragraph");
        ok = template_blame(question->tmpl, line, fault);
    }
    struct block item = {.kind = BLOCK_ITEM, .level = 1, .number = (unsigned)number};
    if (ok)
        blocks_add(prompt, &item, block_marked(prose.item));
    blocks_free(&prose);
    return ok;
}

void listing_add_number(struct answer *answer, size_t number)
{
    answer_add_number(answer, show("%zu", number).s, true, true, &(struct fault){0});
}

size_t listing_number(const struct answer *answer, size_t place)
{
    return (size_t)answer->number[place].real;
}
