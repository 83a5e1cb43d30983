/* What every lab gets from the run and the stage: generators, edits, comparison, commands. */
#include "support/labs.h"

#include <math.h>
#include <stdlib.h>

static const char *const refusals[][2] = {
    {"period a=5 m=0", "m=0: a modulus must be at least 2"},
    {"period a=5", "m is missing"},
    {"period n=-1", "n=-1: this is too small"},
    {"period gen=minsdt", "did you mean minstd?"},
    {"period sede=1", "did you mean seed?"},
    {"period x0=3", "did you mean seed?"},
    {"reject C=2.5", "did you mean bound?"},
    {"period gen=mt19937 a=3", "mt19937 has no a"},
    {"period skip=-1", "only runs forwards"},
    {"period u=0.5,1", "it must be below 1"},
    {"period u=0.5,1.5", "item 2, \"1.5\": this is too large"},
    {"period u=0.5,,0.2", "item 2"},
    {"period u=0.5 n=2", "last for 1 step"},
    {"period u=0.5 seed=1", "u= takes the place of a generator"},
    {"period view=orbti", "did you mean orbit?"},
    {"period n=5 step=6", "step=6: this is too large"},
    {"period versus=m=1", "in versus, m=1"},
};

TEST_EACH(bad_settings_are_refused, COUNT_OF(refusals))
{
    expect_refusal(refusals[_i][0], refusals[_i][1]);
}

TEST(generators_are_chosen_in_every_way)
{
    expect_field("period n=1", "params.m", "11");
    expect_field("period seed=2 n=1", "rows.*.x", "1");
    expect_field("period GEN=RANDU n=1", "params.gen", "randu");
    expect_field("period gen=randu a=5 n=1", "params.gen", "lcg");
    expect_field("period gen=minstd skip=9999 n=1", "rows.*.x", "1043618065");
    expect_field("period a=-1 c=12 m=11 seed=13 n=1", "rows.*.x", "10");
    expect_caption("period a=-1 m=11", "a = −1 is outside 0…m − 1, so it is reduced mod m to 10");
    expect_field("period 'u=[0.5, 1/4, 0]' skip=1", "rows.*.u", "0.25, 0");
}

/* A stage, a side, the changes typed there, and the command that should result. */
static const struct {
    const char *start;
    size_t side;
    const char *changes, *result;
} edits[] = {
    {"period", 0, "a=3", "period a=3 m=11"},
    {"period a=5 c=3 m=16 n=9", 0, "gen=mt19937", "period n=9 gen=mt19937"},
    {"period gen=mt19937 seed=4", 0, "a=3 m=7", "period a=3 m=7"},
    {"period gen=randu", 0, "a=5", "period gen=lcg a=5 m='2^31'"},
    {"period n=9", 0, "u=0.5", "period u=0.5"},
    {"period u=0.5", 0, "a=3 m=7", "period a=3 m=7"},
    {"period a=3 m=7 n=9 view=seeds", 0, "n=auto", "period a=3 m=7 view=seeds"},
    {"period a=3 m=7 versus=gen=randu", 0, "n=4", "period a=3 m=7 n=4 versus='gen=randu'"},
    {"period a=3 m=7 n=4 versus=gen=mt19937", 1, "a=2 m=5 n=auto",
     "period a=3 m=7 n=4 versus='gen=lcg a=2 m=5 n=auto'"},
    {"integrate f=x exact=0.5", 0, "n=50", "integrate f=x exact=0.5 gen=mt19937 n=50"},
    {"integrate f=x exact=0.5", 0, "f=2x", "integrate f=2x gen=mt19937"},
    {"period a=3 m=7 versus=a=2", 1, "versus=none", "period a=3 m=7"},
};

static char *command_of(const struct stage *stage)
{
    struct text command = {0};
    stage_command(&command, stage);
    return text_take(&command);
}

