#include "input/file.h"

#include "base/show.h"
#include "base/text.h"
#include "base/utf8.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

static bool is_utf8(const char *text)
{
    for (const char *start = text; *text; start = text)
        if ((unsigned char)*text < 128)
            text++;
        else if (utf8_next(&text) == UTF8_REPLACEMENT && strncmp(start, "\uFFFD", 3) != 0)
            return false;
    return true;
}

bool file_is_archive(const struct text *bytes)
{
    static const char *const marks[] = {"PK\3\4", "\xD0\xCF\x11\xE0", "\x1F\x8B", "\x93NUMPY"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (strncmp(text_string(bytes), marks[i], strlen(marks[i])) == 0)
            return true;
    return false;
}

/* An encoding with several bytes to every character, going by the first; or NULL. */
static const char *detect_wide_encoding(const struct text *bytes)
{
    const char *data = text_string(bytes);
    if (bytes->length >= 4 && memcmp(data, "\xFF\xFE\0\0", 4) == 0)
        return "UTF-32LE";
    if (bytes->length >= 2 && (memcmp(data, "\xFF\xFE", 2) == 0 || (data[0] && !data[1])))
        return "UTF-16LE";
    if (bytes->length >= 2 && (memcmp(data, "\xFE\xFF", 2) == 0 || (!data[0] && data[1])))
        return "UTF-16BE";
    return NULL;
}

bool file_is_wide(const struct text *bytes)
{
    return detect_wide_encoding(bytes) != NULL;
}

/* The encoding to convert from, or NULL for UTF-8. */
static const char *detect_encoding(const struct text *bytes)
{
    const char *wide = detect_wide_encoding(bytes);
    return wide ? wide : is_utf8(text_string(bytes)) ? NULL : "CP1252";
}

/* Refuses what cannot be text, going by the bytes from `from` on: no text has a character 0. */
static bool check_is_text(const struct text *bytes, size_t from, struct fault *fault)
{
    if (file_is_archive(bytes))
        return refuse(fault, "it is a workbook, an archive or a NumPy array, not a text file; save "
                             "it as CSV or plain text");
    const char *wide = detect_wide_encoding(bytes);
    size_t unit = !wide ? 1 : strstr(wide, "32") ? 4 : 2;
    for (const char *zero;
         from < bytes->length && (zero = memchr(bytes->data + from, 0, bytes->length - from));) {
        size_t at = (size_t)(zero - bytes->data) / unit * unit;
        if (at + unit <= bytes->length && memcmp(bytes->data + at, "\0\0\0", unit) == 0)
            return refuse(fault, "it is not a text file; save it as plain text");
        from = at + unit;
    }
    return true;
}

static bool read_bytes(struct text *bytes, const char *path, size_t limit, struct fault *fault)
{
    bool is_stdin = strcmp(path, "-") == 0;
    FILE *file = is_stdin ? stdin : fopen(path, "rb");
    if (!file)
        return refuse(fault, "cannot open it: %s", strerror(errno));
    struct stat status;
    bool fits = fstat(fileno(file), &status) != 0 || !S_ISREG(status.st_mode) ||
                (size_t)status.st_size <= limit;
    char block[1 << 14];
    bool ok = true;
    while (ok && fits && !feof(file) && !ferror(file)) {
        size_t got = fread(block, 1, sizeof block, file);
        fits = bytes->length + got <= limit;
        if (fits)
            text_add_bytes(bytes, block, got);
        ok = !fits || check_is_text(bytes, bytes->length - got, fault);
    }
    ok = ok && (!ferror(file) || refuse(fault, "cannot read it: %s", strerror(errno)));
    if (!is_stdin)
        fclose(file);
    return ok && (fits || refuse(fault, "it is larger than the limit of %zu MiB", limit >> 20));
}

static bool convert(struct text *bytes, const char *encoding, struct fault *fault)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return refuse(fault, "it looks like %s, which this system cannot convert; save it as UTF-8",
                      encoding);
    struct text out = {0};
    char *from = bytes->data, block[1 << 14];
    bool ok = true;
    for (size_t left = bytes->length; ok && left > 0;) {
        char *to = block;
        size_t room = sizeof block;
        ok = iconv(converter, &from, &left, &to, &room) != (size_t)-1 || errno == E2BIG;
        text_add_bytes(&out, block, sizeof block - room);
    }
    iconv_close(converter);
    text_free(bytes);
    *bytes = out;
    return ok || refuse(fault, "it is neither UTF-8 nor valid %s; save it as UTF-8", encoding);
}

