/* The files that a class handed in: loose, in folders, or in a platform's archive. */
#ifndef MONTELAB_COURSE_HOMEWORK_INBOX_H
#define MONTELAB_COURSE_HOMEWORK_INBOX_H

#include "base/fault.h"
#include "base/text.h"

struct delivery {
    const char *path;    /* within an archive: "week3.zip/Lee_17_assignsubmission_file/a.json" */
    struct text *bytes;  /* the visitor may change them; NULL if they could not be had */
    const char *trouble; /* if so, a sentence that names the file and says why */
    bool named;          /* it was given by name, and not found in a folder or an archive */
};

/* Visits every file at the path, in the order of their names, but for those that an operating
 * system leaves about. Nothing is unpacked to disk. */
typedef void inbox_visitor(const struct delivery *delivery, void *context);
void inbox_each(const char *path, inbox_visitor *visit, void *context);

/* What an archive may unpack to, with the archives in it. */
struct inbox_allowance {
    size_t bytes, entries;
};

/* An inner archive has a smaller allowance, so that one student cannot use up the class's. */
struct inbox_limits {
    size_t file_bytes, folder_entries;
    struct inbox_allowance archive, inner_archive;
};

/* As inbox_each, with other limits than those in docs/rosters.md. */
void inbox_each_within(const char *path, const struct inbox_limits *limits, inbox_visitor *visit,
                       void *context);

#endif
