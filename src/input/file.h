/* The one place that reads text files, and the one that writes them. */
#ifndef MONTELAB_INPUT_FILE_H
#define MONTELAB_INPUT_FILE_H

#include "base/fault.h"
#include "base/text.h"

#include <stdint.h>

/* The file as UTF-8 with \n line ends, for the caller to free; "-" is standard input. It may be
 * UTF-8, with or without a byte-order mark, UTF-16 or Windows-1252, with any line ends. */
char *file_read_text(const char *path, size_t limit, struct fault *fault);

/* Does the same to bytes that are already read. Unless they are wide, which is to say UTF-16 or
 * UTF-32, they may be any part of a file that splits no character. */
bool file_decode(struct text *bytes, struct fault *fault);
bool file_is_wide(const struct text *bytes);
/* Whether they start as a workbook, an archive or a NumPy array does. */
bool file_is_archive(const struct text *bytes);

/* Visits each file in the folder that has this ending, but README.md, in the order of their names,
 * until one visit fails. A folder with none is refused. */
typedef bool file_visitor(const char *path, void *context, struct fault *fault);
bool file_each(const char *folder, const char *ending, file_visitor *visit, void *context,
               struct fault *fault);

/* Whether the file, or any *.md in the folder, has been saved since `*stamp` was taken; and takes
 * it afresh. A screen that watches a file asks this often. */
bool file_has_changed(const char *path, uint64_t *stamp);
#define FILE_WATCH_SECONDS 0.5

bool file_is_folder(const char *path);

/* Makes each missing folder that leads to the path. Returns the errno of the first failure, or 0.
 */
int file_make_folders_above(const char *path, unsigned mode);

/* Makes the folder, and those above it, if need be. */
bool file_make_folder(const char *path, struct fault *fault);

/* Whether it is "-", a pipe or a device: something to be read only once, and waited for. */
bool file_is_stream(const char *path);

/* The path with a leading ~/ made the home folder, for the caller to free. */
char *file_expand_home(const char *path) __attribute__((returns_nonnull));

/* Writes a sibling file and renames it into place, so that a failure leaves any old file whole.
 * A sibling that a kill left behind goes at the next save.
 * A device or a pipe, such as /dev/stdout, is written directly. */
bool file_write(const char *path, const char *data, size_t length, struct fault *fault);

#endif
