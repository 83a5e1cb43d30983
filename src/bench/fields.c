#include "bench/fields.h"

#include "base/show.h"
#include "plot/matrix_panel.h"

void field_value(struct fields *out, const char *name, json_t *value, const char *meaning)
{
    json_object_set_new(out->record, name, value);
    if (out->meanings && meaning)
        record_text(out->meanings, name, meaning);
}

void field_real(struct fields *out, const char *name, double value, const char *meaning)
{
    field_value(out, name, record_new_real(value), meaning);
}

void field_count(struct fields *out, const char *name, uint64_t value, const char *meaning)
{
    field_value(out, name, json_integer((json_int_t)value), meaning);
}

void field_bool(struct fields *out, const char *name, bool value, const char *meaning)
{
    field_value(out, name, json_boolean(value), meaning);
}

void field_text(struct fields *out, const char *name, const char *text, const char *meaning)
{
    field_value(out, name, text ? record_new_text(text) : json_null(), meaning);
}

void field_u128(struct fields *out, const char *name, u128 value, const char *meaning)
{
    field_value(out, name, json_string(show_u128(value).s), meaning);
}

void field_integer(struct fields *out, const char *name, mpz_srcptr value, const char *meaning)
{
    field_value(out, name, value ? record_new_integer(value) : json_null(), meaning);
}

void field_count_if(struct fields *out, const char *name, bool exists, uint64_t value,
                    const char *meaning)
{
    field_value(out, name, exists ? json_integer((json_int_t)value) : json_null(), meaning);
}

void field_u128_if(struct fields *out, const char *name, bool exists, u128 value,
                   const char *meaning)
{
    if (exists)
        field_u128(out, name, value, meaning);
    else
        field_value(out, name, json_null(), meaning);
}

void field_label(struct fields *out, const char *name, const char *labels)
{
    if (out->labels)
        record_text(out->labels, name, labels);
}

void field_reals(struct fields *out, const char *name, const double *values, size_t count,
                 const char *labels, const char *meaning)
{
    field_value(out, name, values ? record_new_reals(values, count) : json_null(), meaning);
    field_label(out, name, labels);
}

void field_coordinates(struct fields *out, const double *x, size_t count)
{
    for (size_t i = 0; i < count; i++)
        field_real(out, show("x%zu", i + 1).s, x[i],
                   i == 0 ? "its first coordinate; x2 and the rest follow" : NULL);
}

void field_matrix(struct fields *out, const char *name, const struct matrix_panel *matrix,
                  const char *labels, const char *meaning)
{
    json_t *rows = matrix ? json_array() : json_null();
    for (size_t i = 0; matrix && i < matrix->size; i++)
        json_array_append_new(rows, record_new_reals(matrix->entry[i], matrix->size));
    field_value(out, name, rows, meaning);
    field_label(out, name, labels);
}

struct fields *rows_add(struct rows *rows)
{
    rows->last.record = record_append(rows->list);
    return &rows->last;
}
