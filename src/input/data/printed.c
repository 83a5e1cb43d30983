#include "input/data/printed.h"

#include <stdlib.h>
#include <string.h>

#define NAME "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_."
#define OPENERS "[({"
#define CLOSERS "])}"

static bool is_one_of(char character, const char *set)
{
    return character && strchr(set, character);
}

/* Passes "u = ", "u <- " or "My numbers: ". */
static const char *skip_assignment(const char *at)
{
    at += strspn(at, " \t");
    const char *sign = at + strspn(at, NAME " ");
    size_t length = is_one_of(*sign, "=:") ? 1 : strncmp(sign, "<-", 2) == 0 ? 2 : 0;
    return length > 0 ? sign + length + strspn(sign + length, " ") : at;
}

static bool opens_list(const struct data_line *line)
{
    static const char *const callers[] = {"array(", "np.array(", "numpy.array(", "tensor(", "c("};
    const char *at = skip_assignment(line->start);
    for (size_t i = 0; i < COUNT_OF(callers); i++)
        if (strncmp(at, callers[i], strlen(callers[i])) == 0)
            return true;
    return is_one_of(*at, OPENERS);
}

bool printed_find(struct data_line *first, const char *text)
{
    for (*first = line_before(text); line_next(first, NULL);) {
        if (opens_list(first))
            return true;
        /* Numbers above a list would be lost as its title. */
        for (const char *at = first->start; at < first->end; at++) {
            bool starts = at == first->start + strspn(first->start, " \t\"+-.");
            if (is_digit(*at) && (starts || (at[1] == '.' && is_digit(at[2]))))
                return false;
        }
    }
    return false;
}

/* R starts each line with the place of its first number: "[7] ". Returns what follows, or NULL. */
static const char *skip_place(const struct data_line *line, size_t *place)
{
    const char *at = line_whole(line).start;
    if (*at != '[' || !is_digit(at[1]))
        return NULL;
    char *end;
    *place = strtoul(at + 1, &end, 10);
    return *end == ']' && end + 1 + strspn(end + 1, " \t") < line->end ? end + 1 : NULL;
}

static bool read_vector(struct dataset *dataset, struct data_line line, struct fault *fault)
{
    do {
        size_t place = 0;
        const char *at = skip_place(&line, &place);
        if (cell_equals(line_whole(&line), ">"))
            continue;
        if (!at)
            return refuse(fault,
                          "line %zu: \"%s\" is not part of the R vector, which may be cut short; "
                          "save it with write(u, \"u.txt\", 1)",
                          line.number, cell_show(line_whole(&line)).s);
        if (place != dataset->given.count + 1)
            return refuse(fault,
                          "line %zu: R marks it [%zu], but it follows %s; give one whole vector",
                          line.number, place, show_plural(dataset->given.count, "number").s);
        for (struct data_cell cell; cell_next(&cell, &at, line.end, ' ');)
            if (!dataset_add(dataset, cell, line.number, fault))
                return false;
    } while (line_next(&line, NULL));
    text_add(&dataset->notes, "Read as an R vector: [1] and the like are places, not values.\n");
    return true;
}

struct list {
    const char *at;
    size_t line, depth, brackets; /* `brackets` counts each [ so far */
    bool wants_item;              /* after an opening bracket or a comma */
};

/* Passes a word: a number, the name in np.float64(…), or a remark such as dtype=uint32. */
static bool read_word(struct dataset *dataset, struct list *list, struct fault *fault)
{
    struct data_cell word = {list->at, strcspn(list->at, " \t\n,=" OPENERS CLOSERS)};
    list->at += word.length;
    if (*list->at == '(' && !cell_is_number(word))
        return true;
    list->wants_item = false;
    if (*list->at == '=' && (cell_equals(word, "dtype") || cell_equals(word, "shape"))) {
        list->at += strcspn(list->at, list->at[1] == '(' ? ")\n" : ",)\n");
        list->at += cell_equals(word, "shape") && *list->at == ')';
        return true;
    }
    word.length += word.length == 0;
    if (word.length > 2 && is_one_of(*word.start, "'\"") &&
        word.start[word.length - 1] == *word.start)
        word = (struct data_cell){word.start + 1, word.length - 2};
    if (word.length > 1 && word.start[word.length - 1] == 'L') /* an integer of R */
        word.length--;
    return dataset_add(dataset, word, list->line, fault);
}

static bool read_token(struct dataset *dataset, struct list *list, struct fault *fault)
{
    char c = *list->at;
    if (!strchr(" \t\n," OPENERS CLOSERS, c))
        return read_word(dataset, list, fault);
    if (c == ',' && list->wants_item)
        return refuse(fault, "line %zu: a comma has no number before it; fill it in or remove it",
                      list->line);
    list->at++;
    list->line += c == '\n';
    list->brackets += c == '[';
    list->wants_item = list->wants_item || is_one_of(c, "," OPENERS);
    list->depth += is_one_of(c, OPENERS);
    if (is_one_of(c, CLOSERS)) {
        list->wants_item = false;
        list->depth--;
    }
    return true;
}

static bool read_list(struct dataset *dataset, struct data_line first, struct fault *fault)
{
    struct list list = {.at = strpbrk(first.start, OPENERS), .line = first.number};
    do {
        if (!*list.at)
            return refuse(fault,
                          "line %zu: the list that opens here is never closed; is the file "
                          "cut short?",
                          first.number);
        if (!read_token(dataset, &list, fault))
            return false;
    } while (list.depth > 0);
    struct data_line rest = {list.at, list.at, 0};
    while (line_next(&rest, NULL))
        if (!cell_equals(line_whole(&rest), ">>>"))
            return refuse(fault,
                          "line %zu: \"%s\" follows the end of the list; give one list, or "
                          "one number to a line",
                          list.line + rest.number - 1, cell_show(line_whole(&rest)).s);
    if (list.brackets > 1)
        text_add(&dataset->notes, "The nested list is read row by row.\n");
    return true;
}

bool printed_read(struct dataset *dataset, struct data_line first, struct fault *fault)
{
    if (first.number > 1)
        text_add(&dataset->notes, "The numbers start on line %zu.\n", first.number);
    size_t place;
    return skip_place(&first, &place) ? read_vector(dataset, first, fault)
                                      : read_list(dataset, first, fault);
}
