#include "labs/chains/anneal/city_file.h"

#include "input/data/data.h"

#include <string.h>
#include <strings.h>

enum { COLUMNS_TRIED = 8 };

/* Two columns, each by its heading or its place. */
struct column_pair {
    struct shown across, up;
};

static const char *const usual_headings[][2] = {
    {"x", "y"}, {"lon", "lat"}, {"long", "lat"}, {"lng", "lat"}, {"longitude", "latitude"}};

/* 0 if it cannot be read. */
static size_t column_length(const char *path, const char *column)
{
    const struct dataset *data = data_open_reals(path, column, &(struct fault){0});
    size_t length = data ? data->given.count : 0;
    data_release(data);
    return length;
}

static bool has_column(const char *path, const char *column)
{
    return column_length(path, column) > 0;
}

/* Then 100,200 is two numbers, and not one. */
static bool has_just_two_columns(const char *path)
{
    size_t length = column_length(path, "2");
    return length > 0 && has_column(path, "1") && column_length(path, "all") == 2 * length;
}

static bool read_named_pair(const struct run *run, struct column_pair *pair, struct fault *fault)
{
    const char *typed = run->values[ANNEAL_COLUMNS].text, *comma = strchr(typed, ',');
    if (!comma || strchr(comma + 1, ','))
        return edits_refuse(run, ANNEAL_COLUMNS, fault, "name two, as in columns=east,north");
    pair->across = show("%.*s", (int)(comma - typed), typed);
    pair->up = show("%s", comma + 1 + strspn(comma + 1, " "));
    if (strcasecmp(pair->across.s, pair->up.s) == 0)
        return edits_refuse(run, ANNEAL_COLUMNS, fault,
                            "name two different columns, one for x and one for y");
    return true;
}

static bool find_headed_pair(const char *path, struct column_pair *pair)
{
    for (size_t i = 0; i < COUNT_OF(usual_headings); i++) {
        *pair = (struct column_pair){show("%s", usual_headings[i][0]),
                                     show("%s", usual_headings[i][1])};
        if (has_column(path, pair->across.s) && has_column(path, pair->up.s))
            return true;
    }
    return false;
}

/* The last two columns of numbers, since any index comes before them. Returns how many there are.
 */
static size_t find_last_pair(const char *path, struct column_pair *pair)
{
    size_t found = 0;
    for (int place = 1; place <= COLUMNS_TRIED; place++) {
        if (has_column(path, show("%d", place).s)) {
            *pair = (struct column_pair){pair->up, show("%d", place)};
            found++;
        }
    }
    return found;
}

/* Replaces the reader's advice on an odd line or column, which is not meant for cities. */
static bool advise_on_layout(struct fault *fault)
{
    struct fault cause = *fault;
    char *advice = strrchr(cause.message, ';');
    if (!advice || !(strstr(advice, "column") || strstr(cause.message, "unlike the rows")))
        return false;
    char *choices = strstr(advice, " among ");
    *advice = '\0';
    if (choices && strstr(cause.message, " called ")) {
        char *other_way = strstr(choices, ", or read");
        int length = (int)(other_way ? (size_t)(other_way - choices) : strlen(choices));
        return refuse(fault, "%s; choose two with columns=%.*s", cause.message, length, choices);
    }
    fault_set(
        fault, cause.kind,
        "%s; give only a line for each city, with its x and y, and put a name of two words in "
        "quotation marks",
        cause.message);
    return false;
}

/* Where no column can be read, the first two stay chosen, so that the reader will say why. */
static bool choose_pair(struct run *run, struct column_pair *pair, struct fault *fault)
{
    const char *path = run->values[ANNEAL_CITIES].text;
    if (run->values[ANNEAL_COLUMNS].given)
        return read_named_pair(run, pair, fault);
    if (find_headed_pair(path, pair))
        return true;
    *pair = (struct column_pair){show("1"), show("2")};
    if (has_just_two_columns(path))
        return true;
    const struct dataset *all = data_open_columns(path, fault);
    if (!all)
        return advise_on_layout(fault);
    size_t besides_index = all->column_count;
    data_release(all);
    if (besides_index > 2)
        return edits_refuse(run, ANNEAL_CITIES, fault,
                            "it has more than two columns of numbers; head two of them x and y, or "
                            "name them with columns=");
    if (find_last_pair(path, pair) == 1)
        return edits_refuse(run, ANNEAL_CITIES, fault,
                            "each line needs two numbers, a city's x and y");
    return true;
}

static bool is_latitude(const char *heading)
{
    return strncasecmp(heading, "lat", strlen("lat")) == 0;
}

static void put_north_up(struct run *run, struct column_pair *pair)
{
    if (is_latitude(pair->across.s))
        *pair = (struct column_pair){pair->up, pair->across};
    if (is_latitude(pair->up.s))
        run_note(run, "Distances are measured in degrees on a flat map, and not over the globe.");
}

static bool take_cities(struct cities *cities, const struct dataset *x, const struct dataset *y,
                        struct fault *fault)
{
    size_t count = x->given.count;
    if (count != y->given.count)
        return refuse(fault, "one column has %zu numbers, and the other %zu", count,
                      y->given.count);
    if (count < CITIES_MIN || count > CITIES_MAX)
        return refuse(fault, "a tour takes from %d to %d cities, and it has %zu", CITIES_MIN,
                      CITIES_MAX, count);
    cities->count = count;
    for (size_t i = 0; i < count; i++) {
        cities->city[i] = (struct city){x->u[i], y->u[i]};
        if (fmax(fabs(x->u[i]), fabs(y->u[i])) > ANNEAL_VALUE_MAX)
            return refuse(fault, "city %zu has a coordinate beyond ±10¹⁰⁰", i + 1);
    }
    return true;
}

bool city_file_read(struct run *run, struct fault *fault)
{
    const char *path = run->values[ANNEAL_CITIES].text;
    struct column_pair pair;
    if (!choose_pair(run, &pair, fault))
        return false;
    put_north_up(run, &pair);
    const struct dataset *x = data_open_reals(path, pair.across.s, fault);
    const struct dataset *y = x ? data_open_reals(path, pair.up.s, fault) : NULL;
    bool ok =
        y ? take_cities(&run->plan->cities, x, y, fault) || edits_blame(run, ANNEAL_CITIES, fault)
          : advise_on_layout(fault);
    data_release(x);
    data_release(y);
    run_set_aside(run, ANNEAL_MAP, "a file of cities", NULL);
    return ok;
}
