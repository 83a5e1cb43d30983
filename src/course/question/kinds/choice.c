/* Questions that are answered by letter: with one choice, or with all that apply. */
#include "course/question/kinds/kind.h"

#include <string.h>

static bool is_single(const struct question *question)
{
    return kind_of(question->tmpl)->picks == PICKS_ONE;
}

static bool expect(struct answer *answer, const struct question *question, struct fault *fault)
{
    (void)fault;
    for (size_t i = 0; i < question->choices; i++)
        answer->chosen |= (unsigned)question->choice[i].right << i;
    return true;
}

static bool read_typed(struct answer *answer, const struct question *question,
                       const struct answer *expected, const char *typed, struct fault *fault)
{
    (void)expected;
    int count = 0;
    for (const char *at = typed; *(at += strspn(at, ", ;")); at++, count++) {
        int index = (*at | 0x20) - 'a';
        if (index < 0 || index >= (int)question->choices)
            return refuse(fault, "\"%s\" is not among the choices A to %c", show_safe(typed).s,
                          'A' + (int)question->choices - 1);
        answer->chosen |= 1U << index;
    }
    if (count == 0 || (count > 1 && is_single(question)))
        return refuse(fault, "choose %s", is_single(question) ? "one" : "at least one");
    return true;
}

static void write_letters(struct text *out, const struct answer *answer,
                          const struct question *question, int digits)
{
    (void)question;
    (void)digits;
    for (unsigned i = 0; i < CHOICES_MAX; i++)
        if (answer->chosen >> i & 1)
            text_add(out, "%s%c", answer->chosen & ((1U << i) - 1) ? ", " : "", (char)('A' + i));
}

static struct shown describe(const struct question *question, const struct answer *expected)
{
    (void)expected;
    return show(is_single(question) ? "one choice" : "all that apply");
}

/* The share of the right choices that were taken, less the share of the wrong ones. So ticking
 * everything earns nothing. */
static double share_earned(unsigned given, unsigned right, size_t choices)
{
    int rights = __builtin_popcount(right), wrongs = (int)choices - rights;
    double gained = rights > 0 ? (double)__builtin_popcount(given & right) / rights : 0;
    double lost = wrongs > 0 ? (double)__builtin_popcount(given & ~right) / wrongs : 0;
    return gained > lost ? gained - lost : 0;
}

/* Of several mistakes, a wrong choice that was taken is explained before a right one left out. */
static bool judge(struct marker *marker)
{
    unsigned given = marker->given.chosen, right = marker->expected.chosen;
    unsigned wrongly_taken = given & ~right, left_out = right & ~given;
    bool good = is_single(marker->question) ? wrongly_taken == 0 : given == right;
    unsigned mistakes = wrongly_taken ? wrongly_taken : left_out;
    marker->outcome = good ? OUTCOME_RIGHT : OUTCOME_WRONG;
    marker->share = share_earned(given, right, marker->question->choices);
    marker->place = (size_t)__builtin_ctz(good ? given : mistakes);
    marker->blamed = marker->question->choice[marker->place].line;
    scope_set(&marker->scope, "choice", marker->question->choice[marker->place].value);
    return true;
}

static struct shown diagnose(const struct marker *marker)
{
    bool taken = marker->given.chosen >> marker->place & 1;
    return show(taken ? "%c does not belong." : "%c belongs too.", 'A' + (int)marker->place);
}

#define BY_LETTER                                                                                  \
    .expect = expect, .read = read_typed, .write = write_letters, .describe = describe,            \
    .judge = judge, .diagnose = diagnose

const struct kind one_choice_kind = {.picks = PICKS_ONE, BY_LETTER};
const struct kind several_choices_kind = {.picks = PICKS_SEVERAL, .names_mistake = true, BY_LETTER};
