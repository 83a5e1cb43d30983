#include "cli/plain/dialogue.h"

#include "cli/output.h"
#include "course/homework/handin.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

void dialogue_open(struct dialogue *dialogue, enum glyphs glyphs, bool keeps_progress)
{
    *dialogue =
        (struct dialogue){.glyphs = glyphs, .progress = keeps_progress ? progress_open() : NULL};
}

static void pass_on_notice(const struct dialogue *dialogue)
{
    const char *notice = progress_take_notice(dialogue->progress);
    if (notice)
        output_note("note: ", notice, dialogue->glyphs);
}

void dialogue_close(struct dialogue *dialogue)
{
    pass_on_notice(dialogue);
    progress_close(dialogue->progress);
    text_free(&dialogue->reply);
}

void dialogue_say(const struct dialogue *dialogue, const char *format, ...)
{
    struct text line = {0};
    va_list args;
    va_start(args, format);
    text_add_list(&line, format, args);
    va_end(args);
    output_line(stdout, text_string(&line), dialogue->glyphs);
    text_free(&line);
}

void dialogue_say_lines(const struct dialogue *dialogue, struct lines *lines)
{
    output_lines(lines, dialogue->glyphs);
}

static void say_table(const struct dialogue *dialogue, const char *rows)
{
    struct text table = {0};
    for (; *rows; rows++) {
        if (*rows == '\t')
            text_add(&table, "; ");
        else if (*rows != '\n' || rows[1])
            text_add_bytes(&table, rows, 1);
    }
    dialogue_say(dialogue, "A table, with its headings first:\n%s", text_string(&table));
    text_free(&table);
}

void dialogue_say_prose(const struct dialogue *dialogue, const char *label,
                        const struct blocks *blocks)
{
    bool runs_in = blocks->count > 0 && blocks->item[0].kind == BLOCK_PARAGRAPH;
    if (*label && !runs_in)
        dialogue_say(dialogue, "%s", label);
    for (size_t i = 0; i < blocks->count; i++) {
        const struct block *block = &blocks->item[i];
        struct lines lines = {0};
        if (block->kind == BLOCK_TABLE)
            say_table(dialogue, block->text);
        else if (block->kind == BLOCK_ITEM && block->number)
            lines_add(&lines, "%u. %s", block->number, block->text);
        else if (block->kind == BLOCK_ITEM)
            lines_add(&lines, "- %s", block->text);
        else if (i == 0 && *label && runs_in)
            lines_add(&lines, "%s %s", label, block->text);
        else
            lines_split(&lines, "", block->text);
        dialogue_say_lines(dialogue, &lines);
    }
}

/* Reads a line without the spaces round it. Of a long one it keeps enough to show that it is too
 * long. False at the end of the input. */
static bool read_line(struct text *line)
{
    int byte = getchar();
    if (byte == EOF)
        return false;
    for (; byte != EOF && byte != '\n'; byte = getchar())
        if (byte != 0 && line->length <= HANDED_ANSWER_MAX && (line->length > 0 || !isspace(byte)))
            text_add(line, "%c", byte);
    while (line->length > 0 && isspace((unsigned char)line->data[line->length - 1]))
        text_cut(line, line->length - 1);
    return true;
}

static void listen_once(struct dialogue *dialogue, const char *prompt)
{
    struct text typed = {0};
    pass_on_notice(dialogue);
    printf("%s> ", prompt);
    fflush(stdout);
    dialogue->unattended = !read_line(&typed);
    text_add_safe(&dialogue->reply, text_string(&typed));
    if (dialogue->unattended || !isatty(STDIN_FILENO))
        dialogue_say(dialogue, "%s", text_string(&dialogue->reply));
    text_free(&typed);
}

const char *dialogue_ask(struct dialogue *dialogue, const char *prompt, const char *help)
{
    text_free(&dialogue->reply);
    while (!dialogue->unattended && !dialogue->quitting) {
        listen_once(dialogue, prompt);
        dialogue->quitting =
            dialogue_heard(dialogue, "quit") || (dialogue->unattended && isatty(STDIN_FILENO));
        if (dialogue_heard(dialogue, "help") || dialogue_heard(dialogue, "?"))
            dialogue_say(dialogue, "%s Type quit to leave.", help);
        else if (dialogue->reply.length > HANDED_ANSWER_MAX)
            dialogue_say(dialogue, "That line is longer than %d bytes.", HANDED_ANSWER_MAX);
        else if (!dialogue->quitting)
            break;
        text_free(&dialogue->reply);
    }
    return text_string(&dialogue->reply);
}

bool dialogue_heard(const struct dialogue *dialogue, const char *word)
{
    return strcasecmp(text_string(&dialogue->reply), word) == 0;
}
