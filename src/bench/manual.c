#include "bench/manual.h"

#include "bench/report.h"

enum { TERM_CELLS = 14 };

void manual_entry(struct lines *lines, const char *term, const char *meaning, int width,
                  enum glyphs glyphs)
{
    int gap = TERM_CELLS - 2 - glyphs_width(term, glyphs);
    if (gap < 1)
        lines_add(lines, "  " KEY("%s"), term);
    struct shown indent = show("%*s", TERM_CELLS, "");
    wrap_hanging(lines, gap < 1 ? indent.s : show("  " KEY("%s") "%*s", term, gap, "").s, indent.s,
                 meaning, width, glyphs);
}

void manual_meaning(struct text *out, const struct param *param)
{
    text_add(out, "%s", param->help);
    if (param->choices)
        text_add(out, " (%s)", param->choices);
    if (param->when)
        text_add(out, DIM("; with %s"), param->when);
    if (param->fallback)
        text_add(out, DIM("; default %s"), param->fallback);
}

static void add_params(struct lines *lines, const struct param *params, bool shared, int width,
                       enum glyphs glyphs)
{
    for (const struct param *param = params; param && param->name; param++) {
        if (((param->flags & PARAM_SHARED) != 0) != shared)
            continue;
        struct text meaning = {0};
        manual_meaning(&meaning, param);
        manual_entry(lines, param->name, meaning.data, width, glyphs);
        text_free(&meaning);
    }
}

static void add_heading(struct lines *lines, const char *heading)
{
    lines_add(lines, "%s", "");
    lines_add(lines, STRONG("%s"), heading);
}

static void add_generator_keys(struct lines *lines, const struct lab *lab, int width,
                               enum glyphs glyphs)
{
    manual_entry(
        lines, "gen",
        show("the generator" DIM("; default %s"), lab->generator ? lab->generator : "mt19937").s,
        width, glyphs);
    manual_entry(lines, "a c m", "an LCG of your own, x → (a·x + c) mod m; c is 0 unless given",
                 width, glyphs);
    manual_entry(lines, "seed", "the generator's starting state", width, glyphs);
    add_params(lines, source_params + SOURCE_SKIP, false, width, glyphs);
}

void manual_describe(struct lines *lines, const struct lab *lab, int width, enum glyphs glyphs)
{
    lines_add(lines, STRONG("%s"), lab->title);
    wrap_text(lines, lab->about, width, glyphs);
    add_heading(lines, "Parameters");
    if (lab->law)
        manual_entry(
            lines, "dist",
            show("the distribution, with its parameters: dist=gamma shape=2, or dist='gamma(2, "
                 "rate=3)'; `montelab list distributions` shows them all" DIM("; default %s"),
                 *lab->law ? lab->law : "none")
                .s,
            width, glyphs);
    add_params(lines, lab->params, false, width, glyphs);
    if (!(lab->flags & LAB_FIXED_LENGTH))
        manual_entry(lines, "n", show("the number of %ss", lab->step_name).s, width, glyphs);
    if (!(lab->flags & LAB_NO_GENERATOR))
        add_generator_keys(lines, lab, width, glyphs);
    add_params(lines, lab->params, true, width, glyphs);
    manual_entry(lines, "step", "the step to open at, or end", width, glyphs);
    manual_entry(
        lines, "versus",
        show("changes that make a second setting, side by side: versus='%s'", lab->rival).s, width,
        glyphs);
    add_heading(lines, "Views (view=NAME)");
    for (const struct lab_view *view = lab->views; view->name; view++)
        manual_entry(lines, view->name, view->help, width, glyphs);
}

void manual_keys(struct lines *lines, const struct lab *lab, int width, enum glyphs glyphs)
{
    lines_add(lines, STRONG("Keys of the %s lab"), lab->name);
    for (const struct lab_action *action = lab->actions; action && action->key; action++)
        wrap_hanging(lines, show(KEY("%-10c"), action->key).s, show("%10s", "").s, action->help,
                     width, glyphs);
}

static void add_fields(struct lines *lines, json_t *meanings, int width, enum glyphs glyphs)
{
    const char *name;
    json_t *meaning;
    json_object_foreach (meanings, name, meaning)
        manual_entry(lines, name, json_string_value(meaning), width, glyphs);
    json_decref(meanings);
}

void manual_report(struct lines *lines, const struct lab *lab, int width, enum glyphs glyphs)
{
    add_heading(lines, "Results");
    add_fields(lines, report_describe_results(lab), width, glyphs);
    for (const struct lab_table *table = lab->tables; table->name; table++) {
        lines_add(lines, "%s", "");
        wrap_hanging(lines, show(STRONG("table=%s") ": ", table->name).s, "  ", table->help, width,
                     glyphs);
        add_fields(lines, report_describe_columns(lab, table), width, glyphs);
    }
}
