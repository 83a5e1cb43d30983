#include "cli/commands.h"

#include <strings.h>

#define WITH(option) OPTION_BIT(OPTION_##option)

const struct command commands[] = {
    {"lesson", "NAME|FILE|FOLDER [--page N] [--present|--print|--plain]",
     "open a lesson, present it in class, or write it as a handout",
     WITH(PAGE) | WITH(PART) | WITH(PRESENT) | WITH(PLAIN) | WITH(PRINT) | WITH(VARIANT),
     command_lesson, "lessons",
     "NAME is a shipped lesson, by name or number; `montelab list lessons` shows them, with the "
     "tour, the primer and the formula sheets. A FILE of "
     "your own is read again whenever it is saved, and a FOLDER opens as a menu. A lesson resumes "
     "at the page where you left it. With --page, key=value settings go to that page's lab.",
     "lcg\n2 --page 4 --present\nlcg --print >handout.txt"},
    {"quiz", "[TOPIC|FILE] [--variant N] [--print|--json|--plain]",
     "practise a topic, or with none all the lessons begun",
     WITH(VARIANT) | WITH(PAGE) | WITH(PLAIN) | WITH(PRINT) | WITH(JSON), command_quiz, "quizzes",
     "Asks the questions of a shipped topic or of a file, with new numbers each time. With no "
     "topic it mixes those of the lessons that you have begun, and returns to what you missed. "
     "The topics exam-1 to exam-4 are mock exams. --print writes a sheet with its answers.",
     "lcg\nvariance --variant 7 --print"},
    {"find", "[WORDS] [--json]", "search the lessons and the glossary", WITH(JSON) | WITH(PRINT),
     command_find_words, NULL,
     "Gives the terms and the pages that hold all the words, each with the command that opens it. "
     "With no words, it writes the whole glossary. On screen, / does the same.",
     "confidence interval\nprimitive root --json"},
    {"progress", "[--json] [--reset]", "show your place and results, or reset them",
     WITH(JSON) | WITH(PRINT) | WITH(RESET), command_progress, NULL,
     "Lists the page that you reached in each lesson, and how many of its questions you had right "
     "at the first try.",
     "--json"},
    {"homework", "ID.sheet|FILE [--student ID] [--print|--plain]",
     "answer your own variants of a set, into a hand-in",
     WITH(STUDENT) | WITH(HANDIN) | WITH(PLAIN) | WITH(PRINT), command_homework, NULL,
     "Opens the sheet that your instructor gave you; or a whole set, where your ID decides the "
     "numbers of your questions. Each answer is saved at once to a hand-in, SET-ID.json, and the "
     "same "
     "command brings you back to change it. Nothing is marked until the hand-in is graded.",
     "s1042.sheet\nweek3.md --student s1042"},
    {"assign", "FILE --roster CSV --out DIR", "give each student their questions, without the key",
     WITH(ROSTER) | WITH(ID_COLUMN) | WITH(OUT), command_assign, NULL,
     "Writes two files for each student of the roster: ID.sheet for `montelab homework`, and "
     "ID.html "
     "for any browser, with no network. Both save the same hand-in.",
     "week3.md --roster class.csv --out sheets"},
    {"grade", "FILE HANDIN|FOLDER|ZIP... [--roster CSV] [--csv|--json]", "mark hand-ins",
     WITH(CSV) | WITH(JSON) | WITH(PRINT) | WITH(FORMAT) | WITH(ROSTER) | WITH(ID_COLUMN) |
         WITH(REGRADE) | WITH(GIVEN) | WITH(DROP) | WITH(MARKS) | WITH(FEEDBACK) | WITH(SUMMARY),
     command_grade, NULL,
     "Works out each student's questions afresh from the set in FILE, and marks their answers. "
     "With "
     "a roster the sheet has a row for every student, and its notes say what is missing, "
     "unreadable "
     "or to be marked by hand. --format moodle or canvas writes the totals for that gradebook.",
     "week3.md download.zip --roster class.csv --csv >marks.csv\n"
     "week3.md handins --roster class.csv --marks marks.csv --feedback back\n"
     "week3.md handins --regrade --drop period"},
    {"key", "FILE --student ID|--handin FILE", "print one student's questions with their answers",
     WITH(STUDENT) | WITH(HANDIN) | WITH(ROSTER) | WITH(ID_COLUMN) | WITH(PRINT), command_key, NULL,
     "For an appeal. The letter case of an ID decides the numbers, so give the student's hand-in, "
     "or add --roster to have the ID spelt as it is there.",
     "week3.md --student s1042"},
    {"export", "TOPIC|FILE... --format moodle|gift|qti|markdown [--out FILE]",
     "write variants of questions for Moodle, Canvas or paper",
     WITH(FORMAT) | WITH(VARIANTS) | WITH(VARIANT) | WITH(OUT), command_export, "quizzes",
     "Writes to standard output, unless --out names a file; qti, for Canvas, needs one. The "
     "platform marks every question itself: as typed where it can know all the right answers, and "
     "otherwise as a choice. An explanation becomes an essay, and a note says so.",
     "lcg --format moodle --count 20 >lcg.xml\nlcg full-period --format qti --count 20 --out "
     "lcg.zip"},
    {"book", "[LESSON|FILE|FOLDER] --out DIR", "write the course, or your own, as web pages",
     WITH(OUT) | WITH(VARIANT), command_book, "lessons",
     "The pages need no server and no network. Each lab becomes a figure with a slider, and "
     "questions can be answered or revealed. Open index.html to read, or print whole.html.",
     "--out course\nmy-lessons --out site"},
    {"check", "FILE... [--count N]", "find the faults of lessons and questions", WITH(VARIANTS),
     command_check, NULL,
     "Runs every lab and computed number of the files or folders, and draws 200 variants of each "
     "question. It warns of pages that overflow 80×24, and of text that no student will see.",
     "week3.md\nmy-lessons --count 1000"},
    {"list", "WHAT [--json]",
     "show the labs, lessons, models, generators, distributions, quizzes or keys",
     WITH(JSON) | WITH(PRINT), command_list,
     "labs|lessons|models|generators|distributions|laws|quizzes|keys",
     "WHAT is one of those words, and each item gets a line. `montelab list laws` also shows the "
     "distributions.",
     "generators"},
    {.name = "complete",
     .operands = "",
     .run = command_complete,
     .about = "Lists the words that may follow those given. The completion scripts of bash and zsh "
              "call it.",
     .examples = "pi view="},
    {.name = "man",
     .operands = "",
     .run = command_man,
     .about = "Writes the manual page, in roff.",
     .examples = "| man -l -"},
    {0},
};

const struct command *command_find(const char *name)
{
    const struct command *command = commands;
    while (command->name && strcasecmp(command->name, name) != 0)
        command++;
    return command->name ? command : NULL;
}
