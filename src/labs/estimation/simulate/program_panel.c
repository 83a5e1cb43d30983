#include "labs/estimation/simulate/program_panel.h"

#include "base/utf8.h"
#include "labs/estimation/simulate/ledger.h"
#include "language/lexer.h"

#include <stdlib.h>

enum {
    MARGIN = 2,
    NOTE_CELLS_MIN = 7,
    DRAWS_KEPT = 24,

    HANGING = 2
};

/* A stretch of the typed text, and what happened there on the latest pass through it. */
struct row {
    size_t from, to,
        comment; /* offsets; the comment runs from `comment` to the line's end, if that is not 0 */
    int indent;
    bool is_reached, has_result;
    const struct node *first_draw;
    size_t draws;
    double draw[DRAWS_KEPT]; /* the latest, in a ring */
    double result;
    bool is_truth;
    struct shown list; /* in place of the result, if that is a list */
};

struct listing {
    const struct program *program;
    const struct scene *scene;
    unsigned char *ink; /* of each byte of the text */
    struct row *row;
    size_t count, capacity;
    int width;
    struct ledger ledger;
};

static size_t offset_of(const struct program *program, const char *place)
{
    return (size_t)(notation_typed_from(&program->tree.notation, place) - program->text);
}

static void paint(struct listing *listing, const char *from, const char *to, enum ink ink)
{
    size_t first = offset_of(listing->program, from);
    memset(listing->ink + first, (int)ink, offset_of(listing->program, to) - first);
}

/* Keywords and draws stand out. */
static void colour(struct listing *listing, const struct code *traced)
{
    struct token *tokens = lexer_read(listing->program->tree.notation.plain, NULL);
    for (const struct token *token = tokens; token->kind != TOKEN_END; token++)
        if (token->kind == TOKEN_KEYWORD)
            paint(listing, token->at, token->at + token->length, INK_SECOND);
    free(tokens);
    for (const struct instruction *at = traced->instruction;
         at < traced->instruction + traced->count; at++) {
        const char *name = at->node->from + strspn(at->node->from, "( ");
        if (at->opcode == DO_SHOW && at->b)
            paint(listing, name, name + strcspn(name, "("), INK_DATA);
    }
}

static void write_code(struct text *out, const struct listing *listing, size_t from, size_t to)
{
    for (size_t end; from < to; from = end) {
        for (end = from; end < to && listing->ink[end] == listing->ink[from];)
            end++;
        char *piece = memory_substring(listing->program->text + from, end - from);
        for (char *gap = piece; (gap = strpbrk(gap, "\t\r"));)
            *gap = ' ';
        text_ink(out, (enum ink)listing->ink[from]);
        text_add_safe(out, piece);
        free(piece);
    }
}

static int cells_of(const struct listing *listing, size_t from, size_t to)
{
    struct text code = {0};
    write_code(&code, listing, from, to);
    int cells = scene_width(listing->scene, text_string(&code));
    text_free(&code);
    return cells;
}

/* Where a row that starts at `from` ends: after a statement if one fits, or else at a space. */
static size_t find_break(const struct listing *listing, size_t from, size_t to, int room,
                         bool by_statements)
{
    const char *text = listing->program->text;
    size_t at = from, space = 0;
    for (int cells = 0; at < to;) {
        const char *next = text + at;
        utf8_next(&next);
        cells += cells_of(listing, at, (size_t)(next - text));
        if (cells > room && at > from)
            return space > from ? space : at;
        if (text[at] == ' ')
            space = at;
        if (by_statements &&
            (text[at] == ';' || text[at] == '{' || (text[at] == ' ' && *next == '}')))
            return (size_t)(next - text) - (text[at] == ' ');
        at = (size_t)(next - text);
    }
    return to;
}

static struct row *add_row(struct listing *listing, size_t from, size_t to, int indent)
{
    listing->row =
        memory_reserve(listing->row, &listing->capacity, listing->count + 1, sizeof *listing->row);
    listing->row[listing->count] = (struct row){from, to, .indent = indent};
    return &listing->row[listing->count++];
}

