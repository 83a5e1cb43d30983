#include "course/homework/inbox.h"

#include "base/show.h"
#include "base/utf8.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zip.h>

enum { FOLDER_DEPTH_MAX = 16, ARCHIVE_DEPTH_MAX = 3, BLOCK_BYTES = 1 << 14 };

struct inbox {
    const struct inbox_limits *limits;
    inbox_visitor *visit;
    void *context;
    json_t *folders_seen; /* by device and inode */
    size_t folder_entries;
};

/* Where a file was found. */
struct origin {
    const char *path;
    bool named;
    int archives;                 /* how many lie around it */
    struct inbox_allowance *left; /* of the nearest, or NULL */
};

/* An open file, or else an entry of an archive. */
struct supply {
    int file;
    zip_file_t *entry;
    const char *error;
};

static void deliver(const struct inbox *inbox, const struct origin *origin, struct text *bytes,
                    const char *trouble)
{
    struct text path = {0};
    for (const char *at = origin->path; *at;) {
        uint32_t character = utf8_next(&at);
        text_add_character(&path, utf8_is_control(character) ? UTF8_REPLACEMENT : character);
    }
    inbox->visit(&(struct delivery){text_string(&path), bytes, trouble, origin->named},
                 inbox->context);
    text_free(&path);
}

PRINTF_LIKE(3, 4)
static void complain(const struct inbox *inbox, const struct origin *origin, const char *format,
                     ...)
{
    struct text trouble = {0};
    text_add(&trouble, "%s: ", show_path(origin->path).s);
    va_list args;
    va_start(args, format);
    text_add_list(&trouble, format, args);
    va_end(args);
    deliver(inbox, origin, NULL, trouble.data);
    text_free(&trouble);
}

static struct shown show_size(size_t bytes)
{
    return bytes >= 1 << 20 ? show("%zu MiB", bytes >> 20) : show_plural(bytes, "byte");
}

/* Whether any part of the path is something that an operating system or an editor leaves about. */
static bool is_litter(const char *path)
{
    static const char *const patterns[] = {
        "__MACOSX",     "._*",    ".DS_Store", ".Spotlight-V100", ".Trash*",     ".fseventsd",
        ".localized",   "Icon\r", "Thumbs.db", "ehthumbs.db",     "desktop.ini", "*Zone.Identifier",
        "$RECYCLE.BIN", "~$*",    ".~lock.*#", ".directory",
    };
    for (const char *part = path; *part; part += *part == '/') {
        for (size_t i = 0; i < COUNT_OF(patterns); i++)
            if (fnmatch(patterns[i], part, FNM_CASEFOLD | FNM_PATHNAME | FNM_LEADING_DIR) == 0)
                return true;
        part += strcspn(part, "/");
    }
    return false;
}

/* Reads to the end, to an error, or to one byte past the limit. */
static void read_up_to(struct text *bytes, struct supply *supply, size_t limit)
{
    char block[BLOCK_BYTES];
    text_add_bytes(bytes, "", 0);
    while (bytes->length <= limit && !supply->error) {
        size_t wanted =
            limit - bytes->length < sizeof block ? limit - bytes->length + 1 : sizeof block;
        int64_t got = supply->entry ? zip_fread(supply->entry, block, wanted)
                                    : read(supply->file, block, wanted);
        if (got == 0)
            return;
        if (got > 0)
            text_add_bytes(bytes, block, (size_t)got);
        else if (supply->entry)
            supply->error = zip_file_strerror(supply->entry);
        else if (errno != EINTR)
            supply->error = strerror(errno);
    }
}

