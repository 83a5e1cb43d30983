#include "course/question/card.h"

#include "course/lesson/layout.h"
#include "course/lesson/prose.h"

enum { TEXT_COLUMNS_MAX = 92, BESIDE_COLUMNS = 35, REPLY_ROWS = 4, PICTURE_ROWS_MAX = 30 };

struct face {
    struct lines question, reply;
    size_t choice_line[CHOICES_MAX + 1]; /* where each choice starts among the question's lines */
};

static void add_gap(struct lines *lines)
{
    if (lines->count > 0)
        lines_add(lines, "%s", "");
}

static void add_choice(struct lines *lines, const struct card *card, size_t index, int width,
                       enum glyphs glyphs)
{
    bool several = kind_of(card->posed->question.tmpl)->picks == PICKS_SEVERAL,
         ticked = card->ticked >> index & 1;
    bool right = card->solved && (card->posed->expected.chosen >> index & 1),
         here = !card->solved && card->cursor == index;
    const char *mark = right                       ? GOOD("✓")
                       : card->spoilt >> index & 1 ? BAD("✗")
                       : ticked                    ? STRONG("●")
                                                   : " ";
    struct shown label = show(here ? KEY("▸ %c") : "  " KEY("%c"), 'A' + (int)index);
    struct shown first = several ? show("%s " DIM("[") "%s" DIM("]") " ", label.s, mark)
                                 : show("%s %s ", label.s, mark);
    struct text text = {0};
    text_add(&text,
             right  ? GOOD("%s")
             : here ? STRONG("%s")
                    : "%s",
             card->posed->choices.line[index]);
    wrap_hanging(lines, first.s, several ? "        " : "      ", text_string(&text), width,
                 glyphs);
    text_free(&text);
}

static void lay_question(struct face *face, const struct card *card, bool with_lead, int width,
                         enum glyphs glyphs)
{
    const struct posed *posed = card->posed;
    struct lines *lines = &face->question;
    if (card->lead) { /* without the lead, its heading still stays */
        struct blocks kept = *card->lead;
        kept.count = with_lead ? kept.count : kept.count > 0 && kept.item[0].kind == BLOCK_HEADING;
        prose_lines(lines, &kept, width, glyphs, with_lead);
        if (with_lead)
            add_gap(lines);
    }
    struct lines prompt = {0};
    prose_lines(&prompt, &posed->prompt, width - 2, glyphs, true);
    for (size_t i = 0; i < prompt.count; i++)
        lines_add(lines, "%s %s", i == 0 ? THEORY("?") : " ", prompt.line[i]);
    lines_free(&prompt);
    if (posed->choices.count > 0 || card->typed)
        add_gap(lines);
    for (size_t i = 0; i < posed->choices.count; i++) {
        face->choice_line[i] = lines->count;
        add_choice(lines, card, i, width, glyphs);
    }
    face->choice_line[posed->choices.count] = lines->count;
    if (card->typed && kind_of(posed->question.tmpl)->is_long)
        wrap_hanging(lines, KEY("  ▸") " ", "    ", card->typed, width, glyphs);
    else if (posed->choices.count == 0 && card->typed)
        lines_add(lines, KEY("  ▸") " %s", card->typed);
    if (kind_of(posed->question.tmpl)->picks != PICKS_ONE && !card->solved &&
        (card->typed || posed->choices.count > 0)) {
        struct text form = {0};
        text_add(&form, DIM("%s"), posed->form);
        wrap_hanging(lines, "    ", "    ", form.data, width, glyphs);
        text_free(&form);
    }
}

/* Blocks under a label that runs into their first line. */
static void add_labelled(struct lines *lines, const char *label, const struct blocks *blocks,
                         int width, enum glyphs glyphs)
{
    struct blocks joined = {0};
    struct text first = {0};
    size_t used = 0;
    text_add(&first, "%s", label);
    if (blocks->count > 0 && blocks->item[0].kind == BLOCK_PARAGRAPH)
        text_add(&first, " %s", blocks->item[used++].text);
    blocks_add(&joined, &(struct block){.kind = BLOCK_PARAGRAPH}, first.data);
    for (; used < blocks->count; used++)
        blocks_add(&joined, &blocks->item[used], blocks->item[used].text);
    prose_lines(lines, &joined, width, glyphs, true);
    blocks_free(&joined);
    text_free(&first);
}

