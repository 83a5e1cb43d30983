#include "course/homework/inbox.h"
#include "base/show.h"
#include "support/test.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zip.h>

static const struct inbox_limits small = {
    .file_bytes = 1000,
    .folder_entries = 30,
    .archive = {.bytes = 4000, .entries = 12},
    .inner_archive = {.bytes = 1500, .entries = 4},
};

/* A line for each delivery: its path and its first bytes, or else its trouble. */
static void record(const struct delivery *delivery, void *out)
{
    ck_assert(!delivery->bytes != !delivery->trouble);
    if (delivery->bytes)
        text_add(out, "%s%s=%.2s\n", delivery->named ? "named " : "", delivery->path,
                 delivery->bytes->data);
    else
        text_add(out, "%s\n", delivery->trouble);
}

static const char *deliveries(const char *path, const struct inbox_limits *limits)
{
    static struct text out;
    text_cut(&out, 0);
    if (limits)
        inbox_each_within(path, limits, record, &out);
    else
        inbox_each(path, record, &out);
    return text_string(&out);
}

static void enter_scratch_folder(void)
{
    ck_assert_int_eq(chdir(test_path("")), 0);
}

static void write_filled(const char *name, size_t length)
{
    char *bytes = memset(memory_zeroed(length + 1, 1), 'x', length);
    test_file(name, bytes, length);
    free(bytes);
}

/* Pairs of an entry's name and the file that it holds. A name that starts with ! is encrypted. */
#define PACK(path, ...) pack(path, (const char *const[]){__VA_ARGS__, NULL})
static void pack(const char *path, const char *const *pairs)
{
    zip_t *archive = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    for (; *pairs; pairs += 2) {
        zip_int64_t index =
            zip_file_add(archive, pairs[0], zip_source_file(archive, pairs[1], 0, -1), 0);
        ck_assert_int_ge(index, 0);
        if (pairs[0][0] == '!')
            zip_file_set_encryption(archive, (zip_uint64_t)index, ZIP_EM_TRAD_PKWARE, "secret");
    }
    ck_assert_int_eq(zip_close(archive), 0);
}

/* Overwrites two bytes, at an offset from the first place that has the mark. */
static void spoil(const char *path, const char *mark, size_t offset, const char *two)
{
    char bytes[4000];
    FILE *file = fopen(path, "rb");
    size_t length = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    char *at = memmem(bytes, length, mark, strlen(mark));
    ck_assert_ptr_nonnull(at);
    memcpy(at + offset, two, 2);
    test_file(path, bytes, length);
}

TEST(a_folder_is_read_in_order_without_loops_or_waiting)
{
    enter_scratch_folder();
    ck_assert(mkdir("in", 0700) == 0 && mkdir("in/b", 0700) == 0 && mkdir("in/empty", 0700) == 0);
    ck_assert(symlink("..", "in/b/up") == 0 && symlink("nowhere", "in/lost") == 0);
    ck_assert_int_eq(mkfifo("in/pipe", 0600), 0);
    static const char *const files[] = {"in/c\n",       "in/b/x.txt",  "in/.a",       "in/._a",
                                        "in/.DS_Store", "in/~$a.docx", "in/thumbs.db"};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        test_file(files[i], "ok", 2);
    test_file("in/void", "", 0);
    ck_assert_str_eq(deliveries("in/", NULL),
                     "in/.a=ok\nin/b/x.txt=ok\nin/c\uFFFD=ok\nin/empty: the folder has no files\n"
                     "in/lost: cannot open it: No such file or directory\n"
                     "in/pipe: it is a pipe, a socket or a device, not a file\nin/void=\n");
    ck_assert_str_eq(deliveries("in/.a", NULL), "named in/.a=ok\n");
    EXPECT_CONTAINS(deliveries("absent", NULL), "absent: cannot open it");
}

TEST(folders_and_files_are_bounded)
{
    enter_scratch_folder();
    write_filled("full", 4 << 20);
    write_filled("over", (4 << 20) + 1);
    ck_assert_str_eq(deliveries("full", NULL), "named full=xx\n");
    ck_assert_str_eq(deliveries("over", NULL), "over: it is larger than the limit of 4 MiB\n");
    struct shown path = show("d");
    for (int i = 0; i < 17; i++, path = show("%s/d", path.s))
        ck_assert_int_eq(mkdir(path.s, 0700), 0);
    EXPECT_CONTAINS(deliveries("d", NULL), "a folder within 16 others");
    for (int i = 0; i < 30; i++)
        test_file(show("d/%d", i).s, "", 0);
    EXPECT_CONTAINS(deliveries("d", &small), "d: the folder is not read");
}

