#include "ui/slide.h"

#include "ui/job.h"

/* In class a run of so few steps is played, for the room to follow. */
enum { PLAYED_STEPS_MAX = 24 };

struct loading {
    const struct lesson *lesson;
    const struct beat *beat;
    const struct settings *settings;
    struct blocks prose;
    struct stage *stage;
    struct fault fault;
    bool ok;
};

static struct stage *open_lab(const struct loading *loading, struct fault *fault)
{
    const struct page *page = &loading->lesson->page[loading->beat->page];
    if (!loading->settings)
        return page_open_lab(loading->lesson, page, fault);
    return page_open_lab_with(page, loading->settings, fault);
}

static void load(void *data, const struct report_watcher *watcher)
{
    struct loading *loading = data;
    struct report_cache cache = {.watcher = watcher};
    loading->ok =
        page_prose(&loading->prose, &loading->beat->blocks, &cache, loading->lesson->path,
                   &loading->fault) &&
        (!loading->beat->with_lab || (loading->stage = open_lab(loading, &loading->fault)));
    report_cache_free(&cache);
}

void slide_open(struct slide *slide, struct app *app, const struct lesson *lesson,
                const struct beats *beats, size_t beat, uint64_t variant,
                const struct settings *settings)
{
    struct loading loading = {.lesson = lesson, .beat = &beats->item[beat], .settings = settings};
    slide->open = true;
    job_attend(app, load, &loading);
    slide->prose = loading.prose;
    slide->view.beside = lesson->page[loading.beat->page].beside && !app->presenting;
    if (!loading.ok)
        blocks_add(&slide->prose, &(struct block){.kind = BLOCK_PARAGRAPH, .quoted = true},
                   loading.fault.message);
    if (loading.stage)
        console_open(&slide->console, app, loading.stage);
    size_t item = loading.beat->item;
    if (item != BEAT_NO_QUESTION)
        asker_open(&slide->asker, app, beats->quiz.item[item].tmpl,
                   quiz_item_variant(&beats->quiz, item, variant), &slide->result);
}

void slide_close(struct slide *slide)
{
    blocks_free(&slide->prose);
    console_close(&slide->console);
    asker_close(&slide->asker);
    *slide = (struct slide){0};
}

void slide_draw(struct slide *slide, struct scene *scene, struct rect area)
{
    struct console *console = &slide->console;
    if (slide->asker.app) {
        asker_draw(&slide->asker, scene, area, &slide->prose);
        return;
    }
    slide->view.prose = &slide->prose;
    slide->view.stage = console->stage;
    slide->view.cursor = console->stage ? console_prepare(console, scene) : NULL;
    slide->view.picture_alone = console->stage && console->app->presenting;
    layout_page(scene, area, &slide->view);
}

/* A lab that its page opens part of the way on is already what the page is about. */
static bool advance_lab(struct console *console, bool onward)
{
    struct player *player = &console->player;
    const struct stage *stage = console->stage;
    if (console->first_step > 0 || player->target == (onward ? stage_steps(stage) : 0))
        return false;
    if (onward && !player->playing && stage_steps(stage) <= PLAYED_STEPS_MAX)
        player_play(player, stage);
    else
        player_go(player, stage, onward ? STAGE_END : 0);
    return true;
}

bool slide_advance(struct slide *slide, bool onward, bool presenting)
{
    struct page_view *view = &slide->view;
    if (onward ? view->scroll < view->overflow : view->scroll > 0) {
        view->scroll += (onward ? 1 : -1) * int_max(1, view->prose_area.h - 2);
        return true;
    }
    if (presenting && slide->asker.app)
        return onward && asker_reveal(&slide->asker);
    return presenting && slide->console.stage && advance_lab(&slide->console, onward);
}