/* A line that is too long is set out with a statement to a row, as it would be in a file. */
static void add_line(struct listing *listing, size_t start, size_t end)
{
    const char *text = listing->program->text;
    size_t from = start + strspn(text + start, " \t"), to = from + strcspn(text + from, "#\n"),
           comment = to;
    while (to > from && strchr(" \t\r", text[to - 1]))
        to--;
    int room = listing->width - MARGIN - NOTE_CELLS_MIN,
        indent = int_min((int)(from - start), room / 3), hanging = 0;
    bool is_long = indent + cells_of(listing, from, to) > room;
    while (from < to) {
        indent = int_max(
            0, indent - (is_long && text[from] == '}' && from > start + strspn(text + start, " \t")
                             ? HANGING
                             : 0));
        size_t stop = find_break(listing, from, to, room - indent - hanging, is_long);
        add_row(listing, from, stop, indent + hanging)->comment =
            stop == to && comment < end ? comment : 0;
        indent = int_min(room / 3, indent + (text[stop - 1] == '{' ? HANGING : 0));
        hanging = strchr(";{", text[stop - 1]) || text[stop + strspn(text + stop, " ")] == '}'
                      ? 0
                      : 2 * HANGING;
        from = stop + strspn(text + stop, " \t");
    }
}

/* A statement's value stands at its end, unless that is the end of a block. */
static struct row *row_of(const struct listing *listing, const struct node *node)
{
    size_t offset =
        offset_of(listing->program,
                  node->to[-1] == '}' || node->kind == NODE_FOR ? node->from : node->to - 1);
    size_t low = 0, high = listing->count - 1;
    while (low < high) {
        size_t middle = (low + high + 1) / 2;
        if (listing->row[middle].from <= offset)
            low = middle;
        else
            high = middle - 1;
    }
    return &listing->row[low];
}

static bool is_condition(const struct node *node)
{
    const struct node *value = node->kind == NODE_ASSIGN ? node->child[0] : node;
    return value->is_truth && value->kind != NODE_NUMBER;
}

static void watch(void *context, const struct runner *runner, const struct instruction *shown)
{
    struct listing *listing = context;
    struct row *row = row_of(listing, shown->node);
    if (shown->b)
        ledger_add_draw(&listing->ledger, runner, shown);
    row->is_reached = true;
    if (shown->b && row->has_result && shown->node == row->first_draw)
        row->draws = 0;
    if (shown->b && row->draws == 0)
        row->first_draw = shown->node;
    row->has_result = !shown->b || slot_is_list(shown->a);
    if (!row->has_result) {
        row->draw[row->draws++ % DRAWS_KEPT] = runner->number[shown->a];
    } else if (slot_is_list(shown->a)) {
        row->list = replay_show(runner, shown->a, false, listing->width / 2);
    } else {
        row->list.s[0] = '\0';
        row->result = runner->number[shown->a];
        row->is_truth = is_condition(shown->node);
    }
}

static struct shown show_value(double x, bool is_truth)
{
    return replay_show(&(struct runner){.number = &x}, 0, is_truth, 0);
}

/* "3 5 → 8", with as many of the latest draws as fit. A list shows its draws itself. */
static struct shown write_note(const struct row *row, const struct scene *scene, int room)
{
    struct shown result = *row->list.s ? row->list : show_value(row->result, row->is_truth),
                 draws = {""};
    bool repeats_draw = row->draws == 1 && row->draw[0] == row->result && !*row->list.s;
    if (scene_width(scene, result.s) > room)
        result = show("%s", *row->list.s && room >= 5 ? "[…]" : "");
    if (row->has_result && (row->draws == 0 || (*row->list.s && strlen(result.s) > strlen("[…]"))))
        return show(STRONG("%s"), result.s);
    bool shows_result = row->has_result && !repeats_draw && *result.s;
    room = int_min(room, 60) -
           (shows_result ? scene_width(scene, result.s) + scene_width(scene, " → ") : 0);
    for (size_t back = 1; back <= row->draws; back++) {
        struct shown more =
            show("%s%s%s", show_value(row->draw[(row->draws - back) % DRAWS_KEPT], false).s,
                 back > 1 ? " " : "", draws.s);
        if (back > DRAWS_KEPT ||
            scene_width(scene, more.s) + (back < row->draws ? scene_width(scene, "… ") : 0) >
                room) {
            draws = back > 1 ? show("… %s", draws.s) : show("%s", "");
            break;
        }
        draws = more;
    }
    if (!shows_result)
        return show(DATA("%s"), draws.s);
    return *draws.s ? show(DATA("%s") DIM(" → ") STRONG("%s"), draws.s, result.s)
                    : show(STRONG("%s"), result.s);
}

