/* A field for an integer of a generator's arithmetic, which may not exist. */
#ifndef MONTELAB_LABS_GENERATORS_OPTIONAL_FIELD_H
#define MONTELAB_LABS_GENERATORS_OPTIONAL_FIELD_H

#include "bench/fields.h"

/* Null unless it `exists`. */
static inline void field_u128_if(struct fields *out, const char *name, bool exists, u128 value,
                                 const char *meaning)
{
    if (exists)
        field_u128(out, name, value, meaning);
    else
        field_value(out, name, json_null(), meaning);
}

#endif
