#include "support/process.h"

#include "base/show.h"
#include "base/text.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; /* NOLINT(readability-redundant-declaration): not in every unistd.h */

static char *slurp(FILE *file)
{
    struct text text = {0};
    char block[4096];
    ck_assert_int_eq(fseek(file, 0, SEEK_SET), 0);
    while (!feof(file) && !ferror(file))
        text_add_bytes(&text, block, fread(block, 1, sizeof block, file));
    fclose(file);
    return text_take(&text);
}

/* Gives the test a folder, a home and a locale of its own, with the program on the path. */
static void isolate(void)
{
    static pid_t isolated;
    if (isolated == getpid())
        return;
    isolated = getpid();
    const char *program = getenv("MONTELAB"), *old_path = getenv("PATH");
    EXPECT(program && mkdir(test_path("bin"), 0700) == 0 &&
               symlink(program, test_path("bin/montelab")) == 0 && chdir(test_path("")) == 0,
           "set MONTELAB to the full path of the program");
    struct text path = {0};
    text_add(&path, "%s:%s", test_path("bin"), old_path ? old_path : "");
    setenv("PATH", path.data, 1);
    text_free(&path);
    setenv("XDG_STATE_HOME", test_path("state"), 1);
    setenv("LC_ALL", "C.UTF-8", 1);
    setenv("SHELL", "/bin/sh", 1);
    setenv("NCURSES_GPM_TERMS", "none", 1);           /* the console's mouse library leaks */
    static const char not_ours[] = "leak:libtinfo\n"; /* it keeps what a failed newterm made */
    setenv("LSAN_OPTIONS",
           show("print_suppressions=0:suppressions=%s",
                test_file("bin/leaks", not_ours, strlen(not_ours)))
               .s,
           1);
    const char *const unwanted[] = {"NO_COLOR", "COLORFGBG", "TMUX", "TERM", "LINES", "COLUMNS"};
    for (size_t i = 0; i < COUNT_OF(unwanted); i++)
        unsetenv(unwanted[i]);
}

/* A fork would copy the sanitizers' tables of pages, thousands of times over. */
static pid_t spawn(const char *const *argv, int out, int err)
{
    static const char home[] = "MONTELAB_HOME="; /* the program must find its files by itself */
    size_t count = 0, kept = 0;
    while (environ[count])
        count++;
    char **variables = memory_zeroed(count + 1, sizeof *variables);
    for (size_t i = 0; i < count; i++)
        if (strncmp(environ[i], home, strlen(home)) != 0)
            variables[kept++] = environ[i];
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&files, out, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, err, STDERR_FILENO);
    pid_t child = 0;
    int failure = posix_spawnp(&child, argv[0], &files, NULL, (char *const *)argv, variables);
    posix_spawn_file_actions_destroy(&files);
    free(variables);
    EXPECT(failure == 0, "cannot start %s: %s", argv[0], strerror(failure));
    return child;
}

const struct process *process_run(const char *const *argv)
{
    static struct process outcome;
    isolate();
    FILE *out = tmpfile(), *err = tmpfile();
    EXPECT(out && err, "cannot make files for the output of %s", argv[0]);
    pid_t child = spawn(argv, fileno(out), fileno(err));
    int status = 0;
    struct rusage usage;
    wait4(child, &status, 0, &usage);
    free(outcome.out);
    free(outcome.err);
    outcome = (struct process){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                               slurp(out), slurp(err), usage.ru_maxrss};
    return &outcome;
}

const struct process *shell(const char *format, ...)
{
    struct text line = {0};
    va_list args;
    va_start(args, format);
    text_add_list(&line, format, args);
    va_end(args);
    const struct process *outcome = process_run((const char *const[]){"sh", "-c", line.data, NULL});
    text_free(&line);
    return outcome;
}

const char *shell_output(const char *line)
{
    const struct process *outcome = shell("%s", line);
    EXPECT(outcome->status == 0, "%s ended with %d: %.4000s%.4000s", line, outcome->status,
           outcome->err, outcome->out);
    return outcome->out;
}

json_t *shell_json(const char *line)
{
    json_error_t error;
    json_t *value = json_loads(shell_output(line), JSON_REJECT_DUPLICATES, &error);
    EXPECT(value, "%s: line %d: %s", line, error.line, error.text);
    return value;
}

void expect_failure(const char *line, int status, const char *part)
{
    const struct process *outcome = shell("%s", line);
    const char *end = strchr(outcome->err, '\n');
    EXPECT(outcome->status == status && strstr(outcome->err, part) && end && end[1] == '\0',
           "%s ended with %d, and \"%s\" should be in one line of: %s", line, outcome->status, part,
           outcome->err);
}
