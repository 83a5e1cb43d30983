/* Real numbers typed as constant formulas (0.25, 3/5, pi/2, sqrt(2), inf), through muParser. */
#ifndef MONTELAB_INPUT_FORMULA_H
#define MONTELAB_INPUT_FORMULA_H

#include "base/fault.h"

/* The result may be infinite but is never NaN. The message gives the cause and the mend; the
 * caller names the value. */
bool formula_constant(double *out, const char *typed, struct fault *fault);

#endif
