#include "ui/asker.h"

#include "ui/job.h"
#include "ui/lab_screen.h"

#include <limits.h>
#include <string.h>

enum { LONG_ANSWER_CELLS = 600 };

static bool is_homework(const struct asker *asker)
{
    return asker->result == NULL;
}

static void pose(void *data, const struct report_watcher *watcher)
{
    struct asker *asker = data;
    asker->cache.watcher = watcher;
    struct fault fault;
    if (!posed_draw(&asker->posed, asker->tmpl, asker->variant, &asker->cache, &fault))
        asker->trouble = fault;
    asker->cache.watcher = NULL;
}

void asker_open(struct asker *asker, struct app *app, const struct question_template *tmpl,
                uint64_t variant, enum result *result)
{
    *asker = (struct asker){
        .app = app,
        .tmpl = tmpl,
        .variant = variant,
    };
    asker->result = result;
    job_attend(app, pose, asker);
    asker->card.posed = &asker->posed;
}

void asker_close(struct asker *asker)
{
    posed_free(&asker->posed);
    report_cache_free(&asker->cache);
    editor_free(&asker->editor);
    marking_free(&asker->marking);
    text_free(&asker->typed);
    *asker = (struct asker){0};
}

static unsigned cursor_bit(const struct card *card)
{
    return 1U << card->cursor % CHOICES_MAX;
}

static bool has_choices(const struct asker *asker)
{
    return asker->posed.choices.count > 0;
}

bool asker_awaits_answer(const struct asker *asker)
{
    bool begun = asker->editor.text.length > 0 && !asker->editor.selected;
    return asker->card.posed && !asker->card.solved && !asker->trouble.kind &&
           (begun || !asker->app->presenting);
}

static bool takes_letters(const struct asker *asker)
{
    return asker_awaits_answer(asker) && !has_choices(asker);
}

void asker_recall(struct asker *asker, const char *typed)
{
    struct answer answer = {0};
    if (!asker->card.posed || asker->trouble.kind)
        return;
    if (has_choices(asker) && kind_of(asker->tmpl)
                                  ->read(&answer, &asker->posed.question, &asker->posed.expected,
                                         typed, &(struct fault){0}))
        asker->card.cursor = (size_t)__builtin_ctz(asker->card.ticked = answer.chosen);
    editor_begin(&asker->editor, typed, true);
    text_add(&asker->typed, "%s", typed);
    answer_free(&answer);
}

bool asker_reveal(struct asker *asker)
{
    if (asker->card.solved || asker->trouble.kind)
        return false;
    result_give_up(asker->result, asker->app->progress, asker->tmpl);
    asker->card.solved = true;
    asker->card.scroll = INT_MAX;
    if (asker->marking.outcome == OUTCOME_UNREADABLE)
        asker->card.marking = NULL;
    return true;
}

struct attempt {
    struct asker *asker;
    const char *typed;
    struct marking marking;
    struct fault fault;
    bool ok;
};

static void mark(void *data, const struct report_watcher *watcher)
{
    struct attempt *attempt = data;
    attempt->asker->cache.watcher = watcher;
    attempt->ok = marking_explain(&attempt->marking, &attempt->asker->posed.question,
                                  attempt->typed, &attempt->fault);
    attempt->asker->cache.watcher = NULL;
}

/* Release the attempt's marking either way. */
static bool try_answer(struct attempt *attempt, struct asker *asker, const char *typed)
{
    *attempt = (struct attempt){.asker = asker, .typed = typed};
    job_attend(asker->app, mark, attempt);
    if (!attempt->ok)
        app_complain(asker->app, &attempt->fault);
    return attempt->ok;
}

static enum asked take_marking(struct asker *asker, const char *typed)
{
    struct card *card = &asker->card;
    enum outcome outcome = asker->marking.outcome;
    card->marking = outcome == OUTCOME_UNREADABLE || !is_homework(asker) ? &asker->marking : NULL;
    card->scroll = INT_MAX;
    if (outcome == OUTCOME_UNREADABLE)
        return ASKED_HANDLED;
    text_cut(&asker->typed, 0);
    text_add(&asker->typed, "%s", typed);
    asker->editor.selected = true;
    if (is_homework(asker))
        return ASKED_ANSWERED;
    result_answer(asker->result, asker->app->progress, asker->tmpl, outcome == OUTCOME_RIGHT);
    card->solved = outcome != OUTCOME_WRONG;
    if (outcome == OUTCOME_WRONG && kind_of(asker->tmpl)->picks == PICKS_ONE)
        card->spoilt |= cursor_bit(card);
    return ASKED_HANDLED;
}

static void write_typed(struct text *out, const struct asker *asker)
{
    unsigned chosen =
        kind_of(asker->tmpl)->picks == PICKS_ONE ? cursor_bit(&asker->card) : asker->card.ticked;
    if (has_choices(asker))
        kind_of(asker->tmpl)
            ->write(out, &(struct answer){.chosen = chosen}, &asker->posed.question, 0);
    else
        text_add(out, "%s", text_string(&asker->editor.text));
}

