/* The checklist and the period meters of the conditions lab, for any kind of generator. */
#ifndef MONTELAB_LABS_GENERATORS_CONDITIONS_CONDITIONS_SHEET_H
#define MONTELAB_LABS_GENERATORS_CONDITIONS_CONDITIONS_SHEET_H

#include "bench/run.h"
#include "plot/wrap.h"

enum { SHEET_METER_ROWS = 3 };

/* The checklist as lines, of which those before `end` reach to the end of the last step. */
struct sheet {
    const struct run *run;
    struct lines lines;
    size_t end;
    int width, room; /* `room` is the most digits that one number may take */
    enum glyphs glyphs;
    bool airy;
};

/* Adds the line that `step` makes, with a pointer if that was the last step. */
void sheet_add(struct sheet *sheet, uint64_t step, const char *mark, const char *text);

/* A blank line, if there is room for such. */
void sheet_gap(struct sheet *sheet);

/* A panel of what `write` adds, scrolled to the last step. */
void sheet_draw(const struct run *run, struct scene *scene, struct rect area, const char *title,
                void (*write)(struct sheet *));

/* A period as a share of `whole`; `period` is NULL until it is known. */
void sheet_meter(struct scene *scene, struct rect row, const char *name, mpz_srcptr period,
                 mpz_srcptr whole, enum ink ink);

#endif
