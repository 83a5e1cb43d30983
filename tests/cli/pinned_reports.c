/* Each lab's JSON, for its defaults and its examples, against tests/released/reports/. A report may
 * gain fields, and a list items at its end. Those that it had keep their values: reals to nine
 * digits, and the rest exactly. */
#include "bench/registry.h"
#include "input/settings.h"
#include "support/pinned.h"
#include "support/process.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

enum { FIRST_ROWS = 6 };

/* The report, with only the first rows and the last, and their number as `row_count`. */
static json_t *short_report(const char *lab, const char *settings)
{
    struct settings read = {0};
    struct text line = {0};
    ck_assert(settings_read_line(&read, settings, &(struct fault){0}));
    text_add(&line, "montelab %s --json", lab);
    settings_write(&line, &read);
    json_t *report = shell_json(line.data);
    text_free(&line);
    settings_free(&read);
    for (json_t *side = report; side; side = json_object_get(side, "versus")) {
        json_t *rows = json_object_get(side, "rows");
        json_object_set_new(side, "row_count", json_integer((json_int_t)json_array_size(rows)));
        while (json_array_size(rows) > FIRST_ROWS + 1)
            json_array_remove(rows, json_array_size(rows) - 2);
    }
    return report;
}

static bool is_same_leaf(json_t *saved, json_t *now)
{
    if (!json_is_number(saved) || !json_is_number(now) ||
        (json_is_integer(saved) && json_is_integer(now)))
        return json_equal(saved, now);
    double before = json_number_value(saved);
    return fabs(json_number_value(now) - before) <= 1e-9 * fabs(before) + 1e-13;
}

/* Only a list of numbers may grow, as that of the methods does. */
static bool may_be_kept(json_t *saved, json_t *now)
{
    if (json_is_number(json_array_get(saved, 0)))
        return json_array_size(saved) <= json_array_size(now);
    return json_array_size(saved) == json_array_size(now);
}

static void expect_kept(json_t *saved, json_t *now, const char *place)
{
    EXPECT(now, "%s is gone", place);
    const char *name;
    json_t *value;
    if (json_is_object(saved)) {
        json_object_foreach (saved, name, value)
            expect_kept(value, json_object_get(now, name), show("%s.%s", place, name).s);
    } else if (json_is_array(saved) && may_be_kept(saved, now)) {
        for (size_t i = 0; i < json_array_size(saved); i++)
            expect_kept(json_array_get(saved, i), json_array_get(now, i),
                        show("%s.%zu", place, i).s);
    } else {
        EXPECT(is_same_leaf(saved, now), "%s was %s, and is %s", place,
               json_dumps(saved, JSON_ENCODE_ANY), json_dumps(now, JSON_ENCODE_ANY));
    }
}

/* The saved reports by their settings, and a null for each example that has none yet. */
static json_t *read_saved(const struct lab *lab, const char *name)
{
    char *path = pinned_path(name);
    json_t *saved = access(path, F_OK) == 0 ? json_load_file(path, 0, NULL) : json_object();
    EXPECT(saved, "%s is damaged", path);
    free(path);
    struct text lines = {0};
    text_add(&lines, "\n%s", lab->examples);
    for (char *rest = lines.data, *settings; (settings = strsep(&rest, "\n"));)
        if (!json_object_get(saved, settings))
            json_object_set_new(saved, settings, json_null());
    text_free(&lines);
    return saved;
}

static void write_saved(const char *name, json_t *saved)
{
    char *json = json_dumps(saved, JSON_INDENT(1) | JSON_REAL_PRECISION(13));
    struct text text = {0};
    text_add(&text, "%s\n", json);
    pinned_write(name, text.data);
    text_free(&text);
    free(json);
}

TEST_EACH(every_report_keeps_its_values, lab_count())
{
    const struct lab *lab = lab_at((size_t)_i);
    struct shown name = show("reports/%s.json", lab->name);
    json_t *saved = read_saved(lab, name.s), *before;
    const char *settings;
    json_object_foreach (saved, settings, before) {
        json_t *now = short_report(lab->name, settings);
        if (json_is_null(before) && pinned_is_writing())
            json_object_set(saved, settings, now);
        else
            expect_kept(before, now, show("%s %s: report", lab->name, settings).s);
        if (pinned_is_writing())
            json_object_update_missing(json_object_get(saved, settings), now);
        json_decref(now);
    }
    if (pinned_is_writing())
        write_saved(name.s, saved);
    json_decref(saved);
}
