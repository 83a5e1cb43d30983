/* montelab quiz [TOPIC|FILE]: questions on the screen, as a sheet, or as JSON with their
 * answers. */
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/plain/plain.h"
#include "course/export/handout.h"
#include "course/practice.h"
#include "course/question/posed.h"
#include "ui/screens.h"

static bool write_json(const struct quiz *quiz, uint64_t variant, struct fault *fault)
{
    json_t *record = json_object(), *questions = json_array();
    record_text(record, "quiz", quiz->name);
    record_text(record, "title", quiz->title);
    record_count(record, "variant", variant);
    json_object_set_new(record, "questions", questions);
    struct report_cache cache = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < quiz->count; i++) {
        struct posed posed;
        ok = posed_draw(&posed, quiz->item[i].tmpl, quiz_item_variant(quiz, i, variant), &cache,
                        fault);
        if (ok) {
            json_t *question = posed_json(&posed);
            json_object_set_new(question, "before", posed_prose_json(&quiz->item[i].before));
            json_array_append_new(questions, question);
        }
        posed_free(&posed);
    }
    json_object_set_new(record, "closing", posed_prose_json(&quiz->closing));
    if (ok)
        output_json(record);
    report_cache_free(&cache);
    json_decref(record);
    return ok;
}

static bool write_sheet(const struct quiz *quiz, uint64_t variant, enum glyphs glyphs,
                        struct fault *fault)
{
    struct lines lines = {0}, key = {0};
    lines_add(&lines, "%s, variant %s", quiz->title, show_u128(variant).s);
    const struct handout handout = {OUTPUT_COLUMNS, glyphs, variant};
    bool ok = true;
    for (size_t i = 0; ok && i < quiz->count; i++)
        ok = handout_question(&lines, &key, &handout, quiz, i, quiz_item_variant(quiz, i, variant),
                              fault);
    handout_prose(&lines, &handout, &quiz->closing);
    if (ok) {
        output_lines(&lines, glyphs);
        output_lines(&key, glyphs);
    }
    lines_free(&lines);
    lines_free(&key);
    return ok;
}

/* A round of the quiz; or without one, practice from the bank. */
static bool ask_plainly(const struct quiz *quiz, const struct bank *bank, uint64_t variant,
                        size_t first, enum glyphs glyphs, struct fault *fault)
{
    struct dialogue dialogue;
    struct round round;
    dialogue_open(&dialogue, glyphs, true);
    if (quiz)
        round_open(&round, quiz, &variant, first);
    else
        round_open_practice(&round, bank, dialogue.progress);
    bool ok = plain_round(&dialogue, &round, fault);
    round_close(&round);
    dialogue_close(&dialogue);
    return ok;
}

static bool show_quiz(const struct quiz *quiz, const struct options *options, struct fault *fault)
{
    uint64_t dice = practice_dice(), variant = practice_variant(&dice), first = 1;
    if (!options_count(options, OPTION_VARIANT, 0, VARIANT_MAX, &variant, fault) ||
        !options_count(options, OPTION_PAGE, 1, quiz->count, &first, fault))
        return false;
    if (options->value[OPTION_PLAIN])
        return ask_plainly(quiz, NULL, variant, first - 1, options->glyphs, fault);
    if (options->value[OPTION_JSON])
        return write_json(quiz, variant, fault);
    if (options_want_text(options))
        return write_sheet(quiz, variant, options->glyphs, fault);
    struct app app;
    if (!session_open(&app, options, fault))
        return false;
    quiz_screen_open(&app, quiz, options->word[1], &variant, first - 1);
    session_run(&app);
    return true;
}

static bool practise(const struct options *options, struct fault *fault)
{
    bool plain = options->value[OPTION_PLAIN] != NULL;
    if ((options_want_text(options) && !plain) ||
        !options_allow(options, OPTION_BIT(OPTION_PLAIN), "", fault))
        return refuse(fault, "practice across topics is for the screen; name a topic, as in "
                             "`montelab quiz lcg` (`montelab list quizzes` shows them)");
    const struct bank *bank = bank_shipped(fault);
    if (bank && plain)
        return ask_plainly(NULL, bank, 0, 0, options->glyphs, fault);
    struct app app;
    if (!bank || !session_open(&app, options, fault))
        return false;
    practice_screen_open(&app, bank);
    session_run(&app);
    return true;
}

bool command_quiz(const struct options *options, struct fault *fault)
{
    if (options->words == 1)
        return practise(options, fault);
    if (options->words > 2)
        return refuse(fault, "\"%s\": quiz takes one topic or file", show_safe(options->word[2]).s);
    struct quiz quiz;
    bool ok = quiz_open(&quiz, options->word[1], fault) && show_quiz(&quiz, options, fault);
    quiz_free(&quiz);
    return ok;
}
