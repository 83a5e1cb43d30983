#include "support/ui.h"

#include "base/utf8.h"
#include "plot/grid.h"

const char *ui_screen(struct app *app)
{
    static struct text screen;
    text_cut(&screen, 0);
    while (app_is_running(app)) {
        double wait = app_tick(app);
        app_draw(app, 80, 24);
        if (wait > 0 && !app_take_input(app)) {
            grid_write_scene(&screen, &app->scene);
            break;
        }
    }
    return text_string(&screen);
}

const char *ui_give(struct app *app, struct input input)
{
    app_queue_input(app, input);
    return ui_screen(app);
}

const char *ui_press(struct app *app, uint32_t key)
{
    return ui_give(app, (struct input){.key = key});
}

const char *ui_type(struct app *app, const char *text)
{
    while (*text)
        ui_press(app, utf8_next(&text));
    return ui_screen(app);
}
