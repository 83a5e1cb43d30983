#include "labs/estimation/simulate/model.h"

#include "input/data/data.h"
#include "input/file.h"
#include "input/models.h"
#include "input/values.h"
#include "language/formula.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

#define USUAL_MODEL "craps"

static const char part_key;

/* NULL if it is not given. */
static const struct setting *find_given(const struct settings *settings, const char *key)
{
    const struct setting *setting = settings_find(settings, key);
    return setting && strcasecmp(setting->value, "auto") != 0 ? setting : NULL;
}

/* Of model= and file=, the one just typed wins. A new program also starts with its own values. */
static bool choose_source(struct run *run, struct fault *fault)
{
    struct settings *settings = &run->settings;
    const struct setting *model = find_given(settings, "model"),
                         *file = find_given(settings, "file");
    bool is_new =
        (model && !model->inherited && model_find(model->value)) || (file && !file->inherited);
    if (model && file && model->inherited == file->inherited)
        return refuse(fault, "model= and file= each give a program; leave one out");
    if (model && file)
        settings_remove(settings, model->inherited ? "model" : "file");
    if (!model && !file)
        settings_set(settings, "model", USUAL_MODEL)->inherited = true;
    for (size_t i = settings->count; is_new && i-- > 0;) {
        const struct setting *old = &settings->item[i];
        bool is_of_program = !run_takes_key(run->lab, old->key) ||
                             strcmp(old->key, "control") == 0 || strcmp(old->key, "known") == 0 ||
                             strcmp(old->value, "control") == 0;
        if (old->inherited && is_of_program)
            settings_remove(settings, old->key);
    }
    return true;
}

/* A single word that is no program was meant for a name. */
static void suggest_model(const char *typed, struct fault *fault)
{
    struct suggestion nearest = {.typed = typed};
    for (size_t i = 0; model_at(i); i++)
        suggest_consider(&nearest, model_at(i)->name.s);
    if (access(typed, F_OK) == 0)
        fault_set(fault, FAULT_INPUT, "this is a file; write file=%s", show_path(typed).s);
    else if (isalpha((unsigned char)*typed) && typed[strspn(typed, NAME_LETTERS "-")] == '\0')
        fault_set(
            fault, FAULT_INPUT, "there is no such model; %s",
            suggest_is_near(&nearest)
                ? suggest_advice(&nearest).s
                : "`montelab list models` shows them, or type a program, such as die(6) + die(6)");
}

static void release_program(void *program)
{
    program_free(program);
}

static bool read_program(struct model *model, struct run *run, struct fault *fault)
{
    const struct setting *file = find_given(&run->settings, "file"),
                         *given = find_given(&run->settings, "model");
    const char *typed = given ? given->value : "";
    const struct shipped_model *shipped = file ? NULL : model_find(typed);
    char *path = file ? file_expand_home(file->value) : NULL, *read = NULL;
    if (path && file_is_stream(path) && !data_streams_are_allowed())
        fault_set(fault, FAULT_INPUT,
                  "file=%s: a pipe or a device can be read only from the command line; save the "
                  "program in a file",
                  show_path(path).s);
    else if (path)
        read = file_read_text(path, 1 << 20, fault);
    free(path);
    if (file && !read)
        return false;
    model->source = file      ? show_path(file->value)
                    : shipped ? show("model=%s", shipped->name.s)
                              : show("model");
    const char *text = file ? read : shipped ? shipped->text : typed;
    model->program =
        run_own(run, program_read(text, find_given(&run->settings, "observed") != NULL, fault),
                release_program);
    free(read);
    if (!model->program && !file)
        suggest_model(typed, fault);
    return model->program != NULL;
}

static bool is_taken(const struct model *model, const struct lab *lab, const char *key)
{
    return run_takes_key(lab, key) || params_find(model->params, key) >= 0 ||
           strstr(" view panel step versus ", show(" %s ", key).s);
}

/* Its key is its name in small letters. It is nudged by ones if it is whole, and otherwise in its
 * second digit. */
static bool add_param(struct model *model, const struct lab *lab, const struct variable *variable,
                      struct fault *fault)
{
    const struct notation *notation = &model->program->tree.notation;
    size_t index = params_count(model->params);
    struct shown name = show_safe(variable->name), *key = &model->key[index];
    *key = name;
    for (char *letter = key->s; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    if (strcmp(name.s, variable->name) != 0 || name.s[strspn(name.s, NAME_LETTERS)] != '\0')
        return notation_complain(notation, variable->definition->from, fault,
                                 "a parameter's name is typed as a setting, so it must be short, "
                                 "and in the letters a to z");
    if (is_taken(model, lab, key->s))
        return notation_complain(notation, variable->definition->from, fault,
                                 "%s= is a setting of the lab already; call the parameter %s",
                                 key->s,
                                 strcmp(key->s, "n") == 0 ? "size" : show("my_%s", name.s).s);
    double value = variable->value;
    struct shown typed = tree_quote(&model->program->tree, variable->definition->child[0]);
    double reread;
    bool reads_back = formula_constant(&reread, typed.s, &(struct fault){0}) && reread == value;
    model->usual[index] = reads_back ? typed : show_exact(value);
    model->help[index] = program_comment(model->program, variable->definition);
    model->params[index] =
        (struct param){key->s,
                       PARAM_REAL,
                       model->usual[index].s,
                       *model->help[index].s ? model->help[index].s : "a parameter of the program",
                       .least = -1e300,
                       .most = 1e300,
                       .nudge = value == floor(value) ? 1 : pow(10, floor(log10(fabs(value))) - 1)};
    return true;
}

const struct param *model_read(struct run *run, struct fault *fault)
{
    struct model *model = run_add_part(run, &part_key, sizeof *model, 0, 0)->plan;
    bool ok = choose_source(run, fault) && read_program(model, run, fault);
    for (size_t i = 0; ok && i < model->program->variables; i++)
        if (model->program->variable[i].kind == VARIABLE_PARAM)
            ok = add_param(model, run->lab, &model->program->variable[i], fault);
    if (ok)
        model->title = model_title(model->program->text);
    else if (*model->source.s)
        fault_prefix(fault, "%s: ", model->source.s);
    return ok ? model->params : NULL;
}

const struct model *model_settle(const struct run *run)
{
    const struct model *model = run_part(run, &part_key)->plan;
    for (struct variable *variable = model->program->variable;
         variable < model->program->variable + model->program->variables; variable++)
        if (variable->kind == VARIABLE_PARAM)
            variable->value = run_value(run, variable->name)->real;
    return model;
}
