#include "course/question/kinds/kind.h"

extern const struct kind number_kind, sequence_kind, one_choice_kind, several_choices_kind,
    design_kind, order_kind, faulty_kind, formula_kind, model_kind, explanation_kind;

const struct kind *kind_of(const struct question_template *tmpl)
{
    static const struct kind *const kinds[] = {
        [KIND_NUMBER] = &number_kind,     [KIND_SEQUENCE] = &sequence_kind,
        [KIND_CHOICE] = &one_choice_kind, [KIND_CHOICES] = &several_choices_kind,
        [KIND_DESIGN] = &design_kind,     [KIND_ORDER] = &order_kind,
        [KIND_FAULTY] = &faulty_kind,     [KIND_FORMULA] = &formula_kind,
        [KIND_MODEL] = &model_kind,       [KIND_EXPLANATION] = &explanation_kind,
    };
    return kinds[tmpl->kind];
}
