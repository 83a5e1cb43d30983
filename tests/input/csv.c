#include "input/csv.h"
#include "base/text.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>

/* Each row as LINE:cell|cell, or else the error. */
static const char *table_of(const char *bytes)
{
    static char shown[800];
    struct csv csv;
    struct fault fault = {0};
    struct text out = {0};
    bool ok = csv_read(&csv, test_file("t.csv", bytes, strlen(bytes)), &fault);
    for (size_t i = 0; i < csv.rows; i++) {
        text_separate(&out, " ");
        text_add(&out, "%zu:", csv.row[i].line);
        for (size_t j = 0; j < csv.row[i].cells; j++)
            text_add(&out, "%s%s", j > 0 ? "|" : "", csv_cell(&csv.row[i], j));
        ck_assert_str_eq(csv_cell(&csv.row[i], csv.row[i].cells), "");
    }
    snprintf(shown, sizeof shown, "%s", ok ? text_string(&out) : fault.message);
    text_free(&out);
    csv_free(&csv);
    return shown;
}

static const char *const tables[][2] = {
    {"", ""},
    {"a,b\n1,2", "1:a|b 2:1|2"},
    {"\xEF\xBB\xBFid;q1\r\ns1;0,5\r\n", "1:id|q1 2:s1|0,5"},
    {"Lee, Ann\ts1\nKim, Bo\ts2\n", "1:Lee, Ann|s1 2:Kim, Bo|s2"},
    {"Week 3, autumn, A\nid;name\ns1;Lee, Ann\n", "1:Week 3, autumn, A 2:id|name 3:s1|Lee, Ann"},
    {"id,note\ns1,late; unread\ns2,a; b\n", "1:id|note 2:s1|late; unread 3:s2|a; b"},
    {"\"a;b;c\",d\n\"e;f;g\",h\n", "1:a;b;c|d 2:e;f;g|h"},
    {"sep=;\na,b\n", "2:a,b"},
    {"\"sep=|\"\na|b\n", "2:a|b"},
    {"\"say \"\"hi\"\"\",\"one\r\ntwo\"\nx,y\n", "1:say \"hi\"|one\ntwo 3:x|y"},
    {"a , \"b, c\" ,\" d \"\n", "1:a|b, c| d "},
    {"\"Bob\" Lee,5'11\"\n", "1:\"Bob\" Lee|5'11\""},
    {"=\"0012\",\"=\"\"0034\"\"\",'0056,=\"a,b\"\n", "1:0012|0034|0056|a,b"},
    {"\"'=1+1\",'-x,'@a,'t Hooft,'\n", "1:=1+1|-x|@a|'t Hooft|'"},
    {"a,b,c\n\n,,\n1\n1,2,3,\n", "1:a|b|c 4:1 5:1|2|3|"},
    {"id;name\ns1;M\xFCller\n", "1:id|name 2:s1|Müller"},
};

TEST_EACH(tables_are_read_as_they_were_saved, COUNT_OF(tables))
{
    ck_assert_str_eq(table_of(tables[_i][0]), tables[_i][1]);
}

TEST(an_unclosed_quote_names_its_line)
{
    EXPECT_CONTAINS(table_of("id,name\n\"a\nb\",c\ns1,\"Lee\ns2,Kim\n"), "t.csv:4: a cell opens");
    EXPECT_CONTAINS(table_of("id;name\ns1;\"Lee\ns2;\"Kim\"\n"), "t.csv:2: a cell opens");
    EXPECT_CONTAINS(table_of("\""), "t.csv:1: a cell opens");
}

TEST(a_workbook_is_refused_with_advice)
{
    EXPECT_CONTAINS(table_of("PK\3\4mimetype"), "save it as CSV");
    EXPECT_CONTAINS(table_of("<?xml version=\"1.0\"?>\n<Workbook/>"), "save it as CSV");
}
