/* What a student has done: the place in each lesson, and results by topic and by question. It is
 * kept in $XDG_STATE_HOME/montelab/progress.json; docs/formats.md has the format.
 *
 * Each change is laid over the file as it is at that moment, under a lock, and the file is then
 * replaced whole. So a kill, or a second montelab, loses nothing that was saved. A change that
 * cannot be saved is kept and tried again with the next, and a file that cannot be understood is
 * never written over. Every function takes NULL for "no progress is kept". */
#ifndef MONTELAB_COURSE_PROGRESS_H
#define MONTELAB_COURSE_PROGRESS_H

#include "course/lesson/lesson.h"
#include "course/question/template.h"

struct progress;

/* Never fails: trouble becomes a notice. */
struct progress *progress_open(void) __attribute__((returns_nonnull));
void progress_close(struct progress *progress);

/* What the user should be told, once; or NULL. Valid until the next change. */
const char *progress_take_notice(struct progress *progress);

void progress_reach(struct progress *progress, const struct lesson *lesson, size_t page);
void progress_finish(struct progress *progress, const struct lesson *lesson);

/* A question counts as right or missed by its `first` answer; later ones count as attempts. */
void progress_answer(struct progress *progress, const struct question_template *tmpl, bool right,
                     bool first);

struct standing {
    bool begun, finished;
    bool latest; /* it is the lesson that was open last */
    size_t page;
};
struct standing progress_standing(const struct progress *progress, const struct lesson *lesson);

struct score {
    uint64_t asked, right;
};
struct score progress_score(const struct progress *progress, const char *topic);

/* From 0 to PROGRESS_MISSED_MAX: a miss adds two, and a right answer takes one away. */
unsigned progress_missed(const struct progress *progress, const struct question_template *tmpl);
enum { PROGRESS_MISSED_MAX = 4 };

/* Moves the file aside, under a new name that is written to `kept`; "" if there was no file. */
bool progress_reset(struct text *kept, struct fault *fault);

#endif
