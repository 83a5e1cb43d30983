/* Reads each export back as a platform would, and has the engine mark what it calls right and
 * wrong. */
#include "course/export/export.h"
#include "course/question/posed.h"
#include "support/test.h"

#include <math.h>
#include <stdlib.h>
#include <zip.h>

enum { OFFERS_MAX = 64 };
enum { MOODLE, GIFT, QTI, FORMATS };

/* An answer that an export names, with its mark in percent. */
struct offer {
    struct shown typed;
    double percent;
    double low, high; /* of a number; otherwise NAN */
};

struct asked {
    struct offer offer[OFFERS_MAX];
    size_t count;
    bool lettered, several; /* the question's own choices */
};

static const char *after(const char *text, const char *mark)
{
    const char *found = strstr(text, mark);
    EXPECT(found, "no \"%s\" in %.300s", mark, text);
    return found + strlen(mark);
}

static char *between(const char *text, const char *open, const char *close)
{
    const char *start = after(text, open);
    return memory_substring(start, (size_t)(after(start, close) - start) - strlen(close));
}

/* The text up to `close`, without GIFT's backslashes or the entities of XML and HTML. */
static struct shown plain(const char *text, const char *close)
{
    struct shown out = {""};
    for (size_t length = 0; strncmp(text, close, strlen(close)) != 0; text++) {
        text += *text == '\\';
        out.s[length++] = *text;
        if (*text == '&') {
            out.s[length - 1] = (char)strtol(strchr(text, '#') + 1, NULL, 10);
            text = strchr(strchr(text, '#'), ';');
        }
    }
    return out;
}

static void add_text(struct asked *asked, struct shown typed, double percent)
{
    ck_assert_uint_lt(asked->count, OFFERS_MAX);
    if (asked->lettered)
        typed = show("%c", 'A' + (int)asked->count);
    if (strcmp(typed.s, "*") != 0)
        asked->offer[asked->count++] = (struct offer){typed, percent, NAN, NAN};
}

static void add_range(struct asked *asked, double middle, double margin, double percent)
{
    add_text(asked, show("%.15g", middle), percent);
    asked->offer[asked->count - 1].low = middle - margin;
    asked->offer[asked->count - 1].high = middle + margin;
}

static void add_to_row(struct shown *row, const char *number)
{
    *row = show("%s%s%.*s", row->s, *row->s ? ", " : "", (int)strcspn(number, ":~}<"), number);
}

static void read_moodle(struct asked *asked, const char *file, const char *name)
{
    char *item = between(file, show("<text>%s</text>", name).s, "</question>");
    struct shown row = {""};
    for (const char *at = item; (at = strchr(at, '{')); at++)
        add_to_row(&row, after(at, ":="));
    if (*row.s)
        add_text(asked, row, 100);
    for (const char *at = item; (at = strstr(at, "<answer fraction")); at++) {
        double percent = strtod(after(at, "\""), NULL);
        const char *text = after(at, "<text>"), *next = after(text, "</text>");
        if (strncmp(next, "<tolerance>", 11) == 0)
            add_range(asked, strtod(text, NULL), strtod(next + 11, NULL), percent);
        else if (asked->lettered || *text != '&')
            add_text(asked, asked->lettered ? row : plain(text, "<"), percent);
        else
            add_text(asked, plain(after(text, "code&gt;"), "&lt;"), percent);
    }
    free(item);
}

static void read_gift(struct asked *asked, const char *file, const char *name)
{
    char *item = between(after(file, show("::%s::", name).s), "{", "\n}");
    for (const char *at = item; (at = strchr(at, '\n'));) {
        at++;
        char *text = (char *)at + 1;
        if (*at == '#' || *text == '#')
            continue;
        double percent = *at == '=' ? 100 : 0;
        if (*text == '%') {
            percent = strtod(text + 1, &text);
            text++;
        }
        if (*item == '#')
            add_range(asked, strtod(text, NULL), strtod(after(text, ":"), NULL), percent);
        else if (asked->lettered || *text != '<')
            add_text(asked, show("%.*s", (int)strcspn(text, "#\n"), text), percent);
        else
            add_text(asked, plain(after(text, "<code>"), "<"), percent);
    }
    free(item);
}