/* Of a terminal's code that sets a colour, or paints the rest of the line with it; else 0. */
static size_t colour_code_length(const char *at)
{
    if (at[0] != '\033' || at[1] != '[')
        return 0;
    size_t length = 2 + strspn(at + 2, "0123456789;:");
    return at[length] == 'm' || at[length] == 'K' ? length + 1 : 0;
}

/* Drops a byte-order mark and colour codes, and turns CR LF, and CR alone, into LF. */
static void tidy(char *text)
{
    const char *from = strncmp(text, "\uFEFF", 3) == 0 ? text + 3 : text;
    while (*from) {
        size_t code = colour_code_length(from);
        if (code == 0 && (*from != '\r' || from[1] != '\n'))
            *text++ = (char)(*from == '\r' ? '\n' : *from);
        from += code > 0 ? code : 1;
    }
    *text = '\0';
}

bool file_decode(struct text *bytes, struct fault *fault)
{
    if (!check_is_text(bytes, 0, fault))
        return false;
    const char *encoding = detect_encoding(bytes);
    if (encoding && !convert(bytes, encoding, fault))
        return false;
    if (bytes->data) {
        tidy(bytes->data);
        bytes->length = strlen(bytes->data);
    }
    return true;
}

char *file_read_text(const char *path, size_t limit, struct fault *fault)
{
    struct text bytes = {0};
    if (read_bytes(&bytes, path, limit, fault) && file_decode(&bytes, fault))
        return text_take(&bytes);
    fault_prefix(fault, "%s: ", show_path(path).s);
    text_free(&bytes);
    return NULL;
}

static bool is_wanted(const char *name, const char *ending)
{
    const char *dot = strrchr(name, '.');
    bool is_kin = dot && strcmp(ending, ".md") == 0 && /* R Markdown and Quarto */
                  (strcasecmp(dot, ".Rmd") == 0 || strcasecmp(dot, ".qmd") == 0);
    return name[0] != '.' && dot && (is_kin || strcasecmp(dot, ending) == 0) &&
           strcasecmp(name, "README.md") != 0;
}

bool file_each(const char *folder, const char *ending, file_visitor *visit, void *context,
               struct fault *fault)
{
    struct dirent **entries;
    int count = scandir(folder, &entries, NULL, alphasort);
    if (count < 0)
        return refuse(fault, "%s: cannot open the folder: %s", show_path(folder).s,
                      strerror(errno));
    bool ok = true, found = false;
    for (int i = 0; i < count; i++) {
        struct text path = {0};
        text_add(&path, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                 entries[i]->d_name);
        if (is_wanted(entries[i]->d_name, ending)) {
            found = true;
            ok = ok && visit(path.data, context, fault);
        }
        text_free(&path);
        free(entries[i]);
    }
    free(entries);
    return found ? ok
                 : refuse(fault, "%s: the folder has no %s files", show_path(folder).s, ending);
}

bool file_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