TEST(archives_are_known_by_content_and_documents_stay_whole)
{
    enter_scratch_folder();
    test_file("ok", "ok", 2);
    PACK("inner", "w.json", "ok");
    PACK("word", "[Content_Types].xml", "ok", "word/document.xml", "ok");
    PACK("writer", "mimetype", "ok", "content.xml", "ok");
    PACK("class.dat", "z\\w.json", "ok", "__MACOSX/z/w", "ok", "z/.DS_Store", "ok", "b.zip",
         "inner", "c.docx", "word", "d.odt", "writer", "M\x81ller.json", "ok", "../up", "ok");
    ck_assert_str_eq(deliveries("class.dat", NULL),
                     "class.dat/../up=ok\nclass.dat/Müller.json=ok\nclass.dat/b.zip/w.json=ok\n"
                     "class.dat/c.docx=PK\nclass.dat/d.odt=PK\nclass.dat/z/w.json=ok\n");
    ck_assert_str_eq(deliveries("word", NULL), "named word=PK\n");
    PACK("2", "1", "inner");
    PACK("3", "2", "2");
    PACK("4", "3", "3");
    ck_assert_str_eq(deliveries("3", NULL), "3/2/1/w.json=ok\n");
    EXPECT_CONTAINS(deliveries("4", NULL), "4/3/2/1: it is an archive within 3 others");
}

TEST(an_archive_may_come_down_a_pipe)
{
    enter_scratch_folder();
    test_file("ok", "ok", 2);
    PACK("a.zip", "w.json", "ok");
    char bytes[1000];
    FILE *file = fopen("a.zip", "rb");
    size_t length = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    int ends[2];
    ck_assert(pipe(ends) == 0 && write(ends[1], bytes, length) > 0 && close(ends[1]) == 0);
    ck_assert_int_eq(dup2(ends[0], STDIN_FILENO), STDIN_FILENO);
    ck_assert_str_eq(deliveries("-", NULL), "-/w.json=ok\n");
}

TEST(a_bad_entry_costs_only_itself)
{
    enter_scratch_folder();
    test_file("ok", "ok", 2);
    test_file("cut", "PK\3\4 and no more", 16);
    PACK("litter", "Thumbs.db", "ok");
    PACK("a.zip", "damaged", "ok", "!locked", "ok", "cut", "cut", "litter", "litter", "z", "ok");
    spoil("a.zip", "damaged", strlen("damaged"), "no");
    const char *all = deliveries("a.zip", NULL);
    EXPECT_CONTAINS(all, "a.zip/!locked: it is encrypted");
    EXPECT_CONTAINS(all, "a.zip/cut: the archive is damaged");
    EXPECT_CONTAINS(all, "a.zip/damaged: it is damaged");
    EXPECT_CONTAINS(all, "a.zip/litter: the archive has no files\na.zip/z=ok\n");
}

TEST(an_archive_is_bounded_by_what_it_really_holds)
{
    enter_scratch_folder();
    test_file("ok", "ok", 2);
    write_filled("full", 1000);
    write_filled("huge", 60000);
    PACK("liar", "a", "huge", "b", "ok");
    spoil("liar", "PK\3\4", 22, "\2\0");
    spoil("liar", "PK\1\2", 24, "\2\0");
    const char *all = deliveries("liar", &small);
    EXPECT_CONTAINS(all, "liar/a: it is ");
    EXPECT_CONTAINS(all, "liar/b=ok");

    PACK("big", "a", "full", "b", "full", "c", "full", "d", "full", "e", "ok", "f", "ok");
    EXPECT_CONTAINS(deliveries("big", &small),
                    "big/d=xx\nbig: the archive unpacks to more than the "
                    "limit of 4000 bytes, which leaves 2 files unread\n");
    PACK("bomb", "a", "full", "b", "full");
    PACK("class", "big", "big", "bomb", "bomb", "z", "ok");
    ck_assert_str_eq(
        deliveries("class", &small),
        "class/big: the archive has more than the limit of 4 entries\nclass/bomb/a=xx\n"
        "class/bomb: the archive unpacks to more than the limit of 1500 bytes, which "
        "leaves 1 file unread\nclass/z=ok\n");
    PACK("many", "1", "bomb", "2", "bomb", "3", "bomb", "z", "ok");
    ck_assert_ptr_null(strstr(deliveries("many", &small), "many/z=ok"));
}
