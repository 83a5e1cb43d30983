#include "ui/keymap.h"

#include "base/memory.h"

const struct binding keymap[REQUEST_NONE] = {
    [REQUEST_STEP] = {{' ', PRESS_RIGHT}, "Space →", "step", "take one step", "Running"},
    [REQUEST_STEP_BACK] = {{PRESS_LEFT}, "←", "back", "step back", NULL},
    [REQUEST_PLAY] = {{'p'}, "p", "play", "play or pause", NULL},
    [REQUEST_FASTER] = {{'+', '='}, "+", "faster", "play faster, up to full", NULL},
    [REQUEST_SLOWER] = {{'-', '_'}, "-", "slower", "play slower", NULL},
    [REQUEST_RESTART] = {{PRESS_HOME}, "Home", "restart", "go back to step 0", NULL},
    [REQUEST_FINISH] = {{PRESS_END}, "End", "run", "run to the last step", NULL},
    [REQUEST_GO_TO] = {{'g'}, "g", "go to", "go to a step", NULL},
    [REQUEST_NEXT_PARAM] = {{PRESS_TAB}, "Tab", "parameter", "choose a parameter", "Parameters"},
    [REQUEST_PREVIOUS_PARAM] =
        {{PRESS_BACK_TAB}, "Shift-Tab", "previous", "choose the one before", NULL},
    [REQUEST_UP] = {{PRESS_UP}, "Up", "raise", "nudge it up", NULL},
    [REQUEST_DOWN] = {{PRESS_DOWN}, "Down", "lower", "nudge it down", NULL},
    [REQUEST_ENTER] = {{PRESS_ENTER}, "Enter", "edit", "edit it in place", NULL},
    [REQUEST_TYPE] = {{':'}, ":", "type", "type key=value …", NULL},
    [REQUEST_GENERATOR] = {{'G'}, "G", "generator", "choose a generator", NULL},
    [REQUEST_COMPARE] = {{'c'}, "c", "compare", "compare side by side", NULL},
    [REQUEST_RESTORE] = {{'R'}, "R", "restore", "restore the first setting", NULL},
    [REQUEST_VIEW] = {{'v'}, "v", "view", "show another view", "The picture"},
    [REQUEST_SAVE] = {{'s'}, "s", "save", "save it as SVG", NULL},
    [REQUEST_COMMAND] = {{'y'}, "y", "command", "show its command", NULL},
    [REQUEST_GLYPHS] = {{'D'}, "D", "dots", "braille, blocks or ASCII", NULL},
    [REQUEST_THEME] = {{'T'}, "T", "theme", "change the colours", NULL},
    [REQUEST_NEXT_PAGE] =
        {{PRESS_PAGE_DOWN, 'n'}, "PgDn n", "next", "next page of a lesson", "Getting about"},
    [REQUEST_PREVIOUS_PAGE] = {{PRESS_PAGE_UP, 'b'}, "PgUp b", "previous", "previous page", NULL},
    [REQUEST_INDEX] = {{'i'}, "i", "index", "the lesson's index", NULL},
    [REQUEST_FIND] = {{'/'}, "/", "find", "search the lessons", NULL},
    [REQUEST_HELP] = {{'?', PRESS_F1}, "?", "help", "show the keys", NULL},
    [REQUEST_BACK] = {{'q', PRESS_ESCAPE}, "q Esc", "back", "go back; quit from the top", NULL},
};

const struct binding question_keys[] = {
    {{PRESS_ENTER}, "Enter", "answer", "give the answer; then go on", NULL},
    {{PRESS_UP, PRESS_DOWN}, "Up Down a b", "choose", "move among the choices", NULL},
    {{' '}, "Space", "tick", "tick a choice, where several may apply", NULL},
    {{PRESS_TAB}, "Tab", "hint", "a hint; after the last, the solution", NULL},
    {{'l'}, "l", "lab", "open the answer just given in its lab; q comes back", NULL},
    {{PRESS_PAGE_DOWN}, "PgDn", "skip", "skip the question", NULL},
    {{PRESS_ESCAPE}, "Esc", "leave", "leave; press it twice if an answer is half typed", NULL},
    {.keys = NULL},
};

const struct binding field_keys[] = {
    {.keys = "Ctrl-A E", .help = "go to the start or the end, as Home and End do"},
    {.keys = "Alt-B F", .help = "go back or on by a word, as Ctrl with an arrow does"},
    {.keys = "Ctrl-W", .help = "erase the word before the cursor, as Alt-Backspace does"},
    {.keys = "Alt-D", .help = "erase the word after the cursor"},
    {.keys = "Ctrl-U K", .help = "erase to the start or to the end"},
    {.keys = "Ctrl-Y", .help = "put back what was last erased or typed over"},
    {.keys = NULL},
};

enum request keymap_request(uint32_t key)
{
    for (int request = 0; key != 0 && request < REQUEST_NONE; request++)
        for (size_t i = 0; i < COUNT_OF(keymap[request].key); i++)
            if (keymap[request].key[i] == key)
                return (enum request)request;
    return REQUEST_NONE;
}
