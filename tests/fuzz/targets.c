#include "fuzz/targets.h"

#include "base/utf8.h"
#include "bench/picture.h"
#include "course/export/handout.h"
#include "course/homework/feedback.h"
#include "course/homework/handin.h"
#include "course/homework/inbox.h"
#include "course/homework/likeness.h"
#include "course/homework/sheet.h"
#include "course/homework/upload.h"
#include "course/lesson/beats.h"
#include "course/lesson/layout.h"
#include "course/progress.h"
#include "course/question/card.h"
#include "course/tex/macros.h"
#include "course/tex/tex.h"
#include "input/data/data.h"
#include "input/whole.h"
#include "language/formula.h"
#include "plot/grid.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct input {
    const char *text;
    const void *bytes;
    size_t length;
    const char *folder;
};

static struct shown save(const struct input *input, const char *name)
{
    struct shown path = show("%s/%s", input->folder, name);
    FILE *file = fopen(path.s, "wb");
    if (!file || fwrite(input->bytes, 1, input->length, file) != input->length || fclose(file) != 0)
        abort();
    return path;
}

static void finish_scene(struct scene *scene)
{
    struct grid grid;
    grid_draw(&grid, scene);
    for (int i = 0; i < grid.columns * grid.rows; i++)
        if (grid.cell[i].character != 0 && utf8_is_control(grid.cell[i].character))
            abort();
    grid_free(&grid);
    scene_free(scene);
}

/* Gives up on long runs, and on many. */
static bool is_short(const struct run *run, uint64_t target, void *left)
{
    (void)run;
    return target <= 2000 && --*(int *)left > 0;
}

static bool fuzz_integer(const struct input *input, struct fault *fault)
{
    mpz_t value;
    mpz_init(value);
    bool ok = whole_read(value, input->text, fault);
    mpz_clear(value);
    return ok;
}

static bool fuzz_formula(const struct input *input, struct fault *fault)
{
    struct formula *formula = formula_compile(input->text, 3, fault);
    if (formula)
        function_at_point(formula_function(formula), (const double[]){0.5, -1, 0});
    formula_free(formula);
    return formula != NULL;
}

/* What is written must read back the same. */
static bool fuzz_settings(const struct input *input, struct fault *fault)
{
    struct settings settings = {0}, again = {0};
    struct text line = {0};
    bool ok = settings_read_line(&settings, input->text, fault);
    settings_write(&line, &settings);
    if (ok &&
        (!settings_read_line(&again, text_string(&line), fault) || again.count != settings.count))
        abort();
    for (size_t i = 0; ok && i < settings.count; i++)
        if (strcmp(settings.item[i].value, again.item[i].value) != 0)
            abort();
    text_free(&line);
    settings_free(&settings);
    settings_free(&again);
    return ok;
}

/* The program is run, shown again with a trace, and worked at exactly for a while. */
static bool fuzz_program(const struct input *input, struct fault *fault)
{
    struct stage_recipe recipe = {.lab = lab_find("simulate")};
    settings_set(&recipe.first, "model", input->text);
    settings_set(&recipe.first, "n", "3");
    settings_set(&recipe.first, "observed", "3,1,2");
    settings_set(&recipe.first, "method", input->length % 3 ? "mean" : "antithetic");
    struct stage *stage = stage_open(&recipe, fault);
    stage_recipe_free(&recipe);
    if (!stage)
        return false;
    while (!stage_seek_for(stage, STAGE_END, 1))
        continue;
    for (stage->view = 0; stage->view < 3; stage->view++) {
        struct scene scene;
        struct rect area = {0, 0, 78, 22};
        scene_init(&scene, area.w, area.h, (enum glyphs)(input->length % GLYPHS_COUNT));
        picture_caption(&scene, &area, stage);
        picture_draw(&scene, area, stage, NULL);
        finish_scene(&scene);
    }
    json_decref(report_summary(stage->run[0]));
    stage_close(stage);
    return true;
}

static bool fuzz_data(const struct input *input, struct fault *fault)
{
    static const char *const extras[] = {"", "column=2", "m=2^31", "m=10", "column=all"};
    static unsigned serial; /* a new name each time, since an unchanged file is not read twice */
    struct shown path = save(input, show("data-%u", serial++ % 64).s);
    bool ok = false;
    for (size_t i = 0; i < COUNT_OF(extras); i++) {
        struct stage *stage =
            stage_open_command(show("stream data=%s %s", path.s, extras[i]).s, fault);
        ok = ok || stage;
        stage_close(stage);
    }
    data_release(data_open_columns(path.s, fault));
    remove(path.s);
    return ok;
}

