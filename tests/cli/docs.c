/* The reference names everything that the program has, and its examples run. */
#include "input/file.h"
#include "input/home.h"
#include "labs/lab.h"
#include "support/process.h"

#include <stdlib.h>

static char *read_reference(void)
{
    char *path = home_path("docs/reference.md"),
         *text = file_read_text(path, 1 << 20, &(struct fault){0});
    ck_assert_ptr_nonnull(text);
    free(path);
    return text;
}

static void expect_named(const char *text, const char *name)
{
    EXPECT(strstr(text, show("`%s`", name).s), "docs/reference.md does not name `%s`", name);
}

TEST(the_reference_has_every_key_and_generator)
{
    char *text = read_reference();
    json_t *keys = shell_json("montelab list keys --json"),
           *generators = shell_json("montelab list generators --json");
    for (size_t i = 0; i < json_array_size(keys); i++)
        EXPECT_CONTAINS(text,
                        json_string_value(json_object_get(json_array_get(keys, i), "summary")));
    for (size_t i = 0; i < json_array_size(generators); i++)
        expect_named(text,
                     json_string_value(json_object_get(json_array_get(generators, i), "name")));
    json_decref(keys);
    json_decref(generators);
    free(text);
}

TEST(the_examples_run)
{
    char *text = read_reference(), *start = strstr(text, "```sh\n");
    ck_assert_ptr_nonnull(start);
    start += strlen("```sh\n");
    const struct outcome *outcome =
        shell("set -e\n%.*s", (int)(strstr(start, "```") - start), start);
    EXPECT(outcome->status == 0, "%s", outcome->err);
    free(text);
}
