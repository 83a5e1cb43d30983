#include "course/homework/sheet.h"

#include "course/homework/handed.h"
#include "course/question/printed.h"
#include "input/file.h"
#include "input/store.h"

#include <stdio.h>
#include <string.h>

enum { QUESTIONS_MAX = 500, PARTS_MAX = 1000, FIRST_BYTES = 64 };

static const struct store_format format = {"montelab sheet", 1};

json_t *sheet_new(const struct quiz *set, const char *student)
{
    json_t *sheet = store_new(&format);
    record_text(sheet, "set", set->name);
    record_text(sheet, "title", set->title);
    record_text(sheet, "identity", quiz_identity(set).s);
    json_object_set_new(sheet, "student", json_string(student));
    json_object_set_new(sheet, "questions", json_array());
    json_object_set_new(sheet, "closing", printed_new_prose(&set->closing));
    return sheet;
}

/* The names that a design asks for, or that a formula may use. */
static json_t *new_names(const struct question *question)
{
    static const enum line_key keys[] = {LINE_CHOOSE, LINE_CHOOSE_REAL, LINE_OVER};
    json_t *names = json_array();
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        FOR_EACH_LINE (line, question->tmpl, keys[i]) {
            for (const char *at = line->value; *at && *at != '='; at += strspn(at, ", ")) {
                size_t length = strcspn(at, ", =");
                json_array_append_new(names, json_stringn(at, length));
                at += length;
            }
        }
    }
    return names;
}

void sheet_add(json_t *sheet, const struct quiz_item *item, const struct posed *posed,
               json_t *picture)
{
    const struct question_template *tmpl = item->tmpl;
    json_t *record = record_append(json_object_get(sheet, "questions"));
    record_text(record, "id", tmpl->id);
    record_text(record, "kind", question_kind_name(tmpl->kind));
    record_text(record, "asked", posed->asked.s);
    json_object_set_new(record, "points", json_real(item->points));
    json_object_set_new(record, "before", printed_new_prose(&item->before));
    json_object_set_new(record, "prompt", printed_new_prose(&posed->prompt));
    json_object_set_new(record, "choices", printed_new_lines(&posed->choices));
    record_text(record, "form", posed->form);
    record_count(record, "parts", posed_parts(posed));
    json_object_set_new(record, "names", new_names(&posed->question));
    record_bool(record, "whole", template_next(tmpl, LINE_CHOOSE, NULL) != NULL);
    if (picture)
        json_object_set(record, "picture", picture);
}

static const char *string_or_empty(const json_t *object, const char *name)
{
    const char *text = record_string(object, name);
    return text ? text : "";
}

static void add_times(struct text *out, const char *words, json_int_t times)
{
    for (json_int_t i = 0; i < times && i < PARTS_MAX; i++)
        text_add(out, "%s", words);
}

static void add_names(struct text *out, const char *before, const char *after, const json_t *names)
{
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        if (name && scope_is_name(name))
            text_add(out, "%s%s%s", before, name, after);
    }
}

/* Writes a template that takes answers of the same form as the question's, under a key that means
 * nothing. */
static void write_blank(struct text *out, enum question_kind kind, const json_t *record)
{
    json_int_t parts = json_integer_value(json_object_get(record, "parts"));
    const json_t *names = json_object_get(record, "names");
    size_t choices = json_array_size(json_object_get(record, "choices"));
    text_add(out, "ask: ?\n");
    switch (kind) {
    case KIND_NUMBER:
        text_add(out, "answer: 0.5\n");
        break;
    case KIND_SEQUENCE:
        text_add(out, "sequence:");
        add_times(out, " 0.5", parts);
        break;
    case KIND_CHOICE:
    case KIND_CHOICES:
        text_add(out, "%sright: 0\n", kind == KIND_CHOICES ? "select: several\n" : "");
        for (size_t i = 1; i < choices; i++)
            text_add(out, "wrong: %zu\n", i);
        break;
    case KIND_DESIGN:
        text_add(out, json_is_true(json_object_get(record, "whole")) ? "choose:" : "choose real:");
        add_names(out, " ", "", names);
        text_add(out, "\naccept: 0 = 0\nexample:");
        add_names(out, " ", "=0", names);
        break;
    case KIND_ORDER:
        add_times(out, "step: ?\n", parts);
        break;
    case KIND_FAULTY:
        add_times(out, "line: ?\nfaulty: ?\n", parts);
        break;
    case KIND_FORMULA:
        text_add(out, "formula: 0\n");
        add_names(out, "over: ", " = 1 to 2\n", names);
        break;
    case KIND_MODEL:
        text_add(out, "model: 0\n");
        break;
    case KIND_EXPLANATION:
        text_add(out, "explain: ?\n");
        break;
    case KIND_REFERENCE:
        break;
    }
}

static bool read_question(struct quiz *set, json_t *record, const char *path)
{
    enum question_kind kind = 0;
    while (kind < KIND_REFERENCE &&
           strcmp(question_kind_name(kind), string_or_empty(record, "kind")) != 0)
        kind++;
    struct text blank = {0};
    write_blank(&blank, kind, record);
    struct question_template *tmpl = template_read(blank.data, path, 1, &(struct fault){0});
    text_free(&blank);
    if (!tmpl)
        return false;
    tmpl->id = memory_string(string_or_empty(record, "id"));
    tmpl->printed = json_incref(record);
    struct quiz_item *item = &set->item[set->count++];
    *item =
        (struct quiz_item){.tmpl = tmpl, .owned = true, .points = record_number(record, "points")};
    printed_read_prose(&item->before, json_object_get(record, "before"));
    return true;
}

static bool read_set(struct quiz *set, const json_t *sheet, const char *path, struct fault *fault)
{
    const json_t *questions = json_object_get(sheet, "questions");
    size_t count = json_array_size(questions);
    if (count == 0 || count > QUESTIONS_MAX)
        return refuse(fault, "it has no list of 1 to %d questions", QUESTIONS_MAX);
    set->name = memory_string(string_or_empty(sheet, "set"));
    set->title = memory_string(string_or_empty(sheet, "title"));
    set->identity = memory_string(string_or_empty(sheet, "identity"));
    set->item = memory_reserve(NULL, &set->capacity, count, sizeof *set->item);
    printed_read_prose(&set->closing, json_object_get(sheet, "closing"));
    for (size_t i = 0; i < count; i++)
        if (!read_question(set, json_array_get(questions, i), path))
            return refuse(fault, "its question %zu is not as montelab wrote it", i + 1);
    return true;
}

bool sheet_open(struct quiz *set, char **student, const char *path, struct fault *fault)
{
    *set = (struct quiz){0};
    json_t *sheet = store_read(path, &format, fault);
    *student = memory_string(string_or_empty(sheet, "student"));
    bool ok = sheet && handed_check_student(*student, fault) && read_set(set, sheet, path, fault);
    if (sheet && !ok)
        fault_prefix(fault, "%s is damaged: ", show_path(path).s);
    json_decref(sheet);
    return ok;
}

bool sheet_is_at(const char *path)
{
    const char *ending = strrchr(path, '.');
    if (ending && strcmp(ending, ".sheet") == 0)
        return true;
    char first[FIRST_BYTES + 1] = "";
    FILE *file = file_is_stream(path) ? NULL : fopen(path, "rb");
    if (!file)
        return false;
    size_t length = fread(first, 1, FIRST_BYTES, file);
    fclose(file);
    return length > 0 && strchr(first, '{') && strstr(first, format.name);
}
