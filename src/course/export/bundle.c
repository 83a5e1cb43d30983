#include "course/export/bundle.h"

#include <string.h>
#include <zip.h>

enum { FIRST_DOS_DATE = 1 << 5 | 1 }; /* 1 January 1980 */

void bundle_add(struct bundle *bundle, const char *name, const char *content)
{
    lines_add(&bundle->names, "%s", name);
    lines_add(&bundle->contents, "%s", content);
}

static bool add_file(zip_t *archive, const char *name, const char *content)
{
    zip_source_t *source = zip_source_buffer(archive, content, strlen(content), 0);
    zip_int64_t index = source ? zip_file_add(archive, name, source, 0) : -1;
    if (index < 0) {
        zip_source_free(source);
        return false;
    }
    return zip_file_set_dostime(archive, (zip_uint64_t)index, 0, FIRST_DOS_DATE, 0) == 0;
}

static bool read_back(struct text *out, zip_source_t *memory)
{
    if (zip_source_open(memory) < 0)
        return false;
    char block[4096];
    zip_int64_t length;
    do {
        length = zip_source_read(memory, block, sizeof block);
        text_add_bytes(out, block, length > 0 ? (size_t)length : 0);
    } while (length > 0);
    zip_source_close(memory);
    return length == 0;
}

bool bundle_zip(struct text *out, const struct bundle *bundle, struct fault *fault)
{
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = memory ? zip_open_from_source(memory, ZIP_TRUNCATE, NULL) : NULL;
    bool ok = archive != NULL;
    if (ok)
        zip_source_keep(memory);
    for (size_t i = 0; ok && i < bundle->names.count; i++)
        ok = add_file(archive, bundle->names.line[i], bundle->contents.line[i]);
    ok = ok && zip_close(archive) == 0;
    if (!ok)
        zip_discard(archive);
    ok = ok && read_back(out, memory);
    zip_source_free(memory);
    return ok || give_up(fault, "the archive could not be made");
}

void bundle_free(struct bundle *bundle)
{
    lines_free(&bundle->names);
    lines_free(&bundle->contents);
}
