/* The cities of a tour, from two columns of a file. */
#ifndef MONTELAB_LABS_CHAINS_ANNEAL_CITY_FILE_H
#define MONTELAB_LABS_CHAINS_ANNEAL_CITY_FILE_H

#include "labs/chains/anneal/anneal_run.h"

/* Fills in the plan's cities, from the file that cities= names. */
bool city_file_read(struct run *run, struct fault *fault);

#endif
