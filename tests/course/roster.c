#include "course/homework/roster.h"
#include "course/homework/upload.h"
#include "support/test.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>

static const char moodle_worksheet[] =
    "\xEF\xBB\xBFIdentifier,\"Full name\",\"Email address\",Status,Grade,\"Maximum Grade\"\n"
    "\"Participant 17\",\"Ann Lee\",ann@u.edu,\"Submitted for grading\",,10.00\n"
    "\"Participant 18\",\"Ann Lee\",lee@u.edu,\"No submission\",,10.00\n";

static const char moodle_gradebook[] =
    "\"First name\",\"Last name\",\"ID number\",Institution,Department,\"Email address\","
    "\"Course total (Real)\",\"Last downloaded from this course\"\n"
    "Ann,Lee,0012,,,ann@u.edu,-,1790000000\n"
    "José,\"de la Peña\",,,,jose@u.edu,-,1790000000\n";

static const char canvas_gradebook[] =
    "Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (881),Current Score\n"
    ",,,,,Manual Posting,\n"
    "    Points Possible,,,,,10.00,(read only)\n"
    "\"Lee, Ann\",4021,0012,alee,A,9.00,90.00\n"
    "\"Lee, Ann\",4022,0034,alee2,B,,\n"
    "\"Student, Test\",4999,,0123456789abcdef0123456789abcdef01234567,A and B,,\n";

static struct roster roster;
static struct fault fault;

/* The students as ID=name, and then the notes; or else the error. */
static const char *read_roster(const char *bytes, const char *column)
{
    static struct text out;
    text_cut(&out, 0);
    roster_free(&roster);
    if (!roster_read(&roster, test_file("r.csv", bytes, strlen(bytes)), column, &fault))
        return fault.message;
    for (size_t i = 0; i < roster.count; i++)
        text_add(&out, "%s=%s;", roster.student[i].id, roster.student[i].name);
    for (size_t i = 0; i < roster.notes.count; i++)
        text_add(&out, " %s", strstr(roster.notes.line[i], "r.csv:") + strlen("r.csv:"));
    return text_string(&out);
}

static const char *const rosters[][2] = {
    {moodle_worksheet, "ann@u.edu=Ann Lee;lee@u.edu=Ann Lee;"},
    {moodle_gradebook, "0012=Ann Lee;jose@u.edu=José de la Peña; 3: \"ID number\" is empty, so the "
                       "ID is jose@u.edu, from \"Email address\""},
    {canvas_gradebook,
     "0012=Lee, Ann;0034=Lee, Ann; 6: \"Student, Test\" is Canvas's test student, "
     "and is passed over"},
    {"\"First name\",Surname,\"ID number\",\"Email address\",Groups\nAnn,Lee,,a@u.edu,\n",
     "a@u.edu=Ann Lee;"},
    {"ID,\"Vollständiger Name\",E-Mail-Adresse,Status\nTeilnehmer/in17,\"Jo Weiß\",j@u.de,\n",
     "j@u.de=Jo Weiß;"},
    {"Vorname;Nachname;ID-Nummer;E-Mail-Adresse\nJo;Wei\xDF;007;j@u.de\n", "007=Jo Weiß;"},
    {"Prénom,Nom,\"Numéro d’identification\",\"Adresse de courriel\"\nZoé,Roy,21,z@u.fr\n",
     "21=Zoé Roy;"},
    {"Nombre,Apellido(s),\"Número de ID\",\"Dirección de correo\"\nAna,Gil,21,a@u.es\n",
     "21=Ana Gil;"},
    {"Identifier,\"Full name\",Status\n\"Participant 17\",\"Ann Lee\",\n",
     "Participant 17=Ann Lee;"},
    {"Student Name,Student ID,Student SIS ID,Email,Section Name\nAnn Lee,4021,0012,a@u.edu,A\n",
     "0012=Ann Lee;"},
    {"LastName,FirstName,ID,SIS Login ID,Section\n    Points Possible,,,,\nLee,Ann,4021,alee,A\n",
     "alee=Ann Lee;"},
    {"student\ns1\ns2\n", "s1=;s2=;"},
    {"student,email\ns1,a@u.edu\n", "s1=;"},
    {"student,email\nAnn Lee,a@u.edu\n", "a@u.edu=Ann Lee;"},
    {"name,student\nAnn Lee,alee\n", "alee=Ann Lee;"},
    {"Student,Student_ID\nAnn Lee,\u00A00012 \n", "0012=Ann Lee;"},
    {"0012\n0034\n", "0012=;0034=;"},
    {"#1042\n# late\n#1043\n",
     "#1042=;#1043=; 2: \"# late\" does not look like a student, and is passed over"},
    {"Group A\ns1\ns2\n", "s1=;s2=; 1: \"Group A\" is taken for a title, and is passed over"},
    {"Kennung\ns1\ns2\n", "Kennung=;s1=;s2=; 1: \"Kennung\" is taken for a student; if it is a "
                          "heading, name it with --id-column"},
    {"Section,A\n\nname,id\n\"Ann\nLee\",s1\n",
     "s1=Ann Lee; 1: \"Section\" is taken for a title, and is passed over"},
    {"id,name\ns1,Ann\n,Bo\n", "s1=Ann; 3: \"Bo\" has no ID, and is passed over"},
    {"id,name\ns1,Ann\ns1,Ann\n", "s1=Ann; 3: \"s1\" repeats line 2, and is passed over"},
    {"id\ns1\nid\ns2\n", "s1=;s2=; 3: \"id\" repeats the heading, and is passed over"},
    {"id,name\ns1,Ann\nPrinted on Monday\n",
     "s1=Ann; 3: \"Printed on Monday\" does not look like a student, and is passed over"},
};

