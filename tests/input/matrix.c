#include "input/matrix.h"

#include "support/test.h"

static const char *const spellings[] = {
    "1,0.5;-2,4",
    "1 0.5; -2 4",
    "[[1, 1/2], [-2, 4]]",
    "[1 .5\n-2 2^2]",
    "3 - 2, min(0.5, 1); -2, 4;",
};

TEST_EACH(spellings_agree, COUNT_OF(spellings))
{
    double entry[4];
    size_t size;
    struct fault fault = {0};
    EXPECT(matrix_read(entry, &size, 2, spellings[_i], &fault), "%s", fault.message);
    ck_assert(size == 2 && entry[0] == 1 && entry[1] == 0.5 && entry[2] == -2 && entry[3] == 4);
}

static const char *const refusals[][2] = {
    {"[]", "no entries"},           {"1,2;3", "row 2 has 1 entry"},
    {"1,2,3;4,5", "row 1 has 3"},   {"1,2;,4", "row 2, entry 1: it is empty"},
    {"1,q;3,4", "row 1, entry 2:"}, {"1/0", "infinite"},
    {"1;2;3", "the most is 2"},
};

TEST_EACH(refusals_name_the_place, COUNT_OF(refusals))
{
    double entry[4];
    size_t size;
    struct fault fault = {0};
    ck_assert(!matrix_read(entry, &size, 2, refusals[_i][0], &fault));
    EXPECT_CONTAINS(fault.message, refusals[_i][1]);
}
