# Three parts, each of which links without those after it: the engine, the rest of what needs no
# terminal, and the program.
noinst_LIBRARIES = libengine.a libcourse.a
bin_PROGRAMS = montelab

engine_libs = libengine.a $(FLINT_LIBS) $(ENGINE_LIBS) -lm
course_libs = libcourse.a $(COURSE_LIBS) $(engine_libs)
montelab_LDADD = $(course_libs) $(CURSES_LIBS)

libengine_a_SOURCES = \
	src/base/clock.h \
	src/base/fault.c src/base/fault.h \
	src/base/function.h \
	src/base/ink.h \
	src/base/integer.c src/base/integer.h \
	src/base/memory.c src/base/memory.h \
	src/base/param.h \
	src/base/show.c src/base/show.h \
	src/base/text.c src/base/text.h \
	src/base/utf8.c src/base/utf8.h \
	src/engine/estimate/darts.c src/engine/estimate/darts.h \
	src/engine/estimate/distance.c src/engine/estimate/distance.h \
	src/engine/estimate/estimator.c src/engine/estimate/estimator.h \
	src/engine/estimate/halton.c src/engine/estimate/halton.h \
	src/engine/estimate/integral.c src/engine/estimate/integral.h \
	src/engine/estimate/quadrature.c src/engine/estimate/quadrature.h \
	src/engine/estimate/regression.c src/engine/estimate/regression.h \
	src/engine/rng/combined.c src/engine/rng/combined.h \
	src/engine/rng/digits.c \
	src/engine/rng/entropy.c \
	src/engine/rng/fibonacci.c \
	src/engine/rng/given.c src/engine/rng/given.h \
	src/engine/rng/glibc.c \
	src/engine/rng/insides.c src/engine/rng/insides.h \
	src/engine/rng/inversive.c \
	src/engine/rng/lagged.c \
	src/engine/rng/lagtable.c src/engine/rng/lagtable.h \
	src/engine/rng/lcg.c src/engine/rng/lcg.h \
	src/engine/rng/lecuyer.c \
	src/engine/rng/lfsr.c \
	src/engine/rng/middle_square.c \
	src/engine/rng/mixing.c src/engine/rng/mixing.h \
	src/engine/rng/mixing_period.c src/engine/rng/mixing_period.h \
	src/engine/rng/modulus.c src/engine/rng/modulus.h \
	src/engine/rng/mrg.c \
	src/engine/rng/mrg32k3a.c \
	src/engine/rng/mt19937.c src/engine/rng/mt19937.h \
	src/engine/rng/numpy.c \
	src/engine/rng/pcg32.c \
	src/engine/rng/quadratic.c \
	src/engine/rng/rand48_twins.c \
	src/engine/rng/registry.c \
	src/engine/rng/rng.c src/engine/rng/rng.h \
	src/engine/rng/seed.c src/engine/rng/seed.h \
	src/engine/rng/splitmix.h \
	src/engine/rng/twister_twins.c \
	src/engine/rng/wichmann_hill.c \
	src/engine/rng/xoshiro256.c \
	src/engine/sample/box_muller.c src/engine/sample/box_muller.h \
	src/engine/sample/bridge.c src/engine/sample/bridge.h \
	src/engine/sample/covariance.c src/engine/sample/covariance.h \
	src/engine/sample/discrete.c src/engine/sample/discrete.h \
	src/engine/sample/envelope.c src/engine/sample/envelope.h \
	src/engine/sample/inversion.c src/engine/sample/inversion.h \
	src/engine/sample/markov.c src/engine/sample/markov.h \
	src/engine/sample/mesh.c src/engine/sample/mesh.h \
	src/engine/sample/mixture.c src/engine/sample/mixture.h \
	src/engine/sample/mvnormal.c src/engine/sample/mvnormal.h \
	src/engine/sample/normal.c src/engine/sample/normal.h \
	src/engine/sample/normal_method.c src/engine/sample/normal_method.h \
	src/engine/sample/polar.c src/engine/sample/polar.h \
	src/engine/sample/probit.c src/engine/sample/probit.h \
	src/engine/sample/proposal.c src/engine/sample/proposal.h \
	src/engine/sample/reject.c src/engine/sample/reject.h \
	src/engine/sample/sphere.c src/engine/sample/sphere.h \
	src/engine/sample/standard.c src/engine/sample/standard.h \
	src/engine/sample/stationary.c src/engine/sample/stationary.h \
	src/engine/sample/sum12.c src/engine/sample/sum12.h \
	src/engine/sample/survey.c src/engine/sample/survey.h \
	src/engine/sample/tabulated.h \
	src/engine/sample/target.c src/engine/sample/target.h \
	src/engine/sample/typed_cdf.c \
	src/engine/sample/typed_density.c \
	src/engine/sample/ziggurat.c src/engine/sample/ziggurat.h \
	src/engine/stats/autocorrelation.c \
	src/engine/stats/battery.c src/engine/stats/battery.h \
	src/engine/stats/birthday.c \
	src/engine/stats/complexity.c src/engine/stats/complexity.h \
	src/engine/stats/discrepancy.c \
	src/engine/stats/frequency.c \
	src/engine/stats/histogram.c src/engine/stats/histogram.h \
	src/engine/stats/kolmogorov.c src/engine/stats/kolmogorov.h \
	src/engine/stats/moments.c src/engine/stats/moments.h \
	src/engine/stats/patterns.c \
	src/engine/stats/pearson.c src/engine/stats/pearson.h \
	src/engine/stats/serial.c \
	src/engine/theory/binary.c src/engine/theory/binary.h \
	src/engine/theory/conditions.c src/engine/theory/conditions.h \
	src/engine/theory/congruence.c src/engine/theory/congruence.h \
	src/engine/theory/crack.c src/engine/theory/crack.h \
	src/engine/theory/cycles.c src/engine/theory/cycles.h \
	src/engine/theory/factor.c src/engine/theory/factor.h \
	src/engine/theory/floating.c src/engine/theory/floating.h \
	src/engine/theory/leap.c src/engine/theory/leap.h \
	src/engine/theory/machine.c src/engine/theory/machine.h \
	src/engine/theory/multipliers.c src/engine/theory/multipliers.h \
	src/engine/theory/orbit.c src/engine/theory/orbit.h \
	src/engine/theory/primitive.c src/engine/theory/primitive.h \
	src/engine/theory/recurrence.c src/engine/theory/recurrence.h \
	src/engine/theory/schrage.c src/engine/theory/schrage.h \
	src/engine/theory/search.c src/engine/theory/search.h \
	src/engine/theory/shortest.c src/engine/theory/shortest.h \
	src/engine/theory/spectral.c src/engine/theory/spectral.h \
	src/engine/theory/word.c src/engine/theory/word.h \
	src/engine/tuned/darts_count.c \
	src/engine/tuned/fills.c src/engine/tuned/fills.h \
	src/engine/tuned/kernels.c src/engine/tuned/kernels.h \
	src/engine/tuned/kernels.inc \
	src/engine/tuned/polar_tally.c \
	src/engine/tuned/power.c src/engine/tuned/power.h \
	src/engine/tuned/search_share.c

