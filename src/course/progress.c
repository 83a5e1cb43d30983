#include "course/progress.h"

#include "course/lesson/front_matter.h"
#include "input/store.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct store_format format = {"montelab progress", 1};
static const char *const sections[] = {"lessons", "topics", "questions"};

struct progress {
    char *path;
    json_t *state;   /* the file as last read, with the pending changes */
    json_t *pending; /* each is [section, key, field, value]; a counter's value is added */
    struct fault notice;
    bool troubled, told;
};

/* The file's path, for the caller to free; NULL if there is no home. */
static char *progress_path(void)
{
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    struct text path = {0};
    if (state && state[0] == '/')
        text_add(&path, "%s/montelab/progress.json", state);
    else if (home && home[0])
        text_add(&path, "%s/.local/state/montelab/progress.json", home);
    return path.data;
}

static bool is_sound(json_t *state)
{
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        json_t *section = json_object_get(state, sections[i]);
        if (section && !json_is_object(section))
            return false;
        for (void *at = json_object_iter(section); at; at = json_object_iter_next(section, at))
            if (!json_is_object(json_object_iter_value(at)))
                return false;
    }
    return true;
}

static json_t *load(const char *path, struct fault *fault)
{
    if (access(path, F_OK) != 0)
        return store_new(&format);
    json_t *state = store_read(path, &format, fault);
    if (state && is_sound(state))
        return state;
    if (state)
        fault_set(fault, FAULT_INPUT, "%s is damaged: its parts are not what they should be",
                  show_path(path).s);
    json_decref(state);
    struct fault cause = *fault;
    fault_set(fault, FAULT_SYSTEM,
              "%.400s. It is left as it is; `montelab progress --reset` sets it aside",
              cause.message);
    return NULL;
}

static json_t *member(json_t *object, const char *key)
{
    if (!json_object_get(object, key))
        json_object_set_new(object, key, json_object());
    return json_object_get(object, key);
}

static json_int_t counter(const json_t *value)
{
    json_int_t count = json_integer_value(value);
    return count < 0 ? 0 : count > INT32_MAX ? INT32_MAX : count;
}

static void apply(json_t *state, const json_t *change)
{
    const char *section = json_string_value(json_array_get(change, 0)),
               *key = json_string_value(json_array_get(change, 1));
    const char *field = json_string_value(json_array_get(change, 2));
    json_t *value = json_array_get(change, 3), *record = member(member(state, section), key);
    if (strcmp(section, "lessons") == 0) {
        json_object_set(record, field, value);
        json_object_set(state, "latest", json_array_get(change, 1));
        return;
    }
    json_int_t sum = counter(json_object_get(record, field)) + json_integer_value(value);
    if (strcmp(field, "missed") == 0)
        sum = sum < 0 ? 0 : sum > PROGRESS_MISSED_MAX ? PROGRESS_MISSED_MAX : sum;
    json_object_set_new(record, field, json_integer(sum));
}

static void note_trouble(struct progress *progress, const struct fault *fault)
{
    if (!progress->troubled)
        fault_set(&progress->notice, FAULT_SYSTEM, "Progress is not being saved: %.540s.",
                  fault->message);
    progress->told = progress->told && progress->troubled;
    progress->troubled = true;
}

static bool write_pending(struct progress *progress, struct fault *fault)
{
    int lock = store_lock(progress->path, fault);
    json_t *state = lock >= 0 ? load(progress->path, fault) : NULL;
    for (size_t i = 0; state && i < json_array_size(progress->pending); i++)
        apply(state, json_array_get(progress->pending, i));
    bool ok = state && store_write(progress->path, state, fault);
    store_unlock(lock);
    json_decref(ok ? progress->state : state);
    progress->state = ok ? state : progress->state;
    return ok;
}

static void save(struct progress *progress)
{
    struct fault fault;
    if (!progress->path || json_array_size(progress->pending) == 0)
        return;
    if (write_pending(progress, &fault)) {
        json_array_clear(progress->pending);
        progress->troubled = false;
    } else {
        note_trouble(progress, &fault);
    }
}

/* Takes over `value`. */
static void change(struct progress *progress, const char *section, const char *key,
                   const char *field, json_t *value)
{
    json_t *entry = json_pack("[ssso]", section, key, field, value);
    if (!entry)
        return;
    apply(progress->state, entry);
    json_array_append_new(progress->pending, entry);
}

struct progress *progress_open(void)
{
    struct progress *progress = memory_zeroed(1, sizeof *progress);
    struct fault fault = {FAULT_SYSTEM, "neither XDG_STATE_HOME nor HOME is set"};
    progress->path = progress_path();
    progress->pending = json_array();
    progress->state = progress->path ? load(progress->path, &fault) : NULL;
    if (!progress->state) {
        note_trouble(progress, &fault);
        progress->state = store_new(&format);
    }
    return progress;
}

