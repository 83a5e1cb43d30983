#include "course/homework/handed.h"

#include "base/utf8.h"
#include "bench/record.h"
#include "course/question/dice.h"
#include "input/file.h"
#include "input/store.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

enum { ANSWERS_MAX = 500 };

static const struct store_format format = {"montelab hand-in", 2};

uint64_t handed_variant(const char *student, size_t place)
{
    uint64_t dice = dice_hash(dice_hash(DICE_START, student), show("%zu", place).s);
    return dice_below(&dice, UINT32_MAX);
}

bool handed_check_student(const char *student, struct fault *fault)
{
    size_t length = strlen(student);
    if (length == 0 || length > HANDED_STUDENT_MAX || student[0] == ' ' ||
        student[length - 1] == ' ')
        return refuse(fault,
                      "the student ID \"%s\" must have 1 to %d bytes, and no space at either end",
                      show_safe(student).s, HANDED_STUDENT_MAX);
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

static struct shown show_now(void)
{
    struct timespec now;
    struct tm utc;
    struct shown seconds;
    clock_gettime(CLOCK_REALTIME, &now);
    strftime(seconds.s, sizeof seconds.s, "%Y-%m-%dT%H:%M:%S", gmtime_r(&now.tv_sec, &utc));
    return show("%s.%03ldZ", seconds.s, now.tv_nsec / 1000000);
}

/* Reads what show_now writes, with or without the fraction; 0 for anything else. */
static double read_time(const char *text)
{
    static const char after[] = "--T::";
    long part[sizeof after - 1];
    char *end;
    for (size_t i = 0; i < COUNT_OF(part); i++, text = end + 1) {
        part[i] = strtol(text, &end, 10);
        if (*end != after[i] || part[i] < 0 || part[i] > 9999)
            return 0;
    }
    double seconds = strtod(text, &end);
    struct tm utc = {.tm_year = (int)part[0] - 1900,
                     .tm_mon = (int)part[1] - 1,
                     .tm_mday = (int)part[2],
                     .tm_hour = (int)part[3],
                     .tm_min = (int)part[4]};
    return *end == 'Z' && seconds >= 0 && seconds < 61 ? (double)timegm(&utc) + seconds : 0;
}

json_t *handed_new(const struct quiz *set, const char *student)
{
    json_t *file = store_new(&format);
    record_text(file, "set", set->name);
    record_text(file, "identity", quiz_identity(set).s);
    json_object_set_new(file, "student", json_string(student));
    record_text(file, "changed", show_now().s);
    json_object_set_new(file, "answers", json_array());
    return file;
}

/* JSON can spell a null character or half a surrogate pair, and its reader refuses both. Each is
 * made a replacement character, so that it spoils one answer and not the file. */
static void mend_escapes(char *text)
{
    for (char *at = text; (at = strchr(at, '\\')) && at[1]; at += 2) {
        if (at[1] != 'u' || strspn(at + 2, "0123456789abcdefABCDEF") < 4)
            continue;
        unsigned long code = strtoul(show("%.4s", at + 2).s, NULL, 16);
        bool paired = code >> 10 == 0xD800 >> 10 && strncasecmp(at + 6, "\\ud", 3) == 0 && at[9] &&
                      strchr("cdefCDEF", at[9]);
        if (paired)
            at += 6;
        else if (code == 0 || code >> 11 == 0xD800 >> 11)
            for (int i = 0; i < 4; i++)
                at[2 + i] = "fffd"[i];
    }
}

static struct handed_answer read_answer(json_t *record, size_t place)
{
    const json_t *answer = json_object_get(record, "answer");
    bool sound = record_string(record, "question") &&
                 (json_is_null(answer) ||
                  (json_is_string(answer) && json_string_length(answer) <= HANDED_ANSWER_MAX));
    return (struct handed_answer){
        .question = record_string(record, "question"),
        .place = place,
        .asked = record_string(record, "asked"),
        .typed = sound ? json_string_value(answer) : NULL,
        .damaged = !sound,
        .record = record,
    };
}

static bool read_fields(struct handed *handed, struct fault *fault)
{
    const json_t *answers = json_object_get(handed->file, "answers");
    const char *student = record_string(handed->file, "student"),
               *changed = record_string(handed->file, "changed");
    handed->set = record_string(handed->file, "set");
    handed->identity = record_string(handed->file, "identity");
    if (!student || !handed->set || !handed->identity)
        return refuse(fault, "it does not name its student and its set");
    if (!handed_check_student(student, fault))
        return false;
    handed->student = student;
    if (!json_is_array(answers) || json_array_size(answers) > ANSWERS_MAX)
        return refuse(fault, "it has no list of up to %d answers", ANSWERS_MAX);
    handed->changed = changed ? read_time(changed) : 0;
    handed->count = json_array_size(answers);
    handed->answer = memory_zeroed(handed->count, sizeof *handed->answer);
    for (size_t i = 0; i < handed->count; i++)
        handed->answer[i] = read_answer(json_array_get(answers, i), i);
    return true;
}

/* A student may send back the sheet or the page that they were given. */
static bool holds_questions(const char *text)
{
    return strstr(text, "\"montelab sheet\"") || strstr(text, "<main data-handin=");
}

bool handed_read(struct handed *handed, struct text *bytes, const char *path, struct fault *fault)
{
    *handed = (struct handed){0};
    if (!file_decode(bytes, fault))
        return refuse(fault, "%s is not text, and so no hand-in", show_path(path).s);
    if (bytes->data)
        mend_escapes(bytes->data);
    handed->file = store_parse(text_string(bytes), path, &format, fault);
    if (!handed->file && holds_questions(text_string(bytes)))
        return refuse(fault, "%s holds the questions, and not the answers", show_path(path).s);
    if (!handed->file && bytes->length > 0 && !strchr(text_string(bytes), '{'))
        return refuse(fault, "%s is some other text, and no hand-in", show_path(path).s);
    if (!handed->file)
        return false;
    if (read_fields(handed, fault))
        return true;
    fault_prefix(fault, "%s is damaged: ", show_path(path).s);
    return false;
}

bool handed_load(struct handed *handed, const char *path, struct fault *fault)
{
    *handed = (struct handed){0};
    char *text = file_read_text(path, HANDED_BYTES_MAX, fault);
    if (!text)
        return false;
    struct text bytes = {0};
    text_add(&bytes, "%s", text);
    bool ok = handed_read(handed, &bytes, path, fault);
    text_free(&bytes);
    free(text);
    return ok;
}

void handed_free(struct handed *handed)
{
    json_decref(handed->file);
    free(handed->answer);
    *handed = (struct handed){0};
}

static bool answers_to(const struct handed_answer *answer, const char *id)
{
    return answer->question && strcmp(answer->question, id) == 0;
}

/* A set may ask a question twice, so the second is matched with the second. */
const struct handed_answer *handed_find(const struct handed *handed, const struct quiz *set,
                                        size_t item)
{
    const char *id = set->item[item].tmpl->id;
    size_t earlier = 0;
    for (size_t i = 0; i < item; i++)
        earlier += strcmp(set->item[i].tmpl->id, id) == 0;
    for (size_t i = 0; i < handed->count; i++) {
        const struct handed_answer *answer = &handed->answer[i];
        bool is_lost_here =
            !answer->question && i < set->count && strcmp(set->item[i].tmpl->id, id) == 0;
        if (!answers_to(answer, id) && !is_lost_here)
            continue;
        if (earlier == 0)
            return answer;
        earlier--;
    }
    return NULL;
}

bool handed_is_for(const struct handed *handed, const struct quiz *set)
{
    return strcmp(handed->identity, quiz_identity(set).s) == 0;
}

bool handed_has_list_of(const struct handed *handed, const struct quiz *set)
{
    bool same_list = handed->count == set->count;
    for (size_t i = 0; same_list && i < set->count; i++)
        same_list = answers_to(&handed->answer[i], set->item[i].tmpl->id);
    return same_list;
}

bool handed_refuse_set(const struct handed *handed, const struct quiz *set, const char *path,
                       struct fault *fault)
{
    return refuse(fault, "%s is for a different question set (%s, %s), not this one (%s, %s)",
                  show_path(path).s, show_safe(handed->set).s, show_safe(handed->identity).s,
                  show_safe(set->name).s, quiz_identity(set).s);
}
