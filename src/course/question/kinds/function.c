/* A question that is answered with a formula, which must agree with the author's at seeded points
 * of the ranges in its `over:` lines. */
#include "course/question/dice.h"
#include "course/question/kinds/written.h"
#include "language/formula.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { POINTS = 200, NAME_MAX_BYTES = 15 };

/* Two ways to write one function differ by their rounding, which is taken to be below these. */
static const double RELATIVE_SLACK = 1e-7, ABSOLUTE_SLACK = 1e-12;

struct variable {
    struct shown name;
    double low, high;
    bool whole;
};

struct domain {
    struct variable variable[UNKNOWNS_MAX];
    size_t count;
};

/* The first point at which a formula leaves another. */
struct parting {
    bool found;
    double point[UNKNOWNS_MAX], given, right;
};

/* "x = 0 to 1", or "k = int 1 to 20". It cuts the text. */
static bool read_variable(struct variable *variable, char *text, struct fault *fault)
{
    char *equals = strchr(text, '='), *to = equals ? strstr(equals, " to ") : NULL;
    variable->name = show("%.*s", (int)strcspn(text, " ="), text);
    if (!to || !scope_is_name(variable->name.s) || strlen(variable->name.s) > NAME_MAX_BYTES)
        return refuse(fault, "write `over: x = 0 to 1`, or `over: k = int 1 to 20`");
    *to = '\0';
    const char *low = equals + 1 + strspn(equals + 1, " ");
    variable->whole = strncmp(low, "int ", strlen("int ")) == 0;
    if (variable->whole)
        low += strlen("int ");
    if (!formula_constant(&variable->low, low, fault) ||
        !formula_constant(&variable->high, to + strlen(" to "), fault))
        return false;
    return (variable->low < variable->high && isfinite(variable->high - variable->low)) ||
           refuse(fault, "the range of %s must be finite, and go upwards", variable->name.s);
}

static bool read_domain(struct domain *domain, const struct question *question, struct fault *fault)
{
    *domain = (struct domain){0};
    FOR_EACH_LINE (line, question->tmpl, LINE_OVER) {
        struct text text = {0};
        text_add_bytes(&text, "", 0);
        bool ok = scope_value(&text, &question->scope, line->value, fault) &&
                  read_variable(&domain->variable[domain->count], text.data, fault);
        text_free(&text);
        if (!ok)
            return template_blame(question->tmpl, line, fault);
        domain->count++;
    }
    return true;
}

static struct formula *compile(const char *text, const struct domain *domain, struct fault *fault)
{
    const char *names[UNKNOWNS_MAX + 1] = {0};
    for (size_t i = 0; i < domain->count; i++)
        names[i] = domain->variable[i].name.s;
    return formula_compile_in(text, names, fault);
}

static void draw_point(double *point, const struct domain *domain, uint64_t *dice)
{
    for (size_t i = 0; i < domain->count; i++) {
        const struct variable *variable = &domain->variable[i];
        double u = ((double)dice_below(dice, UINT32_MAX) + 0.5) / UINT32_MAX;
        double width = variable->high - variable->low;
        point[i] = variable->low + (variable->whole ? floor(u * (width + 1)) : u * width);
    }
}

static struct shown show_place(const struct domain *domain, const double *point)
{
    struct shown place = {""};
    for (size_t i = 0; i < domain->count; i++)
        place = show("%s%s%s = %s", place.s, i > 0 ? ", " : "", domain->variable[i].name.s,
                     show_real(point[i], 4).s);
    return place;
}