void progress_close(struct progress *progress)
{
    if (!progress)
        return;
    save(progress);
    json_decref(progress->state);
    json_decref(progress->pending);
    free(progress->path);
    free(progress);
}

const char *progress_take_notice(struct progress *progress)
{
    if (!progress || !progress->troubled || progress->told)
        return NULL;
    progress->told = true;
    return progress->notice.message;
}

void progress_reach(struct progress *progress, const struct lesson *lesson, size_t page)
{
    struct standing standing = progress_standing(progress, lesson);
    if (!progress || (standing.latest && standing.page == page))
        return;
    change(progress, "lessons", lesson->key, "page", json_integer((json_int_t)page + 1));
    change(progress, "lessons", lesson->key, "title",
           record_new_text(page_title(&lesson->page[page])));
    if (front_matter_length(lesson->source) > 0)
        change(progress, "lessons", lesson->key, "after_front_matter", json_true());
    save(progress);
}

void progress_finish(struct progress *progress, const struct lesson *lesson)
{
    if (!progress)
        return;
    change(progress, "lessons", lesson->key, "finished", json_true());
    progress_reach(progress, lesson, 0);
    save(progress);
}

static char *question_key(const struct question_template *tmpl)
{
    struct text key = {0};
    text_add(&key, "%s/%s", tmpl->topic, tmpl->id);
    return text_take(&key);
}

void progress_answer(struct progress *progress, const struct question_template *tmpl, bool right,
                     bool first)
{
    if (!progress)
        return;
    char *key = question_key(tmpl);
    change(progress, "topics", tmpl->topic, "attempts", json_integer(1));
    if (first) {
        change(progress, "topics", tmpl->topic, "asked", json_integer(1));
        change(progress, "topics", tmpl->topic, "right", json_integer(right));
        change(progress, "questions", key, "missed", json_integer(right ? -1 : 2));
    }
    save(progress);
    free(key);
}

static const json_t *field_of(const struct progress *progress, const char *section, const char *key,
                              const char *field)
{
    return progress ? json_object_get(
                          json_object_get(json_object_get(progress->state, section), key), field)
                    : NULL;
}

static bool has_title(const struct page *page, const json_t *title)
{
    json_t *own = record_new_text(page_title(page));
    bool same = json_equal(own, title);
    json_decref(own);
    return same;
}

/* A page is known by its title where that still exists, since a lesson may gain pages. */
struct standing progress_standing(const struct progress *progress, const struct lesson *lesson)
{
    size_t number = (size_t)counter(field_of(progress, "lessons", lesson->key, "page"));
    if (number > 1 && front_matter_length(lesson->source) > 0 &&
        !field_of(progress, "lessons", lesson->key, "after_front_matter"))
        number--; /* 0.1.0 counted front matter as a page */
    const json_t *title = field_of(progress, "lessons", lesson->key, "title");
    const char *latest =
        progress ? json_string_value(json_object_get(progress->state, "latest")) : NULL;
    struct standing standing = {
        number > 0, json_is_true(field_of(progress, "lessons", lesson->key, "finished")),
        number > 0 && latest && strcmp(latest, lesson->key) == 0,
        number == 0 ? 0 : (number < lesson->pages ? number : lesson->pages) - 1};
    for (size_t i = 0;
         title && i < lesson->pages && !has_title(&lesson->page[standing.page], title); i++)
        standing.page = has_title(&lesson->page[i], title) ? i : standing.page;
    return standing;
}

struct score progress_score(const struct progress *progress, const char *topic)
{
    return (struct score){(uint64_t)counter(field_of(progress, "topics", topic, "asked")),
                          (uint64_t)counter(field_of(progress, "topics", topic, "right"))};
}

unsigned progress_missed(const struct progress *progress, const struct question_template *tmpl)
{
    char *key = question_key(tmpl);
    json_int_t missed = counter(field_of(progress, "questions", key, "missed"));
    free(key);
    return (unsigned)(missed < PROGRESS_MISSED_MAX ? missed : PROGRESS_MISSED_MAX);
}

bool progress_reset(struct text *kept, struct fault *fault)
{
    char *path = progress_path();
    bool ok = true;
    if (path && access(path, F_OK) == 0) {
        int lock = store_lock(path, fault);
        for (unsigned copy = 1; kept->length == 0 || access(kept->data, F_OK) == 0; copy++) {
            text_cut(kept, 0);
            text_add(kept, "%s.old-%u", path, copy);
        }
        ok = lock >= 0 &&
             (rename(path, kept->data) == 0 ||
              give_up(fault, "cannot move %s aside: %s", show_path(path).s, strerror(errno)));
        store_unlock(lock);
    }
    free(path);
    return ok;
}