bool asker_has_draft(const struct asker *asker)
{
    if (!asker->card.posed || asker->trouble.kind ||
        (kind_of(asker->tmpl)->picks == PICKS_ONE && !asker->moved))
        return false;
    struct text typed = {0};
    write_typed(&typed, asker);
    bool draft = typed.length > 0 && strcmp(typed.data, text_string(&asker->typed)) != 0;
    text_free(&typed);
    return draft;
}

enum asked asker_submit(struct asker *asker)
{
    struct text typed = {0};
    write_typed(&typed, asker);
    struct attempt attempt = {0};
    enum asked result = ASKED_HANDLED;
    if (typed.length == 0) {
        app_say(asker->app, has_choices(asker)
                                ? "Tick all that apply, with " KEY("Space") " or their letters."
                                : "Type your answer first.");
    } else if (try_answer(&attempt, asker, typed.data)) {
        marking_free(&asker->marking);
        asker->marking = attempt.marking;
        attempt.marking = (struct marking){0};
        result = take_marking(asker, typed.data);
    }
    marking_free(&attempt.marking);
    text_free(&typed);
    return result;
}

static bool offers_lab(const struct asker *asker)
{
    bool just_answered =
        asker->card.marking && asker->marking.lab && (has_choices(asker) || asker->editor.selected);
    return !is_homework(asker) &&
           (just_answered || (asker->card.solved && template_next(asker->tmpl, LINE_LAB, NULL)));
}

/* The student's own answer if there is one on show, and otherwise the solution. */
static void open_lab(struct asker *asker)
{
    struct attempt attempt = {0};
    if (asker->marking.lab && (!asker->card.solved || asker->marking.outcome == OUTCOME_RIGHT))
        lab_screen_open_command(asker->app, asker->marking.lab);
    else if (try_answer(&attempt, asker, asker->posed.answer) && attempt.marking.lab)
        lab_screen_open_command(asker->app, attempt.marking.lab);
    marking_free(&attempt.marking);
}

static void give_hint(struct asker *asker)
{
    if (asker->card.hints == asker->posed.hints) {
        asker_reveal(asker);
        return;
    }
    asker->card.hints++;
    asker->card.scroll = INT_MAX;
}

static enum asked handle_choice(struct asker *asker, const struct event *event)
{
    struct card *card = &asker->card;
    size_t count = asker->posed.choices.count, letter = (size_t)(event->key | 0x20) - 'a',
           clicked = event->target - CARD_TARGETS;
    bool several = kind_of(asker->tmpl)->picks == PICKS_SEVERAL, again = clicked == card->cursor;
    if (event->request == REQUEST_UP || event->request == REQUEST_DOWN) {
        card->cursor = (card->cursor + (event->request == REQUEST_UP ? count - 1 : 1)) % count;
        asker->moved = card->follow_field = true;
        return ASKED_HANDLED;
    }
    if (event->key == 'q' && asker_awaits_answer(asker)) {
        app_say(asker->app,
                "Choose by letter, from " KEY("A") " to " KEY("%c") ". " KEY("Esc") " leaves.",
                'A' + (int)count - 1);
        return ASKED_HANDLED;
    }
    if (letter >= count && clicked >= count && event->key != ' ')
        return ASKED_IGNORED;
    card->cursor = letter < count ? letter : clicked < count ? clicked : card->cursor;
    asker->moved = card->follow_field = true;
    card->ticked ^= several ? cursor_bit(card) : 0;
    return again && !several ? asker_submit(asker) : ASKED_HANDLED;
}

static enum asked handle_typing(struct asker *asker, const struct event *event)
{
    bool idle = asker->editor.text.length == 0 || asker->editor.selected;
    bool has_other_use = event->request != REQUEST_NONE && event->key != '-';
    if (event->command || (!takes_letters(asker) && has_other_use))
        return ASKED_IGNORED;
    if (idle && event->key == ' ')
        return ASKED_HANDLED;
    if (!editor_press(&asker->editor, event))
        return ASKED_IGNORED;
    asker->card.follow_field = true;
    return ASKED_HANDLED;
}

/* These letters are no answer by themselves, so one that is given alone has its usual meaning. */
static bool obey_lone_letter(struct asker *asker)
{
    const char *typed = text_string(&asker->editor.text);
    if (!takes_letters(asker) || strlen(typed) != 1 || !strchr("lyi?TD", *typed))
        return false;
    app_command(asker->app, (uint32_t)*typed);
    editor_begin(&asker->editor, text_string(&asker->typed), true);
    return true;
}

