#include "support/pinned.h"

#include "input/file.h"
#include "input/home.h"

#include <stdlib.h>

enum { PINNED_BYTES_MAX = 1 << 20 };

bool pinned_is_writing(void)
{
    return getenv("MONTELAB_PIN") != NULL;
}

char *pinned_path(const char *name)
{
    return home_path(show("tests/released/%s", name).s);
}

char *pinned_read(const char *name)
{
    struct fault fault = {0};
    char *path = pinned_path(name), *text = file_read_text(path, PINNED_BYTES_MAX, &fault);
    EXPECT(text, "%s (scripts/pin writes the files of a new lab)", fault.message);
    free(path);
    return text;
}

void pinned_write(const char *name, const char *text)
{
    struct fault fault = {0};
    char *path = pinned_path(name);
    EXPECT(file_write(path, text, strlen(text), &fault), "%s", fault.message);
    free(path);
}
