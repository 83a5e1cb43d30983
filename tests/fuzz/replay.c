/* Runs each fuzz target on its kept inputs: those named good-* must be accepted, and the others,
 * each of which once did harm, must do none. */
#include "base/show.h"
#include "fuzz/targets.h"
#include "input/home.h"
#include "support/test.h"

#include <glob.h>
#include <stdlib.h>

static int target_count(void)
{
    int count = 0;
    while (fuzz_target_name((size_t)count))
        count++;
    return count;
}

TEST_EACH(kept_inputs_do_no_harm, target_count())
{
    static char bytes[1 << 16];
    char *pattern = home_path(show("tests/fuzz/inputs/%s/*", fuzz_target_name((size_t)_i)).s);
    glob_t found;
    ck_assert_int_eq(glob(pattern, 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        FILE *file = fopen(found.gl_pathv[i], "rb");
        ck_assert_ptr_nonnull(file);
        size_t length = fread(bytes, 1, sizeof bytes, file);
        fclose(file);
        bool accepted = fuzz_run((size_t)_i, bytes, length, show("%s", test_path("")).s);
        EXPECT(accepted || !strstr(found.gl_pathv[i], "/good-"), "%s is refused",
               found.gl_pathv[i]);
    }
    globfree(&found);
    free(pattern);
}
