#include "bench/record.h"

#include "base/show.h"
#include "plot/glyphs.h"

#include <math.h>
#include <stdlib.h>

json_t *record_new_real(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *record_new_integer(mpz_srcptr value)
{
    char *digits = mpz_get_str(memory_zeroed(mpz_sizeinbase(value, 10) + 2, 1), 10, value);
    json_t *string = json_string_nocheck(digits);
    free(digits);
    return string;
}

json_t *record_new_text(const char *text)
{
    struct text plain = {0};
    glyphs_plain(&plain, text, GLYPHS_BRAILLE);
    json_t *string = json_string(text_string(&plain));
    text_free(&plain);
    return string;
}

json_t *record_new_reals(const double *values, size_t count)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(list, record_new_real(values[i]));
    return list;
}

json_t *record_new_integers(const struct integers *values)
{
    json_t *list = json_array();
    for (size_t i = 0; i < values->count; i++)
        json_array_append_new(list, record_new_integer(values->item[i]));
    return list;
}

json_t *record_append(json_t *rows)
{
    json_array_append_new(rows, json_object());
    return json_array_get(rows, json_array_size(rows) - 1);
}

void record_null(json_t *record, const char *name)
{
    json_object_set_new(record, name, json_null());
}

void record_bool(json_t *record, const char *name, bool value)
{
    json_object_set_new(record, name, json_boolean(value));
}

void record_count(json_t *record, const char *name, uint64_t value)
{
    json_object_set_new(record, name, json_integer((json_int_t)value));
}

void record_text(json_t *record, const char *name, const char *text)
{
    json_object_set_new(record, name, record_new_text(text));
}

void record_written(json_t *record, const char *name, struct text *text)
{
    if (text->length > 0)
        record_text(record, name, text_string(text));
    else
        record_null(record, name);
    text_free(text);
}

const char *record_string(const json_t *record, const char *name)
{
    return json_string_value(json_object_get(record, name));
}

double record_number(const json_t *record, const char *name)
{
    return json_number_value(json_object_get(record, name));
}
