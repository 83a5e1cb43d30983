#include "input/data/dataset.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NUMBER_BYTES_MAX = 400 };

#define DIGITS "0123456789"

static bool refuse_word(struct data_cell cell, struct fault *fault)
{
    if (cell.length == 0)
        return refuse(fault, "a cell is empty; fill it in or remove it");
    if (cell_is_elision(cell))
        return refuse(fault,
                      "\"%s\" stands for numbers that were not printed; save them all, as with "
                      "np.savetxt(\"u.txt\", u)",
                      cell_show(cell).s);
    if (cell_is_missing(cell))
        return refuse(fault, "\"%s\" marks a missing or undefined value; mend it or remove it",
                      cell_show(cell).s);
    return refuse(fault, "\"%s\" is not a number; mend it or remove it", cell_show(cell).s);
}

/* Copies the number in the notation of C, into room for NUMBER_BYTES_MAX + 4 bytes. */
static bool normalise(char *out, struct dataset *dataset, struct data_cell cell)
{
    if (cell.length > NUMBER_BYTES_MAX || !cell_is_number(cell))
        return false;
    bool grouped = dataset->whole && cell_is_grouped(cell);
    for (size_t i = 0; i < cell.length; i++) {
        char c = cell.start[i];
        if (c == ',')
            *(grouped ? &dataset->thousands : &dataset->decimal_commas) = true;
        if (c == '%' && i + 1 == cell.length)
            out = stpcpy(out, "e-2");
        else if (c != ',' || !grouped)
            *out++ = (char)(c == ',' ? '.' : c);
    }
    *out = '\0';
    return true;
}

static bool read_uniform(double *u, bool any_real, const char *number, struct data_cell cell,
                         struct fault *fault)
{
    char *end;
    *u = strtod(number, &end) + 0.0; /* −0 is 0 */
    if (*end && !cell_is_grouped(cell))
        return refuse_word(cell, fault);
    if (any_real ? fabs(*u) <= 1e100 && !*end : *u >= 0 && *u < 1)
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

static bool append(struct dataset *dataset, const char *number, struct data_cell cell,
                   struct fault *fault)
{
    struct given_numbers *given = &dataset->given;
    size_t i = given->count++;
    if (dataset->whole) {
        given->x = dataset->x =
            memory_reserve(dataset->x, &dataset->capacity, i + 1, sizeof *given->x);
        return read_integer(&dataset->x[i], &given->modulus, number, cell, fault);
    }
    given->u = dataset->u = memory_reserve(dataset->u, &dataset->capacity, i + 1, sizeof *given->u);
    return read_uniform(&dataset->u[i], dataset->any_real, number, cell, fault);
}

bool dataset_add(struct dataset *dataset, struct data_cell cell, size_t line, struct fault *fault)
{
    char number[NUMBER_BYTES_MAX + 4] = "";
    if (dataset_fits(dataset->given.count + 1, fault) &&
        (normalise(number, dataset, cell) ? append(dataset, number, cell, fault)
                                          : refuse_word(cell, fault)))
        return true;
    fault_prefix(fault, "line %zu: ", line);
    return false;
}

bool dataset_fits(size_t count, struct fault *fault)
{
    return count <= DATASET_COUNT_MAX ||
           refuse(fault, "there are more numbers than the limit of %s; keep the first of them",
                  show_count(DATASET_COUNT_MAX).s);
}

void dataset_free(struct dataset *dataset)
{
    free(dataset->u);
    free(dataset->x);
    text_free(&dataset->notes);
}