TEST_EACH(rosters_are_read_as_they_are_exported, COUNT_OF(rosters))
{
    ck_assert_str_eq(read_roster(rosters[_i][0], NULL), rosters[_i][1]);
}

static const char *const refusals[][2] = {
    {"", "is empty"},
    {"id,name\n", "no student"},
    {"name\nAnn Lee\n", "--id-column"},
    {"who,mark\nann,1\n", "line 1 has \"who\", \"mark\""},
    {"id\ns1\nx\nS1\n", "r.csv:4: the ID \"S1\" differs from \"s1\" on line 2"},
    {"id\ns\u00A01\ns1\n", "on line 2 only by letter case or spaces"},
    {"id\nÉva\néva\n", "on line 2 only by letter case or spaces"},
    {"id,name\ns1,Ann\ns1,Bo\n", "r.csv:3: Bo has the ID \"s1\", and so has Ann on line 2"},
    {"id\ns\0331\n", "r.csv:2: the ID \"s\uFFFD1\" has a control character"},
    {"id\n12345678901234567890123456789012345678901234567890123456789012345\n", "than 64 bytes"},
    {"id;name\n2,02612E+11;Ann\n", "has rounded the ID"},
};

TEST_EACH(a_roster_that_cannot_be_trusted_is_refused, COUNT_OF(refusals))
{
    EXPECT_CONTAINS(read_roster(refusals[_i][0], NULL), refusals[_i][1]);
    ck_assert_int_eq(fault.kind, FAULT_INPUT);
}

TEST(the_column_can_be_named)
{
    EXPECT_CONTAINS(read_roster(canvas_gradebook, "sis login id"),
                    "alee=Lee, Ann;alee2=Lee, Ann; 6");
    ck_assert_str_eq(roster.whence.s, "the column \"SIS Login ID\"");
    ck_assert_str_eq(read_roster("who,mark\nann,1\n", "who"), "ann=;");
    EXPECT_CONTAINS(read_roster(canvas_gradebook, "login"), "no column is named \"login\"");
    EXPECT_CONTAINS(read_roster(moodle_gradebook, "Department"), "\"Department\" is empty");
}

TEST(ids_match_whatever_their_case_or_spaces_in_any_locale)
{
    ck_assert_ptr_nonnull(setlocale(LC_CTYPE, "C"));
    read_roster("id\nΟΔΟΣ-1\nЖук\nWeiß\n0012\n", NULL);
    ck_assert_ptr_eq(roster_find(&roster, "οδος-1"), &roster.student[0]);
    ck_assert_ptr_eq(roster_find(&roster, " жУ\u202FК\u200B"), &roster.student[1]);
    ck_assert_ptr_eq(roster_find(&roster, "WEISS"), &roster.student[2]);
    ck_assert_ptr_null(roster_find(&roster, "12"));
    ck_assert_ptr_null(roster_find(&roster, "\xFF"));
    struct text key = {0};
    roster_key(&key, "É 1");
    ck_assert_str_eq(key.data, "é1");
    text_free(&key);
}

static const char plain[] = "id,name\ns1042,Ann Lee\ns104,Ann Lee\nbo,Bo Kim\nbo.x,Bo Xu\n3,Cy Oh\n"
                            "4021,Di Wu\n";

