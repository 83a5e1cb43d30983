#include "ui/prompt.h"

#include "ui/chrome.h"
#include "ui/editor.h"

struct prompt {
    struct screen screen;
    struct shown label;
    struct editor editor;
    bool yes_or_no;
    prompt_answer *answer;
    void *context;
};

static void draw(struct screen *screen, struct scene *scene)
{
    const struct prompt *prompt = (const struct prompt *)screen;
    struct rect row = chrome_last_row(scene);
    if (prompt->yes_or_no) {
        scene_text(scene, row, ALIGN_LEFT, INK_PLAIN, "%s " KEY("y") "/" KEY("n"), prompt->label.s);
        return;
    }
    rect_take_left(&row, scene_text(scene, row, ALIGN_LEFT, INK_KEY, "%s", prompt->label.s) + 1);
    struct text line = {0};
    editor_show(&line, &prompt->editor, row.w, scene->glyphs);
    rect_take_left(&row, scene_text(scene, row, ALIGN_LEFT, INK_PLAIN, "%s", text_string(&line)));
    text_free(&line);
    if (row.w > 26)
        scene_text(scene, row, ALIGN_RIGHT, INK_DIM, KEY("Enter") " done  " KEY("Esc") " cancel");
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct prompt *prompt = (struct prompt *)screen;
    bool yes = event->key == 'y' || event->key == 'Y';
    if (event->key == PRESS_ESCAPE || (prompt->yes_or_no && !yes))
        return REACTION_CLOSE;
    if (!prompt->yes_or_no && event->key != PRESS_ENTER) {
        editor_press(&prompt->editor, event);
        return REACTION_HANDLED;
    }
    struct fault fault;
    if (prompt->editor.text.length == 0 ||
        prompt->answer(prompt->context, prompt->editor.text.data, &fault))
        return REACTION_CLOSE;
    app_complain(screen->app, &fault);
    return prompt->yes_or_no ? REACTION_CLOSE : REACTION_HANDLED;
}

static void close_prompt(struct screen *screen)
{
    editor_free(&((struct prompt *)screen)->editor);
}

void prompt_open(struct app *app, const char *label, const char *initial, bool selected,
                 prompt_answer *answer, void *context)
{
    static const struct screen_type type = {
        .draw = draw, .handle = handle, .close = close_prompt, .overlay = true};
    struct prompt *prompt = app_push(app, &type, sizeof *prompt);
    prompt->label = show("%s", label);
    prompt->answer = answer;
    prompt->context = context;
    editor_begin(&prompt->editor, initial, selected);
}

void prompt_confirm(struct app *app, const char *question, const char *subject,
                    prompt_answer *answer, void *context)
{
    prompt_open(app, question, subject, false, answer, context);
    ((struct prompt *)app->top)->yes_or_no = true;
}
