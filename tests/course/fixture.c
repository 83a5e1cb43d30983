#include "course/fixture.h"

#include "support/test.h"

bool try_posing(struct fixture *fixture, const char *text, uint64_t variant)
{
    *fixture = (struct fixture){0};
    fixture->tmpl = template_read(text, "q.md", 1, &fixture->fault);
    if (!fixture->tmpl)
        return false;
    fixture->tmpl->id = memory_string("q");
    return posed_draw(&fixture->posed, fixture->tmpl, variant, &fixture->cache, &fixture->fault);
}

void release(struct fixture *fixture)
{
    posed_free(&fixture->posed);
    report_cache_free(&fixture->cache);
    template_free(fixture->tmpl);
}

void expect_marked(struct fixture *fixture, const char *typed, enum outcome outcome,
                   const char *part)
{
    struct marking marking;
    struct text diagnosis = {0};
    EXPECT(marking_explain(&marking, &fixture->posed.question, typed, &fixture->fault), "%s",
           fixture->fault.message);
    for (size_t i = 0; i < marking.diagnosis.count; i++)
        text_add_plain(&diagnosis, marking.diagnosis.item[i].text);
    EXPECT(marking.outcome == outcome && strstr(text_string(&diagnosis), part), "\"%s\" got %d: %s",
           typed, marking.outcome, text_string(&diagnosis));
    text_free(&diagnosis);
    marking_free(&marking);
}
