#include "input/data/brackets.h"

#include "input/data/row.h"

#include <string.h>

#define OPENERS "[({"

enum { DEPTH_MAX = 40, LABEL_BYTES_MAX = 300 };

static bool is_opener(char character)
{
    return character == '[' || character == '(' || character == '{';
}

static bool is_closer(char character)
{
    return character == ']' || character == ')' || character == '}';
}

static bool ends_word(char character)
{
    return is_space(character) || is_opener(character) || is_closer(character) ||
           is_one_of(character, ",;:=\n");
}

static const char *end_of_word(const char *start, const char *end)
{
    const char *at = start + 1;
    if (*start == '"' || *start == '\'') {
        while (at < end && *at != *start)
            at += *at == '\\' && at + 1 < end ? 2 : 1;
        return at < end ? at + 1 : end;
    }
    while (at < end && (is_digit(*at) || !ends_word(*at)))
        at++;
    return at;
}

/* Where the bracket at `at` is closed, or the end of the line. */
static const char *find_closer(const char *at, const char *end)
{
    for (size_t depth = 0; at < end; at++) {
        depth += is_opener(*at);
        depth -= is_closer(*at);
        if (depth == 0)
            break;
    }
    return at;
}

/* After a name, brackets may hold the arguments of a command, as in rand(1, 12), or a subscript. */
static bool holds_items(const struct data_line *line, const char *open, const char *close)
{
    struct data_cell inside = cell_between(open + 1, close);
    if (inside.length == 0)
        return true;
    bool follows_name = open > line->start && (is_letter(open - 1) || is_digit(open[-1]));
    bool is_vector =
        follows_name && open[-1] == 'c' && (open - 1 == line->start || !is_letter(open - 2));
    const char *first = inside.start;
    if (follows_name && *open == '[')
        return cell_has_decimals(inside) || cell_holds(inside, ',');
    if (follows_name && !is_vector)
        return cell_holds(inside, '[') || (inside.kind == CELL_NUMBER && cell_holds(inside, '.'));
    const char *stop = end_of_word(first, close);
    enum cell_kind kind = cell_between(first, stop).kind;
    return kind != CELL_WORD || is_opener(*first) || is_one_of(*stop, "(:=") ||
           is_one_of(open[1], "\"'") || *open == '{';
}

/* The bracket that opens a list on this line, after a label at most; or NULL. The list must run to
 * the end of the line, or beyond. */
static const char *find_opener(const struct data_line *line)
{
    const char *start = line_whole(line).start;
    if (is_digit(*start) && !is_letter(start + strspn(start, "0123456789 -")))
        return NULL;
    for (const char *at = line->start; at < line->end && at - start < LABEL_BYTES_MAX; at++) {
        bool is_command = *at == '>' && is_space(at[1]) && !is_one_of(at[2], OPENERS);
        if (is_command || (*at == '.' && at > start && is_digit(at[-1]) && is_digit(at[1])))
            return NULL;
        if (!is_opener(*at))
            continue;
        const char *close = find_closer(at, line->end);
        bool ends_line = close == line->end || close + 1 + strspn(close + 1, " \t,;'") >= line->end;
        if (ends_line)
            return holds_items(line, at, close) ? at : NULL;
        at = close;
    }
    return NULL;
}

static bool is_bare(struct data_row *row, const struct data_line *line)
{
    row_cut(row, line, SEPARATOR_FREE);
    return row->words == 0 && line_has_digit(line);
}

bool brackets_hold_numbers(const struct data_head *head)
{
    size_t inside = 0, outside = 0, lists = 0, places = 0;
    long depth = 0;
    struct data_row row = {0};
    for (const struct data_line *line = head->line; line < head->line + head->count; line++) {
        const char *at = depth > 0 ? line->start : find_opener(line);
        if (!at) {
            if (is_bare(&row, line))
                outside += row.count;
            else if (lists > 0)
                outside += row.numbers > 0;
            places += row.place.kind != PLACE_NONE;
            continue;
        }
        for (lists++; at < line->end; at++) {
            depth += is_opener(*at) - is_closer(*at);
            inside += is_digit(*at) && !is_digit(at[1]);
        }
    }
    row_free(&row);
    return lists > 0 && places == 0 && inside >= outside + (outside > 0);
}

struct frame {
    struct shown key, outer_key; /* now, and as it was when the bracket opened */
    size_t place;
    bool is_call; /* the brackets of np.float64(0.5) make no list of their own */
};

struct walk {
    item_visitor *visit;
    void *context;
    struct frame frame[DEPTH_MAX + 1]; /* the first is outside all brackets */
    size_t depth, lists, opened_on;
    bool wants_item; /* after an opening bracket or a comma */
};

/* The last word before the list, less the name of any call: "u" in "u = np.array(". */
static struct shown find_label(const struct data_line *line, const char *open)
{
    struct data_cell label = {"", 0, CELL_EMPTY};
    for (const char *at = line->start; at < open;) {
        const char *stop = ends_word(*at) ? at + 1 : end_of_word(at, open);
        struct data_cell word = cell_between(at, stop);
        if (word.kind == CELL_WORD && stop < open)
            label = word;
        at = stop;
    }
    return cell_text(label);
}

