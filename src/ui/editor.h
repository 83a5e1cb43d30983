/* A line of text being edited, with the usual keys of a shell. Start from {0}. */
#ifndef MONTELAB_UI_EDITOR_H
#define MONTELAB_UI_EDITOR_H

#include "plot/glyphs.h"
#include "ui/event.h"

struct editor {
    struct text text;
    struct text erased; /* the last stretch that was erased whole, for Ctrl-Y */
    size_t cursor;      /* a byte offset */
    bool has_lines;     /* line breaks are kept, and ↑ and ↓ move between lines */
    bool selected;      /* all of it: typing replaces it */
};

void editor_begin(struct editor *editor, const char *text, bool selected);

/* Returns whether the key was one for editing. */
bool editor_press(struct editor *editor, const struct event *event);

/* The offset at which the line that holds `at` starts. */
size_t editor_line_start(const struct editor *editor, size_t at);

/* Both count from 1. */
void editor_move_to(struct editor *editor, size_t line, size_t column);

/* Writes the part around the cursor that fits in `width` cells, with the cursor in it. */
void editor_show(struct text *out, const struct editor *editor, int width, enum glyphs glyphs);

void editor_free(struct editor *editor);

#endif
