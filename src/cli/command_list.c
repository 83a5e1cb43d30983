/* montelab list WHAT: each list is built as JSON records, of which the table shows a few fields. */
#include "bench/manual.h"
#include "bench/run.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "course/question/quiz.h"
#include "input/catalogue.h"
#include "input/models.h"

#include <limits.h>
#include <string.h>
#include <strings.h>

static json_t *add_entry(json_t *list, const char *name, const char *title, const char *summary)
{
    json_t *record = record_append(list);
    record_text(record, "name", name);
    record_text(record, "title", title);
    record_text(record, "summary", summary);
    return record;
}

static bool list_labs(json_t *list, struct fault *fault)
{
    (void)fault;
    for (size_t i = 0; lab_at(i); i++)
        add_entry(list, lab_at(i)->name, lab_at(i)->title, lab_at(i)->summary);
    return true;
}

static bool list_lessons(json_t *list, struct fault *fault)
{
    struct course course;
    bool ok = course_load_shipped(&course, COURSE_LESSONS, fault);
    for (size_t i = 0; ok && i < course.count; i++) {
        const struct lesson *lesson = course.lesson[i];
        json_t *record = add_entry(list, lesson->name, lesson->title, lesson->summary);
        record_count(record, "number", lesson->number);
        record_count(record, "pages", lesson->pages);
    }
    course_free(&course);
    return ok;
}

static bool list_quizzes(json_t *list, struct fault *fault)
{
    const struct bank *bank = bank_shipped(fault);
    for (size_t i = 0; bank && i < bank->files.count; i++) {
        const struct lesson *file = bank->files.lesson[i];
        json_t *record = add_entry(list, file->name, file->title, file->summary),
               *ids = json_array();
        for (size_t item = 0; item < bank->topic[i].count; item++)
            json_array_append_new(ids, json_string(bank->topic[i].item[item].tmpl->id));
        record_count(record, "number", file->number);
        json_object_set_new(record, "questions", ids);
    }
    return bank != NULL;
}

static bool list_generators(json_t *list, struct fault *fault)
{
    struct source_choice choice;
    for (size_t i = 0; source_choice_at(i, &choice); i++) {
        json_t *record = add_entry(list, choice.name, choice.title, choice.summary);
        json_object_set_new(record, "settings",
                            choice.settings ? record_new_text(choice.settings) : json_null());
        json_object_set_new(record, "source",
                            choice.credit ? record_new_text(choice.credit) : json_null());
    }
    return catalogue_shipped(fault) != NULL;
}

static bool list_laws(json_t *list, struct fault *fault)
{
    (void)fault;
    const struct law_family *family;
    for (size_t i = 0; (family = law_family_at(i)); i++) {
        json_t *record = add_entry(list, family->name, family->name, family->summary);
        json_t *meanings = json_object();
        struct text names = {0};
        for (const struct param *param = family->params; param && param->name; param++) {
            struct text meaning = {0};
            manual_meaning(&meaning, param);
            record_written(meanings, param->name, &meaning);
            text_separate(&names, " ");
            text_add(&names, family->twin.to_original && !param[1].name ? "(or %s)" : "%s",
                     param->name);
        }
        record_text(record, "parameters", text_string(&names));
        record_bool(record, "discrete", family->discrete);
        json_object_set_new(record, "meanings", meanings);
        text_free(&names);
    }
    return true;
}

static bool list_models(json_t *list, struct fault *fault)
{
    const struct shipped_model *model;
    for (size_t i = 0; (model = model_at(i)); i++)
        record_text(add_entry(list, model->name.s, model->title.s, model->summary), "text",
                    model->text);
    return model_at(0) || give_up(fault, "the folder data/models is missing, or empty");
}

static bool list_keys(json_t *list, struct fault *fault)
{
    (void)fault;
    for (int request = 0; request < REQUEST_NONE; request++)
        add_entry(list, keymap[request].keys, keymap[request].label, keymap[request].help);
    for (const struct binding *binding = question_keys; binding->keys; binding++)
        add_entry(list, binding->keys, binding->label, binding->help);
    return true;
}

static const struct listing {
    const char *name;
    bool (*build)(json_t *list, struct fault *fault);
    const char *columns[4];
} listings[] = {
    {"labs", list_labs, {"name", "summary"}},
    {"lessons", list_lessons, {"number", "name", "title"}},
    {"generators", list_generators, {"name", "summary"}},
    {"distributions", list_laws, {"name", "parameters", "summary"}},
    {"laws", list_laws, {"name", "parameters", "summary"}},
    {"models", list_models, {"name", "title"}},
    {"quizzes", list_quizzes, {"number", "name", "questions"}},
    {"keys", list_keys, {"name", "summary"}},
};

json_t *listing_build(const char *name)
{
    json_t *list = json_array();
    for (size_t i = 0; i < COUNT_OF(listings); i++)
        if (strcmp(listings[i].name, name) == 0)
            listings[i].build(list, &(struct fault){0});
    return list;
}

static void print_list(const json_t *list, const struct listing *listing, enum glyphs glyphs)
{
    struct table table = {.left_aligned = UINT32_MAX};
    for (size_t i = 0; i < json_array_size(list); i++) {
        struct text row = {0};
        for (const char *const *column = listing->columns; *column; column++) {
            text_separate(&row, "\t");
            report_show(&row, json_object_get(json_array_get(list, i), *column), 6);
        }
        table_row(&table, "%s", text_string(&row));
        text_free(&row);
    }
    struct lines lines = {0};
    table_lines(&lines, &table, INT_MAX, glyphs);
    output_lines(&lines, glyphs);
    table_free(&table);
}

static bool write_listing(const struct listing *listing, const struct options *options,
                          struct fault *fault)
{
    json_t *list = json_array();
    bool ok = listing->build(list, fault);
    if (ok && options->value[OPTION_JSON])
        output_json(list);
    else if (ok)
        print_list(list, listing, options->glyphs);
    json_decref(list);
    return ok;
}

bool command_list(const struct options *options, struct fault *fault)
{
    if (options->words != 2)
        return refuse(fault,
                      "list takes one word, as in `montelab list labs`; see montelab --help");
    struct suggestion nearest = {.typed = options->word[1]};
    for (size_t i = 0; i < COUNT_OF(listings); i++) {
        if (strcasecmp(listings[i].name, options->word[1]) == 0)
            return write_listing(&listings[i], options, fault);
        suggest_consider(&nearest, listings[i].name);
    }
    return refuse(fault, "there is no list of \"%s\"; %s", show_safe(options->word[1]).s,
                  suggest_advice(&nearest).s);
}
