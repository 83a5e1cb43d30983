#include "course/homework/handin.h"

#include "course/question/posed.h"
#include "input/store.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PLAIN "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

uint64_t handin_variant(const struct handin *handin, size_t item)
{
    return handed_variant(handin->student, item);
}

/* Every byte that could mean something to a shell or in a path is written as %XX. */
static void add_file_name(struct text *out, const char *text)
{
    for (const char *at = text; *at; at++)
        text_add(out, strchr(PLAIN, *at) && (out->length > 0 || *at != '-') ? "%c" : "%%%02X",
                 (unsigned char)*at);
}

void handin_name(struct text *out, const struct quiz *set, const char *student)
{
    add_file_name(out, set->name);
    text_add(out, "-");
    add_file_name(out, student);
    text_add(out, ".json");
}

static void replace(char **slot, const char *text)
{
    free(*slot);
    *slot = text ? memory_string(text) : NULL;
}

static struct shown asked_now(struct handin *handin, size_t item)
{
    return posed_asked(handin->set->item[item].tmpl, handin_variant(handin, item), &handin->cache);
}

static void keep_earlier(struct handin *handin, json_t *record)
{
    for (size_t i = 0; i < json_array_size(handin->earlier); i++)
        if (json_equal(json_array_get(handin->earlier, i), record))
            return;
    json_array_append(handin->earlier, record);
}

/* Whether an answer from another copy of the set still answers this question. Version 1 does not
 * say what was asked, so there the question's place must do. */
static bool still_answers(struct handin *handin, const struct handed_answer *answer, size_t item)
{
    if (!answer->asked)
        return answer->place == item;
    return strcmp(answer->asked, asked_now(handin, item).s) == 0;
}

/* An answer that was set aside comes back if its question does. */
static void recall_earlier(struct handin *handin, size_t item)
{
    for (size_t i = json_array_size(handin->earlier); i > 0 && !handin->answer[item]; i--) {
        const json_t *record = json_array_get(handin->earlier, i - 1);
        const char *asked = record_string(record, "asked");
        if (asked && strcmp(asked, asked_now(handin, item).s) == 0) {
            replace(&handin->answer[item], record_string(record, "answer"));
            json_array_remove(handin->earlier, i - 1);
        }
    }
}

static void tell_of_change(struct handin *handin, const struct handed *saved, size_t set_aside)
{
    text_cut(&handin->notice, 0);
    text_add(&handin->notice, "You began on another copy of this set. ");
    if (set_aside > 0)
        text_add(&handin->notice, "It differs in %s that you had answered, so look for open ones.",
                 show_plural(set_aside, "question").s);
    else if (saved->changed > 0)
        text_add(&handin->notice, "Your questions are the same, and your answers are kept.");
    else
        text_add(&handin->notice, "Your answers are kept; see that they fit their questions.");
}

/* Takes the file's answers wherever there is no unsaved one. */
static void take_answers(struct handin *handin, const struct handed *saved)
{
    bool same_set = handed_is_for(saved, handin->set);
    bool *taken = memory_zeroed(saved->count, sizeof *taken);
    const json_t *earlier = json_object_get(saved->file, "earlier");
    for (size_t i = 0; i < json_array_size(earlier); i++)
        keep_earlier(handin, json_array_get(earlier, i));
    for (size_t i = 0; i < handin->set->count; i++) {
        const struct handed_answer *answer = handed_find(saved, handin->set, i);
        if (answer && answer->typed && (same_set || still_answers(handin, answer, i))) {
            taken[answer->place] = true;
            if (!handin->unsaved[i]) {
                replace(&handin->answer[i], answer->typed);
                replace(&handin->asked[i], answer->asked);
            }
        }
        recall_earlier(handin, i);
    }
    size_t set_aside = 0;
    for (size_t i = 0; i < saved->count; i++) {
        if (!taken[i] && (saved->answer[i].typed || saved->answer[i].damaged)) {
            keep_earlier(handin, saved->answer[i].record);
            set_aside++;
        }
    }
    if (!same_set)
        tell_of_change(handin, saved, set_aside);
    free(taken);
}

