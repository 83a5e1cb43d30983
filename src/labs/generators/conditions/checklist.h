/* The checklist and the period meters of the conditions lab, for any kind of generator. */
#ifndef MONTELAB_LABS_GENERATORS_CONDITIONS_CHECKLIST_H
#define MONTELAB_LABS_GENERATORS_CONDITIONS_CHECKLIST_H

#include "bench/run.h"
#include "plot/wrap.h"

enum { CHECKLIST_METER_ROWS = 3 };

/* The checklist as lines, of which those before `end` reach to the end of the last step. */
struct checklist {
    const struct run *run;
    struct lines lines;
    size_t end;
    int width, room; /* `room` is the most digits that one number may take */
    enum glyphs glyphs;
    bool airy;
};

/* Adds the line that `step` makes, with a pointer if that was the last step. */
void checklist_add(struct checklist *list, uint64_t step, const char *mark, const char *text);

/* The heading of a check, in an ink that says how far the steps have come. */
void checklist_heading(struct checklist *list, enum ink ink, const char *text);

/* A blank line, if there is room for such. */
void checklist_gap(struct checklist *list);

/* A panel of what `write` adds, scrolled to the last step. */
void checklist_draw(const struct run *run, struct scene *scene, struct rect area, const char *title,
                    void (*write)(struct checklist *));

/* A period as a share of `whole`; `period` is NULL until it is known. */
void checklist_meter(struct scene *scene, struct rect row, const char *name, mpz_srcptr period,
                     mpz_srcptr whole, enum ink ink);

#endif
