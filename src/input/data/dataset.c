#include "input/data/dataset.h"

#include "input/data/numeral.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

struct data_wording dataset_wording(const struct dataset *dataset)
{
    if (dataset->is_list)
        return (struct data_wording){"FILE:COLUMN", "FILE:all", "remove it"};
    return (struct data_wording){"column=", "column=all", "add skip=1"};
}

static bool refuse_word(struct data_cell cell, struct fault *fault)
{
    if (cell.length == 0)
        return refuse(fault, "a cell is empty; fill it in or remove it");
    if (cell.kind == CELL_ELISION)
        return refuse(fault,
                      "\"%s\" stands for numbers that were not printed; save them all, as with "
                      "np.savetxt(\"u.txt\", u)",
                      cell_show(cell).s);
    if (cell.kind == CELL_MISSING)
        return refuse(fault, "\"%s\" marks a missing or undefined value; mend it or remove it",
                      cell_show(cell).s);
    return refuse(fault, "\"%s\" is not a number; mend it or remove it", cell_show(cell).s);
}

static bool is_in_range(double value, bool any_real)
{
    return any_real ? fabs(value) <= 1e100 : value >= 0 && value < 1;
}

static bool read_uniform(double *u, bool any_real, const char *number, struct data_cell cell,
                         struct fault *fault)
{
    char *end;
    *u = strtod(number, &end) + 0.0; /* −0 is 0 */
    if (*end && !cell_is_grouped(cell))
        return refuse_word(cell, fault);
    if (!*end && is_in_range(*u, any_real))
        return true;
    if (any_real)
        return refuse_word(cell, fault);
    if (*u < 0)
        return refuse(fault,
                      "%s is negative, and a uniform lies in 0 ≤ u < 1; look for an overflow",
                      cell_show(cell).s);
    if (*u == 1 && !*end)
        return refuse(fault,
                      "%s is not below 1, as a uniform must be; print more digits if it was "
                      "rounded up, divide by m and not m − 1, or give m= if these are integers",
                      cell_show(cell).s);
    return refuse(fault,
                  "%s is not below 1, as a uniform must be; if these are integers, give "
                  "their modulus, as in m=2^31-1",
                  cell_show(cell).s);
}

static bool refuse_large(const struct modulus *modulus, struct data_cell cell, struct fault *fault)
{
    return refuse(fault,
                  "%s is not below m = %s; the integers must run from 0 to m − 1, so check m=",
                  cell_show(cell).s, modulus_show(modulus).s);
}

static bool read_hexadecimal(u128 *x, const struct modulus *modulus, const char *digits,
                             struct data_cell cell, struct fault *fault)
{
    for (*x = 0; *digits; digits++) {
        if (!isxdigit((unsigned char)*digits))
            return refuse(fault, "%s is not a whole number; leave out m= if these are uniforms",
                          cell_show(cell).s);
        if (*x >> 124 != 0)
            return refuse_large(modulus, cell, fault);
        *x = *x << 4 | (unsigned)(is_digit(*digits) ? *digits - '0' : (*digits | 32) - 'a' + 10);
    }
    return *x <= modulus->m - 1 || refuse_large(modulus, cell, fault);
}

/* Reads 16807, and also 16807.0 and 1.680700e+04, in which every digit is there. */
static bool read_integer(u128 *x, const struct modulus *modulus, const char *number,
                         struct data_cell cell, struct fault *fault)
{
    const char *at = number + (*number == '+' || *number == '-');
    size_t before = strspn(at, DIGITS), point = at[before] == '.';
    size_t after = strspn(at + before + point, DIGITS);
    char *end = strchr(at, '\0');
    const char *tail = at + before + point + after;
    long shift = *tail == 'e' || *tail == 'E' ? strtol(tail + 1, &end, 10) : 0;
    if (*tail && (*end || end == tail + 1 || (*tail != 'e' && *tail != 'E')))
        return refuse_word(cell, fault);
    if (shift > (long)after)
        return refuse(fault, "%s has lost its last digits; save the integers in full",
                      cell_show(cell).s);
    if (after == 3 && !*tail && before <= 3 && *at != '0')
        return refuse(fault,
                      "in %s the point could mean thousands or decimals; save the integers "
                      "as plain digits",
                      cell_show(cell).s);
    *x = 0;
    for (long place = -(long)before; at < tail; at++) {
        if (*at == '.')
            continue;
        bool fraction = place++ >= shift;
        if (fraction && *at != '0')
            return refuse(fault, "%s is not a whole number; leave out m= if these are uniforms",
                          cell_show(cell).s);
        if (!fraction && (__builtin_mul_overflow(*x, 10U, x) ||
                          __builtin_add_overflow(*x, (unsigned)(*at - '0'), x)))
            return refuse_large(modulus, cell, fault);
    }
    if (*number == '-' && *x > 0)
        return refuse(fault,
                      "%s is negative, and the integers must run from 0 to m − 1; look for "
                      "an overflow, or print them unsigned",
                      cell_show(cell).s);
    return *x <= modulus->m - 1 || refuse_large(modulus, cell, fault);
}

