#include "labs/generators/stream/words.h"

#include "base/show.h"

#include <string.h>

enum { TAPE_ROWS = 5, TAPE_GAP = 2, VERB_WIDTH = 6, GAP = 2, BYTE = 8, ELIDED = -1 };

static const struct {
    const char *verb;
    enum ink ink;
} roles[] = {
    [WORD_IDLE] = {"holds", INK_DIM},     [WORD_READ] = {"reads", INK_DATA},
    [WORD_PASSING] = {"then", INK_PLAIN}, [WORD_NEW] = {"keeps", INK_SECOND},
    [WORD_OUTPUT] = {"gives", INK_NOW},
};

const char *words_verb(enum word_role role)
{
    return roles[role].verb;
}

static bool is_old(const struct diagram_word *word)
{
    return word->role == WORD_IDLE || word->role == WORD_READ;
}

static int digits_of(u128 value)
{
    return (int)strlen(show_u128(value).s);
}

struct tape {
    const struct diagram_word *word;
    int length;                 /* old words; the new one follows them */
    int cell[INSIDE_WORDS_MAX]; /* the word in each cell, or ELIDED for a run of idle ones */
    int cells, width;           /* width is that of a cell's inside */
};

/* The number of past values before the new one, or 0 if the words are not those of a recurrence. */
static int tape_length(const struct step_diagram *diagram)
{
    size_t old = 0;
    while (old < diagram->count && is_old(&diagram->word[old]))
        old++;
    bool recurrence = old > 0 && old < diagram->count && diagram->count <= old + 2 &&
                      diagram->word[old].role != WORD_PASSING &&
                      strstr(diagram->word[0].label, "ᵢ");
    return recurrence && diagram->bits <= 1 ? (int)old : 0;
}

/* Whether word i is within `reach` of one that is read, or of the latest. */
static bool is_near_use(const struct tape *tape, int i, int reach)
{
    if (i + reach + 1 >= tape->length)
        return true;
    for (int j = int_max(0, i - reach); j <= i + reach; j++)
        if (tape->word[j].role == WORD_READ)
            return true;
    return false;
}

static void choose_cells(struct tape *tape, int reach)
{
    tape->cells = 0;
    for (int i = 0; i < tape->length; i++) {
        if (is_near_use(tape, i, reach))
            tape->cell[tape->cells++] = i;
        else if (tape->cells == 0 || tape->cell[tape->cells - 1] != ELIDED)
            tape->cell[tape->cells++] = ELIDED;
    }
}

static int tape_columns(const struct tape *tape)
{
    return (tape->cells + 1) * (tape->width + 1) + TAPE_GAP + 2;
}

/* Roomy cells if possible, then tight ones, then fewer. */
static bool fit_tape(const struct scene *scene, struct tape *tape, int columns)
{
    int digits = 1, label = 0;
    for (int i = 0; i <= tape->length; i++) {
        digits = int_max(digits, digits_of(tape->word[i].value));
        label = int_max(label, scene_width(scene, tape->word[i].label));
    }
    const int widths[] = {int_max(label, digits + 2) | 1, digits + 2, digits};
    choose_cells(tape, tape->length);
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        tape->width = widths[i];
        if (tape_columns(tape) <= columns)
            return true;
    }
    for (int reach = int_min(tape->length, columns / 2); reach >= 0; reach--) {
        choose_cells(tape, reach);
        if (tape_columns(tape) <= columns)
            return true;
    }
    return false;
}

static void rule(struct scene *scene, enum ink ink, int x0, int y0, int x1, int y1)
{
    scene_add(scene, MARK_RULE, ink, x0 + 0.5, y0 + 0.5, x1 + 0.5, y1 + 0.5);
}

static void draw_cell(struct scene *scene, struct rect inside, enum ink ink, const char *text)
{
    int left = inside.x - 1, right = inside.x + inside.w;
    for (int side = -1; side <= 1; side += 2)
        rule(scene, INK_RULE, left, inside.y + side, right, inside.y + side);
    rule(scene, INK_RULE, left, inside.y - 1, left, inside.y + 1);
    rule(scene, INK_RULE, right, inside.y - 1, right, inside.y + 1);
    scene_text(scene, inside, ALIGN_CENTRE, ink, "%s", text);
}

/* Puts a label over its cell if it can still be near it, and takes that much of `row`. */
static void draw_label(struct scene *scene, struct rect *row, struct rect cell,
                       const struct diagram_word *word)
{
    int width = scene_width(scene, word->label), middle = cell.x + cell.w / 2;
    int x = int_max(row->x, int_min(cell.x + (cell.w - width) / 2, row->x + row->w - width));
    if (x > middle || x + width > row->x + row->w)
        return;
    rect_take_left(row, x - row->x);
    scene_text(scene, rect_take_left(row, width + 1), ALIGN_LEFT, roles[word->role].ink, "%s",
               word->label);
}

