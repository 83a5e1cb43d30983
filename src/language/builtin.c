#include "language/builtin.h"

#include "base/show.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>
#include <math.h>
#include <string.h>

enum { SORT_WORK = 20 }; /* for each item */

void number_list_resize(struct number_list *list, size_t count)
{
    list->item = memory_reserve(list->item, &list->capacity, count + 1, sizeof *list->item);
    list->count = count;
}

void number_list_append(struct number_list *list, const struct number_list *more)
{
    size_t old = list->count, added = more->count;
    number_list_resize(list, old + added);
    if (added > 0)
        memcpy(list->item + old, more->item, added * sizeof *list->item);
}

bool number_list_check_index(const struct number_list *list, double index, struct fault *fault)
{
    if (index >= 1 && index <= (double)list->count && index == floor(index))
        return true;
    if (index == 0)
        return refuse(fault, "there is no item 0; items are numbered from 1, so the first is v[1]");
    if (index < 0)
        return refuse(fault, "there is no item %s; the last item is v[len(v)]",
                      show_real(index, 9).s);
    if (index != floor(index))
        return refuse(
            fault,
            "the number of an item must be whole, and this is %s; round it with floor or ceil",
            isnan(index) ? "no real number" : show_real(index, 9).s);
    return refuse(
        fault,
        "there is no item %s, for the list has %s; make it long enough first, as in v = 10 of 0",
        show_real(index, 15).s, show_plural(list->count, "item").s);
}

/* Defines a builtin that cannot fail, of the list v with n items. */
#define OF_LIST(name, cost, value)                                                                 \
    static bool name(struct operands *operands, struct fault *fault)                               \
    {                                                                                              \
        const double *v = operands->list[0]->item;                                                 \
        size_t n = operands->list[0]->count;                                                       \
        (void)fault, (void)v;                                                                      \
        operands->work = (cost);                                                                   \
        operands->result = (value);                                                                \
        return true;                                                                               \
    }

static double sum_of(const double *v, size_t n)
{
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += v[i];
    return sum;
}

static double product_of(const double *v, size_t n)
{
    double product = 1;
    for (size_t i = 0; i < n; i++)
        product *= v[i];
    return product;
}

static double count_of(const double *v, size_t n)
{
    size_t count = 0;
    for (size_t i = 0; i < n; i++)
        count += v[i] != 0;
    return (double)count;
}

static double variance_of(const double *v, size_t n)
{
    double mean = sum_of(v, n) / (double)n, squares = 0;
    for (size_t i = 0; i < n; i++)
        squares += (v[i] - mean) * (v[i] - mean);
    return n > 1 ? squares / (double)(n - 1) : NAN;
}

static void copy_sorted(struct number_list *to, const double *v, size_t n)
{
    number_list_resize(to, n);
    for (size_t i = 0; i < n; i++)
        to->item[i] = v[i];
    gsl_sort(to->item, 1, n);
}

/* Between two items it interpolates, as R and NumPy do. */
static double quantile_of(const double *v, size_t n, double p, struct number_list *room)
{
    copy_sorted(room, v, n);
    return n > 0 ? gsl_stats_quantile_from_sorted_data(room->item, 1, n, p) : NAN;
}

/* Small whole numbers, as dice and birthdays are, need no sorting. */
static double distinct_of(const double *v, size_t n, struct number_list *room)
{
    enum { SMALL = 1024 };
    uint64_t seen[SMALL / 64] = {0};
    size_t count = 0, i = 0;
    for (; i < n && v[i] >= 0 && v[i] < SMALL && v[i] == (int)v[i]; i++) {
        unsigned value = (unsigned)v[i];
        count += !(seen[value / 64] >> value % 64 & 1);
        seen[value / 64] |= UINT64_C(1) << value % 64;
    }
    if (i == n)
        return (double)count;
    copy_sorted(room, v, n);
    for (count = i = 1; i < n; i++)
        count += room->item[i] != room->item[i - 1];
    return (double)count;
}