libcourse_a_SOURCES = \
	src/course/answer.c src/course/answer.h \
	src/course/beats.c src/course/beats.h \
	src/course/card.c src/course/card.h \
	src/course/check.c src/course/check.h \
	src/course/computed.c src/course/computed.h \
	src/course/course.c src/course/course.h \
	src/course/dice.h \
	src/course/export.c src/course/export.h \
	src/course/export_gift.c \
	src/course/export_markdown.c \
	src/course/export_moodle.c \
	src/course/grade.c src/course/grade.h \
	src/course/handin.c src/course/handin.h \
	src/course/handout.c src/course/handout.h \
	src/course/layout.c src/course/layout.h \
	src/course/lesson.c src/course/lesson.h \
	src/course/markdown.c src/course/markdown.h \
	src/course/marking.c src/course/marking.h \
	src/course/posed.c src/course/posed.h \
	src/course/practice.c src/course/practice.h \
	src/course/progress.c src/course/progress.h \
	src/course/prose.c src/course/prose.h \
	src/course/question.c src/course/question.h \
	src/course/quiz.c src/course/quiz.h \
	src/course/scope.c src/course/scope.h \
	src/course/stars.c src/course/stars.h \
	src/course/template.c src/course/template.h \
	src/course/unseen.c src/course/unseen.h \
	src/input/catalogue.c src/input/catalogue.h \
	src/input/cells.c src/input/cells.h \
	src/input/columns.c src/input/columns.h \
	src/input/data.c src/input/data.h \
	src/input/dialect.c src/input/dialect.h \
	src/input/file.c src/input/file.h \
	src/input/formula.c src/input/formula.h \
	src/input/home.c src/input/home.h \
	src/input/matrix.c src/input/matrix.h \
	src/input/notation.c src/input/notation.h \
	src/input/number.c src/input/number.h \
	src/input/printed.c src/input/printed.h \
	src/input/rewrite.c src/input/rewrite.h \
	src/input/sample.c src/input/sample.h \
	src/input/settings.c src/input/settings.h \
	src/input/store.c src/input/store.h \
	src/input/suggest.c src/input/suggest.h \
	src/input/values.c src/input/values.h \
	src/input/whole.c src/input/whole.h \
	src/labs/bar.c src/labs/bar.h \
	src/labs/bits.c \
	src/labs/bits_layout.c src/labs/bits_layout.h \
	src/labs/combine.c \
	src/labs/combine_words.c src/labs/combine_words.h \
	src/labs/conditions.c \
	src/labs/conditions_mrg.c src/labs/conditions_mrg.h \
	src/labs/conditions_sheet.c src/labs/conditions_sheet.h \
	src/labs/conditions_words.c src/labs/conditions_words.h \
	src/labs/decay.c \
	src/labs/dimensions.c src/labs/dimensions.h \
	src/labs/distance.c \
	src/labs/distribution.c src/labs/distribution.h \
	src/labs/fit.c src/labs/fit.h \
	src/labs/history.c src/labs/history.h \
	src/labs/integrate.c src/labs/integrate.h \
	src/labs/integrate_caption.c \
	src/labs/integrate_views.c \
	src/labs/inverse.c \
	src/labs/jump.c \
	src/labs/lab.h \
	src/labs/lattice.c \
	src/labs/line.c \
	src/labs/machine.c src/labs/machine.h \
	src/labs/manual.c src/labs/manual.h \
	src/labs/markov.c \
	src/labs/mvnormal.c \
	src/labs/normal.c \
	src/labs/normal_run.h \
	src/labs/normal_views.c \
	src/labs/normal_words.c \
	src/labs/period.c \
	src/labs/pi.c \
	src/labs/picture.c src/labs/picture.h \
	src/labs/planes.c src/labs/planes.h \
	src/labs/proposing.c src/labs/proposing.h \
	src/labs/record.c src/labs/record.h \
	src/labs/registry.c \
	src/labs/reject.c \
	src/labs/report.c src/labs/report.h \
	src/labs/run.c src/labs/run.h \
	src/labs/schrage.c \
	src/labs/search.c \
	src/labs/source.c src/labs/source.h \
	src/labs/spectral.c \
	src/labs/sphere.c \
	src/labs/stage.c src/labs/stage.h \
	src/labs/stream.c \
	src/labs/test.c \
	src/labs/test_bench.c src/labs/test_bench.h \
	src/plot/arcs.c src/plot/arcs.h \
	src/plot/atlas.c src/plot/atlas.h \
	src/plot/axes.c \
	src/plot/band.c src/plot/band.h \
	src/plot/bells.c src/plot/bells.h \
	src/plot/chances.c src/plot/chances.h \
	src/plot/cloud.c src/plot/cloud.h \
	src/plot/convergence.c src/plot/convergence.h \
	src/plot/cube.c src/plot/cube.h \
	src/plot/exhibit.c src/plot/exhibit.h \
	src/plot/glyphs.c src/plot/glyphs.h \
	src/plot/graph.c src/plot/graph.h \
	src/plot/grid.c src/plot/grid.h \
	src/plot/hints.c src/plot/hints.h \
	src/plot/mixer.c src/plot/mixer.h \
	src/plot/panel.c src/plot/panel.h \
	src/plot/plot.c src/plot/plot.h \
	src/plot/rect.c src/plot/rect.h \
	src/plot/ring.c src/plot/ring.h \
	src/plot/scene.c src/plot/scene.h \
	src/plot/score.c src/plot/score.h \
	src/plot/scoreboard.c src/plot/scoreboard.h \
	src/plot/shared_axes.c src/plot/shared_axes.h \
	src/plot/sieve.c src/plot/sieve.h \
	src/plot/svg.c src/plot/svg.h \
	src/plot/table.c src/plot/table.h \
	src/plot/trials.c src/plot/trials.h \
	src/plot/words.c src/plot/words.h \
	src/plot/wrap.c src/plot/wrap.h

