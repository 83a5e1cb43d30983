/* A typed density, or its logarithm. The slices of its area give F. */
#include "engine/law/mesh.h"

static double slow(const struct law *law, double u)
{
    const struct tabulated *table = law->data;
    return mesh_reaching(&table->mesh, u);
}

static bool build(struct tabulated *table, struct fault *fault)
{
    struct law *law = &table->law;
    const struct area *mesh = &table->mesh;
    const char *variable = table->curve.variable;
    if (!area_find(&table->mesh, &(struct integrand){table->curve, law->from, law->to, .power = 0},
                   AREA_OF_DENSITY))
        return area_refuse(mesh, variable, fault);
    if (mesh->count == 0)
        return refuse(fault,
                      "it is 0 wherever it was tried from %s = %s to %s; if it is a narrow "
                      "spike, bring from and to closer to it",
                      variable, show_real(law->from, 6).s, show_real(law->to, 6).s);
    if (mesh->beyond > 1e-10 * mesh->total)
        return refuse(fault,
                      "%s of its area lies beyond the greatest number that can be drawn; narrow "
                      "the range",
                      show_share(mesh->beyond / (mesh->total + mesh->beyond)).s);
    table->total = mesh->value;
    law->mode = mesh->chart.highest;
    mesh_guard(table, (struct interval){mesh->slice[0].from, mesh->slice[mesh->count - 1].to});
    mesh_find_moments(table, (struct interval){law->from, law->to}, slow(law, 0.5));
    table->inverse = inverse_table_create(law, slow);
    return true;
}

struct tabulated *tabulated_from_density(struct curve f, struct interval range, struct fault *fault)
{
    struct tabulated *table = mesh_create(&typed_density_law, f, range, fault);
    if (table && build(table, fault))
        return table;
    tabulated_free(table);
    return NULL;
}

/* At u = 0, what the mesh leaves out as negligible counts too. */
static double quantile(const struct law *law, double u)
{
    const struct tabulated *table = law->data;
    double x = inverse_table_at(table->inverse, u);
    if (u == 0)
        return table->mesh.chart.start;
    return isnan(x) ? slow(law, u) : x;
}

static struct tails tails(const struct law *law, double x)
{
    const struct tabulated *table = law->data;
    return tails_from_below(mesh_share_below(&table->mesh, x));
}

static const struct param params[] = {
    {"pdf", PARAM_TEXT, "x(1-x)^3", "a density in x, which need not be normalised", .flags = 0},
    MESH_LIMITS,
    {0},
};

const struct law_family typed_density_law = {
    .name = "pdf",
    .summary = "a density of your own",
    .params = params,
    .density = mesh_density,
    .log_density = mesh_log_density,
    .tails = tails,
    .quantile = quantile,
    .shape = mesh_shape,
};

static const struct param log_params[] = {
    {"logpdf", PARAM_TEXT, "-x^2/2", "the logarithm of a density in x, up to a constant",
     .flags = 0},
    MESH_LIMITS,
    {0},
};

/* It only names the settings: the law that they make is a `pdf`. */
const struct law_family typed_log_density_law = {
    .name = "logpdf",
    .summary = "a density of your own, by its logarithm",
    .params = log_params,
};
