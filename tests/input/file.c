#include "input/file.h"
#include "input/catalogue.h"
#include "support/test.h"

#include <stdlib.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *bytes;
    size_t length;
} savings[] = {
    {BYTES("x²\ny\n")},
    {BYTES("\xEF\xBB\xBFx²\r\ny\r\n")},
    {BYTES("x²\ry\r")},
    {BYTES("x\xB2\r\ny\r\n")},
    {BYTES("\xFF\xFEx\0\xB2\0\r\0\n\0y\0\n\0")},
    {BYTES("\xFE\xFF\0x\0\xB2\0\n\0y\0\n")},
    {BYTES("x\0\xB2\0\n\0y\0\n\0")},
};

TEST_EACH(text_reads_alike_however_it_was_saved, COUNT_OF(savings))
{
    char *text = file_read_text(test_file("t", savings[_i].bytes, savings[_i].length), 100,
                                &(struct fault){0});
    ck_assert_pstr_eq(text, "x²\ny\n");
    free(text);
}

TEST(other_files_are_refused)
{
    struct fault fault = {0};
    ck_assert_ptr_null(file_read_text(test_file("t", BYTES("PK\3\4\xFF\x81\0\0")), 100, &fault));
    EXPECT_CONTAINS(fault.message, "not a text file");
    ck_assert_ptr_null(file_read_text("/dev/zero", 1 << 20, &fault));
    EXPECT_CONTAINS(fault.message, "not a text file");
    ck_assert_ptr_null(file_read_text(test_file("t", BYTES("0.25\n0.75\n")), 5, &fault));
    EXPECT_CONTAINS(fault.message, "larger than the limit");
    ck_assert_ptr_null(file_read_text("/", 100, &fault));
    EXPECT_CONTAINS(fault.message, "Is a directory");
}

TEST(a_faulty_catalogue_names_its_line)
{
    struct catalogue catalogue;
    struct fault fault = {0};
    ck_assert(!catalogue_load(
        &catalogue, test_file("g.tsv", BYTES("# montelab generators, format 1\n\nx\ty\n")),
        &fault));
    EXPECT_CONTAINS(fault.message, "g.tsv:3: a row needs 5 fields");
    ck_assert(!catalogue_load(
        &catalogue, test_file("g.tsv", BYTES("# montelab generators, format 12\n")), &fault));
    EXPECT_CONTAINS(fault.message, "g.tsv:1:");
}
