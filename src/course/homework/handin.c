#include "course/homework/handin.h"

#include "base/utf8.h"
#include "course/question/dice.h"
#include "input/store.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PLAIN "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

static const struct store_format format = {"montelab hand-in", 1};

/* Sixteen hex digits that change when the set's questions or their answers do, but not with its
 * prose. */
static struct shown handin_set_identity(const struct quiz *set)
{
    uint64_t hash = DICE_START;
    for (size_t i = 0; i < set->count; i++)
        hash = template_identity(set->item[i].tmpl, hash);
    return show("%016" PRIx64, hash);
}

uint64_t handin_variant(const struct handin *handin, size_t item)
{
    uint64_t dice = dice_hash(dice_hash(DICE_START, handin->student), show("%zu", item).s);
    return dice_below(&dice, UINT32_MAX);
}

static void begin(struct handin *handin, const struct quiz *set, const char *path)
{
    *handin =
        (struct handin){set, memory_string(path), NULL, memory_zeroed(set->count, sizeof(char *)),
                        memory_zeroed(set->count, sizeof(bool))};
}

static bool check_student(const char *student, struct fault *fault)
{
    size_t length = strlen(student);
    if (length == 0 || length > HANDIN_STUDENT_MAX || student[0] == ' ' ||
        student[length - 1] == ' ')
        return refuse(fault,
                      "the student ID \"%s\" must have 1 to %d bytes, and no space at either end",
                      show_safe(student).s, HANDIN_STUDENT_MAX);
    for (const char *at = student; *at;) {
        uint32_t character = utf8_next(&at);
        if (utf8_is_control(character) || character == UTF8_REPLACEMENT)
            return refuse(
                fault,
                "the student ID \"%s\" has a control character, or is not UTF-8; type it again",
                show_safe(student).s);
    }
    return true;
}

static bool read_answers(struct handin *handin, const json_t *answers, struct fault *fault)
{
    if (json_array_size(answers) != handin->set->count)
        return refuse(fault, "it has %s, and the set has %zu questions",
                      show_plural(json_array_size(answers), "answer").s, handin->set->count);
    for (size_t i = 0; i < handin->set->count; i++) {
        const json_t *entry = json_array_get(answers, i),
                     *answer = json_object_get(entry, "answer");
        const char *id = json_string_value(json_object_get(entry, "question"));
        if (!id || strcmp(id, handin->set->item[i].tmpl->id) != 0 ||
            !(json_is_null(answer) || json_is_string(answer)) ||
            json_string_length(answer) > HANDIN_ANSWER_MAX)
            return refuse(fault, "its answer %zu is not as montelab wrote it", i + 1);
        if (json_is_string(answer))
            handin->answer[i] = memory_string(json_string_value(answer));
    }
    return true;
}

static bool read_fields(struct handin *handin, const json_t *file, struct fault *fault)
{
    const char *student = json_string_value(json_object_get(file, "student")),
               *identity = json_string_value(json_object_get(file, "identity"));
    const char *name = json_string_value(json_object_get(file, "set"));
    struct shown path = show_path(handin->path), expected = handin_set_identity(handin->set);
    if (!student || !identity || !name)
        return refuse(fault, "%s is damaged: it does not name its student and its set", path.s);
    if (check_student(student, fault)) {
        handin->student = memory_string(student);
        if (strcmp(identity, expected.s) != 0)
            return refuse(fault,
                          "%s is for a different question set (%s, %s), not this one (%s, %s)",
                          path.s, show_safe(name).s, show_safe(identity).s,
                          show_safe(handin->set->name).s, expected.s);
        if (read_answers(handin, json_object_get(file, "answers"), fault))
            return true;
    }
    fault_prefix(fault, "%s is damaged: ", path.s);
    return false;
}

bool handin_read(struct handin *handin, const struct quiz *set, const char *path,
                 struct fault *fault)
{
    begin(handin, set, path);
    json_t *file = store_read(path, &format, fault);
    bool ok = file && read_fields(handin, file, fault);
    json_decref(file);
    return ok;
}

/* Every byte that could mean something to a shell or in a path is written as %XX. */
static void add_file_name(struct text *out, const char *text)
{
    for (const char *at = text; *at; at++)
        text_add(out, strchr(PLAIN, *at) && (out->length > 0 || *at != '-') ? "%c" : "%%%02X",
                 (unsigned char)*at);
}

/* Takes the file's answers wherever there is no unsaved one. */
static bool merge_file(struct handin *handin, struct fault *fault)
{
    if (access(handin->path, F_OK) != 0)
        return true;
    struct handin saved;
    bool ok = handin_read(&saved, handin->set, handin->path, fault) &&
              (strcmp(saved.student, handin->student) == 0 ||
               refuse(fault, "%s is the hand-in of \"%s\"", show_path(handin->path).s,
                      show_safe(saved.student).s));
    for (size_t i = 0; ok && i < handin->set->count; i++) {
        if (handin->unsaved[i] || !saved.answer[i])
            continue;
        free(handin->answer[i]);
        handin->answer[i] = memory_string(saved.answer[i]);
    }
    handin_free(&saved);
    if (!ok) {
        struct fault cause = *fault;
        fault_set(fault, FAULT_INPUT,
                  "%.500s. It is left as it is: move it, or choose another file with --handin",
                  cause.message);
    }
    return ok;
}

bool handin_open(struct handin *handin, const struct quiz *set, const char *student,
                 const char *path, struct fault *fault)
{
    struct text usual = {0};
    add_file_name(&usual, set->name);
    text_add(&usual, "-");
    add_file_name(&usual, student);
    text_add(&usual, ".json");
    begin(handin, set, path ? path : usual.data);
    text_free(&usual);
    handin->student = memory_string(student);
    return check_student(student, fault) && merge_file(handin, fault);
}

void handin_answer(struct handin *handin, size_t item, const char *typed)
{
    struct text safe = {0};
    text_add_safe(&safe, typed);
    free(handin->answer[item]);
    handin->answer[item] = text_take(&safe);
    handin->unsaved[item] = true;
}

static bool write_file(const struct handin *handin, struct fault *fault)
{
    json_t *file = store_new(&format), *answers = json_array();
    record_text(file, "set", handin->set->name);
    record_text(file, "identity", handin_set_identity(handin->set).s);
    json_object_set_new(file, "student", json_string(handin->student));
    for (size_t i = 0; i < handin->set->count; i++)
        json_array_append_new(answers,
                              json_pack("{s:s, s:s?}", "question", handin->set->item[i].tmpl->id,
                                        "answer", handin->answer[i]));
    json_object_set_new(file, "answers", answers);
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
    for (size_t i = 0; handin->answer && i < handin->set->count; i++)
        free(handin->answer[i]);
    free(handin->answer);
    free(handin->unsaved);
    free(handin->path);
    free(handin->student);
    *handin = (struct handin){0};
}
