#include "labs/processes/path/path_dates.h"

#include "base/memory.h"
#include "input/data/data.h"
#include "input/file.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define DIGITS "0123456789"

enum { DATE_PARTS = 3 };

/* Where the year, the month and the day may stand. */
static const struct date_order {
    int year, month, day;
} orders[] = {{0, 1, 2}, {2, 1, 0}, {2, 0, 1}};

/* Reads three short numbers that are joined by hyphens, slashes or points. */
static bool read_parts(const char *at, long part[static DATE_PARTS])
{
    for (size_t i = 0; i < DATE_PARTS; i++) {
        size_t digits = strspn(at, DIGITS);
        bool is_joined = at[digits] != '\0' && strchr("-/.", at[digits]);
        if (digits == 0 || digits > 4 || (i + 1 < DATE_PARTS && !is_joined))
            return false;
        part[i] = strtol(at, NULL, 10);
        at += digits + 1;
    }
    return true;
}

/* The line's first date, as 20240130; or 0. */
static long date_in(const char *line, struct date_order order)
{
    const char *end = line + strcspn(line, "\n");
    for (const char *at = line + strcspn(line, DIGITS "\n"); at < end;
         at += strcspn(at, DIGITS "\n")) {
        long part[DATE_PARTS];
        if (read_parts(at, part) && part[order.year] >= 1000 && part[order.month] <= 12 &&
            part[order.day] <= 31)
            return 10000 * part[order.year] + 100 * part[order.month] + part[order.day];
        at += strspn(at, DIGITS);
    }
    return 0;
}

/* How many more times the date rises than falls. */
static long trend_of(const char *text, struct date_order order)
{
    long trend = 0, before = 0;
    for (const char *line = text; *line; line += strspn(line, "\n")) {
        long date = date_in(line, order);
        if (date != 0 && before != 0)
            trend += (date > before) - (date < before);
        if (date != 0)
            before = date;
        line += strcspn(line, "\n");
    }
    return trend;
}

static char *read_text(const char *typed)
{
    char *path = file_expand_home(typed), *colon = strrchr(path, ':');
    if (colon && access(path, F_OK) != 0)
        *colon = '\0';
    char *text =
        file_is_stream(path) ? NULL : file_read_text(path, DATA_BYTES_MAX, &(struct fault){0});
    free(path);
    return text;
}

/* The order of the parts is the one that makes the dates run most steadily. */
bool path_dates_descend(const char *typed)
{
    char *text = read_text(typed);
    long steadiest = 0;
    for (size_t i = 0; text && i < COUNT_OF(orders); i++) {
        long trend = trend_of(text, orders[i]);
        if (labs(trend) > labs(steadiest))
            steadiest = trend;
    }
    free(text);
    return steadiest < 0;
}
