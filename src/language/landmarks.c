#include "language/landmarks.h"

#include "engine/analysis/curve.h"
#include "engine/law/quantile.h"
#include "language/evaluate.h"

#include <float.h>
#include <gsl/gsl_sort.h>

enum { EVEN_PROBES = 256, PROBES_MAX = 1024, ROOTS_MAX = 40, ROOTS_OF_MANY = 2 };

/* In nodes evaluated. */
static const double WORK_MAX = 3e6;

struct search {
    double from, to, probe[PROBES_MAX];
    size_t probes;
    double *place;
    size_t count;
    double work;
};

static void add_probe(struct search *search, double x)
{
    if (search->from <= x && x <= search->to && isfinite(x) && search->probes < PROBES_MAX)
        search->probe[search->probes++] = x;
}

static void lay_probes(struct search *search)
{
    for (int i = 0; i <= EVEN_PROBES; i++)
        add_probe(search, search->from + (search->to - search->from) / EVEN_PROBES * i);
    add_probe(search, fmax(search->from, -DBL_MAX));
    add_probe(search, fmin(search->to, DBL_MAX));
    for (int quarters = -4000; quarters < 4000; quarters += abs(quarters) <= 64 ? 1 : 32) {
        add_probe(search, 1.1 * exp2(quarters / 4.0));
        add_probe(search, -1.1 * exp2(quarters / 4.0));
    }
    gsl_sort(search->probe, 1, search->probes);
}

static void add_place(struct search *search, double x)
{
    for (size_t i = 0; i < search->count; i++)
        if (search->place[i] == x)
            return;
    if (search->count < CURVE_LANDMARKS_MAX)
        search->place[search->count++] = x;
}

/* a − b, or a alone. */
struct part {
    const struct node *a, *b;
    double level; /* what else is taken from it */
};

static double part_at(struct part part, double x)
{
    return evaluate(part.a, &x) - (part.b ? evaluate(part.b, &x) : 0) - part.level;
}

static double find_root(struct part part, struct interval gap)
{
    bool starts_below = part_at(part, gap.from) < 0;
    for (int i = 0; i < 64; i++) {
        double middle = middle_double(gap.from, gap.to), value = part_at(part, middle);
        if (value == 0)
            return middle;
        *((value < 0) == starts_below ? &gap.from : &gap.to) = middle;
    }
    return fabs(part_at(part, gap.from)) < fabs(part_at(part, gap.to)) ? gap.from : gap.to;
}

/* Of very many roots, such as those of sin x, only a few beside 0 are kept. */
static void add_roots(struct search *search, struct part part, double size)
{
    struct interval gap[PROBES_MAX];
    size_t gaps = 0, negative = 0;
    double last = NAN, last_value = NAN;
    if (search->work > WORK_MAX)
        return;
    for (size_t i = 0; i < search->probes; i++) {
        double x = search->probe[i], value = part_at(part, x);
        if (value == 0)
            continue;
        if (!isnan(value) && !isnan(last_value) && (value < 0) != (last_value < 0)) {
            gap[gaps++] = (struct interval){last, x};
            negative += x < 0;
        }
        last = x;
        last_value = value;
    }
    for (size_t i = 0; i < gaps; i++)
        if (gaps <= ROOTS_MAX || (i + ROOTS_OF_MANY >= negative && i < negative + ROOTS_OF_MANY))
            add_place(search, find_root(part, gap[i]));
    search->work += size * (double)(search->probes + 64 * (gaps <= ROOTS_MAX ? gaps : 4));
}

/* A law's density changes most at its limits and about its middle. */
static void add_law(struct search *search, const struct node *node, double size)
{
    double param[LAW_PARAMS_MAX];
    for (size_t i = 0; i < LAW_PARAMS_MAX; i++)
        param[i] = evaluate(node->child[i], &(double){NAN});
    struct law law;
    if (!law_make_checked(&law, node->family, param, &(struct fault){0}))
        return;
    const double levels[] = {law.from, law.to, law.mean, law.mode};
    for (size_t i = 0; i < COUNT_OF(levels); i++)
        if (isfinite(levels[i]))
            add_roots(search, (struct part){node->child[LAW_PARAMS_MAX], NULL, levels[i]}, size);
}

static void add_operation(struct search *search, const struct node *node, double size)
{
    enum operation operation = node->operation;
    struct node wave = *node;
    if ((operation >= OP_LESS && operation <= OP_UNEQUAL) || operation == OP_MIN ||
        operation == OP_MAX) {
        add_roots(search, (struct part){node->child[0], node->child[1], 0}, size);
    } else if (operation >= OP_SIN && operation <= OP_COT) {
        wave.operation =
            operation == OP_COS || operation == OP_TAN || operation == OP_SEC ? OP_COS : OP_SIN;
        add_roots(search, (struct part){.a = &wave}, size);
    } else if (operation == OP_ADD || operation == OP_SUBTRACT ||
               (operation >= OP_LN && operation <= OP_LOG10)) {
        add_roots(search, (struct part){.a = node}, size);
    }
}

/* Returns the cost of evaluating the node. */
static double visit(struct search *search, const struct node *node)
{
    double size = node->kind == NODE_LAW_FUNCTION ? 100 : 1;
    search->work++;
    for (size_t i = 0; i < node->count && search->work <= WORK_MAX; i++)
        size += visit(search, node->child[i]);
    if (node->kind == NODE_OPERATION)
        add_operation(search, node, size);
    else if (node->kind == NODE_LAW_FUNCTION)
        add_law(search, node, size);
    return size;
}

size_t landmarks_find(const struct node *root, double from, double to, double *place)
{
    struct search search = {.from = from, .to = to};
    search.place = place;
    lay_probes(&search);
    visit(&search, root);
    return search.count;
}
