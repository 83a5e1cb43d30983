/* What the two kinds of tabulated distribution share: the cells, and where to lay the first
 * ones. */
#ifndef MONTELAB_ENGINE_LAW_MESH_H
#define MONTELAB_ENGINE_LAW_MESH_H

#include "engine/law/mended.h"
#include "engine/law/tabulated.h"

enum { MESH_MAX = 400000 };

struct cell_of_mass {
    double from, to, mass;
    double before; /* the mass of all cells to its left */
    double power;  /* if not 0, it touches a pole, and the mass within d of that is ∝ d^power */
    bool pole_at_to;
};

struct tabulated {
    struct function f; /* the formula, seen through the mended */
    struct mended mended;
    bool is_cdf;
    double from, to, area;
    double mean, deviation, mode;
    struct cell_of_mass *cell; /* from left to right */
    size_t count, capacity;
};

struct tabulated *mesh_create(struct function f, double from, double to, struct fault *fault);
void mesh_add(struct tabulated *table, struct cell_of_mass cell);

/* Takes one first cell; false stops the walk. */
typedef bool mesh_visitor(void *context, double from, double to);

/* Covers a finite range with even cells. */
bool mesh_walk_range(double from, double to, mesh_visitor *visit, void *context);

/* Covers the distances from 2^(octave − 1) to 2^octave, or for octave 0 from 0 to 1, on one side of
 * `base`. The nearer octaves are cut finer. */
bool mesh_walk_octave(double base, int side, int octave, mesh_visitor *visit, void *context);
enum { MESH_FINE_OCTAVES = 24, MESH_OCTAVES_MAX = 1000 };

/* Sorts the cells, and adds up their masses. */
void mesh_finish(struct tabulated *table);

/* The cell that holds x, and the first with mass in which the running mass reaches `mass`. */
const struct cell_of_mass *mesh_at(const struct tabulated *table, double x);
const struct cell_of_mass *mesh_reaching(const struct tabulated *table, double mass);

/* Sets the mean and the deviation from each cell's own ∫(x − centre)ᵏ, k = 1, 2. One that the far
 * tails still add to does not exist. */
typedef void mesh_moments(double out[2], const struct tabulated *table,
                          const struct cell_of_mass *cell, double centre);
void mesh_find_moments(struct tabulated *table, mesh_moments *moments);

extern const struct law_family typed_density_law, typed_cdf_law;

#endif
