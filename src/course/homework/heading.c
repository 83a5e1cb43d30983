#include "course/homework/heading.h"

#include "base/show.h"
#include "course/homework/spelling.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { TITLE_ROWS_MAX = 30, COLUMNS_LISTED = 8 };

/* Names of columns, as spelling_letters gives them, with the likelier first. They are in English,
 * German, French, Spanish, Portuguese, Italian and Dutch. */
static const char *const names[DETAIL_COUNT] = {
    [DETAIL_NUMBER] = "sisuserid studentsisid sisid idnumber studentnumber studentno "
                      "studentidnumber matriculationnumber registrationnumber "
                      "matrikelnummer matrikelnr matrnr idnummer "
                      "numerodidentification numerodetudiant numeroetudiant matricule "
                      "numerodeid numeroid numerodeidentificacion matricula "
                      "numerodeidentificacao codiceidentificativo matricola studentnummer",
    [DETAIL_LOGIN] = "sisloginid loginid login username netid userid anmeldename benutzername "
                     "nomdutilisateur nombredeusuario identificacaodeusuario nomedeutilizador "
                     "nomeutente gebruikersnaam",
    [DETAIL_EMAIL] = "emailaddress email studentemail mail emailadresse adressedecourriel courriel "
                     "direcciondecorreo correoelectronico direccionemail enderecodeemail "
                     "indirizzoemail emailadres",
    [DETAIL_FIRST_NAME] = "firstname givenname forename first vorname prenom voornaam",
    [DETAIL_NAME] = "fullname studentname name firstnamelastname firstnamesurname "
                    "vollstandigername nomcomplet nom nombrecompleto nombre nomecompleto nome "
                    "volledigenaam naam",
    [DETAIL_LAST_NAME] = "lastname surname familyname last nachname nomdefamille apellidos "
                         "apellido sobrenome apelido cognome achternaam",
    [DETAIL_SECTION] = "section sectionname",
};

/* What these columns hold depends on the others. */
static const char plain_ids[] = "studentid sid id uid identifier identifiant identificador";
static const char students[] = "student students etudiant estudiante alumno aluno studente";

static const char only_in_canvas[] = "sisuserid sisloginid studentsisid";
static const char participants[] =
    "participant teilnehmerin teilnehmer participante partecipante deelnemer";

/* The word's offset in the list, or SIZE_MAX. */
static size_t rank_in(const char *list, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = list; length > 0 && (at = strstr(at, word)); at++)
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            return (size_t)(at - list);
    return SIZE_MAX;
}

/* The column whose name comes earliest in the list. */
static size_t find_column(const struct csv_row *row, const char *list)
{
    size_t best = HEADING_NO_COLUMN, best_rank = SIZE_MAX;
    for (size_t i = 0; list && i < row->cells; i++) {
        char *letters = spelling_letters(row->cell[i]);
        size_t rank = rank_in(list, letters);
        if (rank < best_rank) {
            best = i;
            best_rank = rank;
        }
        free(letters);
    }
    return best;
}

static size_t find_chosen_column(const struct csv_row *row, const char *chosen)
{
    char *wanted = spelling_folded(chosen);
    size_t found = HEADING_NO_COLUMN;
    for (size_t i = 0; i < row->cells && *wanted && found == HEADING_NO_COLUMN; i++) {
        char *name = spelling_folded(row->cell[i]);
        if (strcmp(name, wanted) == 0)
            found = i;
        free(name);
    }
    free(wanted);
    return found;
}

static bool has(const struct heading *heading, enum detail detail)
{
    return heading->column[detail] != HEADING_NO_COLUMN;
}

static struct heading empty_heading(const struct csv_row *row, size_t body)
{
    struct heading heading = {.row = row, .body = body};
    for (int i = 0; i < DETAIL_COUNT; i++)
        heading.column[i] = HEADING_NO_COLUMN;
    return heading;
}

static const char *first_value(const struct heading *heading, const struct csv *file, size_t column)
{
    for (size_t i = heading->body; i < file->rows; i++)
        if (*csv_cell(&file->row[i], column))
            return csv_cell(&file->row[i], column);
    return "";
}

static bool has_digit(const char *text)
{
    return strpbrk(text, "0123456789") != NULL;
}

static bool is_participant(const char *value)
{
    char *letters = spelling_letters(value);
    letters[strcspn(letters, "0123456789")] = '\0';
    bool is = has_digit(value) && rank_in(participants, letters) != SIZE_MAX;
    free(letters);
    return is;
}

/* Takes a column of IDs of no stated kind. */
static void take_ids(struct heading *heading, const struct csv *file, size_t column)
{
    bool are_addresses = strchr(first_value(heading, file, column), '@');
    enum detail detail = are_addresses ? DETAIL_EMAIL : DETAIL_NUMBER;
    if (!has(heading, detail))
        heading->column[detail] = column;
}