static size_t lesser(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool is_zip(const struct text *bytes)
{
    return strncmp(bytes->data, "PK\3\4", 4) == 0 || strncmp(bytes->data, "PK\5\6", 4) == 0;
}

/* Microsoft's, OpenDocument's and Apple's documents are zip archives too. */
static bool is_document(zip_t *archive)
{
    return zip_name_locate(archive, "[Content_Types].xml", 0) >= 0 ||
           zip_name_locate(archive, "mimetype", 0) == 0 ||
           zip_name_locate(archive, "Index/Document.iwa", 0) >= 0;
}

struct entry {
    char *name;
    zip_uint64_t index;
};

static int compare_entries(const void *a, const void *b)
{
    const struct entry *first = a, *second = b;
    int order = strcmp(first->name, second->name);
    return order != 0 ? order : (first->index > second->index) - (first->index < second->index);
}

/* Lists the files, by name, and returns their number. libzip converts names from CP437. */
static size_t list_entries(struct entry *entry, zip_t *archive, size_t all)
{
    size_t count = 0;
    for (size_t i = 0; i < all; i++) {
        const char *stored = zip_get_name(archive, i, ZIP_FL_ENC_GUESS);
        char *name = memory_string(stored && *stored ? stored : "?");
        for (char *slash = name; (slash = strchr(slash, '\\'));)
            *slash = '/';
        if (name[strlen(name) - 1] == '/' || is_litter(name))
            free(name);
        else
            entry[count++] = (struct entry){name, i};
    }
    qsort(entry, count, sizeof *entry, compare_entries);
    return count;
}

static void take_bytes(const struct inbox *inbox, const struct origin *origin, struct text *bytes,
                       bool on_disk);

/* False if the archive's allowance ran out. */
static bool take_entry(const struct inbox *inbox, const struct origin *origin, zip_t *archive,
                       zip_uint64_t index)
{
    struct supply supply = {.entry = zip_fopen_index(archive, index, 0)};
    if (!supply.entry) {
        int code = zip_error_code_zip(zip_get_error(archive));
        if (code == ZIP_ER_NOPASSWD || code == ZIP_ER_ENCRNOTSUPP)
            complain(inbox, origin, "it is encrypted; unpack it with its password");
        else
            complain(inbox, origin, "it cannot be unpacked: %s", zip_strerror(archive));
        return true;
    }
    struct text bytes = {0};
    size_t left = origin->left->bytes, limit = inbox->limits->file_bytes;
    read_up_to(&bytes, &supply, lesser(limit, left));
    if (is_zip(&bytes)) {
        limit = inbox->limits->inner_archive.bytes;
        read_up_to(&bytes, &supply, lesser(limit, left));
    }
    bool fits = bytes.length <= left;
    origin->left->bytes -= lesser(bytes.length, left);
    if (supply.error)
        complain(inbox, origin, "it is damaged: %s", supply.error);
    else if (fits && bytes.length > limit)
        complain(inbox, origin, "it is larger than the limit of %s", show_size(limit).s);
    else if (fits)
        take_bytes(inbox, origin, &bytes, false);
    text_free(&bytes);
    zip_fclose(supply.entry);
    return fits;
}

static void take_entries(const struct inbox *inbox, const struct origin *origin, zip_t *archive,
                         struct inbox_allowance *left)
{
    size_t all = (size_t)zip_get_num_entries(archive, 0), allowed_bytes = left->bytes;
    if (all > left->entries) {
        complain(inbox, origin, "the archive has more than the limit of %s entries",
                 show_count(left->entries).s);
        return;
    }
    left->entries -= all;
    struct entry *entry = memory_zeroed(all + 1, sizeof *entry);
    size_t count = list_entries(entry, archive, all);
    if (count == 0)
        complain(inbox, origin, "the archive has no files");
    bool fits = true;
    for (size_t i = 0; i < count; i++) {
        struct text path = {0};
        text_add(&path, "%s/%s", origin->path, entry[i].name);
        struct origin inner = {path.data, .archives = origin->archives + 1, .left = left};
        if (fits && !take_entry(inbox, &inner, archive, entry[i].index)) {
            complain(inbox, origin,
                     "the archive unpacks to more than the limit of %s, which leaves %s unread",
                     show_size(allowed_bytes).s, show_plural(count - i, "file").s);
            fits = false;
        }
        text_free(&path);
        free(entry[i].name);
    }
    free(entry);
}

/* What an inner archive uses of its allowance is taken from that of the outer one too. */
static void take_archive(const struct inbox *inbox, const struct origin *origin, zip_t *archive)
{
    struct inbox_allowance *outer = origin->left, allowed = inbox->limits->archive;
    if (outer) {
        allowed.bytes = lesser(inbox->limits->inner_archive.bytes, outer->bytes);
        allowed.entries = lesser(inbox->limits->inner_archive.entries, outer->entries);
    }
    struct inbox_allowance left = allowed;
    take_entries(inbox, origin, archive, &left);
    if (outer) {
        outer->bytes -= allowed.bytes - left.bytes;
        outer->entries -= allowed.entries - left.entries;
    }
}

/* If the file is `on_disk`, and is an archive, the bytes may be only its start. */
static void take_bytes(const struct inbox *inbox, const struct origin *origin, struct text *bytes,
                       bool on_disk)
{
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *source = NULL;
    if (is_zip(bytes))
        source = on_disk ? zip_source_file_create(origin->path, 0, -1, &error)
                         : zip_source_buffer_create(bytes->data, bytes->length, 0, &error);
    zip_t *archive = source ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    bool is_one_file = !archive || is_document(archive);
    size_t limit = inbox->limits->file_bytes;
    if (is_zip(bytes) && !archive)
        complain(inbox, origin,
                 "the archive is damaged or cut short (%s); download it again, or unpack it and "
                 "give the folder",
                 zip_error_strerror(&error));
    else if (is_one_file && bytes->length > limit)
        complain(inbox, origin, "it is larger than the limit of %s", show_size(limit).s);
    else if (is_one_file)
        deliver(inbox, origin, bytes, NULL);
    else if (origin->archives == ARCHIVE_DEPTH_MAX)
        complain(inbox, origin, "it is an archive within %d others, and is not opened",
                 ARCHIVE_DEPTH_MAX);
    else
        take_archive(inbox, origin, archive);
    if (archive)
        zip_discard(archive);
    else
        zip_source_free(source);
    zip_error_fini(&error);
}

static void take_file(const struct inbox *inbox, const struct origin *origin, int file,
                      bool on_disk)
{
    struct supply supply = {.file = file};
    struct text bytes = {0};
    size_t stream_limit = inbox->limits->archive.bytes;
    read_up_to(&bytes, &supply, inbox->limits->file_bytes);
    bool is_streamed_archive = !on_disk && is_zip(&bytes);
    if (is_streamed_archive)
        read_up_to(&bytes, &supply, stream_limit);
    if (supply.error)
        complain(inbox, origin, "cannot read it: %s", supply.error);
    else if (is_streamed_archive && bytes.length > stream_limit)
        complain(inbox, origin, "it is larger than the limit of %s", show_size(stream_limit).s);
    else
        take_bytes(inbox, origin, &bytes, on_disk);
    text_free(&bytes);
}

static int is_wanted(const struct dirent *entry)
{
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0 &&
           !is_litter(entry->d_name);
}

static int compare_names(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static void take_path(struct inbox *inbox, const char *path, int depth);

static void take_folder(struct inbox *inbox, const struct origin *origin, int depth)
{
    struct dirent **entries = NULL;
    int count = scandir(origin->path, &entries, is_wanted, compare_names);
    size_t limit = inbox->limits->folder_entries;
    bool fits = count > 0 && inbox->folder_entries + (size_t)count <= limit;
    if (count < 0)
        complain(inbox, origin, "cannot open the folder: %s", strerror(errno));
    else if (count == 0)
        complain(inbox, origin, "the folder has no files");
    else if (!fits)
        complain(inbox, origin, "the folder is not read, as it would pass the limit of %s entries",
                 show_count(limit).s);
    else
        inbox->folder_entries += (size_t)count;
    const char *slash = origin->path[strlen(origin->path) - 1] == '/' ? "" : "/";
    for (int i = 0; i < count; i++) {
        struct text path = {0};
        text_add(&path, "%s%s%s", origin->path, slash, entries[i]->d_name);
        if (fits)
            take_path(inbox, path.data, depth + 1);
        text_free(&path);
        free(entries[i]);
    }
    free(entries);
}

/* However many links lead to a folder, it is read once. */
static void take_folder_once(struct inbox *inbox, const struct origin *origin,
                             const struct stat *status, int depth)
{
    struct shown key = show("%jx %jx", (uintmax_t)status->st_dev, (uintmax_t)status->st_ino);
    if (json_object_get(inbox->folders_seen, key.s))
        return;
    json_object_set_new(inbox->folders_seen, key.s, json_true());
    if (depth == FOLDER_DEPTH_MAX)
        complain(inbox, origin, "it is a folder within %d others, and is not read", depth);
    else
        take_folder(inbox, origin, depth);
}

static void open_file(const struct inbox *inbox, const struct origin *origin, bool on_disk)
{
    int file = open(origin->path, on_disk ? O_RDONLY | O_NONBLOCK : O_RDONLY);
    if (file < 0) {
        complain(inbox, origin, "cannot open it: %s", strerror(errno));
        return;
    }
    take_file(inbox, origin, file, on_disk);
    close(file);
}

static void take_path(struct inbox *inbox, const char *path, int depth)
{
    struct origin origin = {path, .named = depth == 0};
    struct stat status;
    if (strcmp(path, "-") == 0)
        take_file(inbox, &origin, STDIN_FILENO, false);
    else if (stat(path, &status) != 0)
        complain(inbox, &origin, "cannot open it: %s", strerror(errno));
    else if (S_ISDIR(status.st_mode))
        take_folder_once(inbox, &origin, &status, depth);
    else if (S_ISREG(status.st_mode) || origin.named)
        open_file(inbox, &origin, S_ISREG(status.st_mode));
    else
        complain(inbox, &origin, "it is a pipe, a socket or a device, not a file");
}

void inbox_each_within(const char *path, const struct inbox_limits *limits, inbox_visitor *visit,
                       void *context)
{
    struct inbox inbox = {limits, visit, context, .folders_seen = json_object()};
    take_path(&inbox, path, 0);
    json_decref(inbox.folders_seen);
}

void inbox_each(const char *path, inbox_visitor *visit, void *context)
{
    static const struct inbox_limits usual = {
        .file_bytes = 4 << 20,
        .folder_entries = 50000,
        .archive = {.bytes = 512 << 20, .entries = 50000},
        .inner_archive = {.bytes = 32 << 20, .entries = 5000},
    };
    inbox_each_within(path, &usual, visit, context);
}
