/* A lesson: a Markdown file of pages, each with prose and at most one live lab. docs/lessons.md has
 * the format. Reading one runs no lab; page_prose does. */
#ifndef MONTELAB_COURSE_LESSON_LESSON_H
#define MONTELAB_COURSE_LESSON_LESSON_H

#include "course/lesson/computed.h"
#include "course/lesson/markdown.h"

struct page {
    struct blocks blocks;       /* with {{…}} still in them */
    char *lab;                  /* "LAB key=value …", or NULL */
    size_t lab_line, lab_block; /* it stands before that block */
    bool beside;                /* the lab stands right of the prose, not under it */
};

struct lesson {
    char *path;
    char *name;      /* "lcg" for 02-lcg.md */
    unsigned number; /* 2 for 02-lcg.md; 0 if it has none */
    char *key;       /* names it in saved progress: a shipped one's name, or else its full path */
    char *title, *summary;
    char *source;   /* the text of the file */
    uint64_t stamp; /* for file_has_changed */
    struct page *page;
    size_t pages, capacity;
};

/* NULL on failure, with the file and the line in the message. */
struct lesson *lesson_load(const char *path, struct fault *fault);
struct lesson *lesson_read(const char *source, const char *path, struct fault *fault);
void lesson_free(struct lesson *lesson);

/* "2 Linear congruential generators". */
struct shown lesson_heading(const struct lesson *lesson);

/* The page's first heading, or "". */
const char *page_title(const struct page *page);

/* Opens the page's lab; a message names the line. */
struct stage *page_open_lab(const struct lesson *lesson, const struct page *page,
                            struct fault *fault);

/* The same lab with other settings. */
struct stage *page_open_lab_with(const struct page *page, const struct settings *settings,
                                 struct fault *fault);

/* Appends the blocks with their numbers computed; `path` is for messages. */
bool page_prose(struct blocks *out, const struct blocks *blocks, struct report_cache *cache,
                const char *path, struct fault *fault);

#endif
