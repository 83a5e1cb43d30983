/* A lab's report as plain text, for --print. */
#ifndef MONTELAB_CLI_PRINT_H
#define MONTELAB_CLI_PRINT_H

#include "labs/report.h"

/* `report` is that of the run as it now stands. */
void print_report(const struct run *run, json_t *report, enum glyphs glyphs);

#endif