static void read_qti_choices(struct asked *asked, const char *item)
{
    for (const char *at = item; (at = strstr(at, "<response_label ident=")); at++) {
        struct shown match = show("response1\">%ld</varequal>", strtol(after(at, "\""), NULL, 10));
        bool right = strstr(item, show("%s</conditionvar><setvar", match.s).s);
        if (asked->several)
            right = !strstr(item, show("%s</not>", match.s).s);
        add_text(asked, asked->lettered ? match : plain(after(at, "code&gt;"), "&lt;"),
                 100 * right);
    }
}

static void read_qti(struct asked *asked, const char *file, const char *name)
{
    char *item = between(file, show("title=\"%s\"", name).s, "</item>");
    struct shown row = {""};
    for (const char *at = item; (at = strstr(at, "ident=\"response_blank")); at++)
        if (at[-1] == ' ')
            add_to_row(&row, after(after(at, "<response_label"), "plain\">"));
    if (*row.s)
        add_text(asked, row, 100);
    else if (strstr(item, "<render_choice>"))
        read_qti_choices(asked, item);
    for (const char *at = item; (at = strstr(at, "<vargte")); at++) {
        double low = strtod(after(at, ">"), NULL),
               high = strtod(after(after(at, "<varlte"), ">"), NULL);
        add_range(asked, (low + high) / 2, (high - low) / 2, 100);
    }
    for (const char *at = item; strstr(item, "short_answer") && (at = strstr(at, "<varequal"));
         at++)
        add_text(asked, plain(after(at, ">"), "<"), 100);
    free(item);
}

/* All the files of the archive, one after another, each after its name. */
static char *unzipped(const struct text *bytes)
{
    zip_t *archive = zip_open(test_file("q.zip", bytes->data, bytes->length), ZIP_CHECKCONS, NULL);
    ck_assert_ptr_nonnull(archive);
    struct text all = {0};
    for (zip_uint64_t i = 0; i < (zip_uint64_t)zip_get_num_entries(archive, 0); i++) {
        zip_file_t *file = zip_fopen_index(archive, i, 0);
        char block[4096];
        text_add(&all, "FILE %s\n", zip_get_name(archive, i, 0));
        for (zip_int64_t length; (length = zip_fread(file, block, sizeof block)) > 0;)
            text_add_bytes(&all, block, (size_t)length);
        zip_fclose(file);
    }
    zip_discard(archive);
    return text_take(&all);
}

static char *exported(struct quiz *quiz, const char *set, int format, uint64_t count)
{
    static const struct export_format *const formats[] = {&moodle_format, &gift_format,
                                                          &qti_format};
    struct fault fault = {0};
    struct export_job job = {quiz, 1, .first = 1, .count = count};
    const char *name = *set == '#' ? test_file("set.md", set, strlen(set)) : set;
    EXPECT(quiz_open(quiz, name, &fault) && formats[format]->write(&job, &fault), "%s",
           fault.message);
    EXPECT(job.notes.count == 0, "%s", job.notes.line[0]);
    char *file = format == QTI ? unzipped(&job.out) : text_take(&job.out);
    text_free(&job.out);
    return file;
}

static struct asked read_back(const char *file, int format, const struct question *question)
{
    static void (*const readers[])(struct asked *, const char *,
                                   const char *) = {read_moodle, read_gift, read_qti};
    enum picks picks = kind_of(question->tmpl)->picks;
    struct asked asked = {.lettered = picks != PICKS_NONE, .several = picks == PICKS_SEVERAL};
    readers[format](&asked, file,
                    show("%s, variant %s", question->tmpl->id, show_u128(question->variant).s).s);
    return asked;
}

static enum outcome outcome_of(const struct question *question, const char *typed)
{
    enum outcome outcome;
    struct fault fault = {0};
    EXPECT(marking_outcome(&outcome, question, typed, &fault), "%s", fault.message);
    return outcome;
}

static bool takes_number(const struct asked *asked, double value, int format)
{
    if (format == QTI)
        value = round(value * 1e4) / 1e4;
    double slack = 1e-14 * fabs(value);
    for (size_t i = 0; i < asked->count; i++)
        if (asked->offer[i].low - slack <= value && value <= asked->offer[i].high + slack)
            return asked->offer[i].percent == 100;
    return false;
}