/* Esc does not throw away a half-typed answer without a word. Homework hands its drafts in. */
static bool guard_draft(struct asker *asker, const struct event *event)
{
    bool warned = asker->warned;
    asker->warned = event->key == PRESS_ESCAPE && !is_homework(asker) && takes_letters(asker) &&
                    asker_has_draft(asker);
    if (!asker->warned || (warned && !asker->app->presenting))
        return false;
    if (asker->app->presenting)
        editor_begin(&asker->editor, text_string(&asker->typed), true);
    else
        app_say(asker->app,
                KEY("Enter") " gives your answer, and " KEY("Esc") " again leaves without it.");
    return true;
}

static bool handle_scrolling(struct card *card, const struct event *event)
{
    bool down = event->key == PRESS_PAGE_DOWN || event->key == PRESS_WHEEL_DOWN,
         up = event->key == PRESS_PAGE_UP || event->key == PRESS_WHEEL_UP;
    if (!(down && card->scroll < card->overflow) && !(up && card->scroll > 0))
        return false;
    card->scroll += down ? 8 : -8;
    return true;
}

enum asked asker_handle(struct asker *asker, const struct event *event)
{
    if (guard_draft(asker, event) || handle_scrolling(&asker->card, event))
        return ASKED_HANDLED;
    if (event->key == 'l' && offers_lab(asker) && (event->command || !takes_letters(asker))) {
        open_lab(asker);
        return ASKED_HANDLED;
    }
    if (asker->card.solved || asker->trouble.kind)
        return event->key == PRESS_ENTER || event->key == ' ' ? ASKED_ONWARD : ASKED_IGNORED;
    if (event->key == PRESS_ENTER)
        return obey_lone_letter(asker) ? ASKED_HANDLED : asker_submit(asker);
    if (event->key == PRESS_TAB && !is_homework(asker)) {
        give_hint(asker);
        return ASKED_HANDLED;
    }
    return (has_choices(asker) ? handle_choice : handle_typing)(asker, event);
}

/* The answer as it is being typed, or as it was given. A long one is shown whole. */
static void show_typed(struct text *out, const struct asker *asker, enum glyphs glyphs)
{
    bool is_long = kind_of(asker->tmpl)->is_long;
    if (asker->card.solved) {
        text_ink(out, asker->marking.outcome == OUTCOME_RIGHT ? INK_GOOD : INK_DIM);
        text_add_safe(out, is_long ? text_string(&asker->typed)
                                   : show_safe(text_string(&asker->typed)).s);
        text_add(out, INK_OFF);
        return;
    }
    struct editor shown = asker->editor;
    shown.selected = false; /* an answer that is all in reverse would hide its verdict */
    int cells = posed_has_picture(&asker->posed) ? CARD_EDITOR_CELLS : 2 * CARD_EDITOR_CELLS;
    editor_show(out, &shown, is_long ? LONG_ANSWER_CELLS : cells, glyphs);
}

void asker_draw(struct asker *asker, struct scene *scene, struct rect area,
                const struct blocks *lead)
{
    if (!asker->card.posed) /* still being worked out */
        return;
    if (asker->trouble.kind) {
        rect_take_top(&area, 1);
        scene_write(scene, &area, INK_PLAIN, BAD("✗") " This question cannot be asked.\n\n%s",
                    asker->trouble.message);
        return;
    }
    struct text typed = {0};
    show_typed(&typed, asker, scene->glyphs);
    asker->card.lead = lead;
    if (is_homework(asker))
        asker->card.remark = asker_has_draft(asker) ? KEY("Enter") " puts this in your hand-in."
                             : asker->typed.length > 0
                                 ? GOOD("●") " This answer is in your hand-in."
                                 : NULL;
    bool unused =
        asker->typed.length == 0 &&
        (asker->card.solved || (asker->app->presenting && asker->editor.text.length == 0));
    asker->card.typed = unused ? NULL : text_string(&typed);
    card_draw(scene, area, &asker->card);
    asker->card.typed = NULL;
    text_free(&typed);
}

void asker_hints(const struct asker *asker, struct hints *hints)
{
    const struct card *card = &asker->card;
    if (!card->posed)
        return;
    bool over = card->solved || asker->trouble.kind;
    hints->typing = takes_letters(asker);
    if (!over && has_choices(asker))
        hints_add_key(hints, PRESS_DOWN, "↑↓", "choose");
    if (!over && kind_of(asker->tmpl)->picks == PICKS_SEVERAL)
        hints_add_key(hints, ' ', "Space", "tick");
    hints_add(hints, REQUEST_ENTER, over ? "next" : "answer");
    if (offers_lab(asker))
        hints_add_key(hints, 'l', hints->typing ? "l Enter" : "l", "see it in the lab");
    if (!over && !is_homework(asker))
        hints_add_key(hints, PRESS_TAB, "Tab",
                      card->hints < asker->posed.hints ? "hint" : "solution");
    if (!over)
        hints_add(hints, REQUEST_NEXT_PAGE, "skip");
}