/* Unlike memory_reserve, it leaves new room untouched, so that the room takes no memory yet. */
static void *grow(void *array, size_t *capacity, size_t size)
{
    *capacity = *capacity > 0 ? 2 * *capacity : 64;
    void *grown = realloc(array, *capacity * size);
    if (!grown)
        abort();
    return grown;
}

static bool make_room(struct dataset *dataset, struct fault *fault)
{
    struct given_numbers *given = &dataset->given;
    if (given->count == DATASET_COUNT_MAX)
        return refuse(fault, "there are more numbers than the limit of %s; keep the first of them",
                      show_count(DATASET_COUNT_MAX).s);
    if (given->count < dataset->capacity)
        return true;
    if (dataset->whole)
        given->x = dataset->x = grow(dataset->x, &dataset->capacity, sizeof *dataset->x);
    else
        given->u = dataset->u = grow(dataset->u, &dataset->capacity, sizeof *dataset->u);
    return true;
}

bool dataset_add_plain(struct dataset *dataset, const char *text, size_t length)
{
    size_t i = dataset->given.count;
    if (i == dataset->capacity || i == DATASET_COUNT_MAX)
        return false;
    if (dataset->whole) {
        uint64_t x;
        if (!numeral_quick_integer(&x, text, length) || x > dataset->given.modulus.m - 1)
            return false;
        dataset->x[i] = x;
    } else {
        double u;
        if (!numeral_quick_real(&u, text, length) || !is_in_range(u, dataset->any_real))
            return false;
        dataset->u[i] = u + 0.0; /* −0 is 0 */
    }
    dataset->given.count++;
    return true;
}

/* Records how the number is written, unless that leaves its size in doubt. */
static bool take_conventions(struct dataset *dataset, struct data_cell cell, bool grouped,
                             struct fault *fault)
{
    struct data_cell digits = cell_less_signs(cell);
    bool is_money = numeral_is_money(cell.start, cell.length);
    if (is_money && !dataset->any_real)
        return refuse_word(cell, fault);
    dataset->money |= is_money;
    dataset->thousands |= grouped;
    dataset->decimal_commas |= !grouped && cell_holds(cell, ',');
    if (is_money && !grouped && cell_is_grouped(digits))
        return refuse(fault,
                      "in \"%s\" the comma could mark thousands or decimals; save plain digits",
                      cell_show(cell).s);
    if (dataset->any_real && dataset->thousands && dataset->decimal_commas)
        return refuse(
            fault,
            "with \"%s\", some commas mark thousands and others could mark decimals; save "
            "plain digits",
            cell_show(cell).s);
    return true;
}

static bool read_fully(struct dataset *dataset, size_t i, struct data_cell cell,
                       struct fault *fault)
{
    if (cell.kind != CELL_NUMBER || cell.length > NUMERAL_BYTES_MAX)
        return refuse_word(cell, fault);
    bool grouped = cell_has_thousands(cell, dataset->whole);
    if (!take_conventions(dataset, cell, grouped, fault))
        return false;
    struct numeral number = numeral_respell(cell.start, cell.length, grouped);
    if (!dataset->whole)
        return read_uniform(&dataset->u[i], dataset->any_real, number.s, cell, fault);
    if (strncasecmp(number.s, "0x", 2) == 0)
        return read_hexadecimal(&dataset->x[i], &dataset->given.modulus, number.s + 2, cell, fault);
    return read_integer(&dataset->x[i], &dataset->given.modulus, number.s, cell, fault);
}

bool dataset_add(struct dataset *dataset, struct data_cell cell, size_t line, struct fault *fault)
{
    if (dataset_add_plain(dataset, cell.start, cell.length))
        return true;
    bool ok = make_room(dataset, fault) && read_fully(dataset, dataset->given.count, cell, fault);
    if (ok)
        dataset->given.count++;
    else
        fault_prefix(fault, "line %zu: ", line);
    return ok;
}

bool dataset_add_integer(struct dataset *dataset, u128 x, struct fault *fault)
{
    if (!make_room(dataset, fault))
        return false;
    dataset->x[dataset->given.count++] = x;
    return true;
}

void dataset_name_column(struct dataset *dataset, const char *name)
{
    size_t room = dataset->column_count;
    dataset->column_names = memory_reserve(dataset->column_names, &room, room + 1, sizeof(char *));
    dataset->column_names[dataset->column_count++] = memory_string(name);
}

void dataset_interleave(struct dataset *dataset)
{
    size_t count = dataset->given.count, rows = count / dataset->column_count;
    double *columns = memory_copy(dataset->u, count * sizeof *columns);
    for (size_t k = 0; k < dataset->column_count; k++)
        for (size_t i = 0; i < rows; i++)
            dataset->u[i * dataset->column_count + k] = columns[k * rows + i];
    free(columns);
}

void dataset_free(struct dataset *dataset)
{
    for (size_t i = 0; i < dataset->column_count; i++)
        free(dataset->column_names[i]);
    free(dataset->column_names);
    free(dataset->u);
    free(dataset->x);
    text_free(&dataset->notes);
}
