/* WIDE before a function has the compiler make a copy of it for each width of vector, of which the
 * widest that the processor has is chosen as the program starts. It is for simple loops over
 * blocks. The copies do the same arithmetic in the same order, so they give the same numbers. */
#ifndef MONTELAB_ENGINE_TUNED_WIDTHS_H
#define MONTELAB_ENGINE_TUNED_WIDTHS_H

#include <stdint.h> /* which says whether the library is glibc */

#if defined __x86_64__ && defined __GLIBC__ && __GNUC__ >= 12 && !defined __SANITIZE_ADDRESS__ &&  \
    !defined __SANITIZE_THREAD__
#define WIDE __attribute__((flatten, target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define WIDE
#endif

#endif