TEST_EACH(edits_keep_what_still_applies, COUNT_OF(edits))
{
    struct stage *before = open_stage(edits[_i].start);
    struct settings changes = {0};
    struct stage_recipe recipe;
    struct fault fault = {0};
    ck_assert(settings_read_line(&changes, edits[_i].changes, &fault));
    stage_recipe_edit(&recipe, before, edits[_i].side, &changes);
    struct stage *after = stage_open(&recipe, &fault);
    EXPECT(after, "%s", fault.message);
    char *command = command_of(after);
    ck_assert_str_eq(command, edits[_i].result);

    struct stage *again = open_stage(command);
    stage_seek_for(after, STAGE_END, INFINITY);
    char *edited = draw_stage(after, 200, 43, GLYPHS_BRAILLE),
         *reopened = draw_stage(again, 200, 43, GLYPHS_BRAILLE);
    ck_assert_str_eq(edited, reopened);
    free(edited);
    free(reopened);
    free(command);
    stage_recipe_free(&recipe);
    settings_free(&changes);
    stage_close(before);
    stage_close(after);
    stage_close(again);
}

/* minstd's xᵢ is 16807ⁱ mod 2³¹ − 1, whatever the way there. */
TEST(seeking_anywhere_gives_that_steps_state)
{
    struct stage *stage = open_stage("period gen=minstd n=300000 step=0");
    uint64_t seed = 3;
    mpz_t power, modulus;
    mpz_init(power);
    mpz_init_set_ui(modulus, 2147483647);
    for (int i = 0; i < 300; i++) {
        uint64_t target =
            i % 3 ? 1 + test_random(&seed) % (1000 * (uint64_t)i) : stage_step(stage) + 1;
        while (!stage_seek_for(stage, target, 1e-5))
            continue;
        json_t *row = json_object();
        report_table(stage->run[0])->row(stage->run[0], &(struct fields){.record = row});
        mpz_set_ui(power, 16807);
        mpz_powm_ui(power, power, target, modulus);
        ck_assert_uint_eq(strtoul(json_string_value(json_object_get(row, "x")), NULL, 10),
                          mpz_get_ui(power));
        json_decref(row);
    }
    mpz_clears(power, modulus, NULL);
    stage_close(stage);
}

TEST(every_generator_drives_the_period_lab)
{
    struct source_choice choice;
    size_t count = 0;
    for (; source_choice_at(count, &choice); count++) {
        const char *example = choice.family && choice.family->example ? choice.family->example : "";
        struct stage *stage =
            open_stage(show("period gen=%s %s n=50 budget=1000", choice.name, example).s);
        ck_assert(stage->run[0]->notes.length == 0 || strcmp(choice.name, "entropy") == 0);
        free(draw_stage(stage, 80, 24, GLYPHS_ASCII));
        stage_close(stage);
    }
    ck_assert_uint_gt(count, 8);
}

TEST(every_lab_runs_its_examples_and_its_rival)
{
    const struct lab *lab;
    for (size_t i = 0; (lab = lab_at(i)); i++) {
        for (const char *example = lab->examples; *example; example += *example == '\n') {
            struct text command = {0};
            text_add(&command, "%s %.*s step=0", lab->name, (int)strcspn(example, "\n"), example);
            struct stage *first = open_stage(command.data);
            stage_seek_for(first, 1, INFINITY);
            stage_close(first);
            example += strcspn(example, "\n");
            text_free(&command);
        }
        struct stage *stage = open_stage(show("%s versus='%s'", lab->name, lab->rival).s);
        for (stage->view = 0; lab->views[stage->view].name; stage->view++)
            free(draw_stage(stage, 80, 24, GLYPHS_BRAILLE));
        stage_close(stage);
    }
}

TEST(no_lab_has_a_parameter_with_a_generators_name)
{
    const struct lab *lab;
    for (size_t i = 0; (lab = lab_at(i)); i++)
        for (const struct param *param = lab->params; param && param->name; param++)
            EXPECT((lab->flags & LAB_NO_GENERATOR) || !source_has_key(param->name, NULL),
                   "%s has %s", lab->name, param->name);
}