static bool find_parting(struct parting *parting, const struct question *question,
                         const char *given_text, const char *right_text, struct fault *fault)
{
    struct domain domain;
    *parting = (struct parting){0};
    if (!read_domain(&domain, question, fault))
        return false;
    struct formula *given = compile(given_text, &domain, fault);
    struct formula *right = compile(right_text, &domain, fault);
    uint64_t dice = dice_hash(DICE_START, question->tmpl->id);
    bool ok = given && right;
    for (int i = 0; ok && !parting->found && i < POINTS; i++) {
        draw_point(parting->point, &domain, &dice);
        parting->given = function_at_point(formula_function(given), parting->point);
        parting->right = function_at_point(formula_function(right), parting->point);
        double slack = 0;
        ok = answer_tolerance(&slack, question, parting->right, fault);
        slack += RELATIVE_SLACK * fabs(parting->right) + ABSOLUTE_SLACK;
        parting->found =
            !isfinite(parting->right) || !(fabs(parting->given - parting->right) <= slack);
    }
    formula_free(given);
    formula_free(right);
    return ok;
}

/* Passes over a name for the whole, as in "F(x) = …". */
static const char *unnamed(const char *typed)
{
    const char *equals = typed + strcspn(typed, "=<>!");
    return equals[0] == '=' && equals[1] != '=' ? equals + 1 : typed;
}

static bool read_formula(struct answer *answer, const struct question *question, const char *text,
                         struct fault *fault)
{
    struct domain domain;
    if (!read_domain(&domain, question, fault) || !written_keep(answer, unnamed(text), fault))
        return false;
    struct formula *formula = compile(answer->text, &domain, fault);
    bool ok = formula != NULL;
    formula_free(formula);
    return ok;
}

/* A formula parts from itself only where it has no value. */
static bool expect(struct answer *answer, const struct question *question, struct fault *fault)
{
    struct domain domain;
    struct parting parting;
    if (!read_domain(&domain, question, fault) ||
        !answer_read_line(answer, question, LINE_FORMULA, read_formula, fault) ||
        !find_parting(&parting, question, answer->text, answer->text, fault))
        return false;
    if (!parting.found)
        return true;
    fault_set(fault, FAULT_INPUT, "the formula has no finite value at %s; narrow its `over:`",
              show_place(&domain, parting.point).s);
    return template_blame(question->tmpl, template_next(question->tmpl, LINE_FORMULA, NULL), fault);
}

static bool read_typed(struct answer *answer, const struct question *question,
                       const struct answer *expected, const char *typed, struct fault *fault)
{
    (void)expected;
    return read_formula(answer, question, typed, fault);
}

static struct shown describe(const struct question *question, const struct answer *expected)
{
    (void)expected;
    struct domain domain;
    read_domain(&domain, question, &(struct fault){0});
    struct shown form = show("a formula in %s", domain.variable[0].name.s);
    for (size_t i = 1; i < domain.count; i++)
        form = show("%s%s%s", form.s, i + 1 < domain.count ? ", " : " and ",
                    domain.variable[i].name.s);
    return form;
}

static bool agrees(bool *same, const struct marker *marker, const struct answer *other)
{
    struct parting parting;
    bool ok =
        find_parting(&parting, marker->question, marker->given.text, other->text, marker->fault);
    *same = ok && !parting.found;
    return ok;
}

static struct shown diagnose(const struct marker *marker)
{
    struct domain domain;
    struct parting parting;
    struct fault ignored;
    read_domain(&domain, marker->question, &ignored);
    find_parting(&parting, marker->question, marker->given.text, marker->expected.text, &ignored);
    struct shown place = show_place(&domain, parting.point);
    if (!isfinite(parting.given))
        return show("At %s your formula has no finite value.", place.s);
    bool close = fabs(parting.given - parting.right) < 1e-3 * fabs(parting.right);
    int digits = close ? 9 : 4;
    return show("At %s your formula gives %s, and the right one gives %s.", place.s,
                show_real(parting.given, digits).s, show_real(parting.right, digits).s);
}

const struct kind formula_kind = {
    .open_ended = true,
    .expect = expect,
    .read = read_typed,
    .write = written_write,
    .describe = describe,
    .judge = written_judge,
    .agrees = agrees,
    .diagnose = diagnose,
};
