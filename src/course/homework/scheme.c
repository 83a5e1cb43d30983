#include "course/homework/scheme.h"

#include "base/suggest.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { ID_BYTES_MAX = 120 };

static bool is_taken(const struct scheme *scheme, const char *column)
{
    static const char *const others[] = {"student", "total", "maximum", "note"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (strcmp(column, others[i]) == 0)
            return true;
    for (size_t i = 0; i < scheme->count; i++)
        if (strcmp(column, scheme->question[i].column.s) == 0)
            return true;
    return false;
}

/* No id has a full stop, so a numbered column is never another question's own. */
static struct shown column_of_id(const struct scheme *scheme, const char *id)
{
    struct shown column = show("%.*s", ID_BYTES_MAX, id);
    for (size_t number = 2; is_taken(scheme, column.s); number++)
        column = show("%.*s.%zu", ID_BYTES_MAX, id, number);
    return column;
}

void scheme_open(struct scheme *scheme, const struct quiz *set, bool by_id)
{
    *scheme = (struct scheme){.set = set,
                              .question = memory_zeroed(set->count, sizeof *scheme->question)};
    for (size_t i = 0; i < set->count; i++) {
        scheme->question[i] = (struct scheme_question){
            .item = i,
            .column = by_id ? column_of_id(scheme, set->item[i].tmpl->id) : show("q%zu", i + 1),
            .points = set->item[i].points,
        };
        scheme->count++;
    }
}

void scheme_free(struct scheme *scheme)
{
    for (size_t i = 0; i < scheme->count; i++)
        report_cache_free(&scheme->question[i].cache);
    free(scheme->question);
    *scheme = (struct scheme){0};
}

/* The ways to name a question, of which the earlier wins. */
enum naming { BY_COLUMN, BY_ID, BY_NUMBER, BY_PLAIN_COLUMN, NAMINGS };

static struct shown name_of(const struct scheme *scheme, size_t index, enum naming naming)
{
    const struct scheme_question *question = &scheme->question[index];
    if (naming == BY_COLUMN)
        return question->column;
    if (naming == BY_ID)
        return show("%s", scheme->set->item[question->item].tmpl->id);
    return show("%s%zu", naming == BY_NUMBER ? "" : "q", question->item + 1);
}

static bool find(size_t *index, const struct scheme *scheme, const char *name, struct fault *fault)
{
    for (enum naming naming = 0; naming < NAMINGS; naming++)
        for (*index = 0; *index < scheme->count; ++*index)
            if (strcasecmp(name, name_of(scheme, *index, naming).s) == 0)
                return true;
    struct suggestion nearest = {.typed = name};
    for (size_t i = 0; i < scheme->count; i++)
        suggest_consider(&nearest, scheme->set->item[scheme->question[i].item].tmpl->id);
    return refuse(fault, "--drop: the set has no question \"%s\"; %s", show_safe(name).s,
                  suggest_advice(&nearest).s);
}

bool scheme_drop(struct scheme *scheme, const char *list, struct fault *fault)
{
    bool *dropped = memory_zeroed(scheme->count, sizeof *dropped), ok = true;
    for (const char *at = list; ok && *(at += strspn(at, ", ")); at += strcspn(at, ", ")) {
        size_t index;
        ok = find(&index, scheme, show("%.*s", (int)strcspn(at, ", "), at).s, fault);
        if (ok)
            dropped[index] = true;
    }
    size_t kept = 0;
    for (size_t i = 0; i < scheme->count; i++)
        if (!dropped[i])
            scheme->question[kept++] = scheme->question[i];
    scheme->count = kept;
    free(dropped);
    return ok && (kept > 0 || refuse(fault, "--drop leaves no question to mark"));
}

double scheme_maximum(const struct scheme *scheme)
{
    double maximum = 0;
    for (size_t i = 0; i < scheme->count; i++)
        maximum += scheme->question[i].points;
    return maximum;
}
