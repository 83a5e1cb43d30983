/* Seeded random keys, clicks and resizes through every screen. Under the sanitizers, any fault ends
 * the program badly. MONTELAB_MONKEY sets how many there are. */
#include "base/clock.h"
#include "base/show.h"
#include "bench/registry.h"
#include "support/process.h"
#include "support/pty.h"

#include <signal.h>
#include <stdlib.h>

enum { USUAL_EVENTS = 2400, EVENTS_PER_VISIT = 80, PATIENCE_SECONDS = 60 };

static const char *const named_keys[] = {
    "\033[A",
    "\033[B",
    "\033[C",
    "\033[D",
    "\033[H",
    "\033[F",
    "\033[5~",
    "\033[6~",
    "\033[6~",
    "\033[Z",
    "\033[3~",
    "\t",
    "\t",
    "\r",
    "\r",
    "\177",
    " ",
    " ",
    " ",
    "v",
    "v",
    "\033\033[9~",
    "\025",
    "2³¹−1",
    "漢",
    "\377",
    ":gen=randu\r",
    ":n=7\r",
    ":u=0,0.5,0,0.999\r",
    ":a=1 m=2\r",
    ":step=end\r",
    "\033[200~1/2\r\377q\033[201~",
};

static void send_event(struct pty *pty, uint64_t *seed)
{
    static const char plain[] = "pgcGRsyDTnbi?:+-defhjklmorzZ[],.<>0123456789=^aq";
    uint64_t kind = test_random(seed) % 100, pick = test_random(seed);
    int x = 1 + (int)(pick % 100), y = 1 + (int)(pick / 100 % 30);
    if (kind < 2)
        pty_resize(pty, kind == 0 && pick % 4 == 0 ? x : 72 + x,
                   kind == 0 && pick % 4 == 0 ? y : 19 + y);
    else if (kind < 12)
        pty_send(pty, show(kind < 9    ? "\033[<0;%1$d;%2$dM\033[<0;%1$d;%2$dm"
                           : kind < 11 ? "\033[<64;%1$d;%2$dM"
                                       : "\033[<65;%1$d;%2$dM",
                           x, kind < 5 ? 1 + y % 3 : y)
                          .s);
    else if (kind < 60)
        pty_send(pty, named_keys[pick % COUNT_OF(named_keys)]);
    else
        pty_send(pty, show("%c", plain[pick % strlen(plain)]).s);
}

static struct shown choose_screen(uint64_t visit, uint64_t *seed)
{
    static const char *const others[] = {"",
                                         "quiz",
                                         "homework lcg --student s",
                                         "quiz %d",
                                         "lesson %d --page 3",
                                         "lesson %d --page 6",
                                         "lesson %d --present"};
    size_t labs = lab_count(), place = visit % (labs + COUNT_OF(others));
    struct shown screen = place < labs
                              ? show("%s", lab_at(place)->name)
                              : show(others[place - labs], 2 + (int)(test_random(seed) % 14));
    return show("exec montelab %s%s", screen.s, visit % 5 == 4 ? " --ascii" : "");
}

/* Returns the number of events that the program took. */
static uint64_t pay_visit(const char *line, uint64_t *seed)
{
    struct pty pty;
    uint64_t events = 0;
    pty_start(&pty, line, 80, 24);
    EXPECT(pty_wait(&pty, "\033[?1049h", PATIENCE_SECONDS) &&
               pty_wait(&pty, "\033[0", PATIENCE_SECONDS),
           "%s did not start: %s", line, text_string(&pty.seen));
    for (; events < EVENTS_PER_VISIT && pty.status < 0; events++) {
        send_event(&pty, seed);
        pty_read(&pty, 0.001);
        for (double start = clock_seconds();
             pty_unread(&pty) > 0 && pty.status < 0 && !strstr(pty.seen.data, "\033[?1049l");
             pty_read(&pty, 0.001))
            EXPECT(clock_seconds() - start < PATIENCE_SECONDS, "%s hangs", line);
        if (strstr(pty.seen.data, "\033[?1049l"))
            break;
    }
    pty_stop(&pty);
    const char *report = strstr(pty.seen.data, "ERROR: ") ? strstr(pty.seen.data, "ERROR: ")
                                                          : strstr(pty.seen.data, "runtime error");
    EXPECT(!report && (pty.status == 0 || pty.status == 128 + SIGINT), "%s ended with %d: %.3000s",
           line, pty.status, report ? report - 100 : "");
    text_free(&pty.seen);
    return events + 1;
}

TEST(no_sequence_of_events_does_harm)
{
    const char *wanted = getenv("MONTELAB_MONKEY");
    uint64_t events = wanted ? strtoull(wanted, NULL, 10) : USUAL_EVENTS;
    shell_output("true"); /* puts the program on the path */
    for (uint64_t visit = 0, done = 0; done < events; visit++) {
        uint64_t seed = visit + events;
        done += pay_visit(choose_screen(visit, &seed).s, &seed);
    }
}

/* The moment between the halves of the report is a few microseconds long, so many are tried. */
TEST(an_interrupt_may_come_in_the_middle_of_a_click)
{
    shell_output("true");
    for (int i = 0; i < 40; i++) {
        struct pty pty;
        pty_start(&pty, "exec montelab period", 80, 24);
        pty_wait(&pty, "help", PATIENCE_SECONDS);
        pty_send(&pty, "\033[<0;10;10M\033[<0;10;10m");
        for (double start = clock_seconds(); clock_seconds() - start < i * 5e-6;)
            continue;
        pty_stop(&pty);
        ck_assert_int_eq(pty.status, 128 + SIGINT);
        text_free(&pty.seen);
    }
}

TEST(escape_sequences_in_files_never_reach_the_terminal)
{
    static const char lesson[] =
        "# T\033]0;owned\a\n\n## \033]0;owned\a\n\n\xC2\x9D"
        "0;owned {{= 1}}\n```question\nask: \033]0;owned\a\nright: \033]0;owned\a\nwrong: b\n```\n";
    static const char data[] = "\033]0;owned\a,u\n1,0.5\n2,\033]0;owned\a\n";
    static const char *const lines[] = {"lesson l.md",
                                        "lesson l.md --print",
                                        "lesson .",
                                        "quiz l.md --json",
                                        "export l.md --format gift",
                                        "check l.md",
                                        "pi data=d.csv",
                                        "grade l.md d.csv",
                                        "homework l.md --student \"$(cat d.csv)\"",
                                        "lesson \"$(cat d.csv)\""};
    test_file("l.md", lesson, strlen(lesson));
    test_file("d.csv", data, strlen(data));
    shell_output("true");
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        struct pty pty;
        pty_start(&pty, show("exec montelab %s", lines[i]).s, 80, 24);
        pty_wait(&pty, "help", PATIENCE_SECONDS);
        pty_stop(&pty);
        EXPECT(pty.bytes > 0 && !strstr(pty.seen.data, "\033]") &&
                   !strstr(pty.seen.data, "\xC2\x9D") && !strchr(pty.seen.data, '\a'),
               "montelab %s let one through", lines[i]);
        text_free(&pty.seen);
    }
}
