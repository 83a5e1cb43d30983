#include "course/homework/variety.h"

#include "course/question/kinds/kind.h"

#include <stdlib.h>
#include <string.h>

enum { VARIANTS_ENOUGH = 10, DRAWS = 200 };

/* Stops counting at enough. A new order of the same choices is no new variant. */
static size_t count_variants(const struct question_template *tmpl)
{
    struct report_cache cache = {0};
    json_t *seen = json_object();
    bool ok = true;
    for (uint64_t variant = 1; ok && variant <= DRAWS && json_object_size(seen) < VARIANTS_ENOUGH;
         variant++) {
        struct question question;
        ok = question_draw(&question, tmpl, variant, &cache, &(struct fault){0});
        char *variables = json_dumps(question.scope.variables, JSON_COMPACT);
        json_object_set_new_nocheck(seen, variables ? variables : "", json_null());
        free(variables);
        question_free(&question);
    }
    size_t count = ok ? json_object_size(seen) : VARIANTS_ENOUGH;
    json_decref(seen);
    report_cache_free(&cache);
    size_t spoilt = template_count(tmpl, LINE_FAULTY);
    return spoilt > 0 ? count * spoilt : count;
}

size_t variety_warn(struct lines *warnings, const struct quiz *set, const char *path,
                    bool surely_homework)
{
    size_t before = warnings->count;
    for (const struct quiz_item *item = set->item; item && item < set->item + set->count; item++) {
        const struct question_template *tmpl = item->tmpl;
        if (kind_of(tmpl)->unmarked || item->points == 0 || !(item->owned || surely_homework))
            continue;
        size_t count = count_variants(tmpl);
        if (count < VARIANTS_ENOUGH && (count > 1 || surely_homework))
            lines_add(
                warnings,
                "%s:%zu: warning: %s has only %s, too few for a class, where many would share "
                "an answer; give it %d or more",
                show_path(path).s, item->line, tmpl->id, show_plural(count, "variant").s,
                VARIANTS_ENOUGH);
    }
    return warnings->count - before;
}
