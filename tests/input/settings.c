#include "input/settings.h"
#include "input/values.h"
#include "support/test.h"

static const char *const lines[][2] = {
    {"a=5 M=16", "a=5 m=16"},
    {"m=2**31 - 1 a=3", "m='2**31 - 1' a=3"},
    {"a = 5, c= 3, m =16", "a=5 c=3 m=16"},
    {"a=1 a=2", "a=2"},
    {"versus=\"a=3 m=7\" 'u=0.1, 0.2'", "versus='a=3 m=7' u='0.1, 0.2'"},
    {"x=\"it's; $(rm)\"", "x='it'\"'\"'s; $(rm)'"},
    {"n=", "n=''"},
};

TEST_EACH(lines_are_read_and_written_back, COUNT_OF(lines))
{
    for (int side = 0; side < 2; side++) {
        struct settings settings = {0};
        struct text written = {0};
        ck_assert(settings_read_line(&settings, lines[_i][side], &(struct fault){0}));
        settings_write(&written, &settings);
        ck_assert_str_eq(text_string(&written), lines[_i][1]);
        text_free(&written);
        settings_free(&settings);
    }
}

TEST(an_open_quotation_is_refused)
{
    struct settings settings = {0};
    struct fault fault = {0};
    ck_assert(!settings_read_line(&settings, "a='5", &fault));
    EXPECT_CONTAINS(fault.message, "never closed");
    settings_free(&settings);
}

static const struct {
    struct param param;
    const char *typed, *down, *up; /* NULL where it cannot move */
} nudges[] = {
    {{"n", PARAM_COUNT, .least = 0, .most = 1e6, .flags = PARAM_SCALES}, "1000", "500", "2000"},
    {{"n", PARAM_COUNT, .least = 0, .most = 1e6, .flags = PARAM_SCALES}, "1", "0", "2"},
    {{"n", PARAM_COUNT, .least = 2, .most = 3}, "3", "2", NULL},
    {{"x", PARAM_REAL, .least = 0, .most = 9, .nudge = 0.1, .flags = PARAM_ABOVE_LEAST},
     "0.1",
     NULL,
     "0.2"},
    {{"a", PARAM_INTEGER, .flags = 0}, "2^64", "18446744073709551615", "18446744073709551617"},
    {{"k", PARAM_CHOICE, .choices = "x|y|z"}, "X", "z", "y"},
};

TEST_EACH(values_are_nudged, COUNT_OF(nudges))
{
    struct param_value value = {0};
    ck_assert(value_read(&value, &nudges[_i].param, nudges[_i].typed, &(struct fault){0}));
    for (int direction = -1; direction <= 1; direction += 2) {
        struct text next = {0};
        const char *moved =
            value_nudge(&next, &value, &nudges[_i].param, direction) ? next.data : NULL;
        ck_assert_pstr_eq(moved, direction < 0 ? nudges[_i].down : nudges[_i].up);
        text_free(&next);
    }
    value_clear(&value);
}
