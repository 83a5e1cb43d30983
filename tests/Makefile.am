# The engine's tests link with the engine alone; the program's drive it from outside.
if HAVE_CHECK
check_PROGRAMS = tests/check-engine tests/check-course tests/check-program
TESTS = $(check_PROGRAMS)
else
check-local:
	@echo 'The tests need Check: install it, and run configure again.'; exit 1
endif

TESTS_ENVIRONMENT = MONTELAB='$(abs_builddir)/montelab' MONTELAB_HOME='$(abs_srcdir)'

.PHONY: test-programs
test-programs: $(check_PROGRAMS)

support_sources = tests/support/test.c tests/support/test.h

tests_check_engine_LDADD = $(engine_libs) $(CHECK_LIBS)
tests_check_engine_SOURCES = $(support_sources) \
	tests/support/generators.c tests/support/generators.h \
	tests/engine/batches.c \
	tests/engine/battery.c \
	tests/engine/chains.c \
	tests/engine/conditions.c \
	tests/engine/crack.c \
	tests/engine/darts.c \
	tests/engine/diagnosis.c \
	tests/engine/distance.c \
	tests/engine/elementary.c \
	tests/engine/fit.c \
	tests/engine/ising_exact.c \
	tests/engine/laws.c \
	tests/engine/machine.c \
	tests/engine/markov.c \
	tests/engine/mixture.c \
	tests/engine/normal.c \
	tests/engine/orbit.c \
	tests/engine/path_block.c \
	tests/engine/primitive.c \
	tests/engine/quick_law.c \
	tests/engine/recurrence.c \
	tests/engine/regression.c \
	tests/engine/reject.c \
	tests/engine/rng.c \
	tests/engine/search.c \
	tests/engine/spectral.c \
	tests/engine/star.c \
	tests/engine/tuned.c \
	tests/engine/vectors.c

fuzz_sources = tests/fuzz/targets.c tests/fuzz/targets.h

tests_check_course_LDADD = libui.a $(course_libs) $(CHECK_LIBS)
tests_check_course_SOURCES = $(support_sources) $(fuzz_sources) tests/fuzz/replay.c \
	tests/support/labs.c tests/support/labs.h \
	tests/support/ui.c tests/support/ui.h \
	tests/bench/bulk.c \
	tests/bench/caption.c \
	tests/bench/description.c \
	tests/bench/every_law.c \
	tests/bench/example.c \
	tests/bench/example_lab.c \
	tests/bench/instruments.c \
	tests/bench/listed_files.c \
	tests/bench/stage.c \
	tests/bench/sweep.c \
	tests/course/authors_text.c \
	tests/course/concealing.c \
	tests/course/exports.c \
	tests/course/fixture.c tests/course/fixture.h \
	tests/course/inbox.c \
	tests/course/kinds.c \
	tests/course/lesson.c \
	tests/course/lessons.c \
	tests/course/lookup.c \
	tests/course/notes.c \
	tests/course/progress.c \
	tests/course/questions.c \
	tests/course/roster.c \
	tests/course/tex.c \
	tests/input/csv.c \
	tests/input/data.c \
	tests/input/file.c \
	tests/input/matrix.c \
	tests/input/numbers.c \
	tests/input/settings.c \
	tests/labs/cautions.c \
	tests/labs/chains/anneal.c \
	tests/labs/chains/ising.c \
	tests/labs/chains/mcmc.c \
	tests/labs/estimation/decay.c \
	tests/labs/estimation/distance.c \
	tests/labs/estimation/integrate.c \
	tests/labs/estimation/line.c \
	tests/labs/estimation/pi.c \
	tests/labs/estimation/quasi.c \
	tests/labs/estimation/simulate.c \
	tests/labs/extremes.c \
	tests/labs/generators/bits.c \
	tests/labs/generators/combine.c \
	tests/labs/generators/conditions.c \
	tests/labs/generators/generators.c \
	tests/labs/generators/jump.c \
	tests/labs/generators/lattice.c \
	tests/labs/generators/outcomes.c \
	tests/labs/generators/period.c \
	tests/labs/generators/schrage.c \
	tests/labs/generators/search.c \
	tests/labs/generators/spectral.c \
	tests/labs/generators/stream.c \
	tests/labs/generators/test.c \
	tests/labs/processes/arrivals.c \
	tests/labs/processes/path.c \
	tests/labs/processes/queue.c \
	tests/labs/sampling/fit_bugs.c \
	tests/labs/sampling/fit_lab.c \
	tests/labs/sampling/inverse.c \
	tests/labs/sampling/markov.c \
	tests/labs/sampling/normal.c \
	tests/labs/sampling/reject.c \
	tests/labs/sampling/vectors.c \
	tests/labs/typed.c \
	tests/language/block.c \
	tests/language/derivative.c \
	tests/language/formula.c \
	tests/language/logarithm.c \
	tests/language/programs.c \
	tests/language/scales.c \
	tests/plot/drawing.c \
	tests/plot/text.c \
	tests/ui/screens.c

tests_check_program_LDADD = $(course_libs) $(CHECK_LIBS)
tests_check_program_SOURCES = $(support_sources) \
	tests/support/pinned.c tests/support/pinned.h \
	tests/support/process.c tests/support/process.h \
	tests/support/pty.c tests/support/pty.h \
	tests/support/tmux.c tests/support/tmux.h \
	tests/cli/book.c \
	tests/cli/class.c \
	tests/cli/commands.c \
	tests/cli/data.c \
	tests/cli/docs.c \
	tests/cli/limits.c \
	tests/cli/pinned_reports.c \
	tests/cli/plain.c \
	tests/cli/questions.c \
	tests/cli/raw.c \
	tests/cli/released.c \
	tests/cli/shells.c \
	tests/terminal/course.c \
	tests/terminal/labs.c \
	tests/terminal/monkey.c \
	tests/terminal/pinned_screens.c \
	tests/terminal/questions.c \
	tests/terminal/terminal.c

# These are built only when asked for, by `make bench` and by scripts/fuzz.
EXTRA_PROGRAMS = tests/run-bench tests/fuzzer
CLEANFILES = $(EXTRA_PROGRAMS)

tests_fuzzer_SOURCES = tests/fuzz/driver.c $(fuzz_sources)
tests_fuzzer_LDADD = $(course_libs)
tests_fuzzer_LDFLAGS = $(AM_LDFLAGS) -fsanitize=fuzzer

tests_run_bench_LDADD = $(course_libs)
tests_run_bench_SOURCES = tests/support/pty.c tests/support/pty.h \
	tests/speed/bench.c tests/speed/bench.h \
	tests/speed/data.c \
	tests/speed/formulas.c \
	tests/speed/grade.c \
	tests/speed/mcmc.c \
	tests/speed/numbers.c \
	tests/speed/paths.c \
	tests/speed/queue.c \
	tests/speed/screen.c \
	tests/speed/simulate.c

# `make bench ONLY="pi search"` runs those parts alone.
.PHONY: bench
bench: montelab tests/run-bench
	@$(TESTS_ENVIRONMENT) tests/run-bench '$(ONLY)'
