/* A question that is answered with a list of numbers, in order. */
#include "course/question/kinds/numerical.h"

static bool read_authors(struct answer *answer, const struct question *question, const char *text,
                         struct fault *fault)
{
    (void)question;
    return answer_read_list(answer, text, fault);
}

static bool expect(struct answer *answer, const struct question *question, struct fault *fault)
{
    return answer_read_line(answer, question, LINE_SEQUENCE, read_authors, fault);
}

static bool read_typed(struct answer *answer, const struct question *question,
                       const struct answer *expected, const char *typed, struct fault *fault)
{
    (void)question;
    if (!answer_read_list(answer, typed, fault))
        return false;
    return answer->count == expected->count ||
           refuse(fault, "that is %s; give %zu, parted by commas",
                  show_plural(answer->count, "number").s, expected->count);
}

static struct shown describe(const struct question *question, const struct answer *expected)
{
    (void)question;
    return show("%s, parted by commas", show_plural(expected->count, "number").s);
}

static struct shown diagnose(const struct marker *marker)
{
    return show("Number %zu, %s, is the first that is wrong.", marker->place + 1,
                numerical_show_given(marker).s);
}

const struct kind sequence_kind = {
    .is_list = true,
    .expect = expect,
    .read = read_typed,
    .write = numerical_write,
    .describe = describe,
    .judge = numerical_judge,
    .diagnose = diagnose,
};
