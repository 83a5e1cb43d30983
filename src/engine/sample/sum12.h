/* Twelve uniforms minus 6: nearly normal, but for its tails. Nothing can fail. */
#ifndef MONTELAB_ENGINE_SAMPLE_SUM12_H
#define MONTELAB_ENGINE_SAMPLE_SUM12_H

enum { SUM12_TERMS = 12 };

double sum12_step(const double u[static SUM12_TERMS]);

/* The exact chance that |z| > level, for a level of 0 or more. */
double sum12_share_beyond(double level);

#endif
