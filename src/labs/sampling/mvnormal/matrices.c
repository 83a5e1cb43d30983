/* The three matrices of the mvnormal lab. */
#include "labs/sampling/mvnormal/mvnormal_run.h"

enum { LEAST_ROWS = 3 };

static double entry_of(const struct run *run, enum matrix_kind which, size_t i, size_t j)
{
    const struct covariance *cov = &run->plan->cov;
    if (which == MATRIX_SAMPLE)
        return mvnormal_tally_covariance(&run->state->tally, i, j);
    return which == MATRIX_FACTOR ? cov->factor[i][j] : cov->entry[i][j];
}

static int entry_width(const struct run *run, const struct scene *scene, enum matrix_kind which)
{
    size_t size = run->plan->cov.size;
    int width = 7;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++)
            width = int_max(width, scene_width(scene, mvnormal_show(entry_of(run, which, i, j)).s));
    return width + 2;
}

/* As much of the matrix's top left corner as fits. */
static void draw_matrix(const struct run *run, struct scene *scene, struct rect area,
                        enum matrix_kind which)
{
    static const char *const titles[] = {"Covariance Σ", "Factor B", "Sample covariance"};
    static const enum ink inks[] = {INK_THEORY, INK_STRONG, INK_DATA};
    const struct covariance *cov = &run->plan->cov;
    int size = (int)cov->size, width = entry_width(run, scene, which);
    int shown = int_min(size, int_min(area.w / width, area.h - 1));
    if (shown < 1)
        return;
    struct shown legend = which != MATRIX_SAMPLE && cov->rank < cov->size
                              ? show(WARN("rank %zu"), cov->rank)
                              : (struct shown){""};
    area = scene_panel(scene, area, titles[which],
                       shown < size ? show("first %d of %d", shown, size).s : legend.s);
    for (size_t i = 0; i < (size_t)shown; i++) {
        struct rect line = rect_take_top(&area, 1);
        for (size_t j = 0; j < (size_t)shown; j++)
            scene_text(scene, rect_take_left(&line, width), ALIGN_RIGHT,
                       which == MATRIX_FACTOR && j > i ? INK_DIM : inks[which], "%s",
                       mvnormal_show(entry_of(run, which, i, j)).s);
    }
}

void matrices_draw_column(const struct run *run, struct scene *scene, struct rect area)
{
    int rows = int_min((area.h + 1) / 3, (int)run->plan->cov.size + 2);
    for (enum matrix_kind which = MATRIX_GIVEN; which <= MATRIX_SAMPLE; which++) {
        struct rect part = rect_take_top(&area, rows);
        part.h = int_min(part.h, int_max(rows - 1, LEAST_ROWS));
        draw_matrix(run, scene, part, which);
    }
}

void matrices_draw_row(const struct run *run, struct scene *scene, struct rect area)
{
    int third = (area.w - 2 * RECT_GUTTER) / 3;
    rect_take_top(&area, 1);
    for (enum matrix_kind which = MATRIX_GIVEN; which <= MATRIX_SAMPLE; which++)
        draw_matrix(run, scene, rect_take_column(&area, third), which);
}

json_t *matrices_record(const struct run *run, enum matrix_kind which)
{
    size_t size = run->plan->cov.size;
    json_t *rows = json_array();
    for (size_t i = 0; i < size; i++) {
        double line[COVARIANCE_MAX];
        for (size_t j = 0; j < size; j++)
            line[j] = entry_of(run, which, i, j);
        json_array_append_new(rows, record_new_reals(line, size));
    }
    return rows;
}

void matrices_rows(const struct run *run, struct rows *out)
{
    for (size_t i = 0; i < run->plan->cov.size; i++) {
        for (size_t j = 0; j < run->plan->cov.size; j++) {
            struct fields *row = rows_add(out);
            field_count(row, "row", i + 1, "from 1");
            field_count(row, "column", j + 1, "from 1");
            field_real(row, "cov", entry_of(run, MATRIX_GIVEN, i, j), "the entry of Σ");
            field_real(row, "factor", entry_of(run, MATRIX_FACTOR, i, j), "that of B");
            field_real(row, "sample_cov", entry_of(run, MATRIX_SAMPLE, i, j), "that of the sample");
        }
    }
}
