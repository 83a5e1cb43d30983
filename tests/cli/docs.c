/* The manual names everything that the program has, and its examples work. */
#include "base/show.h"
#include "input/file.h"
#include "input/home.h"
#include "support/process.h"

#include <stdlib.h>

static char *read_page(const char *name)
{
    char *path = home_path(name), *text = file_read_text(path, 1 << 20, &(struct fault){0});
    EXPECT(text, "cannot read %s", path);
    free(path);
    return text;
}

static void expect_listed(const char *page, const char *list, const char *field, const char *quote)
{
    char *text = read_page(page);
    json_t *items = shell_json(show("montelab list %s --json", list).s);
    for (size_t i = 0; i < json_array_size(items); i++) {
        struct shown wanted =
            show("%s%s%s", quote,
                 json_string_value(json_object_get(json_array_get(items, i), field)), quote);
        EXPECT(strstr(text, wanted.s), "%s does not have: %s", page, wanted.s);
    }
    json_decref(items);
    free(text);
}

TEST(the_reference_has_every_key_and_generator)
{
    expect_listed("docs/reference.md", "keys", "summary", "");
    expect_listed("docs/generators.md", "generators", "name", "`");
}

/* Cuts out the next block with this opening fence, and moves past it; NULL if there is none. */
static char *next_block(const char **at, const char *opening)
{
    const char *start = strstr(*at, opening);
    if (!start)
        return NULL;
    start += strlen(opening);
    *at = strstr(start, show("\n%.*s\n", (int)strspn(opening + 1, "`"), opening + 1).s);
    ck_assert_ptr_nonnull(*at);
    return memory_substring(start, (size_t)(*at - start) + 1);
}

static const char *const pages[] = {"docs/reference.md",   "docs/lessons.md",  "docs/questions.md",
                                    "docs/instructors.md", "docs/formats.md",  "docs/data.md",
                                    "docs/language.md",    "docs/students.md", "docs/homework.md"};

/* Each Markdown example is checked as example.md, each JSON one is saved as example-N.json, and
 * then the shell examples are run beside them. */
TEST_EACH(the_examples_work, COUNT_OF(pages))
{
    char *text = read_page(pages[_i]), *block;
    int examples = 0, files = 0;
    for (const char *at = text; (block = next_block(&at, "\n````markdown\n"));
         free(block), examples++) {
        test_file("example.md", block, strlen(block));
        const char *found =
            shell_output("montelab check example.md >log; grep -v 'too few for' log");
        EXPECT(strstr(found, " 0 faults") && !strstr(found, "warning:"), "%s", found);
    }
    for (const char *at = text; (block = next_block(&at, "\n```json\n")); free(block))
        test_file(show("example-%d.json", ++files).s, block, strlen(block));
    for (const char *at = text; (block = next_block(&at, "\n```sh\n")); free(block), examples++) {
        const struct process *outcome = shell("set -e\n%s", block);
        EXPECT(outcome->status == 0, "%s%s", block, outcome->err);
    }
    ck_assert_int_gt(examples, 0);
    if (files == 2) { /* the stored formats, as every later release must read them */
        ck_assert_str_eq(shell_output("montelab grade example.md example-2.json --csv"),
                         "student,q1,q2,total,file,note\ns1042,1,,1,example-2.json,\n");
        EXPECT_CONTAINS(shell_output("mkdir -p state/montelab; cp example-1.json "
                                     "state/montelab/progress.json; montelab progress --json"),
                        "\"finished\": false, \"asked\": 5, \"right\": 3");
    }
    free(text);
}

TEST(the_readmes_examples_work)
{
    char *text = read_page("README.md");
    int examples = 0;
    for (const char *at = text; (at = strstr(at, "\nscripts/run ")); examples++) {
        at += strlen("\nscripts/run ");
        if (*at != ' ') /* the menu needs a terminal */
            shell_output(show("montelab %.*s", (int)strcspn(at, "\n"), at).s);
    }
    ck_assert_int_gt(examples, 3);
    free(text);
}