montelab_SOURCES = \
	src/cli/command_check.c \
	src/cli/command_complete.c \
	src/cli/command_export.c \
	src/cli/command_grade.c \
	src/cli/command_homework.c \
	src/cli/command_lab.c \
	src/cli/command_lesson.c \
	src/cli/command_list.c \
	src/cli/command_man.c \
	src/cli/command_progress.c \
	src/cli/command_quiz.c \
	src/cli/commands.c src/cli/commands.h \
	src/cli/main.c \
	src/cli/options.c src/cli/options.h \
	src/cli/output.c src/cli/output.h \
	src/cli/print.c src/cli/print.h \
	src/cli/raw.c src/cli/raw.h \
	src/cli/session.c \
	src/cli/usage.c \
	src/tui/app.c src/tui/app.h \
	src/tui/asker.c src/tui/asker.h \
	src/tui/chrome.c src/tui/chrome.h \
	src/tui/console.c src/tui/console.h \
	src/tui/editor.c src/tui/editor.h \
	src/tui/help.c src/tui/help.h \
	src/tui/homework_screen.c \
	src/tui/index.c src/tui/index.h \
	src/tui/job.c src/tui/job.h \
	src/tui/keymap.c src/tui/keymap.h \
	src/tui/lab_screen.c \
	src/tui/lesson_screen.c \
	src/tui/list.c src/tui/list.h \
	src/tui/menu_screen.c \
	src/tui/paste.c src/tui/paste.h \
	src/tui/picker.c src/tui/picker.h \
	src/tui/player.c src/tui/player.h \
	src/tui/prompt.c src/tui/prompt.h \
	src/tui/quiz_screen.c \
	src/tui/screens.h \
	src/tui/share.c src/tui/share.h \
	src/tui/slide.c src/tui/slide.h \
	src/tui/summary.c src/tui/summary.h \
	src/tui/terminal.c src/tui/terminal.h \
	src/tui/terminfo.c src/tui/terminfo.h \
	src/tui/theme.c src/tui/theme.h \
	src/tui/tuner.c src/tui/tuner.h
