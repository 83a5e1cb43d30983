/* montelab LAB [key=value …]: the lab's screen, or its report. */
#include "base/clock.h"
#include "bench/picture.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/print.h"
#include "cli/raw.h"
#include "input/data/data.h"
#include "input/file.h"
#include "ui/screens.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Progress goes to standard error if that is a terminal, once a run has taken half a second. */
struct meter {
    double start, last;
    int width; /* of what is on the line now */
    struct report_watcher watcher;
};

static void clear_meter(struct meter *meter)
{
    if (meter->width > 0)
        fprintf(stderr, "\r%*s\r", meter->width, "");
    meter->width = 0;
}

static bool show_progress(const struct run *run, uint64_t target, void *context)
{
    struct meter *meter = context;
    double now = clock_seconds(), share = (double)run->step / (double)target;
    if (now - meter->start > 0.5 && now - meter->last > 0.1 && share > 0 && isatty(STDERR_FILENO)) {
        struct text line = {0};
        glyphs_plain(&line,
                     show("%.0f%% of %s %ss, %s left (Ctrl-C stops)", 100 * share,
                          show_count(target).s, run->lab->step_name,
                          show_duration(1 + (now - meter->start) * (1 - share) / share).s)
                         .s,
                     GLYPHS_ASCII);
        meter->width =
            int_max(meter->width, fprintf(stderr, "\r%-*s", meter->width, text_string(&line)) - 1);
        meter->last = now;
        text_free(&line);
    }
    return true;
}

static const struct report_watcher *start_meter(struct meter *meter)
{
    *meter = (struct meter){.start = clock_seconds(), .watcher = {show_progress, meter}};
    return &meter->watcher;
}

static uint64_t last_step(const struct stage *stage)
{
    return stage->has_start ? stage->start : STAGE_END;
}

/* Nothing is written unless both sides have run soundly. */
static bool write_reports(const struct stage *stage, const struct options *options,
                          struct fault *fault)
{
    json_t *report[2] = {0};
    for (size_t side = 0; side < stage->sides; side++) {
        struct meter meter;
        report[side] = report_build(stage->run[side], last_step(stage), start_meter(&meter));
        clear_meter(&meter);
    }
    bool ok = stage_is_sound(stage, fault);
    for (size_t side = 0; ok && !options->value[OPTION_JSON] && side < stage->sides; side++) {
        fputs(side > 0 ? "\n" : "", stdout);
        print_report(stage->run[side], report[side], options->glyphs);
    }
    if (report[1])
        json_object_set_new(report[0], "versus", report[1]);
    if (ok && options->value[OPTION_JSON])
        output_json(report[0]);
    json_decref(report[0]);
    return ok;
}

static bool write_csv_row(json_t *row, void *started)
{
    if (!*(bool *)started)
        output_csv_names(row);
    *(bool *)started = true;
    output_csv_values(row);
    return !ferror(stdout);
}

/* CSV has no place for cautions, so they go to standard error. */
static void write_notes(const struct run *run, enum glyphs glyphs)
{
    struct text notes = {0};
    run_notes(run, &notes);
    char *rest = NULL;
    for (char *line = notes.data; line && (line = strtok_r(line, "\n", &rest)); line = NULL)
        output_note("note: ", line, glyphs);
    text_free(&notes);
}

/* A table with no rows still has the names of its columns. */
static void write_csv_heading(const struct run *run)
{
    const struct lab *lab = lab_find(run->lab->name);
    const struct lab_table *table = lab_table(lab, report_table(run)->name);
    json_t *columns = table ? report_describe_columns(lab, table) : report_describe_results(lab);
    output_csv_names(columns);
    json_decref(columns);
}

static void write_csv(const struct stage *stage, enum glyphs glyphs)
{
    struct meter meter = {0};
    bool started = false;
    report_rows(stage->run[0], last_step(stage), write_csv_row, &started,
                isatty(STDOUT_FILENO) && report_table(stage->run[0])->row ? NULL
                                                                          : start_meter(&meter));
    clear_meter(&meter);
    if (!started)
        write_csv_heading(stage->run[0]);
    write_notes(stage->run[0], glyphs);
}

static bool write_svg(const struct stage *stage, const struct options *options, struct fault *fault)
{
    for (size_t side = 0; side < stage->sides; side++) {
        struct meter meter;
        report_run(stage->run[side], last_step(stage), start_meter(&meter));
        clear_meter(&meter);
    }
    if (!stage_is_sound(stage, fault))
        return false;
    enum theme theme = options->value[OPTION_THEME] ? options->theme : THEME_LIGHT;
    const char *path = options->value[OPTION_SVG];
    struct text svg = {0};
    enum svg_palette palette = theme == THEME_DARK   ? SVG_DARK
                               : theme == THEME_MONO ? SVG_MONO
                                                     : SVG_LIGHT;
    if (!options->value[OPTION_FIGURE])
        picture_svg(&svg, stage, palette);
    else if (!picture_figure(&svg, stage, palette, fault))
        return false;
    bool ok = strcmp(path, "-") == 0
                  ? fputs(svg.data, stdout) >= 0 ||
                        give_up(fault, "cannot write the picture to standard output")
                  : file_write(path, svg.data, svg.length, fault);
    text_free(&svg);
    return ok;
}

