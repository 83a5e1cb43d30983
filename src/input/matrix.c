#include "input/matrix.h"

#include "base/show.h"
#include "language/formula.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SPACES " \t\r"
#define ROW_ENDS ";[]\n"

static size_t length_of_entry(const char *at, const char *separators)
{
    size_t length = 0;
    for (int depth = 0; at[length] && (depth > 0 || !strchr(separators, at[length])); length++)
        depth += (at[length] == '(') - (at[length] == ')');
    return length;
}

/* The next row, for the caller to free, or NULL after the last. */
static char *next_row(const char **at)
{
    for (;;) {
        *at += strspn(*at, ROW_ENDS SPACES);
        size_t length = strcspn(*at, ROW_ENDS);
        const char *start = *at;
        *at += length;
        if (length == 0)
            return NULL;
        if (strspn(start, "," SPACES) < length) /* not just the comma in "], [" */
            return memory_substring(start, length);
    }
}

static size_t count_rows(const char *typed)
{
    size_t count = 0;
    for (char *row; (row = next_row(&typed)); free(row))
        count++;
    return count;
}

static bool read_entry(double *out, const char *start, size_t length, struct fault *fault)
{
    if (strspn(start, SPACES) >= length)
        return refuse(fault, "it is empty; write 0 for a zero");
    char *typed = memory_substring(start, length);
    bool ok =
        formula_constant(out, typed, fault) && (isfinite(*out) || refuse(fault, "it is infinite"));
    free(typed);
    return ok;
}

/* Commas part the entries of a row that has any, so that 1 - 0.1 is then one entry. */
static bool read_row(double *entry, size_t size, const char *row, size_t number,
                     struct fault *fault)
{
    const char *separators = row[length_of_entry(row, ",")] ? "," : SPACES;
    size_t count = 0;
    for (const char *at = row; *at; at += strspn(at, SPACES)) {
        size_t length = length_of_entry(at, separators);
        if (count < size && !read_entry(&entry[count], at, length, fault)) {
            fault_prefix(fault, "row %zu, entry %zu: ", number, count + 1);
            return false;
        }
        count++;
        at += length + (at[length] != '\0');
    }
    return count == size ||
           refuse(fault,
                  "row %zu has %zu %s, but a square matrix of %s needs %zu; part entries with , "
                  "and rows with ; and put it all in quotes",
                  number, count, count == 1 ? "entry" : "entries", show_plural(size, "row").s,
                  size);
}

bool matrix_read(double *entry, size_t *size, size_t most, const char *typed, struct fault *fault)
{
    *size = count_rows(typed);
    if (*size == 0)
        return refuse(fault, "it has no entries; write a matrix as \"1,0;0,1\"");
    if (*size > most)
        return refuse(fault, "it has %zu rows, and the most is %zu", *size, most);
    bool ok = true;
    for (size_t i = 0; ok && i < *size; i++) {
        char *row = next_row(&typed);
        ok = row && read_row(entry + i * *size, *size, row, i + 1, fault);
        free(row);
    }
    return ok;
}