/* Tries whole numbers round the first right answer, and tenths of its margin. */
static void expect_no_right_number_refused(const struct asked *asked,
                                           const struct question *question, int format)
{
    double middle = (asked->offer[0].low + asked->offer[0].high) / 2;
    double margin = asked->offer[0].high - middle, step = margin > 0 ? margin / 10 : 1;
    for (int i = -30; i <= 30; i++) {
        struct shown typed = show("%.14g", middle + i * step);
        bool right = outcome_of(question, typed.s) == OUTCOME_RIGHT;
        bool taken = takes_number(asked, strtod(typed.s, NULL), format);
        EXPECT(right == taken || (taken && margin > 0 && format == QTI), "%s: %s is %s",
               question->tmpl->id, typed.s, right ? "right" : "wrong");
    }
}

static void expect_agreement(const struct asked *asked, const struct question *question, int format)
{
    struct shown ticked = {""};
    size_t rights = 0;
    for (size_t i = 0; i < asked->count; i++) {
        const struct offer *offer = &asked->offer[i];
        if (offer->percent > 0)
            ticked = show("%s %s", ticked.s, offer->typed.s);
        rights += offer->percent == 100;
        EXPECT(asked->several || outcome_of(question, offer->typed.s) ==
                                     (offer->percent == 100 ? OUTCOME_RIGHT : OUTCOME_WRONG),
               "%s: %s gets %g%%", question->tmpl->id, offer->typed.s, offer->percent);
    }
    if (asked->several)
        ck_assert_int_eq(outcome_of(question, ticked.s), OUTCOME_RIGHT);
    else
        EXPECT(rights > 0, "%s has no right answer", question->tmpl->id);
    if (!isnan(asked->offer[0].low))
        expect_no_right_number_refused(asked, question, format);
}

#define QUESTION(id, lines) "```question\nid: " id "\nask: ?\n" lines "\n```\n"

static const char *const sets[] = {
    "full-period",
    "lcg",
    "# Kinds\n" QUESTION(
        "near", "let: k = int 2 to 90\nanswer: -sqrt($k)\nwithin: 0.6%\nslip: sqrt($k) -> Sign.")
        QUESTION("tiny", "answer: 3.21e-7\nwithin: 1%") QUESTION("fifths", "answer: 0.12345")
            QUESTION("huge", "answer: 3^50") QUESTION("loose", "answer: 2^60\nwithin: 1") QUESTION(
                "reals", "sequence: pi, -exp(1)\nwithin: 0.01") QUESTION("wide",
                                                                         "sequence: 2^64 - 1, 5")
                QUESTION("steps", "step: A\nstep: B\nstep: C\nalso: 2, 1, 3")
                    QUESTION("line", "line: A\nline: B\nfaulty: b\nline: C") QUESTION(
                        "either", "choose: k\naccept: $k >= 1 and $k <= 3 or $k = 9\nexample: 2")
                        QUESTION("hidden", "let: k = 4\nchoose: k\naccept: $k >= 1 and $k <= $k + "
                                           "1\naccept: 9 > $k\nexample: 2")
                            QUESTION(
                                "formula",
                                "let: r = int 2 to 9\nformula: -ln(1 - u) / $r\nover: u = 0 to 1")
                                QUESTION("model", "model: any((2 of die(4)) >= 4)"),
};

TEST_EACH(the_engine_agrees_with_every_mark_in_an_export, COUNT_OF(sets) * FORMATS)
{
    enum { VARIANTS = 2 };
    struct quiz quiz;
    struct report_cache cache = {0};
    int format = _i % FORMATS;
    char *file = exported(&quiz, sets[_i / FORMATS], format, VARIANTS);
    for (size_t i = 0; i < quiz.count * VARIANTS; i++) {
        struct question question;
        ck_assert(question_draw(&question, quiz.item[i / VARIANTS].tmpl, i % VARIANTS + 1, &cache,
                                &(struct fault){0}));
        struct asked asked = read_back(file, format, &question);
        expect_agreement(&asked, &question, format);
        question_free(&question);
    }
    report_cache_free(&cache);
    quiz_free(&quiz);
    free(file);
}

