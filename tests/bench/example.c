/* The lab that docs/architecture.md shows. */
#include "input/file.h"
#include "input/home.h"
#include "support/labs.h"

#include <stdlib.h>

extern const struct lab poisson_lab;

static char *read_source(const char *name)
{
    char *path = home_path(name), *text = file_read_text(path, 1 << 20, &(struct fault){0});
    EXPECT(text, "cannot read %s", path);
    free(path);
    return text;
}

TEST(the_manual_shows_the_lab_that_is_compiled)
{
    char *manual = read_source("docs/architecture.md");
    char *lab = read_source("tests/bench/example_lab.c");
    EXPECT(strstr(manual, lab), "docs/architecture.md does not hold tests/bench/example_lab.c");
    free(manual);
    free(lab);
}

static double result(const char *command, const char *name)
{
    struct stage *stage = open_stage(command);
    json_t *report = report_summary(stage->run[0]);
    double value = json_number_value(json_object_get(report, name));
    json_decref(report);
    stage_close(stage);
    return value;
}

TEST(the_example_is_a_sound_lab)
{
    admit_lab(&poisson_lab);
    expect_sound("poisson");
    expect_sound("poisson mean=20 runs=3 n=100");
    ck_assert_double_gt(result("poisson", "fit_p"), 0.01);
    ck_assert_double_eq_tol(result("poisson", "mean"), 3, 0.12);
}

/* 0.9·0.5·0.7 is the first product below 1/e, and the 0.8 that is left cannot finish a draw. */
TEST(a_run_ends_before_the_step_that_its_numbers_cannot_finish)
{
    admit_lab(&poisson_lab);
    const char *command = "poisson mean=1 u=0.9,0.5,0.7,0.1,0.8";
    ck_assert_double_eq(result(command, "mean"), 1);
    ck_assert_double_eq(result(command, "uniforms"), 4);
    expect_caption(command, "u= runs out in draw 3, with 1 number left for it");
}
