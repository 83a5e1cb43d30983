/* Writing to standard output: text for people, JSON and CSV. main checks that it all arrived. */
#ifndef MONTELAB_CLI_OUTPUT_H
#define MONTELAB_CLI_OUTPUT_H

#include "plot/wrap.h"

#include <jansson.h>
#include <stdio.h>

enum { OUTPUT_COLUMNS = 79 };

/* One line, without inks or control characters, in what the glyph set can show. */
void output_line(FILE *file, const char *line, enum glyphs glyphs);

/* "montelab: ", the label and the line, on standard error. */
void output_note(const char *label, const char *line, enum glyphs glyphs);

/* Writes the lines and frees them. */
void output_lines(struct lines *lines, enum glyphs glyphs);

/* Indented, with each row on one line and each real in the fewest digits that read back. */
void output_json(const json_t *value);

/* A record's names, or its values, as a row of CSV. Text that a spreadsheet would take for a
 * formula gets an apostrophe before it. */
void output_csv_names(const json_t *record);
void output_csv_values(const json_t *record);

#endif