OF_LIST(length, 1, (double)n)
OF_LIST(last, 1, n > 0 ? v[n - 1] : NAN)
OF_LIST(sum, n, sum_of(v, n))
OF_LIST(product, n, product_of(v, n))
OF_LIST(mean, n, sum_of(v, n) / (double)n)
OF_LIST(variance, n, variance_of(v, n))
OF_LIST(deviation, n, sqrt(variance_of(v, n)))
OF_LIST(median, n *SORT_WORK, quantile_of(v, n, 0.5, operands->results))
OF_LIST(least, n, n > 0 ? gsl_stats_min(v, 1, n) : INFINITY)
OF_LIST(greatest, n, n > 0 ? gsl_stats_max(v, 1, n) : -INFINITY)
OF_LIST(count, n, count_of(v, n))
OF_LIST(distinct, n *SORT_WORK, distinct_of(v, n, operands->results))
OF_LIST(any, n, count_of(v, n) > 0)
OF_LIST(all, n, count_of(v, n) == (double)n)

static bool quantile(struct operands *operands, struct fault *fault)
{
    double p = operands->number[1];
    if (!(p >= 0 && p <= 1))
        return refuse(fault, "a quantile needs a probability from 0 to 1, and this is %s",
                      show_real(p, 9).s);
    operands->work = operands->list[0]->count * SORT_WORK;
    operands->result =
        quantile_of(operands->list[0]->item, operands->list[0]->count, p, operands->results);
    return true;
}

static bool sort(struct operands *operands, struct fault *fault)
{
    (void)fault;
    operands->work = operands->list[0]->count * SORT_WORK;
    copy_sorted(operands->results, operands->list[0]->item, operands->list[0]->count);
    return true;
}

static bool cumsum(struct operands *operands, struct fault *fault)
{
    (void)fault;
    const struct number_list *list = operands->list[0];
    number_list_resize(operands->results, list->count);
    operands->work = list->count;
    double total = 0;
    for (size_t i = 0; i < list->count; i++) {
        total += list->item[i];
        operands->results->item[i] = total;
    }
    return true;
}

static bool range(struct operands *operands, struct fault *fault)
{
    double from = operands->number[0], items = floor(operands->number[1] - from) + 1;
    if (!(items <= LIST_ITEMS_MAX))
        return refuse(fault, "this list would have %s items, and the limit is %s",
                      show_real(items, 9).s, show_round(LIST_ITEMS_MAX).s);
    number_list_resize(operands->results, items > 0 ? (size_t)items : 0);
    operands->work = operands->results->count;
    for (size_t i = 0; i < operands->results->count; i++)
        operands->results->item[i] = from + (double)i;
    return true;
}

static bool has(const struct number_list *list, double x)
{
    bool found = false;
    for (size_t i = 0; i < list->count; i++)
        found |= list->item[i] == x;
    return found;
}

static bool member(struct operands *operands, struct fault *fault)
{
    (void)fault;
    operands->work = operands->list[1]->count;
    operands->result = has(operands->list[1], operands->number[0]);
    return true;
}

static bool members(struct operands *operands, struct fault *fault)
{
    const struct number_list *list = operands->list[0];
    operands->work = list->count * (operands->list[1]->count + 1);
    if (operands->work / 50 > LIST_ITEMS_MAX)
        return refuse(fault, "these lists are too long to look for each item of one in the other");
    number_list_resize(operands->results, list->count);
    for (size_t i = 0; i < list->count; i++)
        operands->results->item[i] = has(operands->list[1], list->item[i]);
    return true;
}

static bool items(struct operands *operands, struct fault *fault)
{
    const struct number_list *list = operands->list[0], *indices = operands->list[1];
    operands->work = indices->count;
    number_list_resize(operands->results, indices->count);
    for (size_t i = 0; i < indices->count; i++) {
        if (!number_list_check_index(list, indices->item[i], fault))
            return false;
        operands->results->item[i] = list->item[(size_t)indices->item[i] - 1];
    }
    return true;
}

