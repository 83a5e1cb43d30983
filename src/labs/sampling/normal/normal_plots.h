/* Pictures of the methods that make one normal value at a time, and of all five side by side.
 * Each fills its area with panels. The last attempt is NULL before the first. */
#ifndef MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_PLOTS_H
#define MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_PLOTS_H

#include "engine/sample/normal_method.h"
#include "plot/plot.h"

/* The running sum of twelve uniforms; `u` is NULL before the first. */
void normal_plots_draw_sum(struct scene *scene, struct rect area, const double *u);

/* From u across to Φ, and down to z. */
void normal_plots_draw_inversion(struct scene *scene, struct rect area,
                                 const struct normal_pair *last);

/* Returns the plot, in which the caller may scatter earlier attempts, as symbols or as dots. */
struct plot normal_plots_open_layers(struct scene *scene, struct rect area,
                                     const struct ziggurat *ziggurat, bool as_symbols);
void normal_plots_draw_layers(const struct plot *plot, const struct ziggurat *ziggurat,
                              const struct ziggurat_attempt *last);

/* The costs and tails of every method, and those counted in a run of one of them. */
void normal_plots_draw_comparison(struct scene *scene, struct rect area,
                                  const struct normal_method *method,
                                  const struct normal_tally *tally, struct normal_cost spent,
                                  int layers);

#endif
