/* A lab's manual, written from its descriptor for --help and for the help screen. */
#ifndef MONTELAB_BENCH_MANUAL_H
#define MONTELAB_BENCH_MANUAL_H

#include "bench/lab.h"

/* What it does, its parameters and its views. */
void manual_describe(struct lines *lines, const struct lab *lab, int width, enum glyphs glyphs);

/* Its own keys. */
void manual_keys(struct lines *lines, const struct lab *lab, int width, enum glyphs glyphs);

/* The fields and the columns of its report. */
void manual_report(struct lines *lines, const struct lab *lab, int width, enum glyphs glyphs);

/* A term with its meaning beside it, wrapped. */
void manual_entry(struct lines *lines, const char *term, const char *meaning, int width,
                  enum glyphs glyphs);

/* What a parameter is for, with its choices and its default. */
void manual_meaning(struct text *out, const struct param *param);

#endif
