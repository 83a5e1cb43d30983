/* Reports and records as plain text. */
#ifndef MONTELAB_CLI_PRINT_H
#define MONTELAB_CLI_PRINT_H

#include "bench/report.h"

/* `report` is that of the run as it now stands; its empty columns are removed. */
void print_report(const struct run *run, json_t *report, enum glyphs glyphs);

/* Records as a table, every one of them. */
void print_rows(json_t *rows, enum glyphs glyphs);

#endif
