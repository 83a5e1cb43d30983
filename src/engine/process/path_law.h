/* What theory says of a path. It is of the true process, whatever the scheme. A law may borrow the
 * model, and one that has no spread is discrete, with a single value. */
#ifndef MONTELAB_ENGINE_PROCESS_PATH_LAW_H
#define MONTELAB_ENGINE_PROCESS_PATH_LAW_H

#include "engine/process/path.h"

/* The law of x[k], for k from 1; false if it is not known. */
bool path_law_at(const struct path_model *model, size_t k, struct law *law);

/* The same for a statistic of the whole path. */
bool path_law_of(const struct path_model *model, enum path_statistic statistic, struct law *law);

/* The mean of `average`; NAN if it is not known. */
double path_mean_average(const struct path_model *model);

/* E f(X) under one of those laws, by a sum or by quadrature; NAN if it could not be worked out. */
double path_expectation(const struct law *law, struct function f);

/* Whether the time of the maximum tends to the arcsine law as the steps shrink. */
bool path_has_arcsine_law(const struct path_model *model);

#endif
