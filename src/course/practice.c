#include "course/practice.h"

#include "course/question/dice.h"

#include <time.h>
#include <unistd.h>

enum { WEIGHT_PER_MISS = 3, VARIANTS = 99999 };

/* A topic has its lesson's name, and so its lesson's standing. */
static bool is_begun(const struct bank *bank, size_t topic, const struct progress *progress)
{
    const struct lesson *file = bank->files.lesson[topic];
    return progress_standing(progress, file).begun || progress_score(progress, file->key).asked > 0;
}

struct practice_pick practice_choose(const struct bank *bank, const struct progress *progress,
                                     const struct question_template *previous, uint64_t *dice)
{
    bool any = false;
    for (size_t topic = 0; topic < bank->files.count; topic++)
        any = any || is_begun(bank, topic, progress);

    /* Each candidate takes the place of the one in hand with its share of the weight so far. */
    struct practice_pick pick = {bank->topic, 0};
    uint64_t total = 0;
    for (size_t topic = 0; topic < bank->files.count; topic++) {
        for (size_t item = 0;
             (!any || is_begun(bank, topic, progress)) && item < bank->topic[topic].count; item++) {
            const struct question_template *tmpl = bank->topic[topic].item[item].tmpl;
            uint64_t weight = tmpl == previous
                                  ? 0
                                  : 1 + WEIGHT_PER_MISS * (uint64_t)progress_missed(progress, tmpl);
            total += weight;
            if (dice_below(dice, total) < weight)
                pick = (struct practice_pick){&bank->topic[topic], item};
        }
    }
    return pick;
}

uint64_t practice_dice(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return ((uint64_t)now.tv_sec << 30 ^ (uint64_t)now.tv_nsec) + ((uint64_t)getpid() << 48);
}

uint64_t practice_variant(uint64_t *dice)
{
    return 1 + dice_below(dice, VARIANTS);
}