/* A column named "student" holds names if another holds IDs and its own values are not like IDs. */
static void take_students(struct heading *heading, const struct csv *file, size_t column)
{
    bool has_number = has(heading, DETAIL_NUMBER) || has(heading, DETAIL_CANVAS_ID),
         has_account = has(heading, DETAIL_LOGIN) || has(heading, DETAIL_EMAIL),
         has_name = has(heading, DETAIL_NAME) || has(heading, DETAIL_LAST_NAME);
    const char *value = first_value(heading, file, column);
    bool like_ids = has_name || has_digit(value) || strchr(value, '@');
    if (!has_number && (like_ids || !has_account))
        take_ids(heading, file, column);
    else if (!has_name)
        heading->column[DETAIL_NAME] = column;
}

static struct heading read_heading(const struct csv *file, size_t index, const char *chosen)
{
    const struct csv_row *row = &file->row[index];
    struct heading heading = empty_heading(row, index + 1);
    for (int i = 0; i < DETAIL_COUNT; i++)
        heading.column[i] = find_column(row, names[i]);
    if (chosen)
        heading.column[DETAIL_CHOSEN] = find_chosen_column(row, chosen);

    size_t ids = find_column(row, plain_ids);
    if (has(&heading, DETAIL_NAME) && is_participant(first_value(&heading, file, 0))) {
        heading.column[DETAIL_PARTICIPANT] = 0;
        if (heading.column[DETAIL_NUMBER] == 0) /* as Moodle names it in Portuguese */
            heading.column[DETAIL_NUMBER] = HEADING_NO_COLUMN;
    } else if (find_column(row, only_in_canvas) != HEADING_NO_COLUMN) {
        heading.column[DETAIL_CANVAS_ID] = ids;
    } else {
        take_ids(&heading, file, ids);
    }
    take_students(&heading, file, find_column(row, students));
    return heading;
}

/* How many of its columns are understood; 0 if it has no column of IDs, or not the chosen one. */
static int score_heading(const struct heading *heading, const char *chosen)
{
    int ids = 0, all = 0;
    for (int i = 0; i < DETAIL_COUNT; i++) {
        all += has(heading, (enum detail)i);
        ids += i < DETAIL_IDS && has(heading, (enum detail)i);
    }
    return ids > 0 && (!chosen || has(heading, DETAIL_CHOSEN)) ? all : 0;
}

static const struct csv_row *fullest_row(const struct csv *file, size_t rows)
{
    const struct csv_row *fullest = &file->row[0];
    for (size_t i = 1; i < rows && i < file->rows; i++)
        if (csv_filled(&file->row[i]) > csv_filled(fullest))
            fullest = &file->row[i];
    return fullest;
}

bool heading_is_comment(const char *text)
{
    return (text[0] == '#' && !isdigit((unsigned char)text[1])) || strncmp(text, "```", 3) == 0;
}

/* Lines of several words are a title if the IDs below are single words. */
static bool find_bare_column(struct heading *heading, const struct csv *file)
{
    size_t title_rows = 0, column = 0;
    while (title_rows < file->rows && (strchr(file->row[title_rows].cell[0], ' ') ||
                                       heading_is_comment(file->row[title_rows].cell[0])))
        title_rows++;
    while (!*csv_cell(&file->row[file->rows - 1], column))
        column++;
    for (size_t i = title_rows; i < file->rows; i++)
        if (strchr(csv_cell(&file->row[i], column), ' '))
            title_rows = 0;
    *heading = empty_heading(NULL, title_rows < file->rows ? title_rows : 0);
    take_ids(heading, file, column);
    for (size_t i = heading->body; i < file->rows; i++)
        if (csv_filled(&file->row[i]) > 1)
            return false;
    return find_column(&file->row[heading->body], names[DETAIL_NAME]) == HEADING_NO_COLUMN;
}

static bool refuse_heading(const struct csv *file, const char *chosen, struct fault *fault)
{
    const struct csv_row *row = fullest_row(file, TITLE_ROWS_MAX);
    struct text list = {0};
    for (size_t i = 0; i < row->cells && i < COLUMNS_LISTED && list.length < 250; i++) {
        text_separate(&list, ", ");
        text_add(&list, "\"%s\"", show_joined(row->cell[i]).s);
    }
    if (chosen)
        fault_set(fault, FAULT_INPUT, "no column is named \"%s\"; line %zu has %s",
                  show_safe(chosen).s, row->line, list.data);
    else
        fault_set(fault, FAULT_INPUT,
                  "no column of IDs was found; line %zu has %s. Name the column with --id-column, "
                  "or give it the heading \"id\"",
                  row->line, list.data);
    text_free(&list);
    return false;
}

bool heading_find(struct heading *heading, const struct csv *file, const char *chosen,
                  struct fault *fault)
{
    int best_score = 0;
    for (size_t i = 0; i < file->rows && i < TITLE_ROWS_MAX; i++) {
        struct heading trial = read_heading(file, i, chosen);
        int score = score_heading(&trial, chosen);
        if (score > best_score) {
            *heading = trial;
            best_score = score;
        }
    }
    return best_score > 0 || (!chosen && find_bare_column(heading, file)) ||
           refuse_heading(file, chosen, fault);
}