static void draw_row(struct scene *scene, struct rect line, const struct listing *listing,
                     const struct row *row, bool is_passed_over)
{
    struct text code = {0}, comment = {0};
    write_code(&code, listing, row->from, row->to);
    if (is_passed_over) {
        text_add_plain(&comment, text_string(&code));
        text_cut(&code, 0);
        text_add(&code, DIM("%s"), text_string(&comment));
        text_cut(&comment, 0);
    }
    rect_take_left(&line, MARGIN + row->indent);
    rect_take_left(&line,
                   scene_text(scene, line, ALIGN_LEFT, INK_PLAIN, "%s", text_string(&code)) + 1);
    if (row->is_reached && !scene->concealing)
        rect_take_right(&line, scene_text(scene, line, ALIGN_RIGHT, INK_PLAIN, "%s",
                                          write_note(row, scene, line.w).s) +
                                   2);
    if (row->comment > 0)
        write_code(&comment, listing, row->comment,
                   row->comment + strcspn(listing->program->text + row->comment, "\n"));
    text_cut(&code, 0);
    text_add_plain(&code, text_string(&comment));
    if (scene_width(scene, text_string(&code)) < line.w)
        scene_text(scene, line, ALIGN_LEFT, INK_DIM, " %s", text_string(&code));
    text_free(&code);
    text_free(&comment);
}

/* The row to point at: where the trial failed or was discarded, or where a held one last drew. */
static const struct row *marked_row(const struct listing *listing, const struct replay *replay)
{
    if (replay->is_held && replay->last_draw)
        return row_of(listing, replay->last_draw);
    if (replay->runner && (replay->halt == HALT_FAILED || replay->halt == HALT_DISCARDED))
        return row_of(listing, replay->runner->code->instruction[replay->runner->next].node);
    return NULL;
}

static void draw_rows(struct scene *scene, struct rect area, const struct listing *listing,
                      const struct replay *replay)
{
    const struct row *marked = marked_row(listing, replay);
    int count = (int)listing->count, shown = count <= area.h ? count : area.h - 1;
    int first =
        int_clamp(marked ? (int)(marked - listing->row) - shown / 2 : count, 0, count - shown);
    if (shown < count)
        scene_text(scene, (first > 0 ? rect_take_top : rect_take_bottom)(&area, 1), ALIGN_LEFT,
                   INK_DIM, "  … %s", show_plural((uint64_t)(count - shown), "more line").s);
    for (const struct row *row = listing->row + first; row < listing->row + first + shown; row++) {
        struct rect line = rect_take_top(&area, 1);
        bool has_code =
            listing->program->text[row->from] != '}' && listing->program->text[row->to - 1] != '{';
        bool goes_on = row + 1 < listing->row + listing->count && row[1].indent > row->indent &&
                       row[1].is_reached;
        draw_row(scene, line, listing, row,
                 replay->runner && has_code && !row->is_reached && !goes_on);
        if (row == marked)
            scene_text(scene, line, ALIGN_LEFT, replay->is_held ? INK_NOW : INK_BAD, "▸");
    }
}

void program_panel_draw(const struct run *run, struct scene *scene, struct rect area)
{
    const struct program *program = run->plan->program;
    struct listing listing = {program, scene, memory_zeroed(strlen(program->text) + 1, 1),
                              .width = area.w};
    colour(&listing, run->plan->traced);
    for (size_t start = 0, end; program->text[start]; start = end + (program->text[end] == '\n')) {
        end = start + strcspn(program->text + start, "\n");
        add_line(&listing, start, end);
    }
    struct replay replay = replay_run(run, watch, &listing);
    bool is_titled = *run->plan->title.s && scene_width(scene, run->plan->title.s) + 4 <= area.w;
    area = scene_panel(scene, area, is_titled ? run->plan->title.s : "One trial", NULL);
    draw_rows(scene, rect_take_top(&area, (int)listing.count), &listing, &replay);
    ledger_draw(&listing.ledger, &replay, run->plan->program, scene, area);
    replay_free(&replay);
    free(listing.row);
    free(listing.ink);
}
