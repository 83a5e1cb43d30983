#include "course/homework/script.h"

#include "course/question/posed.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum sameness { ASKED_OTHERWISE, ASKED_THE_SAME, ASKED_UNKNOWN };

/* For a hand-in from an earlier state of the set. */
static enum sameness compare_asked(const struct script *script, const struct handed_answer *answer,
                                   const struct scheme *scheme, struct scheme_question *question)
{
    const struct question_template *now = scheme->set->item[question->item].tmpl, *then = NULL;
    if (scheme->given && handed_is_for(&script->handed, scheme->given) &&
        answer->place < scheme->given->count)
        then = scheme->given->item[answer->place].tmpl;
    if (then && template_identity(then, 0) == template_identity(now, 0))
        return ASKED_THE_SAME;
    if (!then && !answer->asked)
        return ASKED_UNKNOWN;
    uint64_t variant = handed_variant(script->handed.student, answer->place);
    struct shown asked = posed_asked(now, variant, &question->cache);
    bool same = (answer->asked && strcmp(answer->asked, asked.s) == 0) ||
                (then && strcmp(posed_asked(then, variant, &question->cache).s, asked.s) == 0);
    return same ? ASKED_THE_SAME : ASKED_OTHERWISE;
}

bool script_names_set(const struct script *script, const struct scheme *scheme)
{
    const struct handed *handed = &script->handed;
    return handed_is_for(handed, scheme->set) || strcmp(handed->set, scheme->set->name) == 0 ||
           (scheme->given && handed_is_for(handed, scheme->given));
}

/* The set's file may have been renamed when it was mended. Then half of what the student answered
 * must be the same; or in version 1, the list of questions. */
static bool is_earlier_copy(const struct script *script, struct scheme *scheme)
{
    const struct handed *handed = &script->handed;
    if (script_names_set(script, scheme))
        return true;
    size_t answered = 0, same = 0;
    for (size_t i = 0; i < handed->count; i++)
        answered += handed->answer[i].typed != NULL;
    for (size_t i = 0; i < scheme->count; i++) {
        struct scheme_question *question = &scheme->question[i];
        const struct handed_answer *answer = handed_find(handed, scheme->set, question->item);
        same += answer && answer->typed &&
                compare_asked(script, answer, scheme, question) == ASKED_THE_SAME;
    }
    if (handed->changed > 0)
        return same > 0 && 2 * same >= answered;
    return !scheme->given && handed_has_list_of(handed, scheme->set);
}

bool script_fits(const struct script *script, struct scheme *scheme, struct fault *fault)
{
    const struct handed *handed = &script->handed;
    if (handed_is_for(handed, scheme->set))
        return true;
    bool related = is_earlier_copy(script, scheme);
    if (related && scheme->regrade)
        return true;
    handed_refuse_set(handed, scheme->set, script->path, fault);
    struct fault cause = *fault;
    return refuse(fault, "%.500s%s", cause.message,
                  related ? "; if you have mended the key, add --regrade" : "");
}

double script_rounded(double mark)
{
    return round(mark * 1e4) / 1e4;
}

static void judge(struct response *response, const struct quiz_item *item,
                  struct report_cache *cache)
{
    struct question question;
    struct fault fault;
    const struct marking *marking = &response->marking;
    bool ok = question_draw(&question, item->tmpl, response->variant, cache, &fault) &&
              marking_explain(&response->marking, &question, response->typed, &fault);
    question_free(&question);
    response->state = ok ? RESPONSE_JUDGED : RESPONSE_FAILED;
    if (!ok) {
        response->trouble = memory_string(fault.message);
        return;
    }
    if (marking->outcome == OUTCOME_RIGHT)
        response->earned = item->points;
    else if (marking->outcome == OUTCOME_WRONG && item->partial)
        response->earned = script_rounded(item->points * marking->share);
    else if (marking->outcome != OUTCOME_UNMARKED)
        response->earned = 0;
}

