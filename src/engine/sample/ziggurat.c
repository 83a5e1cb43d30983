/* After Marsaglia and Tsang (2000). Beyond its edge r the base goes on as an exponential that
 * touches the bell, so that a point of the tail is judged like any other, in a single attempt.
 * Check value: 128 layers have r = 3.44429. */
#include "engine/sample/ziggurat.h"

#include <float.h>
#include <math.h>

double ziggurat_bell(double z)
{
    return exp(-z * z / 2);
}

double ziggurat_tail(const struct ziggurat *ziggurat, double z)
{
    double r = ziggurat->edge[1];
    return ziggurat->floor[1] * exp(-r * (fabs(z) - r));
}

struct ziggurat_attempt ziggurat_step(const struct ziggurat *ziggurat, const double u[static 2])
{
    /* 1. Layer: the whole part of layers·u₁. */
    double scaled = ziggurat->layers * u[0];
    int k = (int)scaled;

    /* 2. Across: the fraction that is left places z in that layer. */
    double z = (2 * (scaled - k) - 1) * ziggurat->edge[k];
    double height = ziggurat->floor[k] + u[1] * (ziggurat->floor[k + 1] - ziggurat->floor[k]);

    /* 3. Core: beneath the layer above, every height is under the bell. */
    if (fabs(z) <= ziggurat->edge[k + 1] && k + 1 < ziggurat->layers)
        return (struct ziggurat_attempt){k, ZIGGURAT_CORE, z, height, NAN, true};

    /* The overhang of the base, 1/r wide, is spread over the tail by inversion. */
    if (k == 0) {
        double r = ziggurat->edge[1], left = fmax(DBL_EPSILON, 1 - (fabs(z) - r) * r);
        z = copysign(r - log(left) / r, z);
        height *= left;
    }

    /* 4. Test: only now are the height and the bell needed. */
    double bell = ziggurat_bell(z);
    return (struct ziggurat_attempt){
        k, k == 0 ? ZIGGURAT_TAIL : ZIGGURAT_WEDGE, z, height, bell, height < bell};
}

/* Stacks layers with the area of a base that ends at r. True if they reach the top of the bell. */
static bool stack(struct ziggurat *ziggurat, double r)
{
    ziggurat->edge[0] = r + 1 / r;
    ziggurat->edge[1] = r;
    ziggurat->floor[1] = ziggurat_bell(r);
    double area = ziggurat->edge[0] * ziggurat->floor[1];
    for (int k = 1; k < ziggurat->layers; k++) {
        ziggurat->floor[k + 1] = ziggurat->floor[k] + area / ziggurat->edge[k];
        if (ziggurat->floor[k + 1] >= 1)
            return true;
        ziggurat->edge[k + 1] = sqrt(-2 * log(ziggurat->floor[k + 1]));
    }
    return false;
}

void ziggurat_init(struct ziggurat *ziggurat, int layers)
{
    *ziggurat = (struct ziggurat){.layers = layers};
    double low = 0.5, high = 5;
    while (high - low > 1e-15)
        *(stack(ziggurat, (low + high) / 2) ? &low : &high) = (low + high) / 2;
    stack(ziggurat, high);
    ziggurat->edge[layers] = 0;
    ziggurat->floor[layers] = 1;

    for (int k = 0; k < layers; k++)
        ziggurat->core_share += ziggurat->edge[k + 1] / ziggurat->edge[k] / layers;
    ziggurat->tail_share = (1 - ziggurat->edge[1] / ziggurat->edge[0]) / layers;
    ziggurat->efficiency = sqrt(M_PI_2) / (layers * ziggurat->edge[0] * ziggurat->floor[1]);
}
