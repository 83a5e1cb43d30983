#include "support/labs.h"

#include "bench/caption.h"
#include "bench/history.h"
#include "bench/picture.h"
#include "course/lesson/computed.h"
#include "plot/grid.h"

#include <math.h>
#include <stdlib.h>

static struct lab guest;

void admit_lab(const struct lab *lab)
{
    guest = lab_assemble(lab);
}

static struct stage *open_command(const char *command, struct fault *fault)
{
    if (!guest.name || strncmp(command, guest.name, strlen(guest.name)) != 0)
        return stage_open_command(command, fault);
    struct stage_recipe recipe = {.lab = &guest};
    bool read = settings_read_line(&recipe.first, command + strlen(guest.name), fault);
    struct stage *stage = read ? stage_open(&recipe, fault) : NULL;
    stage_recipe_free(&recipe);
    return stage;
}

struct stage *open_stage(const char *command)
{
    struct fault fault = {0};
    struct stage *stage = open_command(command, &fault);
    EXPECT(stage, "%s: %s", command, fault.message);
    stage_seek_for(stage, stage->has_start ? stage->start : STAGE_END, INFINITY);
    return stage;
}

static json_t *field(const char *command, const char *path)
{
    struct report_cache cache = {0};
    struct fault fault = {0};
    json_t *value = computed_field(&cache, command, path, &fault);
    EXPECT(value, "%s | %s: %s", command, path, fault.message);
    report_cache_free(&cache);
    return value;
}

void expect_field(const char *command, const char *path, const char *expected)
{
    json_t *value = field(command, path);
    struct text shown = {0};
    report_show(&shown, value, 15);
    EXPECT(strcmp(text_string(&shown), expected) == 0, "%s | %s is %s, not %s", command, path,
           text_string(&shown), expected);
    text_free(&shown);
    json_decref(value);
}

double real_field(const char *command, const char *path)
{
    json_t *value = field(command, path);
    EXPECT(json_is_number(value), "%s | %s is not a number", command, path);
    double number = json_number_value(value);
    json_decref(value);
    return number;
}

void expect_refusal(const char *command, const char *part)
{
    struct fault fault = {0};
    EXPECT(!open_command(command, &fault), "%s was accepted", command);
    EXPECT(fault.kind == FAULT_INPUT && strstr(fault.message, part), "%s: \"%s\" is not in: %s",
           command, part, fault.message);
}

/* Frees the text. */
static void expect_words(const char *command, struct text *inked, const char *part)
{
    struct text plain = {0};
    glyphs_plain(&plain, text_string(inked), GLYPHS_BRAILLE);
    EXPECT(strstr(text_string(&plain), part), "%s: \"%s\" is not in: %s", command, part,
           text_string(&plain));
    text_free(&plain);
    text_free(inked);
}

void expect_caption(const char *command, const char *part)
{
    struct stage *stage = open_stage(command);
    struct text caption = {0};
    caption_explain(stage->run[0], &caption);
    run_notes(stage->run[0], &caption);
    expect_words(command, &caption, part);
    stage_close(stage);
}

void expect_in_answer(const char *command, const char *part)
{
    struct stage *stage = open_stage(command);
    struct text answer = {0};
    report_answer(stage->run[0], &answer);
    expect_words(command, &answer, part);
    stage_close(stage);
}

static bool has_word(const char *text, const char *word)
{
    for (const char *at = text; (at = strstr(at, word)); at++) {
        char before = (char)(at == text ? ' ' : at[-1]), after = at[strlen(word)];
        if (!(before >= 'a' && before <= 'z') && !(after >= 'a' && after <= 'z'))
            return true;
    }
    return false;
}

/* Turns the scene into text, and frees it. */
static char *finish(struct scene *scene, const struct stage *stage)
{
    struct grid grid;
    struct text picture = {0}, command = {0};
    grid_draw(&grid, scene);
    grid_write(&picture, &grid);
    stage_command(&command, stage);
    bool not_finite = has_word(picture.data, "nan") ||
                      (scene->glyphs == GLYPHS_BRAILLE && has_word(picture.data, "inf") &&
                       !strstr(command.data, "inf"));
    bool unknown = false; /* a character with no ASCII spelling becomes a question mark */
    bool asks = stage->lab->document && strchr(stage->lab->document(stage->run[0]), '?');
    for (const char *at = picture.data; scene->glyphs == GLYPHS_ASCII && *at; at++)
        unknown = unknown || (*at & 0x80) ||
                  (at[0] == '?' && !asks &&
                   (at == picture.data || at[-1] == ' ' || !strchr(" \n", at[1])));
    EXPECT(scene->clipped == 0 && grid.overlaps == 0 && !not_finite && !unknown,
           "%s at %dx%d has %d clipped, %d overlapping, %d not finite, %d unspellable:\n%s",
           command.data, scene->columns, scene->rows, scene->clipped, grid.overlaps, not_finite,
           unknown, picture.data);
    text_free(&command);
    grid_free(&grid);
    scene_free(scene);
    return text_take(&picture);
}

/* A name in braces is one that caption.h could not find. */
static void expect_filled_in(const struct run *run)
{
    struct text caption = {0};
    caption_explain(run, &caption);
    for (const char *at = text_string(&caption); !run->lab->document && (at = strchr(at, '{'));
         at++)
        EXPECT(!(at[1] >= 'a' && at[1] <= 'z'), "%s has an unknown name in: %s", run->lab->name,
               caption.data);
    text_free(&caption);
}

