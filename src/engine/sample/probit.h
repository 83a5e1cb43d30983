/* Normal variates by inversion. Nothing can fail. */
#ifndef MONTELAB_ENGINE_SAMPLE_PROBIT_H
#define MONTELAB_ENGINE_SAMPLE_PROBIT_H

/* The z with Φ(z) = u; NAN for u = 0, which no z has. */
double probit_step(double u);

#endif