/* With 5 choices, each place and each rank by size is due 30 times in 150, give or take 5. */
TEST(the_right_choice_has_no_favourite_place_or_size)
{
    enum { VARIANTS = 150, CHOICES = 5 };
    struct quiz quiz;
    char *file = exported(&quiz,
                          "# Set\n" QUESTION("n", "let: k = int 100 to 900\nchoose: n\n"
                                                  "accept: $n mod 1000 = $k\nexample: $k"),
                          GIFT, VARIANTS);
    int places[CHOICES] = {0}, ranks[CHOICES] = {0};
    for (uint64_t variant = 1; variant <= VARIANTS; variant++) {
        struct asked asked =
            read_back(file, GIFT, &(struct question){quiz.item[0].tmpl, .variant = variant});
        ck_assert_uint_eq(asked.count, CHOICES);
        size_t right = 0, rank = 0;
        while (asked.offer[right].percent < 100)
            right++;
        for (size_t i = 0; i < CHOICES; i++)
            rank += strtol(asked.offer[i].typed.s + 2, NULL, 10) <
                    strtol(asked.offer[right].typed.s + 2, NULL, 10);
        places[right]++;
        ranks[rank]++;
    }
    for (size_t i = 0; i < CHOICES; i++)
        EXPECT(abs(places[i] - 30) <= 15 && abs(ranks[i] - 30) <= 15, "%d and %d", places[i],
               ranks[i]);
    quiz_free(&quiz);
    free(file);
}

#define SEVERAL "select: several\norder: fixed\nright: a\nwrong: b -> Not b.\nwrong: c"

static const struct {
    int format;
    const char *lines, *part;
} details[] = {
    {MOODLE, "answer: 1\npoints: 2.5", "<defaultgrade>2.5<"},
    {QTI, "answer: 1\npoints: 2.5", "<points_per_item>2.5<"},
    {MOODLE, "sequence: 1, 2\npoints: 6", "{3:NUMERICAL:=1:0}, {3:NUMERICAL:=2:0}"},
    {GIFT, "sequence: 1, 2\npartial: yes", "\n~%50%<code>"},
    {GIFT, SEVERAL, "\n~%100%<p>a</p>\n~%-100%<p>b</p>#<p>Not b.</p>\n"},
    {GIFT, SEVERAL "\npartial: yes", "\n~%-50%<p>c</p>"},
    {GIFT, "answer: 1\nslip: 2 -> Two.\notherwise: No.", "\n=%0%2:0#<p>Two.</p>\n~#<p>No.</p>"},
    {QTI, "answer: 1\nslip: 2 -> Two.", "If you answered 2:"},
    {GIFT, "answer: 1/3", "to within 0.0001. A fraction"},
    {GIFT, "answer: 2^60", "\n=1,152,921,504,606,846,976\n=1 152 921 504 606 846 976\n=2^60\n"},
    {GIFT, "choose: k\naccept: $k > 2 and $k < 6\naccept: $k != 4\nexample: 3",
     "{#\n=3:0\n=5:0\n=%0%"},
    {GIFT, "step: \\(a_1\\) f(n)\nstep: B", "\\\\(a_1\\\\) f&\\#40;n)"},
    {QTI, "right: \\(a_1\\)\nwrong: b", "&lt;msub&gt;"},
    {QTI, "answer: 1\npicture: period a=3 m=7", "_1_1.svg\n<"},
};

TEST_EACH(an_export_carries_points_feedback_formulas_and_pictures, COUNT_OF(details))
{
    struct quiz quiz;
    char *file = exported(&quiz, show("# Set\n" QUESTION("q", "%s"), details[_i].lines).s,
                          details[_i].format, 1);
    EXPECT_CONTAINS(file, details[_i].part);
    quiz_free(&quiz);
    free(file);
}

TEST(every_order_that_is_right_is_taken)
{
    struct quiz quiz;
    char *file = exported(
        &quiz, "# Set\n" QUESTION("q", "step: A\nstep: B\nstep: C\nalso: 2, 1, 3\nalso: 3 2 1"),
        MOODLE, 1);
    struct question question = {quiz.item[0].tmpl, .variant = 1};
    struct asked asked = read_back(file, MOODLE, &question);
    size_t taken = 0;
    for (int order = 123; order <= 321; order++)
        taken += takes_number(&asked, order, MOODLE);
    ck_assert_uint_eq(taken, 3);
    quiz_free(&quiz);
    free(file);
}

/* Canvas could take 1 or 0.01, but would round 0.00001 to nothing. */
TEST(if_one_variant_must_be_a_choice_then_all_are)
{
    struct quiz quiz;
    char *file = exported(
        &quiz, "# Set\n" QUESTION("q", "let: e = pick 0, 0, 2, 2, 5\nanswer: 1/10^$e"), QTI, 20);
    EXPECT(!strstr(file, "numerical_question"), "some variants are typed");
    quiz_free(&quiz);
    free(file);
}
