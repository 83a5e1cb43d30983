/* The tables that the test lab exports. */
#ifndef MONTELAB_LABS_GENERATORS_TEST_TEST_TABLES_H
#define MONTELAB_LABS_GENERATORS_TEST_TEST_TABLES_H

#include "bench/lab.h"

extern const struct lab_table test_tables[];

#endif
