#include "cli/output.h"

#include "base/show.h"
#include "bench/report.h"

#include <string.h>

void output_line(FILE *file, const char *line, enum glyphs glyphs)
{
    struct text plain = {0};
    glyphs_plain(&plain, line, glyphs);
    fprintf(file, "%s\n", text_string(&plain));
    text_free(&plain);
}

void output_note(const char *label, const char *line, enum glyphs glyphs)
{
    fprintf(stderr, "montelab: %s", label);
    output_line(stderr, line, glyphs);
}

void output_lines(struct lines *lines, enum glyphs glyphs)
{
    for (size_t i = 0; i < lines->count; i++)
        output_line(stdout, lines->line[i], glyphs);
    lines_free(lines);
}

static void write_string(const char *text)
{
    json_t *string = json_string(text);
    json_dumpf(string, stdout, JSON_ENCODE_ANY);
    json_decref(string);
}

static void write_json(json_t *value, int depth);

/* The outermost value is spread over lines, and so is a list of records within it. */
static void write_members(json_t *value, int depth)
{
    bool object = json_is_object(value);
    size_t count = object ? json_object_size(value) : json_array_size(value);
    bool spread =
        count > 0 && (depth == 0 || (depth == 1 && json_is_object(json_array_get(value, 0))));
    void *member = json_object_iter(value);
    putchar(object ? '{' : '[');
    for (size_t i = 0; i < count; i++, member = json_object_iter_next(value, member)) {
        if (spread)
            printf("%s\n%*s", i > 0 ? "," : "", 2 * depth + 2, "");
        else
            fputs(i > 0 ? ", " : "", stdout);
        if (object) {
            write_string(json_object_iter_key(member));
            fputs(": ", stdout);
        }
        write_json(object ? json_object_iter_value(member) : json_array_get(value, i), depth + 1);
    }
    printf("%s%*s%c", spread ? "\n" : "", spread ? 2 * depth : 0, "", object ? '}' : ']');
}

static void write_json(json_t *value, int depth)
{
    if (json_is_object(value) || json_is_array(value))
        write_members(value, depth);
    else if (json_is_real(value))
        fputs(show_exact(json_real_value(value)).s, stdout);
    else
        json_dumpf(value, stdout, JSON_ENCODE_ANY);
}

void output_json(const json_t *value)
{
    write_json((json_t *)value, 0);
    putchar('\n');
}

static void write_csv_text(const char *text)
{
    const char *digits = text + (*text == '-');
    bool number = *digits && digits[strspn(digits, "0123456789")] == '\0';
    bool formula = *text && !number && strchr("=+-@\t\r", *text);
    bool quoted = formula || text[strcspn(text, ",;\"\n\r")] != '\0';
    printf("%s%s", quoted ? "\"" : "", formula ? "'" : "");
    for (; *text; text++) {
        if (*text == '"')
            putchar('"');
        putchar(*text);
    }
    fputs(quoted ? "\"" : "", stdout);
}

static void write_csv_value(const json_t *value)
{
    struct text text = {0};
    if (json_is_string(value)) {
        write_csv_text(json_string_value(value));
    } else if (json_is_array(value)) {
        report_show(&text, value, 17);
        write_csv_text(json_array_size(value) > 0 ? text.data : "");
    } else if (!json_is_null(value)) {
        write_json((json_t *)value, 0);
    }
    text_free(&text);
}

static void write_csv_row(json_t *record, bool names)
{
    const char *separator = "";
    for (void *member = json_object_iter(record); member;
         member = json_object_iter_next(record, member)) {
        fputs(separator, stdout);
        separator = ",";
        if (names)
            write_csv_text(json_object_iter_key(member));
        else
            write_csv_value(json_object_iter_value(member));
    }
    putchar('\n');
}

void output_csv_names(const json_t *record)
{
    write_csv_row((json_t *)record, true);
}

void output_csv_values(const json_t *record)
{
    write_csv_row((json_t *)record, false);
}