static void mark_question(struct response *response, const struct script *script,
                          const struct scheme *scheme, struct scheme_question *question,
                          bool same_set)
{
    const struct handed_answer *answer = handed_find(&script->handed, scheme->set, question->item);
    size_t place = answer && !same_set ? answer->place : question->item;
    response->variant = handed_variant(script->handed.student, place);
    response->typed = answer ? answer->typed : NULL;
    if (!answer || answer->damaged) {
        response->state = answer || same_set ? RESPONSE_DAMAGED : RESPONSE_CHANGED;
        return;
    }
    if (!answer->typed)
        return;
    enum sameness sameness =
        same_set ? ASKED_THE_SAME : compare_asked(script, answer, scheme, question);
    response->on_trust = sameness == ASKED_UNKNOWN;
    if (sameness == ASKED_OTHERWISE)
        response->state = RESPONSE_CHANGED;
    else
        judge(response, &scheme->set->item[question->item], &question->cache);
}

void script_mark(struct script *script, struct scheme *scheme)
{
    bool same_set = script->path && handed_is_for(&script->handed, scheme->set);
    script->response = memory_zeroed(scheme->count, sizeof *script->response);
    for (size_t i = 0; i < scheme->count; i++) {
        struct response *response = &script->response[i];
        response->earned = NAN;
        if (script->path)
            mark_question(response, script, scheme, &scheme->question[i], same_set);
        else if (script->student)
            response->variant = handed_variant(script->student, scheme->question[i].item);
    }
}

bool response_waits(const struct response *response)
{
    return response->state != RESPONSE_OPEN && isnan(response->earned);
}

size_t script_waiting(const struct script *script, const struct scheme *scheme)
{
    size_t count = 0;
    for (size_t i = 0; i < scheme->count; i++)
        count += response_waits(&script->response[i]);
    return count;
}

double script_total(const struct script *script, const struct scheme *scheme)
{
    double total = 0;
    bool any = script->path != NULL;
    for (size_t i = 0; i < scheme->count; i++) {
        if (!isnan(script->response[i].earned)) {
            total += script->response[i].earned;
            any = true;
        }
    }
    return any ? script_rounded(total) : NAN;
}

void script_note(struct script *script, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    text_separate(&script->note, "; ");
    text_add_list(&script->note, format, args);
    va_end(args);
}

static const char *reason_for_hand(const struct response *response)
{
    if (response->state == RESPONSE_DAMAGED)
        return ", as its answer is damaged";
    if (response->state == RESPONSE_CHANGED)
        return response->typed ? ", as it was asked differently"
                               : ", as it was not in this student's copy";
    return response->state == RESPONSE_FAILED ? ", as it has a fault for these numbers" : "";
}

/* Whatever a person marks is copied out, on one line. hand_marks.c reads this back. */
static void write_remark(struct text *out, const struct response *response, const char *column)
{
    text_separate(out, "; ");
    text_add(out, "%s %s " SCRIPT_BY_HAND "%s", column, response->by_hand ? "was" : "is to be",
             reason_for_hand(response));
    if (!response->typed)
        return;
    size_t start = out->length;
    text_add(out, ": \"");
    text_add_safe(out, response->typed);
    text_add(out, "\"");
    for (char *at = out->data + start; (at = strchr(at, '\n'));)
        *at = ' ';
}

void script_write_notes(struct text *out, const struct script *script, const struct scheme *scheme)
{
    for (size_t i = 0; i < scheme->count; i++) {
        const struct response *response = &script->response[i];
        const char *column = scheme->question[i].column.s;
        if (response_waits(response) || response->by_hand) {
            write_remark(out, response, column);
        } else if (response->typed && response->marking.outcome == OUTCOME_UNREADABLE) {
            text_separate(out, "; ");
            text_add(out, "the answer to %s cannot be read: \"%s\"", column,
                     show_joined(response->typed).s);
        }
    }
    if (script->note.length > 0) {
        text_separate(out, "; ");
        text_add(out, "%s", script->note.data);
    }
}

void script_free(struct script *script, const struct scheme *scheme)
{
    for (size_t i = 0; script->response && i < scheme->count; i++) {
        marking_free(&script->response[i].marking);
        free(script->response[i].trouble);
    }
    free(script->response);
    free(script->student);
    free(script->path);
    free(script->trouble);
    handed_free(&script->handed);
    text_free(&script->note);
    *script = (struct script){0};
}
