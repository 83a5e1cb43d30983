#include "cli/class.h"

#include "cli/output.h"
#include "course/homework/sheet.h"

bool class_open_set(struct quiz *set, const char *path, struct fault *fault)
{
    *set = (struct quiz){0};
    if (sheet_is_at(path))
        return refuse(fault, "%s is one student's sheet, and has no key; give the set itself",
                      show_path(path).s);
    return quiz_open(set, path, fault);
}

bool class_read_roster(struct roster *roster, const struct options *options, struct fault *fault)
{
    if (!roster_read(roster, options->value[OPTION_ROSTER], options->value[OPTION_ID_COLUMN],
                     fault))
        return false;
    class_write_notes("", &roster->notes, options->glyphs);
    return true;
}

void class_write_notes(const char *label, const struct lines *notes, enum glyphs glyphs)
{
    for (size_t i = 0; i < notes->count; i++)
        output_note(label, notes->line[i], glyphs);
}