static bool open_frame(struct walk *walk, bool is_call, size_t line, struct fault *fault)
{
    if (walk->depth == DEPTH_MAX)
        return refuse(fault, "line %zu: the lists are nested more than %d deep", line, DEPTH_MAX);
    struct frame *outer = &walk->frame[walk->depth++], *frame = outer + 1;
    frame->key = frame->outer_key = outer->key;
    frame->is_call = is_call;
    frame->place = is_call ? outer->place : 0;
    walk->wants_item = true;
    return true;
}

static void close_frame(struct walk *walk)
{
    struct frame *frame = &walk->frame[walk->depth--], *outer = frame - 1;
    outer->place = frame->is_call ? frame->place : 0;
    walk->lists += walk->depth == 0;
    walk->wants_item = false;
}

/* A word is the name of a call, a key, or an item. A key that is a number is only an index. */
static bool take_word(struct walk *walk, const struct data_line *line, const char *start,
                      const char *stop, struct fault *fault)
{
    struct frame *frame = &walk->frame[walk->depth];
    struct data_cell word = cell_between(start, stop);
    const char *next = stop;
    while (next < line->end && is_space(*next))
        next++;
    if (is_opener(*stop) && word.kind == CELL_WORD)
        return true;
    if (*next == ':' || *next == '=') {
        frame->place = 0;
        frame->key = word.kind == CELL_NUMBER ? frame->outer_key : cell_text(word);
        return true;
    }
    walk->wants_item = false;
    bool is_remark =
        *frame->key.s && (strcmp(frame->key.s, "dtype") == 0 || strcmp(frame->key.s, "shape") == 0);
    if (walk->depth > 0 && is_remark && strcmp(frame->key.s, walk->frame[0].key.s) != 0)
        return true;
    struct list_item item = {word, frame->key.s, frame->place++, walk->lists, line->number};
    return walk->visit(&item, walk->context, fault);
}

static bool take_sign(struct walk *walk, const struct data_line *line, const char *at,
                      struct fault *fault)
{
    if (is_opener(*at)) {
        bool follows_name = at > line->start && (is_letter(at - 1) || is_digit(at[-1]));
        return open_frame(walk, *at == '(' && follows_name, line->number, fault);
    }
    if (*at == ',' && walk->wants_item)
        return refuse(fault, "line %zu: a comma has no number before it; fill it in or remove it",
                      line->number);
    if (is_closer(*at))
        close_frame(walk);
    else if (*at == ';')
        walk->frame[walk->depth].place = 0;
    else if (*at == ',')
        walk->wants_item = true;
    return true;
}

/* Reads from `at` to the end of the line, or of the outermost list. */
static bool take_items(struct walk *walk, const struct data_line *line, const char *at,
                       struct fault *fault)
{
    do {
        bool is_word = is_digit(*at) || !ends_word(*at);
        const char *stop = is_word ? end_of_word(at, line->end) : at + 1;
        bool ok =
            is_word ? take_word(walk, line, at, stop, fault) : take_sign(walk, line, at, fault);
        if (!ok)
            return false;
        at = stop;
    } while (at < line->end && walk->depth > 0);
    struct data_line rest = {at, line->end, line->number, false, false};
    return !line_has_digit(&rest) ||
           refuse(fault, "line %zu: \"%s\" follows the end of the list; mend it or remove it",
                  line->number, cell_show(line_whole(&rest)).s);
}

static bool pass_over(const struct walk *walk, const struct data_line *line, struct asides *outside,
                      struct fault *fault)
{
    struct data_row row = {0};
    bool is_data = is_bare(&row, line);
    row_free(&row);
    if (is_data)
        return refuse(fault, "line %zu: \"%s\" is outside the list; mend it or remove it",
                      line->number, cell_show(line_whole(line)).s);
    asides_add(outside, line);
    return walk->lists == 0 || aside_check(line, fault);
}

static bool take_line(struct walk *walk, const struct data_line *line, struct asides *outside,
                      struct fault *fault)
{
    if (walk->depth > 0)
        return take_items(walk, line, line->start, fault);
    const char *open = find_opener(line);
    if (!open)
        return pass_over(walk, line, outside, fault);
    walk->frame[0] = (struct frame){.key = find_label(line, open)};
    walk->opened_on = line->number;
    return take_items(walk, line, open, fault);
}

bool brackets_walk(struct data_lines *lines, item_visitor *visit, void *context,
                   struct asides *outside, struct fault *fault)
{
    struct walk walk = {.visit = visit, .context = context};
    struct data_line line;
    *outside = (struct asides){0};
    lines_rewind(lines);
    while (lines_next(lines, &line))
        if (!take_line(&walk, &line, outside, fault))
            return false;
    return walk.depth == 0 ||
           refuse(fault,
                  "line %zu: the list that opens here is never closed; is the file cut short?",
                  walk.opened_on);
}
