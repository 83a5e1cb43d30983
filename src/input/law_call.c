#include "input/law_call.h"

#include "base/suggest.h"
#include "input/values.h"

#include <stdlib.h>
#include <string.h>

const struct law_family *law_call_family(const char *typed)
{
    size_t length = strcspn(typed, " (");
    const char *rest = typed + length + strspn(typed + length, " ");
    return *rest == '\0' || *rest == '(' ? law_family_find(show("%.*s", (int)length, typed).s)
                                         : NULL;
}

/* A twin can only be given by its name. */
static size_t positional_count(const struct law_family *family)
{
    return params_count(family->params) - (family->twin.to_original != NULL);
}

static bool refuse_extra(const struct law_family *family, struct fault *fault)
{
    struct text names = {0};
    for (size_t i = 0; i < positional_count(family); i++)
        text_add(&names, "%s%s", i > 0 ? ", " : "", family->params[i].name);
    fault_set(fault, FAULT_INPUT, "there are too many arguments; the distribution is %s(%s)",
              family->name, text_string(&names));
    text_free(&names);
    return false;
}

static bool find_name(const char **name, const struct law_family *family, const char *typed,
                      struct fault *fault)
{
    struct suggestion nearest = {.typed = typed};
    int index = params_find(family->params, typed);
    if (index >= 0) {
        *name = family->params[index].name;
        return true;
    }
    for (size_t i = 0; i < params_count(family->params); i++)
        suggest_consider(&nearest, family->params[i].name);
    return nearest.count > 0 ? refuse(fault, "%s has no parameter %s; %s", family->name,
                                      show_safe(typed).s, suggest_advice(&nearest).s)
                             : refuse_extra(family, fault);
}

/* One argument, which is number `place` from 0. */
static bool read_argument(struct settings *arguments, const struct law_family *family,
                          const char *item, size_t place, struct fault *fault)
{
    size_t length = strspn(item, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");
    const char *after = item + length + strspn(item + length, " "), *name = NULL;
    if (length > 0 && after[0] == '=' && after[1] != '=') {
        if (!find_name(&name, family, show("%.*s", (int)length, item).s, fault))
            return false;
        item = after + 1 + strspn(after + 1, " ");
    } else if (place >= positional_count(family)) {
        return refuse_extra(family, fault);
    } else {
        name = family->params[place].name;
    }
    if (settings_get(arguments, name))
        return refuse(fault, "%s is given twice", name);
    settings_set(arguments, name, item);
    return true;
}

bool law_call_read(struct settings *arguments, const struct law_family *family, const char *typed,
                   struct fault *fault)
{
    const char *at = strchr(typed, '(');
    if (!at)
        return true;
    size_t inside = settings_item_length(++at, ")");
    if (strcmp(at + inside, ")") != 0)
        return refuse(fault, "a call ends with its closing bracket, as in gamma(2, rate=3)");
    bool ok = true;
    for (size_t place = 0; ok && *(at += strspn(at, " ")) != ')'; place++) {
        size_t length = settings_item_length(at, ",)"), kept = length;
        while (kept > 0 && at[kept - 1] == ' ')
            kept--;
        char *item = memory_substring(at, kept);
        ok = read_argument(arguments, family, item, place, fault);
        free(item);
        at += length + (at[length] == ',');
        ok = ok && (*at || refuse(fault, "its brackets do not match"));
    }
    return ok;
}

void law_call_write(struct text *out, const struct law_family *family,
                    const struct settings *arguments)
{
    size_t written = 0;
    text_add(out, "%s(", family->name);
    for (size_t i = 0; i < params_count(family->params); i++) {
        const char *name = family->params[i].name, *value = settings_get(arguments, name);
        bool bare_list = value && value[settings_item_length(value, ",")] != '\0';
        if (value)
            text_add(out, bare_list ? "%s%s=[%s]" : "%s%s=%s", written++ > 0 ? ", " : "", name,
                     value);
    }
    text_add(out, ")");
}