/* A corrected copy may come under another name. */
static bool shares_a_question(const struct handed *saved, struct handin *handin)
{
    if (!handed_has_list_of(saved, handin->set))
        return false;
    for (size_t i = 0; i < saved->count; i++)
        if (saved->answer[i].asked && still_answers(handin, &saved->answer[i], i))
            return true;
    return false;
}

static bool read_saved(struct handed *saved, struct handin *handin, struct fault *fault)
{
    if (!handed_load(saved, handin->path, fault))
        return false;
    if (strcmp(saved->student, handin->student) != 0)
        return refuse(fault, "%s is the hand-in of \"%s\"", show_path(handin->path).s,
                      show_safe(saved->student).s);
    return handed_is_for(saved, handin->set) || strcmp(saved->set, handin->set->name) == 0 ||
           shares_a_question(saved, handin) ||
           handed_refuse_set(saved, handin->set, handin->path, fault);
}

static bool merge_file(struct handin *handin, struct fault *fault)
{
    if (access(handin->path, F_OK) != 0)
        return true;
    struct handed saved = {0};
    bool ok = read_saved(&saved, handin, fault);
    if (ok) {
        take_answers(handin, &saved);
    } else {
        struct fault cause = *fault;
        fault_set(fault, FAULT_INPUT,
                  "%.500s. It is left as it is: move it, or choose another file with --handin",
                  cause.message);
    }
    handed_free(&saved);
    return ok;
}

bool handin_open(struct handin *handin, const struct quiz *set, const char *student,
                 const char *path, struct fault *fault)
{
    struct text name = {0};
    if (path)
        text_add(&name, "%s", path);
    else
        handin_name(&name, set, student);
    *handin = (struct handin){
        .set = set,
        .path = text_take(&name),
        .student = memory_string(student),
        .answer = memory_zeroed(set->count, sizeof(char *)),
        .asked = memory_zeroed(set->count, sizeof(char *)),
        .unsaved = memory_zeroed(set->count, sizeof(bool)),
        .earlier = json_array(),
    };
    return handed_check_student(student, fault) && merge_file(handin, fault);
}

void handin_answer(struct handin *handin, size_t item, const char *typed)
{
    struct text safe = {0};
    text_add_safe(&safe, typed);
    replace(&handin->answer[item], text_string(&safe));
    replace(&handin->asked[item], NULL);
    handin->unsaved[item] = true;
    text_free(&safe);
}

static bool write_file(struct handin *handin, struct fault *fault)
{
    json_t *file = handed_new(handin->set, handin->student);
    for (size_t i = 0; i < handin->set->count; i++) {
        if (handin->answer[i] && !handin->asked[i])
            replace(&handin->asked[i], asked_now(handin, i).s);
        json_array_append_new(json_object_get(file, "answers"),
                              json_pack("{s:s, s:s*, s:s?}", "question",
                                        handin->set->item[i].tmpl->id, "asked", handin->asked[i],
                                        "answer", handin->answer[i]));
    }
    if (json_array_size(handin->earlier) > 0)
        json_object_set(file, "earlier", handin->earlier);
    bool ok = store_write(handin->path, file, fault);
    json_decref(file);
    return ok;
}

bool handin_save(struct handin *handin, struct fault *fault)
{
    if (!memchr(handin->unsaved, true, handin->set->count))
        return true;
    int lock = store_lock(handin->path, fault);
    bool ok = lock >= 0 && merge_file(handin, fault) && write_file(handin, fault);
    store_unlock(lock);
    if (ok)
        memset(handin->unsaved, false, handin->set->count);
    return ok;
}

size_t handin_answered(const struct handin *handin)
{
    size_t count = 0;
    for (size_t i = 0; i < handin->set->count; i++)
        count += handin->answer[i] != NULL;
    return count;
}

void handin_free(struct handin *handin)
{
    for (size_t i = 0; handin->answer && i < handin->set->count; i++) {
        free(handin->answer[i]);
        free(handin->asked[i]);
    }
    free(handin->answer);
    free(handin->asked);
    free(handin->unsaved);
    free(handin->path);
    free(handin->student);
    json_decref(handin->earlier);
    text_free(&handin->notice);
    report_cache_free(&handin->cache);
    *handin = (struct handin){0};
}