char *draw_stage(const struct stage *stage, int columns, int rows, enum glyphs glyphs)
{
    struct scene scene;
    struct rect area = {0, 0, columns - 2, rows - 2};
    scene_init(&scene, area.w, area.h, glyphs);
    expect_filled_in(stage->run[0]);
    picture_caption(&scene, &area, stage);
    picture_draw(&scene, area, stage, NULL);
    return finish(&scene, stage);
}

void expect_picture(const char *command, const char *part)
{
    struct stage *stage = open_stage(command);
    char *picture = draw_stage(stage, 80, 24, GLYPHS_BRAILLE);
    EXPECT(strstr(picture, part), "%s: \"%s\" is not in:\n%s", command, part, picture);
    free(picture);
    stage_close(stage);
}

static void draw_every_way(struct stage *stage)
{
    static const struct {
        int columns, rows;
        enum glyphs glyphs;
    } areas[] = {{LAB_COLUMNS_MIN, LAB_ROWS_MIN, GLYPHS_ASCII},
                 {LAB_COLUMNS_MIN, 16, GLYPHS_BRAILLE},
                 {78, LAB_ROWS_MIN, GLYPHS_BRAILLE},
                 {LAB_COLUMNS_WIDE, 14, GLYPHS_BLOCKS},
                 {130, 34, GLYPHS_BRAILLE}};
    for (stage->view = 0; stage->lab->views[stage->view].name; stage->view++) {
        free(draw_stage(stage, 80, 24, GLYPHS_BRAILLE));
        free(draw_stage(stage, 80, 24, GLYPHS_ASCII));
        for (size_t i = 0; i < COUNT_OF(areas); i++) {
            struct scene scene;
            scene_init(&scene, areas[i].columns, areas[i].rows, areas[i].glyphs);
            scene.phase = i % 2 ? 0.4 : 1;
            stage->lab->views[stage->view].draw(stage->run[0], &scene,
                                                (struct rect){0, 0, scene.columns, scene.rows});
            free(finish(&scene, stage));
        }
    }
    stage->view = 0;
}

/* Every view and the results, as one text. */
static char *fingerprint(struct stage *stage)
{
    struct text all = {0};
    for (stage->view = 0; stage->lab->views[stage->view].name; stage->view++) {
        char *picture = draw_stage(stage, 80, 24, GLYPHS_BRAILLE);
        text_add(&all, "%s", picture);
        free(picture);
    }
    stage->view = 0;
    json_t *record = json_object();
    report_results(stage->run[0], &(struct fields){.record = record});
    char *results = json_dumps(record, 0);
    text_add(&all, "%s", results);
    free(results);
    json_decref(record);
    return text_take(&all);
}

/* Every table that a view draws can be exported, and every plot can be a figure. */
static void expect_exportable(struct stage *stage, const char *command)
{
    for (stage->view = 0; stage->lab->views[stage->view].name; stage->view++) {
        const char *view = stage->lab->views[stage->view].name;
        struct text names = {0};
        struct figure figure = {0};
        for (int columns = 78; columns <= 150; columns += 72) {
            struct scene scene;
            scene_init(&scene, columns, columns / 4, GLYPHS_BRAILLE);
            scene.tables = &names;
            picture_draw_view(&scene, (struct rect){0, 0, scene.columns, scene.rows}, stage);
            scene_free(&scene);
        }
        for (char *rest = names.data, *name; (name = strsep(&rest, "\n")) && rest;)
            EXPECT(lab_table(stage->lab, name),
                   "%s view=%s draws the table \"%s\", which table= does not know", command, view,
                   name);
        text_free(&names);
        picture_list_plots(&figure, stage);
        for (size_t i = 0; i < figure.plots; i++)
            EXPECT(*figure.plot[i].name.s && figure.plot[i].titled,
                   "%s view=%s: plot %zu, \"%s\", lacks a name or the title of an axis", command,
                   view, i + 1, figure.plot[i].name.s);
    }
    stage->view = 0;
}

void expect_sound(const char *command)
{
    enum { WALK = 700 };
    struct fault fault = {0};
    struct stage *walker = open_command(command, &fault), *seeker = open_stage(command);
    EXPECT(walker, "%s: %s", command, fault.message);
    stage_seek_for(seeker, STAGE_END, INFINITY);
    draw_every_way(seeker);
    expect_exportable(seeker, command);
    stage_seek_for(seeker, STAGE_END, INFINITY);

    const uint64_t stops[] = {0, 1, 3, WALK};
    for (size_t i = 0; i < COUNT_OF(stops) && (i == 0 || stops[i - 1] < stage_steps(walker)); i++) {
        for (uint64_t step = stage_step(walker); step < stops[i]; step++)
            stage_seek_for(walker, step + 1, INFINITY);
        stage_seek_for(seeker, stops[i], INFINITY);
        char *forwards = fingerprint(walker), *backwards = fingerprint(seeker);
        EXPECT(strcmp(forwards, backwards) == 0, "%s differs at step %d:\n%s\n%s", command,
               (int)stops[i], forwards, backwards);
        free(forwards);
        free(backwards);
        if (stops[i] <= 1)
            draw_every_way(walker);
    }
    stage_close(walker);
    stage_close(seeker);
}
