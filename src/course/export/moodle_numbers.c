#include "course/export/moodle_numbers.h"

#include <math.h>

struct shown moodle_percent(const struct reply *reply)
{
    static const double allowed[] = {5,  10, 11.11111, 12.5,     14.28571, 16.66667, 20,
                                     25, 30, 33.33333, 40,       50,       60,       66.66667,
                                     70, 75, 80,       83.33333, 90};
    double percent = 100 * fabs(reply->credit), nearest = percent == 100 ? 100 : 0;
    for (size_t i = 0; i < COUNT_OF(allowed); i++)
        if (fabs(allowed[i] - percent) < fabs(nearest - percent))
            nearest = allowed[i];
    return show("%.7g", reply->credit < 0 ? -nearest : nearest);
}

struct shown moodle_number(const struct reply *reply, const char *separator)
{
    return show("%.14g%s%.12g", reply->value, separator, reply->tolerance);
}
