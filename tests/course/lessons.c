/* The lessons that we ship. */
#include "course/course.h"
#include "course/layout.h"
#include "plot/grid.h"
#include "support/labs.h"

#include <math.h>

static void expect_page_fits(const char *place, struct page_view *view, int columns, int rows,
                             enum glyphs glyphs)
{
    struct scene scene;
    struct grid grid;
    struct text picture = {0};
    scene_init(&scene, columns, rows, glyphs);
    layout_page(&scene, layout_body(columns, rows), view);
    grid_draw(&grid, &scene);
    grid_write(&picture, &grid);
    EXPECT(view->overflow == 0 && scene.clipped == 0 && grid.overlaps == 0,
           "%s at %dx%d: %d lines over, %d clipped, %d overlapping:\n%s", place, columns, rows,
           view->overflow, scene.clipped, grid.overlaps, picture.data);
    text_free(&picture);
    grid_free(&grid);
    scene_free(&scene);
}

static void expect_page(const struct lesson *lesson, size_t index, struct computer *computer)
{
    const struct page *page = &lesson->page[index];
    struct shown place = show("%s, page %zu", lesson->name, index + 1);
    struct blocks prose = {0};
    struct fault fault = {0};
    EXPECT(page_prose(&prose, &page->blocks, computer, lesson->path, &fault), "%s", fault.message);
    struct stage *stage = page->lab ? stage_open_command(page->lab, &fault) : NULL;
    EXPECT(stage || !page->lab, "%s: %s", place.s, fault.message);
    const uint64_t steps[] = {stage && stage->has_start ? stage->start : 0, 1, 2000000};
    for (size_t i = 0; i < (stage ? COUNT_OF(steps) : 1); i++) {
        if (stage)
            stage_seek_for(stage, steps[i], INFINITY);
        struct page_view view = {.prose = &prose, .stage = stage, .beside = page->beside};
        expect_page_fits(place.s, &view, 80, 24, GLYPHS_BRAILLE);
        expect_page_fits(place.s, &view, 80, 24, GLYPHS_ASCII);
        expect_page_fits(place.s, &view, 132, 43, GLYPHS_BRAILLE);
    }
    stage_close(stage);
    blocks_free(&prose);
}

TEST(every_page_computes_and_fits_the_screen)
{
    struct course course;
    struct fault fault = {0};
    EXPECT(course_load(&course, NULL, &fault), "%s", fault.message);
    for (size_t i = 0; i < course.count; i++) {
        struct computer computer = {0};
        ck_assert_str_ne(course.lesson[i]->summary, "");
        for (size_t page = 0; page < course.lesson[i]->pages; page++)
            expect_page(course.lesson[i], page, &computer);
        computer_free(&computer);
    }
    course_free(&course);
}
