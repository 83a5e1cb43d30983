/* A variant number names the same questions in every release. tests/released/variants.tsv has a
 * line for each question of some variants: topic, variant, id and answer. Lines are only added. */
#include "base/show.h"
#include "input/file.h"
#include "input/home.h"
#include "support/process.h"

#include <stdlib.h>

static const char *text_of(const json_t *question, const char *field)
{
    return json_string_value(json_object_get(question, field));
}

TEST(variants_keep_their_questions)
{
    char *path = home_path("tests/released/variants.tsv");
    char *table = file_read_text(path, 1 << 20, &(struct fault){0}), *rest = table;
    EXPECT(table, "cannot read %s", path);
    struct shown command = {0};
    json_t *quiz = NULL;
    size_t place = 0;
    for (char *line; (line = strsep(&rest, "\n")) && *line; place++) {
        const char *topic = strsep(&line, "\t"), *variant = strsep(&line, "\t");
        const char *id = strsep(&line, "\t"), *answer = line;
        struct shown wanted = show("montelab quiz %s --variant %s --json", topic, variant);
        if (strcmp(wanted.s, command.s) != 0) {
            command = wanted;
            json_decref(quiz);
            quiz = shell_json(command.s);
            place = 0;
        }
        const json_t *question = json_array_get(json_object_get(quiz, "questions"), place);
        EXPECT(question && strcmp(text_of(question, "id"), id) == 0 &&
                   strcmp(text_of(question, "answer"), answer) == 0,
               "%s no longer has %s, with the answer %s", command.s, id, answer);
    }
    ck_assert_ptr_nonnull(quiz);
    json_decref(quiz);
    free(table);
    free(path);
}