static void draw_tape(struct scene *scene, struct rect area, const struct tape *tape, bool made)
{
    struct rect labels = {area.x, area.y, area.w, 1};
    struct rect cell = {area.x + (area.w - tape_columns(tape)) / 2 + 1, area.y + 2, tape->width, 1};
    int bus = area.y + TAPE_ROWS - 1, end = cell.x + tape_columns(tape) - 2 - (cell.w + 1) / 2;
    bool label_all = tape->width >= scene_width(scene, tape->word[0].label);
    for (int i = 0; i < tape->cells; i++, cell.x += cell.w + 1) {
        if (tape->cell[i] == ELIDED) {
            draw_cell(scene, cell, INK_DIM, scene_width(scene, "…") <= cell.w ? "…" : ":");
            continue;
        }
        const struct diagram_word *word = &tape->word[tape->cell[i]];
        draw_cell(scene, cell, roles[word->role].ink, show_u128(word->value).s);
        if (word->role == WORD_READ || label_all)
            draw_label(scene, &labels, cell, word);
        if (word->role == WORD_READ) {
            rule(scene, INK_DATA, cell.x + cell.w / 2, bus - 1, cell.x + cell.w / 2, bus);
            rule(scene, INK_DATA, cell.x + cell.w / 2, bus, end, bus);
        }
    }
    const struct diagram_word *fresh = &tape->word[tape->length];
    scene_text(scene, (struct rect){cell.x, cell.y, TAPE_GAP, 1}, ALIGN_RIGHT, INK_DIM, "◂");
    cell.x += TAPE_GAP + 1;
    draw_cell(scene, cell, roles[fresh->role].ink, made ? show_u128(fresh->value).s : "");
    draw_label(scene, &labels, cell, fresh);
    rule(scene, INK_DATA, end, bus - 1, end, bus);
    scene_add_text(scene, MARK_SYMBOL, INK_DATA, end + 0.5, bus - 0.5, "▲");
}

/* The leading bits, if not all of them fit; in bytes and doubled in width, if there is room. */
static void draw_bits(struct scene *scene, struct rect row, const struct diagram_word *word,
                      int bits)
{
    int spaced = bits + (bits - 1) / BYTE, ellipsis = scene_width(scene, "…");
    int shown = bits <= row.w ? bits : row.w - ellipsis;
    bool wide = spaced + bits <= row.w;
    struct text line = {0};
    for (int i = 0; i < shown; i++) {
        bool one = word->value >> (bits - 1 - i) & 1;
        if (i > 0 && i % BYTE == 0 && spaced <= row.w)
            text_add(&line, " ");
        text_add(&line, "%s%s", one ? "1" : DIM("0"), wide ? " " : "");
    }
    scene_text(scene, row, ALIGN_LEFT, roles[word->role].ink, "%s%s", text_string(&line),
               shown < bits ? "…" : "");
    text_free(&line);
}

static void draw_number(struct scene *scene, struct rect row, const struct diagram_word *word)
{
    mpz_t value;
    mpz_init(value);
    integer_from_u128(value, word->value);
    scene_text(scene, row, ALIGN_RIGHT, roles[word->role].ink, "%s",
               digits_of(word->value) <= row.w ? show_integer(value).s
                                               : show_fitting(value, row.w).s);
    mpz_clear(value);
}

/* Widths of the columns of a list, each with the gap after it; 0 for one left out. */
struct columns {
    int verb, label, bits, number;
};

static struct columns fit_list(const struct scene *scene, const struct step_diagram *diagram,
                               int room)
{
    struct columns columns = {0};
    bool in_bits = diagram->bits > 1;
    int bits = 0, spaced = 0, digits = 1;
    if (in_bits) {
        bits = diagram->bits;
        spaced = bits + (bits - 1) / BYTE + GAP;
        digits = digits_of(((u128)1 << (bits - 1) << 1) - 1);
    }
    for (size_t i = 0; i < diagram->count; i++) {
        columns.label = int_max(columns.label, scene_width(scene, diagram->word[i].label) + GAP);
        digits = int_max(digits, digits_of(diagram->word[i].value));
    }
    if (columns.label > room / 2)
        columns.label = 0;
    room -= columns.label;
    if (VERB_WIDTH + (in_bits ? bits : digits) <= room)
        columns.verb = VERB_WIDTH;
    room -= columns.verb;
    if (!in_bits || spaced + digits <= room)
        columns.number = int_min(digits, room);
    room -= columns.number;
    columns.bits = spaced + bits <= room ? spaced + bits : int_min(spaced, room);
    return columns;
}

static void draw_word(struct scene *scene, struct rect row, const struct columns *columns,
                      const struct diagram_word *word, int bits, bool known)
{
    if (columns->verb)
        scene_text(scene, rect_take_left(&row, columns->verb), ALIGN_LEFT, INK_DIM, "%s",
                   roles[word->role].verb);
    if (columns->label)
        scene_text(scene, rect_take_left(&row, columns->label), ALIGN_LEFT, roles[word->role].ink,
                   "%s", word->label);
    if (known && columns->bits)
        draw_bits(scene, rect_take_left(&row, columns->bits), word, bits);
    if (known && columns->number)
        draw_number(scene, rect_take_left(&row, columns->number), word);
}

/* When rows are short the idle words go, and then those before the last. */
static void draw_list(struct scene *scene, struct rect *area, const struct step_diagram *diagram,
                      bool made)
{
    struct columns columns = fit_list(scene, diagram, area->w);
    bool crowded = (int)diagram->count > area->h;
    for (size_t i = 0; i < diagram->count && area->h > 0; i++) {
        const struct diagram_word *word = &diagram->word[i];
        if (crowded && word->role == WORD_IDLE)
            continue;
        if (area->h == 2 && i + 2 < diagram->count) {
            scene_text(scene, rect_take_top(area, 1), ALIGN_LEFT, INK_DIM, "⋮");
            i = diagram->count - 2;
        } else {
            draw_word(scene, rect_take_top(area, 1), &columns, word, diagram->bits,
                      made || is_old(word));
        }
    }
}

void words_draw(struct scene *scene, struct rect *area, const struct step_diagram *diagram,
                bool made)
{
    struct tape tape = {.word = diagram->word, .length = tape_length(diagram)};
    if (tape.length > 0 && area->h >= TAPE_ROWS && fit_tape(scene, &tape, area->w))
        draw_tape(scene, rect_take_top(area, TAPE_ROWS), &tape, made);
    else
        draw_list(scene, area, diagram, made);
}