static bool fuzz_lesson(const struct input *input, struct fault *fault)
{
    int left = 50;
    struct report_cache cache = {.watcher = &(struct report_watcher){is_short, &left}};
    struct lesson *lesson = lesson_load(save(input, "lesson.md").s, fault);
    struct beats beats = {0};
    bool ok = lesson && beats_read(&beats, lesson, input->length % 2, fault);
    for (size_t i = 0; ok && i < beats.count; i++) {
        struct blocks prose = {0};
        struct scene scene;
        ok = page_prose(&prose, &beats.item[i].blocks, &cache, lesson->path, fault);
        scene_init(&scene, 80, 24, (enum glyphs)(input->length % GLYPHS_COUNT));
        layout_page(&scene, layout_body(80, 24), &(struct page_view){.prose = &prose});
        finish_scene(&scene);
        blocks_free(&prose);
    }
    beats_free(&beats);
    lesson_free(lesson);
    report_cache_free(&cache);
    return ok;
}

/* No line is too wide, and every < in the MathML begins one of its own tags. */
static bool fuzz_tex(const struct input *input, struct fault *fault)
{
    struct tex_macros macros = {0};
    struct text expanded = {0}, line = {0}, web = {0};
    struct lines lines = {0};
    enum glyphs glyphs = (enum glyphs)(input->length % GLYPHS_COUNT);
    int width = 10 + (int)(input->length % 70);
    tex_macros_expand(&expanded, &macros, input->text);
    const char *source = text_string(&expanded);
    tex_line(&line, source);
    tex_display(&lines, source, width, glyphs);
    for (size_t i = 0; i < lines.count; i++)
        if (glyphs_width(lines.line[i], glyphs) > width)
            abort();
    tex_mathml(&web, source, true);
    int open = 0;
    for (const char *tag = web.data; (tag = strchr(tag, '<')); tag++) {
        open += tag[1] == '/' ? -1 : 1;
        if (tag[1 + (tag[1] == '/')] != 'm')
            abort();
    }
    if (open != 0)
        abort();
    bool ok = tex_check(source, fault);
    lines_free(&lines);
    text_free(&web);
    text_free(&line);
    text_free(&expanded);
    tex_macros_free(&macros);
    return ok;
}

/* The first line is a student's answer, and the rest the template. */
static bool fuzz_question(const struct input *input, struct fault *fault)
{
    int left = 50;
    struct report_cache cache = {.watcher = &(struct report_watcher){is_short, &left}};
    struct text safe = {0};
    text_add_safe(&safe, input->text);
    size_t first = strcspn(text_string(&safe), "\n");
    char *typed = memory_substring(text_string(&safe), first);
    struct question_template *tmpl = template_read(text_string(&safe) + first, "q.md", 1, fault);
    struct posed posed = {0};
    struct marking marking = {0};
    if (tmpl)
        tmpl->id = memory_string("q");
    bool ok = tmpl && posed_draw(&posed, tmpl, 1, &cache, fault) &&
              marking_explain(&marking, &posed.question, typed, fault);
    if (ok) {
        struct scene scene;
        scene_init(&scene, 80, 24, GLYPHS_BRAILLE);
        card_draw(
            &scene, layout_body(80, 24),
            &(struct card){
                .posed = &posed, .marking = &marking, .hints = posed.hints, .solved = first % 2});
        finish_scene(&scene);
    }
    marking_free(&marking);
    posed_free(&posed);
    template_free(tmpl);
    report_cache_free(&cache);
    free(typed);
    text_free(&safe);
    return ok;
}

static bool fuzz_progress(const struct input *input, struct fault *fault)
{
    setenv("XDG_STATE_HOME", input->folder, 1);
    mkdir(show("%s/montelab", input->folder).s, 0700);
    save(input, "montelab/progress.json");
    struct lesson *lesson = lesson_read("## One\n---\n## Two\n", "x.md", fault);
    struct progress *progress = progress_open();
    const char *notice = progress_take_notice(progress);
    bool ok = !notice || give_up(fault, "%s", notice);
    if (progress_standing(progress, lesson).page >= lesson->pages)
        abort();
    progress_answer(progress, &(struct question_template){.topic = "lcg", .id = "period"}, true,
                    true);
    progress_close(progress);
    lesson_free(lesson);
    return ok;
}