static void lay_reply(struct lines *lines, const struct card *card, int width, enum glyphs glyphs)
{
    const struct posed *posed = card->posed;
    enum outcome outcome = card->marking ? card->marking->outcome : OUTCOME_UNREADABLE;
    if (card->marking && outcome == OUTCOME_UNREADABLE)
        add_labelled(lines, WARN("Not counted:"), &card->marking->diagnosis, width, glyphs);
    else if (card->remark)
        wrap_text(lines, card->remark, width, glyphs);
    else if (outcome == OUTCOME_RIGHT)
        lines_add(lines, GOOD("✓ Right."));
    else if (outcome == OUTCOME_WRONG && !card->solved)
        add_labelled(lines, BAD("✗ Not yet."), &card->marking->diagnosis, width, glyphs);

    for (size_t i = 0; i < card->hints && !card->solved; i++) {
        if (i == 0)
            add_gap(lines);
        add_labelled(lines, posed->hints > 1 ? show(THEORY("Hint %zu."), i + 1).s : THEORY("Hint."),
                     &posed->hint[i], width, glyphs);
    }
    if (card->solved && kind_of(posed->question.tmpl)->unmarked)
        add_labelled(lines, THEORY("Compare with this model answer."), &posed->solution, width,
                     glyphs);
    else if (card->solved && outcome != OUTCOME_RIGHT)
        posed_key_lines(lines, posed, width, glyphs);
    else if (card->solved && posed->solution.count > 0)
        add_labelled(lines,
                     kind_of(posed->question.tmpl)->open_ended ? DIM("One way:") : DIM("Why:"),
                     &posed->solution, width, glyphs);
}

static void free_face(struct face *face)
{
    lines_free(&face->question);
    lines_free(&face->reply);
}

static int rows_needed(const struct face *face, bool with_picture)
{
    return int_max((int)face->question.count, with_picture ? LAB_ROWS_MIN : 0) +
           (face->reply.count > 0 ? (int)face->reply.count + 1 : 0);
}

static void add_targets(struct scene *scene, struct rect area, const struct face *face,
                        const struct card *card)
{
    for (size_t i = 0; i < card->posed->choices.count; i++) {
        struct rect place = {area.x, area.y + (int)face->choice_line[i] - card->scroll, area.w,
                             (int)(face->choice_line[i + 1] - face->choice_line[i])};
        if (place.y >= area.y && place.y + place.h <= area.y + area.h)
            scene_target(scene, place, CARD_TARGETS + i);
    }
}

static void scroll_to_field(struct card *card, const struct face *face, int rows)
{
    if (card->follow_field)
        card->scroll = int_max(card->scroll, (int)face->question.count - rows + 1);
    card->follow_field = false;
}

static void draw_beside_picture(struct scene *scene, struct rect area, int width,
                                const struct face *face, struct card *card)
{
    int reply = int_max((int)face->reply.count + 1,
                        int_clamp(area.h - (int)face->question.count, 0, REPLY_ROWS));
    struct rect top = rect_take_top(
        &area, int_max((int)face->question.count, int_min(area.h - reply, PICTURE_ROWS_MAX)));
    struct rect text = rect_take_column(&top, width);
    scroll_to_field(card, face, text.h);
    card->overflow = layout_lines(scene, text, &face->question, &card->scroll);
    add_targets(scene, text, face, card);
    /* A wide view would add the panels that spell out the parameters. */
    posed_draw_picture(scene, rect_take_left(&top, LAB_COLUMNS_WIDE - 1), card->posed);
    rect_take_top(&area, 1);
    layout_lines(scene, area, &face->reply, &(int){0});
}

/* To make room for a reply, the lead goes first and then the picture. What still does not fit, or
 * has not been answered yet, scrolls. */
void card_draw(struct scene *scene, struct rect area, struct card *card)
{
    bool picture = posed_has_picture(card->posed);
    area = rect_centred(area,
                        picture ? int_min(area.w, TEXT_COLUMNS_MAX + 24)
                                : int_min(area.w - 2, TEXT_COLUMNS_MAX),
                        area.h);
    int beside =
        int_min(int_max(BESIDE_COLUMNS, area.w * 2 / 5), area.w - RECT_GUTTER - LAB_COLUMNS_MIN);
    struct face face = {0};
    for (int attempt = 0; attempt == 0 || (attempt < 3 && face.reply.count > 0 &&
                                           rows_needed(&face, picture) > area.h);
         attempt++) {
        free_face(&face);
        picture = picture && attempt < 2;
        lay_question(&face, card, attempt == 0 || card->remark, picture ? beside : area.w,
                     scene->glyphs);
        lay_reply(&face.reply, card, area.w, scene->glyphs);
    }
    rect_take_top(&area, area.y == 1 && rows_needed(&face, picture) < area.h ? 1 : 0);
    if (picture) {
        draw_beside_picture(scene, area, beside, &face, card);
    } else {
        if (face.reply.count > 0)
            add_gap(&face.question);
        for (size_t i = 0; i < face.reply.count; i++)
            lines_add(&face.question, "%s", face.reply.line[i]);
        scroll_to_field(card, &face, area.h);
        card->overflow = layout_lines(scene, area, &face.question, &card->scroll);
        add_targets(scene, area, &face, card);
    }
    free_face(&face);
}
