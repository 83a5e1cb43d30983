/* E g(Z) for a standard normal Z, by Simpson's rule, which halves its pieces wherever g bends or
 * jumps. The function is only sampled, so a spike narrower than about 0.01 can be missed. */
#ifndef MONTELAB_ENGINE_PROCESS_NORMAL_MEAN_H
#define MONTELAB_ENGINE_PROCESS_NORMAL_MEAN_H

#include "base/function.h"

/* Good to about nine digits of E|g(Z)|; NAN if it could not be worked out. */
double normal_mean(struct function g);

#endif
