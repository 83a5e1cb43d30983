#include "input/models.h"

#include "base/text.h"
#include "input/file.h"
#include "input/home.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MODELS_MAX = 200, MODEL_BYTES_MAX = 1 << 16 };

static struct shipped_model models[MODELS_MAX];
static size_t count;

struct shown model_title(const char *text)
{
    const char *words = text + strspn(text, "# ");
    char *line = memory_substring(words, *text == '#' ? strcspn(words, "\n") : 0);
    struct shown title = show_safe(line);
    free(line);
    return title;
}

char *model_summary(const char *text)
{
    struct text summary = {0};
    for (const char *line = text; *line == '#'; line += *line == '\n') {
        bool is_title = line == text;
        line += strspn(line, "# ");
        int length = (int)strcspn(line, "\n");
        if (!is_title) {
            text_separate(&summary, " ");
            text_add(&summary, "%.*s", length, line);
        }
        line += length;
    }
    return text_take(&summary);
}

static bool add_model(const char *path, void *context, struct fault *fault)
{
    (void)context;
    const char *name = strrchr(path, '/') + 1;
    char *text = count < MODELS_MAX ? file_read_text(path, MODEL_BYTES_MAX, fault) : NULL;
    if (text)
        models[count++] = (struct shipped_model){show("%.*s", (int)strcspn(name, "."), name),
                                                 model_title(text), model_summary(text), text};
    return true;
}

static void load(void)
{
    char *folder = home_path("data/models");
    file_each(folder, ".model", add_model, NULL, &(struct fault){0});
    free(folder);
}

const struct shipped_model *model_at(size_t index)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return index < count ? &models[index] : NULL;
}

const struct shipped_model *model_find(const char *name)
{
    size_t index = 0;
    while (model_at(index) && strcasecmp(model_at(index)->name.s, name) != 0)
        index++;
    return model_at(index);
}
