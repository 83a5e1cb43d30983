/* Φ has no inverse in closed form, so GSL fits one with rational functions, to full precision.
 * Check value: u = 0.975 gives z = 1.95996. */
#include "engine/sample/probit.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

double probit_step(double u)
{
    return u > 0 ? gsl_cdf_ugaussian_Pinv(u) : NAN;
}
