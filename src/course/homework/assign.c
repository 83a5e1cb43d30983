#include "course/homework/assign.h"

#include "course/book/exercise.h"
#include "course/book/markup.h"
#include "course/homework/handin.h"
#include "course/homework/page.h"
#include "course/homework/sheet.h"
#include "course/question/printed.h"
#include "input/store.h"

#include <stdlib.h>

struct assigner {
    const struct quiz *set;
    struct page_press press;
    struct report_cache cache;
    json_t *stills; /* the sheets' pictures, by their commands */
};

/* The page's script finds here the hand-in that it is to fill, and the name to save it under. */
static void open_main(struct text *out, const struct quiz *set, const char *student)
{
    json_t *handin = handed_new(set, student);
    json_object_set_new(handin, "changed", json_null());
    char *json = json_dumps(handin, JSON_COMPACT | JSON_ENSURE_ASCII);
    struct text name = {0};
    handin_name(&name, set, student);
    text_add(out, "<main data-handin=\"");
    markup_plain(out, json ? json : "");
    text_add(out, "\" data-name=\"%s\">\n", name.data);
    text_free(&name);
    free(json);
    json_decref(handin);
}

static void add_field(struct text *out, const struct posed *posed, size_t number)
{
    const struct kind *kind = kind_of(posed->question.tmpl);
    exercise_add_choices(out, posed, kind->picks, false);
    if (kind->picks != PICKS_ONE) {
        text_add(out, "<p class=\"form\">%s ", kind->picks == PICKS_NONE ? "Give" : "Tick");
        markup_text(out, posed->form);
        text_add(out, ".</p>\n");
    }
    if (kind->picks != PICKS_NONE)
        return;
    text_add(out,
             "<p class=\"field\"><%s name=\"typed\" aria-label=\"Your answer to question %zu\""
             "%s%s</p>\n",
             kind->is_long ? "textarea rows=\"5\"" : "input type=\"text\"", number,
             kind->unmarked ? ""
                            : " autocapitalize=\"off\" autocorrect=\"off\" spellcheck=\"false\"",
             kind->is_long ? "></textarea>" : "/>");
}

static void add_question(struct text *out, struct assigner *assigner, size_t item,
                         const struct posed *posed)
{
    const struct question_template *tmpl = posed->question.tmpl;
    markup_blocks(out, &assigner->set->item[item].before);
    text_add(out,
             "<form class=\"question\" autocomplete=\"off\" data-id=\"%s\" data-asked=\"%s\" "
             "data-kind=\"%s\" data-parts=\"%zu\">\n<h2>Question %zu<span>%s</span></h2>\n",
             tmpl->id, posed->asked.s, question_kind_name(tmpl->kind), posed_parts(posed), item + 1,
             quiz_show_points(assigner->set, item).s);
    page_add_prompt(out, &assigner->press, posed);
    add_field(out, posed, item + 1);
    text_add(out, "<p class=\"doubt\" role=\"status\"></p></form>\n");
}

static const char page_foot[] =
    "<section class=\"handing\"><h2>Hand it in</h2>\n"
    "<p>Save your hand-in, and send that file as your instructor asks. If you change an answer "
    "afterwards, save and send it again: the latest counts.</p>\n"
    "<p class=\"field\"><button id=\"save\" class=\"chief\">Save the hand-in</button>"
    "<button id=\"load\">Open a saved one</button><input id=\"file\" type=\"file\" "
    "hidden=\"\"/></p>"
    "<p id=\"said\" role=\"status\"></p>\n"
    "<details><summary>If saving does not work</summary><p>Copy this text into a file, and send "
    "that.</p><textarea id=\"text\" rows=\"8\" readonly=\"\" aria-label=\"The hand-in\"></textarea>"
    "</details></section></main>\n"
    "<footer class=\"tally\"><span id=\"count\" role=\"status\">This page needs JavaScript. Open "
    "it in a browser, and not in a preview.</span><a href=\"#save\">Hand it in</a></footer>\n";

static json_t *still_of(struct assigner *assigner, const struct stage *picture)
{
    struct text command = {0};
    stage_command(&command, picture);
    if (!json_object_get(assigner->stills, command.data))
        json_object_set_new(assigner->stills, command.data, printed_new_picture(picture));
    json_t *still = json_object_get(assigner->stills, command.data);
    text_free(&command);
    return still;
}

static bool write_student(struct assigner *assigner, const struct student *student,
                          struct fault *fault)
{
    const struct quiz *set = assigner->set;
    json_t *sheet = sheet_new(set, student->id);
    struct text page = {0}, path = {0};
    page_begin(&page, &assigner->press, set->title);
    open_main(&page, set, student->id);
    page_add_header(&page, "Homework", set->title, student->id, student->name);
    bool ok = true;
    for (size_t i = 0; ok && i < set->count; i++) {
        struct posed posed;
        ok = posed_draw(&posed, set->item[i].tmpl, handed_variant(student->id, i), &assigner->cache,
                        fault);
        if (ok) {
            add_question(&page, assigner, i, &posed);
            sheet_add(sheet, &set->item[i], &posed,
                      posed.picture ? still_of(assigner, posed.picture) : NULL);
        } else {
            fault_prefix(fault, "for %s: ", student->id);
        }
        posed_free(&posed);
    }
    markup_blocks(&page, &set->closing);
    text_add(&page, "%s", page_foot);
    page_press_path(&path, &assigner->press, student->id, ".sheet");
    ok = ok && store_write(path.data, sheet, fault) &&
         page_save(&page, &assigner->press, student->id, fault);
    text_free(&page);
    text_free(&path);
    json_decref(sheet);
    return ok;
}

bool assign_write(const struct quiz *set, const struct roster *roster, const char *folder,
                  struct fault *fault)
{
    struct assigner assigner = {.set = set, .stills = json_object()};
    bool ok = page_press_open(&assigner.press, folder, "homework.js", fault);
    for (size_t i = 0; ok && i < roster->count; i++)
        ok = write_student(&assigner, &roster->student[i], fault);
    json_decref(assigner.stills);
    report_cache_free(&assigner.cache);
    page_press_free(&assigner.press);
    return ok;
}