static bool chosen(struct operands *operands, struct fault *fault)
{
    const struct number_list *list = operands->list[0], *holds = operands->list[1];
    if (list->count != holds->count)
        return refuse(fault, "the list has %s, and the condition %s; they must be equally long",
                      show_plural(list->count, "item").s, show_count(holds->count).s);
    size_t kept = 0;
    operands->work = list->count;
    number_list_resize(operands->results, list->count);
    for (size_t i = 0; i < list->count; i++)
        if (holds->item[i] != 0)
            operands->results->item[kept++] = list->item[i];
    operands->results->count = kept;
    return true;
}

const struct builtin builtin_last = {"last", "l", GIVES_NUMBER, "", .apply = last};

static const struct builtin builtins[] = {
    {"len", "l", GIVES_NUMBER, "len(v)", .apply = length},
    {"sum", "l", GIVES_NUMBER, "sum(10 of die(6))", .apply = sum},
    {"product", "l", GIVES_NUMBER, "product(v)", .apply = product},
    {"mean", "l", GIVES_NUMBER, "mean(10 of die(6))", .apply = mean},
    {"sd", "l", GIVES_NUMBER, "sd(v)", .apply = deviation},
    {"var", "l", GIVES_NUMBER, "var(v)", .apply = variance},
    {"median", "l", GIVES_NUMBER, "median(v)", .apply = median},
    {"quantile", "ln", GIVES_NUMBER, "quantile(v, 0.9) or quantile(normal(0, 1), 0.9)",
     .apply = quantile},
    {"min", "l", GIVES_NUMBER, "min(v)", .apply = least},
    {"max", "l", GIVES_NUMBER, "max(v)", .apply = greatest},
    {"count", "l", GIVES_NUMBER, "count(v == 6)", .apply = count},
    {"distinct", "l", GIVES_NUMBER, "distinct(23 of die(365))", .apply = distinct},
    {"any", "l", GIVES_TRUTH, "any(v == 6)", .apply = any},
    {"all", "l", GIVES_TRUTH, "all(v > 0)", .apply = all},
    {"sort", "l", GIVES_LIST, "sort(v)", .apply = sort},
    {"cumsum", "l", GIVES_LIST, "cumsum(v)", .apply = cumsum},
    {"..", "nn", GIVES_LIST, "1..10", .apply = range},
    {"in", "nl", GIVES_TRUTH, "x in [1, 2]", .apply = member},
    {"in", "ll", GIVES_LIST, "", .apply = members},
    {"[]", "ln", GIVES_NUMBER, "v[1], where v is a list", .special = SPECIAL_ITEM},
    {"[]", "ll", GIVES_LIST, "", .apply = items},
    {"[]", "lc", GIVES_LIST, "", .apply = chosen},
    {"die", "n", GIVES_NUMBER, "die(6)", .special = SPECIAL_DIE},
    {"coin", "n", GIVES_TRUTH, "coin(0.5)", .special = SPECIAL_COIN},
    {"pick", "l", GIVES_NUMBER, "pick([1, 5, 10]); five cards are shuffle(1..52)[1..5]",
     .special = SPECIAL_PICK},
    {"shuffle", "l", GIVES_LIST, "shuffle(1..52)", .special = SPECIAL_SHUFFLE},
    {"resample", "l", GIVES_LIST, "resample(observed)", .special = SPECIAL_RESAMPLE},
    {"discrete", "ll", GIVES_NUMBER, "discrete([1, 2], [0.3, 0.7])", .special = SPECIAL_DISCRETE},
};

const struct builtin *builtin_at(size_t index)
{
    return index < COUNT_OF(builtins) ? &builtins[index] : NULL;
}

const struct builtin *builtin_find(const char *name, const char *takes)
{
    for (const struct builtin *builtin = builtins; builtin < builtins + COUNT_OF(builtins);
         builtin++)
        if (strcmp(builtin->name, name) == 0 && (!takes || strcmp(builtin->takes, takes) == 0))
            return builtin;
    return NULL;
}
