/* A package of QTI 1.2, as Canvas reads it: a quiz for each topic, in which each question is a
 * group that draws one of its variants. */
#include "course/export/bundle.h"
#include "course/export/groups.h"
#include "course/export/qti_item.h"
#include "course/question/dice.h"

#include <inttypes.h>

#define DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

struct package {
    struct bundle files;
    struct text resources;  /* for the manifest */
    struct text assessment; /* the quiz being written */
    struct text pictures;   /* its <file> elements */
};

/* Canvas knows by these what it has imported before, so they depend on the quiz alone. */
static struct shown quiz_ident(const struct quiz *quiz)
{
    uint64_t hash = dice_hash(dice_hash(DICE_START, quiz->name), quiz->title);
    return show("montelab_%016" PRIx64, hash);
}

static struct shown part_ident(const struct group *group, const char *part)
{
    return show("%s_%zu_%s", quiz_ident(group->quiz).s, group->item + 1, part);
}

static void open_quiz(struct text *out, const struct quiz *quiz)
{
    struct text title = {0};
    text_add_plain(&title, quiz->title);
    text_add(out,
             DECLARATION "<questestinterop xmlns=\"http://www.imsglobal.org/xsd/ims_qtiasiv1p2\">\n"
                         "<assessment ident=\"%s\" title=\"",
             quiz_ident(quiz).s);
    web_text_xml(out, text_string(&title));
    text_add(out, "\">\n<section ident=\"root_section\">\n");
    text_free(&title);
}

static void close_quiz(struct package *package, const struct quiz *quiz)
{
    struct shown ident = quiz_ident(quiz), path = show("%s.xml", ident.s);
    text_add(&package->assessment, "</section>\n</assessment>\n</questestinterop>\n");
    bundle_add(&package->files, path.s, package->assessment.data);
    text_add(&package->resources,
             "<resource identifier=\"%s\" type=\"imsqti_xmlv1p2\" href=\"%s\">\n"
             "<file href=\"%s\"/>\n%s</resource>\n",
             ident.s, path.s, path.s, text_string(&package->pictures));
    text_free(&package->assessment);
    text_free(&package->pictures);
}

static void add_prose(struct text *out, const char *place, const struct group *group,
                      const struct text *html)
{
    struct shown ident = part_ident(group, place), title = show("%s %s", place, group->name.s);
    if (html->length > 0)
        qti_item_prose(out, &(struct qti_heading){ident.s, title.s, .points = 0}, html->data);
}

static void add_task(struct package *package, const struct group *group, size_t index)
{
    const struct task *task = &group->task[index];
    struct shown ident = part_ident(group, show_u128(group->first + index).s);
    struct shown title = group_task_name(group, index), picture = show("pictures/%s.svg", ident.s);
    struct qti_heading heading = {ident.s, title.s, .points = group->points};
    if (task->svg.length > 0) {
        heading.picture = picture.s;
        bundle_add(&package->files, picture.s, task->svg.data);
        text_add(&package->pictures, "<file href=\"%s\"/>\n", picture.s);
    }
    qti_item_task(&package->assessment, &heading, task);
}

static void add_group(void *context, const struct group *group)
{
    struct package *package = context;
    struct text *out = &package->assessment;
    if (group->item == 0)
        open_quiz(out, group->quiz);
    add_prose(out, "before", group, &group->before);
    text_add(out,
             "<section ident=\"%s\" title=\"%s\">\n<selection_ordering><selection>"
             "<selection_number>1</selection_number><selection_extension>"
             "<points_per_item>%g</points_per_item></selection_extension></selection>"
             "</selection_ordering>\n",
             part_ident(group, "group").s, group->name.s, group->points);
    for (size_t i = 0; i < group->count; i++)
        add_task(package, group, i);
    text_add(out, "</section>\n");
    add_prose(out, "after", group, &group->after);
    if (group->item + 1 == group->quiz->count)
        close_quiz(package, group->quiz);
}

static bool write_qti(struct export_job *job, struct fault *fault)
{
    struct package package = {0};
    struct text manifest = {0};
    bool ok = groups_write(job, &qti_platform, add_group, &package, fault);
    text_add(&manifest,
             DECLARATION "<manifest identifier=\"%s_manifest\" "
                         "xmlns=\"http://www.imsglobal.org/xsd/imscp_v1p1\">\n"
                         "<organizations/>\n<resources>\n%s</resources>\n</manifest>\n",
             quiz_ident(job->quiz).s, text_string(&package.resources));
    bundle_add(&package.files, "imsmanifest.xml", manifest.data);
    ok = ok && bundle_zip(&job->out, &package.files, fault);
    text_free(&manifest);
    text_free(&package.resources);
    text_free(&package.assessment);
    text_free(&package.pictures);
    bundle_free(&package.files);
    return ok;
}

const struct export_format qti_format = {"qti", .is_archive = true, .write = write_qti};