static bool check_outputs(const struct stage *stage, const struct options *options,
                          struct fault *fault)
{
    const char *const *value = options->value;
    int writers = !!value[OPTION_PRINT] + !!value[OPTION_JSON] + !!value[OPTION_CSV] +
                  (value[OPTION_SVG] && strcmp(value[OPTION_SVG], "-") == 0);
    if (writers > 1)
        return refuse(
            fault, "--print, --json, --csv and --svg - all write to standard output; choose one");
    if (value[OPTION_FIGURE] && !value[OPTION_SVG])
        return refuse(fault, "--figure shapes a saved picture; add --svg FILE");
    if (stage->panel.s[0] && !value[OPTION_FIGURE])
        return refuse(fault, "panel=%s: this picks the plot for a figure; add --svg FILE --figure",
                      stage->panel.s);
    if (value[OPTION_SVG] && !picture_check_name(value[OPTION_SVG], fault))
        return false;
    if (value[OPTION_CSV] && stage->sides == 2)
        return refuse(fault, "--csv writes one table, and versus makes two; run each side on its "
                             "own, or use --json");
    return true;
}

static bool write_raw(const struct stage *stage, const struct options *options, struct fault *fault)
{
    if (!(stage->lab->flags & LAB_RAW) || stage->sides == 2)
        return refuse(fault,
                      "--raw writes one generator's words; use montelab stream gen=NAME --raw");
    return options_allow(options, OPTION_BIT(OPTION_RAW), "--raw", fault) &&
           raw_write(stage->run[0], fault);
}

static bool write_outputs(const struct stage *stage, const struct options *options,
                          struct fault *fault)
{
    if (options->value[OPTION_RAW])
        return write_raw(stage, options, fault);
    if (!check_outputs(stage, options, fault) ||
        (options->value[OPTION_SVG] && !write_svg(stage, options, fault)))
        return false;
    if (options->value[OPTION_CSV])
        write_csv(stage, options->glyphs);
    else if (!options->value[OPTION_SVG] || options->value[OPTION_PRINT] ||
             options->value[OPTION_JSON])
        return write_reports(stage, options, fault);
    return stage_is_sound(stage, fault);
}

/* With data=- <FILE the screen names the file, so that the command which it shares stands alone. */
static void name_redirected_file(struct settings *settings)
{
    char *path = lseek(STDIN_FILENO, 0, SEEK_CUR) == 0 ? realpath("/dev/stdin", NULL) : NULL;
    if (path && strncmp(path, "/dev/", strlen("/dev/")) != 0 && !file_is_stream(path))
        settings_set(settings, "data", path);
    free(path);
}

static struct stage *open_stage(struct stage_recipe *recipe, const struct options *options,
                                bool on_screen, struct fault *fault)
{
    const char *data = settings_get(&recipe->first, "data");
    if (data && strcmp(data, "-") == 0) {
        if (isatty(STDIN_FILENO))
            output_note("note: ", "type or paste the numbers, then press Ctrl-D on a new line",
                        options->glyphs);
        else if (on_screen)
            name_redirected_file(&recipe->first);
    }
    data_allow_streams(true);
    struct stage *stage = stage_open(recipe, fault);
    data_allow_streams(false);
    return stage;
}

/* Standard input may have brought the data; the keys then come from the terminal itself. */
static void reach_keyboard(const struct stage *stage)
{
    if (!stage->run[0]->source.data && !stage->run[stage->sides - 1]->source.data)
        return;
    int terminal = isatty(STDIN_FILENO) ? -1 : open("/dev/tty", O_RDWR);
    if (terminal > STDIN_FILENO) {
        dup2(terminal, STDIN_FILENO);
        close(terminal);
    }
    clearerr(stdin);
}

bool command_lab(const struct lab *lab, const struct options *options, struct fault *fault)
{
    struct stage_recipe recipe = {.lab = lab};
    bool ok = options_allow(options, COMMAND_LAB_OPTIONS, "a lab", fault) &&
              settings_read_words(&recipe.first, options->word + 1, options->words - 1, fault);
    bool on_screen = isatty(STDOUT_FILENO) && options_allow(options, 0, "", &(struct fault){0});
    struct stage *stage = ok ? open_stage(&recipe, options, on_screen, fault) : NULL;
    stage_recipe_free(&recipe);
    if (!stage)
        return false;

    if (on_screen)
        reach_keyboard(stage);
    struct app app;
    if (on_screen && session_open(&app, options, fault)) {
        lab_screen_open(&app, stage);
        session_run(&app);
        return true;
    }
    ok = !on_screen && write_outputs(stage, options, fault);
    stage_close(stage);
    return ok;
}