int file_make_folders_above(const char *path, unsigned mode)
{
    char *above = memory_string(path);
    int cause = 0;
    for (char *slash = above; *slash && (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        if (mkdir(above, (mode_t)mode) != 0 && errno != EEXIST && cause == 0)
            cause = errno;
    }
    free(above);
    return cause;
}

bool file_make_folder(const char *path, struct fault *fault)
{
    file_make_folders_above(path, 0777);
    return file_is_folder(path) || mkdir(path, 0777) == 0 ||
           give_up(fault, "%s: the folder cannot be made: %s", show_path(path).s, strerror(errno));
}

bool file_is_stream(const char *path)
{
    struct stat status;
    return strcmp(path, "-") == 0 ||
           (stat(path, &status) == 0 && !S_ISDIR(status.st_mode) && !S_ISREG(status.st_mode));
}

char *file_expand_home(const char *path)
{
    const char *home = strncmp(path, "~/", 2) == 0 ? getenv("HOME") : NULL;
    struct text whole = {0};
    text_add(&whole, "%s%s", home ? home : "", path + (home != NULL));
    return text_take(&whole);
}

static bool add_stamp(const char *path, void *context, struct fault *fault)
{
    (void)fault;
    uint64_t *stamp = context;
    struct stat status = {0};
    stat(path, &status);
    const uint64_t parts[] = {(uint64_t)status.st_mtim.tv_sec, (uint64_t)status.st_mtim.tv_nsec,
                              (uint64_t)status.st_size, status.st_ino};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        *stamp = *stamp * 1000003 + parts[i];
    return true;
}

bool file_has_changed(const char *path, uint64_t *stamp)
{
    uint64_t before = *stamp;
    *stamp = 0;
    if (!file_each(path, ".md", add_stamp, stamp, &(struct fault){0}))
        add_stamp(path, stamp, NULL);
    return *stamp != before;
}

/* Writes and closes; on failure errno says why. */
static bool write_all(int file, const char *data, size_t length, bool sync)
{
    if (file < 0)
        return false;
    bool ok = true;
    while (ok && length > 0) {
        ssize_t written = write(file, data, length);
        ok = written >= 0 || errno == EINTR;
        data += written > 0 ? written : 0;
        length -= written > 0 ? (size_t)written : 0;
    }
    ok = ok && (!sync || fsync(file) == 0);
    int cause = errno;
    if (close(file) != 0 && ok)
        return false;
    errno = cause;
    return ok;
}

/* Removes each PATH.PID.tmp whose process was killed before it could rename it. */
static void sweep_scratch_files(const char *path)
{
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    char *folder = memory_substring(path, (size_t)(name - path));
    DIR *entries = opendir(*folder ? folder : ".");
    size_t length = strlen(name);
    for (const struct dirent *entry; entries && (entry = readdir(entries));) {
        if (strncmp(entry->d_name, name, length) != 0 || entry->d_name[length] != '.')
            continue;
        const char *number = entry->d_name + length + 1;
        size_t digits = strspn(number, "0123456789");
        if (digits > 0 && digits < 9 && strcmp(number + digits, ".tmp") == 0 &&
            kill((pid_t)strtol(number, NULL, 10), 0) != 0 && errno == ESRCH)
            unlinkat(dirfd(entries), entry->d_name, 0);
    }
    if (entries)
        closedir(entries);
    free(folder);
}

static bool replace(const char *path, const struct stat *old, const char *data, size_t length)
{
    struct text scratch = {0};
    text_add(&scratch, "%s.%ld.tmp", path, (long)getpid());
    sweep_scratch_files(path);
    unlink(scratch.data);
    int file = open(scratch.data, O_WRONLY | O_CREAT | O_EXCL, old ? old->st_mode & 0777 : 0666);
    bool ok = write_all(file, data, length, true) && rename(scratch.data, path) == 0;
    int cause = errno;
    if (!ok)
        unlink(scratch.data);
    text_free(&scratch);
    errno = cause;
    return ok;
}

bool file_write(const char *path, const char *data, size_t length, struct fault *fault)
{
    struct stat old;
    bool exists = stat(path, &old) == 0, ok;
    char *target = exists ? realpath(path, NULL) : NULL; /* write through a link, not over it */
    if (exists && !S_ISREG(old.st_mode))
        ok = write_all(open(path, O_WRONLY), data, length, false);
    else
        ok = (!exists || access(path, W_OK) == 0) &&
             replace(target ? target : path, exists ? &old : NULL, data, length);
    if (!ok)
        fault_set(fault, FAULT_SYSTEM, "cannot write %s: %s", show_path(path).s, strerror(errno));
    free(target);
    return ok;
}
