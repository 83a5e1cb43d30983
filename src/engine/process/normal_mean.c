#include "engine/process/normal_mean.h"

#include <math.h>

/* The density is below 10⁻²⁸⁰ beyond the reach. */
enum { REACH = 36, PIECES = 2 * REACH * 24, HALVINGS_MAX = 40, EVALUATIONS_MAX = 200000 };

struct tally {
    struct function g;
    double allowed; /* the error of one piece */
    double sum, doubt;
    long evaluations;
};

/* With the integrand at its ends and in its middle. */
struct piece {
    double from, to;
    double left, middle, right;
};

static double integrand(struct tally *tally, double z)
{
    tally->evaluations++;
    return function_at(tally->g, z) * exp(-z * z / 2) / sqrt(2 * M_PI);
}

static struct piece piece_of(struct tally *tally, double from, double to, double left, double right)
{
    return (struct piece){from, to, left, integrand(tally, (from + to) / 2), right};
}

static double simpson(struct piece piece)
{
    return (piece.to - piece.from) * (piece.left + 4 * piece.middle + piece.right) / 6;
}

static void add_piece(struct tally *tally, struct piece whole, int halvings)
{
    double centre = (whole.from + whole.to) / 2;
    struct piece first = piece_of(tally, whole.from, centre, whole.left, whole.middle);
    struct piece second = piece_of(tally, centre, whole.to, whole.middle, whole.right);
    double finer = simpson(first) + simpson(second), change = finer - simpson(whole);
    if (fabs(change) > tally->allowed && halvings < HALVINGS_MAX &&
        tally->evaluations < EVALUATIONS_MAX) {
        add_piece(tally, first, halvings + 1);
        add_piece(tally, second, halvings + 1);
        return;
    }
    tally->sum += finer + change / 15;
    tally->doubt += fabs(change);
}

static double edge(int index)
{
    return REACH * (2.0 * index / PIECES - 1);
}

double normal_mean(struct function g)
{
    struct tally tally = {.g = g};
    double height[PIECES + 1], size = 0;
    for (int i = 0; i <= PIECES; i++) {
        height[i] = integrand(&tally, edge(i));
        size += fabs(height[i]) * (edge(1) - edge(0));
    }
    if (!isfinite(size))
        return NAN;
    tally.allowed = 1e-13 * size;
    tally.doubt = fabs(height[0]) + fabs(height[PIECES]); /* the tails must have died away */
    for (int i = 0; i < PIECES; i++)
        add_piece(&tally, piece_of(&tally, edge(i), edge(i + 1), height[i], height[i + 1]), 0);
    if (!(tally.doubt <= 1e-9 * size))
        return NAN;
    return fabs(tally.sum) > tally.allowed ? tally.sum : 0;
}