static bool fuzz_handin(const struct input *input, struct fault *fault)
{
    struct lesson *lesson =
        lesson_read("```question\nuse: lcg/next-states\nuse: lcg/longest-multiplier\n```\n",
                    "example.md", fault);
    struct quiz set;
    struct scheme scheme;
    struct gradebook book;
    struct handin resumed;
    if (!quiz_read(&set, lesson, fault))
        abort();
    scheme_open(&scheme, &set, false);
    scheme.regrade = true;
    gradebook_open(&book, &scheme, NULL);
    struct shown path = save(input, "handin.json");
    handin_open(&resumed, &set, "s1042", path.s, fault);
    gradebook_add(&book, path.s);
    gradebook_finish(&book);
    likeness_note(&book);
    json_decref(gradebook_rows(&book));
    json_decref(feedback_records(&book));
    bool ok = book.problems.count == 0 || refuse(fault, "%s", book.problems.line[0]);
    handin_free(&resumed);
    gradebook_free(&book);
    scheme_free(&scheme);
    quiz_free(&set);
    lesson_free(lesson);
    return ok;
}

static bool fuzz_sheet(const struct input *input, struct fault *fault)
{
    struct quiz set;
    char *student;
    bool ok = sheet_open(&set, &student, save(input, "s1.sheet").s, fault);
    for (size_t i = 0; ok && i < set.count; i++) {
        struct lines lines = {0};
        ok = handout_question(&lines, NULL, &(struct handout){79, GLYPHS_ASCII, 0}, &set, i, 1,
                              fault);
        lines_free(&lines);
    }
    quiz_free(&set);
    free(student);
    return ok;
}

static bool fuzz_csv(const struct input *input, struct fault *fault)
{
    struct csv csv;
    bool ok = csv_read(&csv, save(input, "table.csv").s, fault);
    for (size_t i = 0; i < csv.rows; i++) {
        if (csv_filled(&csv.row[i]) == 0 || (i > 0 && csv.row[i].line <= csv.row[i - 1].line))
            abort();
    }
    csv_free(&csv);
    return ok;
}

static void forbid_controls(const char *text)
{
    while (*text)
        if (utf8_is_control(utf8_next(&text)))
            abort();
}

/* Every student is found by their ID, and has a row in an upload. */
static bool fuzz_roster(const struct input *input, struct fault *fault)
{
    struct roster roster;
    bool ok = roster_read(&roster, save(input, "roster.csv").s, NULL, fault);
    for (size_t i = 0; i < roster.count; i++) {
        const struct student *student = &roster.student[i];
        if (roster_find(&roster, student->id) != student)
            abort();
        forbid_controls(student->id);
        forbid_controls(student->name);
        roster_find_by_path(&roster, csv_cell(student->row, student->row->cells - 1));
    }
    for (size_t i = 0; i < roster.notes.count; i++)
        forbid_controls(roster.notes.line[i]);
    double *total = memory_zeroed(roster.count + 1, sizeof *total);
    for (size_t canvas = 0; ok && canvas < 2; canvas++) {
        struct upload upload = {&roster, roster.student[0].name, 1, total};
        json_t *rows = upload_rows(&upload, canvas ? "canvas" : "moodle", fault);
        if (rows && json_array_size(rows) != roster.count + canvas)
            abort();
        json_decref(rows);
    }
    free(total);
    roster_free(&roster);
    return ok;
}

static void check_delivery(const struct delivery *delivery, void *fault)
{
    forbid_controls(delivery->path);
    if (!delivery->bytes == !delivery->trouble)
        abort();
    if (delivery->trouble) {
        forbid_controls(delivery->trouble);
        fault_set(fault, FAULT_INPUT, "%s", delivery->trouble);
    }
}

static bool fuzz_archive(const struct input *input, struct fault *fault)
{
    static const struct inbox_limits limits = {
        .file_bytes = 1000, .archive = {4000, 12}, .inner_archive = {1500, 4}};
    inbox_each_within(save(input, "class.zip").s, &limits, check_delivery, fault);
    return fault->message[0] == '\0';
}

static const struct {
    const char *name;
    bool (*run)(const struct input *input, struct fault *fault);
} targets[] = {
    {"integer", fuzz_integer},   {"formula", fuzz_formula}, {"settings", fuzz_settings},
    {"data", fuzz_data},         {"lesson", fuzz_lesson},   {"question", fuzz_question},
    {"progress", fuzz_progress}, {"handin", fuzz_handin},   {"program", fuzz_program},
    {"tex", fuzz_tex},           {"csv", fuzz_csv},         {"roster", fuzz_roster},
    {"archive", fuzz_archive},   {"sheet", fuzz_sheet},
};

const char *fuzz_target_name(size_t index)
{
    return index < COUNT_OF(targets) ? targets[index].name : NULL;
}

bool fuzz_run(size_t index, const void *bytes, size_t length, const char *folder)
{
    char *text = memory_substring(bytes, length);
    struct fault fault = {0};
    bool ok = targets[index].run(&(struct input){text, bytes, length, folder}, &fault);
    if (!ok && fault.message[0] == '\0')
        abort();
    free(text);
    return ok;
}
