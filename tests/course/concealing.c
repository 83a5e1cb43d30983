/* A question's picture must not spell out its answer. */
#include "bench/picture.h"
#include "course/question/posed.h"
#include "course/question/quiz.h"
#include "support/labs.h"

#include <stdlib.h>

/* All the text of the stage's view, without its spaces. The caller frees it. */
static char *view_words(const struct stage *stage, int columns, bool concealing)
{
    struct scene scene;
    struct text words = {0}, packed = {0};
    scene_init(&scene, columns, 22, GLYPHS_BRAILLE);
    scene.concealing = concealing;
    picture_draw_view(&scene, (struct rect){0, 0, columns, 22}, stage);
    for (size_t i = 0; i < scene.count; i++) {
        if (scene.mark[i].kind == MARK_TEXT) {
            glyphs_plain(&words, scene.strings.data + scene.mark[i].data, GLYPHS_BRAILLE);
            text_add(&words, "\n");
        }
    }
    for (const char *at = text_string(&words); *at; at++)
        text_add_bytes(&packed, at, *at != ' ');
    text_free(&words);
    scene_free(&scene);
    return text_take(&packed);
}

/* A short number could be a tick's label, so it counts only after its name. */
static bool spells_out(const char *words, const struct setting *setting)
{
    return strstr(words, show("%s=%s", setting->key, setting->value).s) ||
           (strlen(setting->value) > 3 && strstr(words, setting->value));
}

static void expect_concealed(const struct posed *posed, const struct choice *right)
{
    struct settings settings = {0};
    if (settings_read_line(&settings, right->value, &(struct fault){0})) {
        char *words = view_words(posed->picture, LAB_COLUMNS_WIDE - 1, true);
        for (size_t i = 0; i < settings.count; i++)
            EXPECT(!spells_out(words, &settings.item[i]), "%s gives away %s:\n%s",
                   posed->question.tmpl->id, right->value, words);
        free(words);
    }
    settings_free(&settings);
}

TEST(no_shipped_picture_names_its_answer)
{
    const struct bank *bank = bank_shipped(&(struct fault){0});
    struct report_cache cache = {0};
    size_t pictures = 0;
    for (const struct quiz *topic = bank->topic; topic < bank->topic + bank->files.count; topic++) {
        for (size_t i = 0; i < 3 * topic->count; i++) {
            const struct question_template *tmpl = topic->item[i / 3].tmpl;
            if (!template_next(tmpl, LINE_PICTURE, NULL))
                continue;
            struct posed posed;
            ck_assert(posed_draw(&posed, tmpl, i % 3, &cache, &(struct fault){0}));
            for (size_t k = 0; k < posed.question.choices; k++)
                if (posed.question.choice[k].right)
                    expect_concealed(&posed, &posed.question.choice[k]);
            posed_free(&posed);
            pictures++;
        }
    }
    ck_assert_uint_ge(pictures, 30);
    report_cache_free(&cache);
}

/* What each view shows in a lab, and must leave out in a question. */
static const struct {
    const char *command, *telling;
} tells[] = {
    {"lattice a=12 m=31", "last"},
    {"spectral a=137 m=256 dims=2..4", "planes"},
    {"reject alpha=2 beta=4 n=30", "efficiency"},
    {"line n=20", "slope"},
    {"inverse dist=exponential mean=2 n=200", "mean"},
    {"decay n=200", "mean"},
};

TEST_EACH(a_view_leaves_out_what_would_answer_a_question, COUNT_OF(tells))
{
    struct stage *stage = open_stage(tells[_i].command);
    char *in_lab = view_words(stage, 100, false), *in_question = view_words(stage, 100, true);
    EXPECT_CONTAINS(in_lab, tells[_i].telling);
    EXPECT(!strstr(in_question, tells[_i].telling), "%s still shows %s:\n%s", tells[_i].command,
           tells[_i].telling, in_question);
    free(in_lab);
    free(in_question);
    stage_close(stage);
}
