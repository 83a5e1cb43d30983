#include "terminal/loop.h"

#include "terminal/terminal.h"
#include "terminal/theme.h"

void loop_show(struct app *app)
{
    int columns, rows;
    struct grid grid;
    terminal_size(&columns, &rows);
    app_draw(app, columns, rows);
    grid_draw(&grid, &app->scene);
    terminal_show(&grid);
    grid_free(&grid);
}

uint32_t loop_listen(struct app *app, double seconds)
{
    struct input input = {0};
    if (!terminal_read(&input, seconds))
        app->ending = true;
    app_queue_input(app, input);
    return input.key;
}

void loop_run(struct app *app)
{
    theme_apply(app->theme, app->presenting);
    while (app_is_running(app)) {
        enum theme theme = app->theme;
        bool selecting = app->selecting;
        double wait = app_tick(app);
        loop_show(app);
        if (app->queued == 0 && !app->ending)
            loop_listen(app, wait);
        app_take_input(app);
        if (app->theme != theme)
            theme_apply(app->theme, app->presenting);
        if (app->selecting != selecting)
            terminal_hold_mouse(!app->selecting);
    }
}
