/* Completion and the manual page. */
#include "base/show.h"
#include "bench/registry.h"
#include "input/home.h"
#include "support/tmux.h"

#include <stdlib.h>

static const char *const completions[][2] = {
    {"per", "period\n"},
    {"le", "lesson\n"},
    {"pi ru", "runs=\n"},
    {"pi gen=mins", "gen=minstd\ngen=minstd2\n"},
    {"pi gen=lagged la", "lags=\n"},
    {"pi gen=lagged op=x", "op=xor\n"},
    {"normal method=b", "method=box-muller\n"},
    {"period view=c", "view=cycles\n"},
    {"pi --j", "--json\n"},
    {"pi --theme l", "light\n"},
    {"lesson lc", "lcg\n"},
    {"export lcg --format g", "gift\n"},
    {"list q", "quizzes\n"},
    {"pi --svg ''", ""},
    {"search se", ""},
};

TEST_EACH(words_are_completed_from_the_tables, COUNT_OF(completions))
{
    ck_assert_str_eq(shell_output(show("montelab complete -- %s", completions[_i][0]).s),
                     completions[_i][1]);
}

TEST_EACH(bash_and_zsh_complete_at_the_prompt, 2)
{
    char *folder = home_path("completion");
    screen_start("PS1=ready: %s", _i == 0 ? "bash --norc" : "zsh -f");
    screen_wait("ready:");
    screen_type(
        show(_i == 0 ? ". '%s/montelab.bash'; PS1=load'ed:'\n"
                     : "fpath=('%s' $fpath); autoload compinit; compinit -u -D; PS1=load'ed:'\n",
             folder)
            .s);
    screen_wait("loaded:");
    screen_type("montelab latt\tyz\t5 gen=ranq\t--js\t");
    screen_wait("montelab lattice yzoom=5 gen=ranqd1 --json");
    free(folder);
}

TEST(the_manual_page_has_every_lab)
{
    const char *page = shell_output("montelab man");
    for (size_t i = 0; lab_at(i); i++)
        EXPECT_CONTAINS(page, show("\n.SS %s\n", lab_at(i)->name).s);
    EXPECT_CONTAINS(page, "\\&\\-\\-json");
}
