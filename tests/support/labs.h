/* Checks on a lab, given as its command: "period a=3 m=11 n=5". Each fails the test itself. */
#ifndef MONTELAB_TESTS_SUPPORT_LABS_H
#define MONTELAB_TESTS_SUPPORT_LABS_H

#include "bench/report.h"
#include "bench/stage.h"
#include "support/test.h"

/* Lets the commands of this test name a lab that is not in the registry, except in expect_field
 * and real_field. */
void admit_lab(const struct lab *lab);

/* Opened and run to its step=, or to its end. The caller closes it. */
struct stage *open_stage(const char *command);

/* The value at a path such as "rows.*.x", written as "6, 3, 7", "yes", "none" or "-" for null. */
void expect_field(const char *command, const char *path, const char *expected);

double real_field(const char *command, const char *path);

/* The command is refused as bad input, with `part` in the message. */
void expect_refusal(const char *command, const char *part);

/* The caption and the cautions, without inks, hold `part`. */
void expect_caption(const char *command, const char *part);

/* The same for the sentence with which --print ends. */
void expect_in_answer(const char *command, const char *part);

/* The lab's screen between header and footer, for the caller to free. No text may be clipped or
 * covered by other text, and nothing may read as NaN or infinity. */
char *draw_stage(const struct stage *stage, int columns, int rows, enum glyphs glyphs);

/* The same at 80×24 holds `part`. */
void expect_picture(const char *command, const char *part);

/* Holds what every lab promises, for this setting: each view draws cleanly at every size, in each
 * glyph set and at several steps; seeking backwards gives the picture and the report that stepping
 * forwards gave; and each table that it draws has a name for table=, and each plot a name and
 * titles for --figure. */
void expect_sound(const char *command);

#endif
