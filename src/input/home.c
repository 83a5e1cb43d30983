#include "input/home.h"

#include "base/text.h"
#include "input/file.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

static char *program_folder(void)
{
    char link[PATH_MAX] = "/proc/self/exe";
#ifdef __APPLE__
    _NSGetExecutablePath(link, &(uint32_t){sizeof link});
#endif
    char *path = realpath(link, NULL);
    char *slash = path ? strrchr(path, '/') : NULL;
    if (slash)
        *slash = '\0';
    return path;
}

/* configure leaves a file that names the source folder beside the program that it builds. */
static void add_home_near(struct text *home, const char *folder)
{
    struct fault ignored;
    text_add(home, "%s/.source-folder", folder);
    char *source = file_read_text(home->data, PATH_MAX, &ignored);
    text_cut(home, 0);
    if (source)
        text_add_bytes(home, source, strcspn(source, "\n"));
    else
        text_add(home, "%s/../share/montelab", folder);
    if (access(text_string(home), R_OK) != 0)
        text_cut(home, 0);
    free(source);
}

char *home_path(const char *name)
{
    struct text path = {0};
    const char *chosen = getenv("MONTELAB_HOME");
    char *folder = program_folder();
    if (chosen && *chosen)
        text_add(&path, "%s", chosen);
    else if (folder)
        add_home_near(&path, folder);
    text_add(&path, "%s/%s", path.length == 0 ? PKGDATADIR : "", name);
    free(folder);
    return text_take(&path);
}