static const struct {
    const char *roster, *path, *id;
} paths[] = {
    {moodle_worksheet, "a.zip/Ann Lee_18_assignsubmission_file/w.json", "lee@u.edu"},
    {moodle_worksheet, "Participant_17_assignsubmission_file_w.json", "ann@u.edu"},
    {moodle_worksheet, "Ann Lee_99_assignsubmission_file_/w.json", NULL},
    {moodle_gradebook, "Jose\u0301 de la Pen\u0303a_5_assignsubmission_file/a/b/c/w", "jose@u.edu"},
    {moodle_gradebook, "de la Pena Jose_5_assignsubmission_file/w3-0012.json", "jose@u.edu"},
    {moodle_gradebook, "0012 A Lee_5_assignsubmission_file/w.json", "0012"},
    {moodle_gradebook, "in/week3-jose_u.edu.json", "jose@u.edu"},
    {canvas_gradebook, "submissions.zip/leeann_4022_88113_w-1.json", "0034"},
    {canvas_gradebook, "leeann_LATE_4021_88114_w.zip/w.json", "0012"},
    {"Student,ID,SIS Login ID\n\"Kim, Bo\",7,bk\n", "kimbo_8_88114_w.json", NULL},
    {plain, "s1042_2026_10_12.json", "s1042"},
    {plain, "kimbo_LATE_4021_88114_w.json", "bo"},
    {plain, "nobody_4021_88114_w.json", NULL},
    {plain, "leeann_7_8_week3-s104.json", "s104"},
    {plain, "leeann_7_8_week3-bo.json", NULL},
    {plain, "in/week3-S1042 (3).json", "s1042"},
    {plain, "in/s104/answers.json", "s104"},
    {plain, "week3-bo.x.json", "bo.x"},
    {plain, "Kim, Bo.pdf", "bo"},
    {plain, "3.json", "3"},
    {plain, "week-3.json", NULL},
    {plain, "week3-s10421.json", NULL},
    {plain, "s104/week3-s1042.json", NULL},
    {plain, "Ann Lee.json", NULL},
    {plain, "", NULL},
};

TEST_EACH(a_path_names_one_student_or_none, COUNT_OF(paths))
{
    read_roster(paths[_i].roster, NULL);
    const struct student *student = roster_find_by_path(&roster, paths[_i].path);
    ck_assert_pstr_eq(student ? student->id : NULL, paths[_i].id);
}

/* The upload of a roster of two, as JSON with single quotes; or else the error. */
static const char *upload_of(const char *bytes, const char *platform, const char *title)
{
    static char shown[2000];
    read_roster(bytes, NULL);
    struct upload upload = {&roster, title, 10, (const double[]){20.0 / 3, NAN}};
    json_t *rows = upload_rows(&upload, platform, &fault);
    if (!rows)
        return fault.message;
    shown[json_dumpb(rows, shown, sizeof shown - 1, JSON_COMPACT | JSON_REAL_PRECISION(9))] = '\0';
    json_decref(rows);
    for (char *quote = shown; (quote = strchr(quote, '"'));)
        *quote = '\'';
    return shown;
}

TEST(moodle_gets_only_identifiers_that_everyone_has)
{
    ck_assert_str_eq(upload_of(moodle_gradebook, "moodle", "Week 3"),
                     "[{'Email address':'ann@u.edu','Full name':'Ann Lee','Week 3':6.6667},"
                     "{'Email address':'jose@u.edu','Full name':'José de la Peña','Week 3':null}]");
    EXPECT_CONTAINS(upload_of("0012\n0034\n", "moodle", "W"), "[{'ID number':'0012',");
    EXPECT_CONTAINS(upload_of("id,email\ns1,\n,b@u.edu\n", "moodle", "W"), "Moodle needs");
}

TEST(canvas_gets_its_own_columns_and_the_points_possible)
{
    ck_assert_str_eq(upload_of(canvas_gradebook, "canvas", "W"),
                     "[{'Student':'Points Possible','ID':'','SIS User ID':'','SIS Login "
                     "ID':'','Section':'','W':10.0},"
                     "{'Student':'Lee, Ann','ID':'4021','SIS User ID':'0012','SIS Login "
                     "ID':'alee','Section':'A','W':6.6667},"
                     "{'Student':'Lee, Ann','ID':'4022','SIS User ID':'0034','SIS Login "
                     "ID':'alee2','Section':'B','W':null}]");
    EXPECT_CONTAINS(upload_of("id\n4021\n4022\n", "canvas", "W"), "'ID':'','SIS User ID':'4021'");
    EXPECT_CONTAINS(upload_of("ID,Name\nParticipant 1,A\nParticipant 2,B\n", "canvas", "W"),
                    "Canvas needs");
    EXPECT_CONTAINS(upload_of(canvas_gradebook, "ilias", "W"), "use moodle or canvas");
}

TEST(a_title_that_would_be_misread_is_respelt)
{
    EXPECT_CONTAINS(upload_of(canvas_gradebook, "canvas", "ID"), "'Section':'A','id marks':6.6667");
    EXPECT_CONTAINS(upload_of(canvas_gradebook, "canvas", "Week (3)"), "'week 3 marks':6.6667");
    EXPECT_CONTAINS(upload_of(canvas_gradebook, "canvas", "Final Points"), "'final points marks'");
}
