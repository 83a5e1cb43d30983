# Four parts, each of which links without those after it: the engine, the labs and the course, the
# screens, and the program. Only the last needs a terminal.
noinst_LIBRARIES = libengine.a libcourse.a libui.a
bin_PROGRAMS = montelab

engine_libs = libengine.a $(FLINT_LIBS) $(ENGINE_LIBS) -lm
course_libs = libcourse.a $(COURSE_LIBS) $(engine_libs)
montelab_LDADD = libui.a $(course_libs) $(CURSES_LIBS)

libengine_a_SOURCES = \
	src/base/clock.h \
	src/base/fault.c src/base/fault.h \
	src/base/function.h \
	src/base/ink.h \
	src/base/integer.c src/base/integer.h \
	src/base/memory.c src/base/memory.h \
	src/base/param.h \
	src/base/show.c src/base/show.h \
	src/base/suggest.c src/base/suggest.h \
	src/base/text.c src/base/text.h \
	src/base/utf8.c src/base/utf8.h \
	src/engine/analysis/area.c src/engine/analysis/area.h \
	src/engine/analysis/chart.c src/engine/analysis/chart.h \
	src/engine/analysis/curve.h \
	src/engine/analysis/guard.c src/engine/analysis/guard.h \
	src/engine/analysis/series.c src/engine/analysis/series.h \
	src/engine/analysis/series_functions.c \
	src/engine/analysis/slice.c src/engine/analysis/slice.h \
	src/engine/analysis/terms.c src/engine/analysis/terms.h \
	src/engine/analysis/tip.c src/engine/analysis/tip.h \
	src/engine/analysis/wide.c src/engine/analysis/wide.h \
	src/engine/estimate/contest.c src/engine/estimate/contest.h \
	src/engine/estimate/darts.c src/engine/estimate/darts.h \
	src/engine/estimate/distance.c src/engine/estimate/distance.h \
	src/engine/estimate/estimator.c src/engine/estimate/estimator.h \
	src/engine/estimate/estimator_result.c \
	src/engine/estimate/halton.c src/engine/estimate/halton.h \
	src/engine/estimate/integral.c src/engine/estimate/integral.h \
	src/engine/estimate/integration.c src/engine/estimate/integration.h \
	src/engine/estimate/latin.c src/engine/estimate/latin.h \
	src/engine/estimate/quadrature.c src/engine/estimate/quadrature.h \
	src/engine/estimate/regression.c src/engine/estimate/regression.h \
	src/engine/estimate/sobol.c src/engine/estimate/sobol.h \
	src/engine/fit/bootstrap.c src/engine/fit/bootstrap.h \
	src/engine/fit/dependence.c src/engine/fit/dependence.h \
	src/engine/fit/diagnosis.c src/engine/fit/diagnosis.h \
	src/engine/fit/goodness.c src/engine/fit/goodness.h \
	src/engine/fit/guesses.c src/engine/fit/guesses.h \
	src/engine/fit/hypothesis.c src/engine/fit/hypothesis.h \
	src/engine/fit/likelihood.c src/engine/fit/likelihood.h \
	src/engine/fit/mistaken_methods.c \
	src/engine/fit/mistaken_params.c \
	src/engine/fit/mistaken_values.c \
	src/engine/fit/mistakes.c src/engine/fit/mistakes.h \
	src/engine/fit/multinormal.c src/engine/fit/multinormal.h \
	src/engine/fit/ordered.c src/engine/fit/ordered.h \
	src/engine/fit/suspect.h \
	src/engine/fit/suspects.c src/engine/fit/suspects.h \
	src/engine/law/inverse_table.c src/engine/law/inverse_table.h \
	src/engine/law/law.c src/engine/law/law.h \
	src/engine/law/mesh.c src/engine/law/mesh.h \
	src/engine/law/moved.c src/engine/law/moved.h \
	src/engine/law/named/arcsine.c \
	src/engine/law/named/bernoulli.c \
	src/engine/law/named/beta.c \
	src/engine/law/named/binomial.c \
	src/engine/law/named/cauchy.c \
	src/engine/law/named/chisq.c \
	src/engine/law/named/exponential.c \
	src/engine/law/named/fisher.c \
	src/engine/law/named/gamma.c \
	src/engine/law/named/geometric.c \
	src/engine/law/named/gumbel.c \
	src/engine/law/named/hypergeometric.c \
	src/engine/law/named/integers.c \
	src/engine/law/named/laplace.c \
	src/engine/law/named/logistic.c \
	src/engine/law/named/lognormal.c \
	src/engine/law/named/negbinomial.c \
	src/engine/law/named/normal.c \
	src/engine/law/named/pareto.c \
	src/engine/law/named/poisson.c \
	src/engine/law/named/rayleigh.c \
	src/engine/law/named/semicircle.c \
	src/engine/law/named/student.c \
	src/engine/law/named/triangular.c \
	src/engine/law/named/uniform.c \
	src/engine/law/named/weibull.c \
	src/engine/law/quantile.c src/engine/law/quantile.h \
	src/engine/law/registry.c \
	src/engine/law/special.c src/engine/law/special.h \
	src/engine/law/tabulated.h \
	src/engine/law/typed_cdf.c \
	src/engine/law/typed_density.c \
	src/engine/law/typed_mass.c \
	src/engine/law/weights.c src/engine/law/weights.h \
	src/engine/mcmc/anneal.c src/engine/mcmc/anneal.h \
	src/engine/mcmc/diagnostics.c src/engine/mcmc/diagnostics.h \
	src/engine/mcmc/ensemble.c src/engine/mcmc/ensemble.h \
	src/engine/mcmc/gibbs.c src/engine/mcmc/gibbs.h \
	src/engine/mcmc/hamilton.c src/engine/mcmc/hamilton.h \
	src/engine/mcmc/ising.c src/engine/mcmc/ising.h \
	src/engine/mcmc/ising_exact.c src/engine/mcmc/ising_exact.h \
	src/engine/mcmc/metropolis.c src/engine/mcmc/metropolis.h \
	src/engine/mcmc/target.h \
	src/engine/mcmc/thinning.h \
	src/engine/mcmc/tour.c src/engine/mcmc/tour.h \
	src/engine/process/arrivals.c src/engine/process/arrivals.h \
	src/engine/process/normal_mean.c src/engine/process/normal_mean.h \
	src/engine/process/path.c src/engine/process/path.h \
	src/engine/process/path_ladder.c src/engine/process/path_ladder.h \
	src/engine/process/path_law.c src/engine/process/path_law.h \
	src/engine/process/prices.c src/engine/process/prices.h \
	src/engine/process/queue.c src/engine/process/queue.h \
	src/engine/process/rate.c src/engine/process/rate.h \
	src/engine/process/steady_state.c src/engine/process/steady_state.h \
	src/engine/rng/combined.c src/engine/rng/combined.h \
	src/engine/rng/digits.c \
	src/engine/rng/entropy.c \
	src/engine/rng/feed.c src/engine/rng/feed.h \
	src/engine/rng/fibonacci.c \
	src/engine/rng/given.c src/engine/rng/given.h \
	src/engine/rng/glibc.c \
	src/engine/rng/inversive.c \
	src/engine/rng/lagged.c \
	src/engine/rng/lagtable.c src/engine/rng/lagtable.h \
	src/engine/rng/lcg.c src/engine/rng/lcg.h \
	src/engine/rng/lcg_state.h \
	src/engine/rng/lecuyer.c \
	src/engine/rng/lfsr.c \
	src/engine/rng/match.c src/engine/rng/match.h \
	src/engine/rng/middle_square.c \
	src/engine/rng/mixing.c src/engine/rng/mixing.h \
	src/engine/rng/mixing_period.c src/engine/rng/mixing_period.h \
	src/engine/rng/modulus.c src/engine/rng/modulus.h \
	src/engine/rng/mrg.c \
	src/engine/rng/mrg32k3a.c \
	src/engine/rng/mt19937.c src/engine/rng/mt19937.h \
	src/engine/rng/mt19937_state.h \
	src/engine/rng/numpy.c \
	src/engine/rng/pcg32.c \
	src/engine/rng/quadratic.c \
	src/engine/rng/rand48_twins.c \
	src/engine/rng/recover.c src/engine/rng/recover.h \
	src/engine/rng/registry.c \
	src/engine/rng/rng.c src/engine/rng/rng.h \
	src/engine/rng/seed.c src/engine/rng/seed.h \
	src/engine/rng/splitmix.h \
	src/engine/rng/step_diagram.c src/engine/rng/step_diagram.h \
	src/engine/rng/twister_twins.c \
	src/engine/rng/wichmann_hill.c \
	src/engine/rng/xoshiro256.c \
	src/engine/sample/alias.c src/engine/sample/alias.h \
	src/engine/sample/box_muller.c src/engine/sample/box_muller.h \
	src/engine/sample/covariance.c src/engine/sample/covariance.h \
	src/engine/sample/envelope.c src/engine/sample/envelope.h \
	src/engine/sample/envelope_discrete.c \
	src/engine/sample/envelope_extent.c \
	src/engine/sample/inversion.c src/engine/sample/inversion.h \
	src/engine/sample/markov.c src/engine/sample/markov.h \
	src/engine/sample/mixture.c src/engine/sample/mixture.h \
	src/engine/sample/mvnormal.c src/engine/sample/mvnormal.h \
	src/engine/sample/normal.c src/engine/sample/normal.h \
	src/engine/sample/normal_method.c src/engine/sample/normal_method.h \
	src/engine/sample/polar.c src/engine/sample/polar.h \
	src/engine/sample/polygon.c \
	src/engine/sample/probit.c src/engine/sample/probit.h \
	src/engine/sample/proposal.c src/engine/sample/proposal.h \
	src/engine/sample/proposal_fit.c src/engine/sample/proposal_fit.h \
	src/engine/sample/reject.c src/engine/sample/reject.h \
	src/engine/sample/sphere.c src/engine/sample/sphere.h \
	src/engine/sample/stationary.c src/engine/sample/stationary.h \
	src/engine/sample/sum12.c src/engine/sample/sum12.h \
	src/engine/sample/survey.c src/engine/sample/survey.h \
	src/engine/sample/ziggurat.c src/engine/sample/ziggurat.h \
	src/engine/stats/autocorrelation.c \
	src/engine/stats/batches.c src/engine/stats/batches.h \
	src/engine/stats/battery.c src/engine/stats/battery.h \
	src/engine/stats/birthday.c \
	src/engine/stats/chains.c src/engine/stats/chains.h \
	src/engine/stats/comoments.c src/engine/stats/comoments.h \
	src/engine/stats/complexity.c src/engine/stats/complexity.h \
	src/engine/stats/discrepancy.c \
	src/engine/stats/frequency.c \
	src/engine/stats/histogram.c src/engine/stats/histogram.h \
	src/engine/stats/kolmogorov.c src/engine/stats/kolmogorov.h \
	src/engine/stats/moments.c src/engine/stats/moments.h \
	src/engine/stats/patterns.c \
	src/engine/stats/pearson.c src/engine/stats/pearson.h \
	src/engine/stats/serial.c \
	src/engine/stats/sorted.c src/engine/stats/sorted.h \
	src/engine/stats/star.c src/engine/stats/star.h \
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
	src/engine/tuned/elementary.h \
	src/engine/tuned/estimator_advance.c \
	src/engine/tuned/fills.c src/engine/tuned/fills.h \
	src/engine/tuned/kernels.c src/engine/tuned/kernels.h \
	src/engine/tuned/kernels.inc \
	src/engine/tuned/law_blocks.c src/engine/tuned/law_blocks.h \
	src/engine/tuned/path_block.c \
	src/engine/tuned/pipeline.c src/engine/tuned/pipeline.h \
	src/engine/tuned/polar_tally.c \
	src/engine/tuned/power.c src/engine/tuned/power.h \
	src/engine/tuned/quick_law.c src/engine/tuned/quick_law.h \
	src/engine/tuned/reject_block.c \
	src/engine/tuned/search_share.c \
	src/engine/tuned/tally_block.c src/engine/tuned/tally_block.h \
	src/engine/tuned/walk.c src/engine/tuned/walk.h \
	src/engine/tuned/widths.h

libcourse_a_SOURCES = \
	src/bench/bar.c src/bench/bar.h \
	src/bench/caption.c src/bench/caption.h \
	src/bench/description.c src/bench/description.h \
	src/bench/edits.c src/bench/edits.h \
	src/bench/fields.c src/bench/fields.h \
	src/bench/gains.c src/bench/gains.h \
	src/bench/history.c src/bench/history.h \
	src/bench/instruments.h \
	src/bench/instruments/acceptance.c src/bench/instruments/acceptance.h \
	src/bench/instruments/estimate.c src/bench/instruments/estimate.h \
	src/bench/instruments/estimate_band.c \
	src/bench/instruments/estimate_runs.c \
	src/bench/instruments/estimate_scale.c src/bench/instruments/estimate_scale.h \
	src/bench/instruments/estimate_tables.c \
	src/bench/instruments/estimate_views.c \
	src/bench/instruments/fit.c src/bench/instruments/fit.h \
	src/bench/instruments/joint.c src/bench/instruments/joint.h \
	src/bench/instruments/log.c src/bench/instruments/log.h \
	src/bench/instruments/sample.c src/bench/instruments/sample.h \
	src/bench/instruments/sample_inversion.c \
	src/bench/instruments/sample_views.c \
	src/bench/instruments/trace.c src/bench/instruments/trace.h \
	src/bench/lab.c src/bench/lab.h \
	src/bench/law_build.c \
	src/bench/law_choice.c src/bench/law_choice.h \
	src/bench/manual.c src/bench/manual.h \
	src/bench/picture.c src/bench/picture.h \
	src/bench/picture_figure.c \
	src/bench/processor.c src/bench/processor.h \
	src/bench/record.c src/bench/record.h \
	src/bench/registry.h \
	src/bench/report.c src/bench/report.h \
	src/bench/run.c src/bench/run.h \
	src/bench/run_length.c \
	src/bench/run_settings.c \
	src/bench/scatter.c src/bench/scatter.h \
	src/bench/source.c src/bench/source.h \
	src/bench/stage.c src/bench/stage.h \
	src/bench/sweep.c src/bench/sweep.h \
	src/bench/sweep_plan.h \
	src/bench/sweep_values.c src/bench/sweep_values.h \
	src/bench/sweep_view.c \
	src/bench/tables.c src/bench/tables.h \
	src/course/book/book.c src/course/book/book.h \
	src/course/book/chapter.c src/course/book/chapter.h \
	src/course/book/exercise.c src/course/book/exercise.h \
	src/course/book/markup.c src/course/book/markup.h \
	src/course/book/plate.c src/course/book/plate.h \
	src/course/check.c src/course/check.h \
	src/course/course.c src/course/course.h \
	src/course/export/bundle.c src/course/export/bundle.h \
	src/course/export/candidates.c src/course/export/candidates.h \
	src/course/export/export.h \
	src/course/export/gift.c \
	src/course/export/groups.c src/course/export/groups.h \
	src/course/export/handout.c src/course/export/handout.h \
	src/course/export/keyless.c src/course/export/keyless.h \
	src/course/export/known.c src/course/export/known.h \
	src/course/export/lineup.c src/course/export/lineup.h \
	src/course/export/markdown_sheet.c \
	src/course/export/moodle.c \
	src/course/export/moodle_numbers.c src/course/export/moodle_numbers.h \
	src/course/export/passages.c src/course/export/passages.h \
	src/course/export/perturb.c src/course/export/perturb.h \
	src/course/export/qti.c \
	src/course/export/qti_item.c src/course/export/qti_item.h \
	src/course/export/recast.c src/course/export/recast.h \
	src/course/export/task.c src/course/export/task.h \
	src/course/export/typed_task.c src/course/export/typed_task.h \
	src/course/export/web_text.c src/course/export/web_text.h \
	src/course/homework/assign.c src/course/homework/assign.h \
	src/course/homework/feedback.c src/course/homework/feedback.h \
	src/course/homework/gradebook.c src/course/homework/gradebook.h \
	src/course/homework/hand_marks.c src/course/homework/hand_marks.h \
	src/course/homework/handed.c src/course/homework/handed.h \
	src/course/homework/handin.c src/course/homework/handin.h \
	src/course/homework/heading.c src/course/homework/heading.h \
	src/course/homework/inbox.c src/course/homework/inbox.h \
	src/course/homework/likeness.c src/course/homework/likeness.h \
	src/course/homework/overview.c src/course/homework/overview.h \
	src/course/homework/page.c src/course/homework/page.h \
	src/course/homework/roster.c src/course/homework/roster.h \
	src/course/homework/scheme.c src/course/homework/scheme.h \
	src/course/homework/script.c src/course/homework/script.h \
	src/course/homework/sheet.c src/course/homework/sheet.h \
	src/course/homework/spelling.c src/course/homework/spelling.h \
	src/course/homework/student_alias.c src/course/homework/student_alias.h \
	src/course/homework/upload.c src/course/homework/upload.h \
	src/course/homework/variety.c src/course/homework/variety.h \
	src/course/lesson/beats.c src/course/lesson/beats.h \
	src/course/lesson/computed.c src/course/lesson/computed.h \
	src/course/lesson/dollars.c src/course/lesson/dollars.h \
	src/course/lesson/entities.c src/course/lesson/entities.h \
	src/course/lesson/extras.c src/course/lesson/extras.h \
	src/course/lesson/front_matter.c src/course/lesson/front_matter.h \
	src/course/lesson/layout.c src/course/lesson/layout.h \
	src/course/lesson/lesson.c src/course/lesson/lesson.h \
	src/course/lesson/markdown.c src/course/lesson/markdown.h \
	src/course/lesson/marked.c src/course/lesson/marked.h \
	src/course/lesson/paging.c src/course/lesson/paging.h \
	src/course/lesson/prose.c src/course/lesson/prose.h \
	src/course/lesson/scanner.c src/course/lesson/scanner.h \
	src/course/lesson/stars.c src/course/lesson/stars.h \
	src/course/lesson/tags.c src/course/lesson/tags.h \
	src/course/lesson/unseen.c src/course/lesson/unseen.h \
	src/course/lookup.c src/course/lookup.h \
	src/course/parts.c src/course/parts.h \
	src/course/practice.c src/course/practice.h \
	src/course/progress.c src/course/progress.h \
	src/course/question/answer.c src/course/question/answer.h \
	src/course/question/card.c src/course/question/card.h \
	src/course/question/dice.h \
	src/course/question/kinds/choice.c \
	src/course/question/kinds/design.c \
	src/course/question/kinds/explanation.c \
	src/course/question/kinds/faulty.c \
	src/course/question/kinds/function.c \
	src/course/question/kinds/kind.c src/course/question/kinds/kind.h \
	src/course/question/kinds/listing.c src/course/question/kinds/listing.h \
	src/course/question/kinds/model.c \
	src/course/question/kinds/number.c \
	src/course/question/kinds/numerical.c src/course/question/kinds/numerical.h \
	src/course/question/kinds/order.c \
	src/course/question/kinds/sequence.c \
	src/course/question/kinds/written.c src/course/question/kinds/written.h \
	src/course/question/marking.c src/course/question/marking.h \
	src/course/question/outcome_law.c src/course/question/outcome_law.h \
	src/course/question/posed.c src/course/question/posed.h \
	src/course/question/printed.c src/course/question/printed.h \
	src/course/question/question.c src/course/question/question.h \
	src/course/question/quiz.c src/course/question/quiz.h \
	src/course/question/reading.c src/course/question/reading.h \
	src/course/question/round.c src/course/question/round.h \
	src/course/question/scope.c src/course/question/scope.h \
	src/course/question/template.c src/course/question/template.h \
	src/course/tex/box.c src/course/tex/box.h \
	src/course/tex/display.c \
	src/course/tex/macros.c src/course/tex/macros.h \
	src/course/tex/mathml.c \
	src/course/tex/one_line.c src/course/tex/one_line.h \
	src/course/tex/symbols.c src/course/tex/symbols.h \
	src/course/tex/tex.h \
	src/course/tex/tex_parser.c src/course/tex/tex_parser.h \
	src/course/tex/tex_tree.c src/course/tex/tex_tree.h \
	src/course/tex/tokens.c src/course/tex/tokens.h \
	src/course/tex/typed.c src/course/tex/typed.h \
	src/input/catalogue.c src/input/catalogue.h \
	src/input/csv.c src/input/csv.h \
	src/input/data/arrangement.c src/input/data/arrangement.h \
	src/input/data/asides.c src/input/data/asides.h \
	src/input/data/brackets.c src/input/data/brackets.h \
	src/input/data/cells.c src/input/data/cells.h \
	src/input/data/choice.c src/input/data/choice.h \
	src/input/data/data.c src/input/data/data.h \
	src/input/data/dataset.c src/input/data/dataset.h \
	src/input/data/dialect.c src/input/data/dialect.h \
	src/input/data/hexadecimal.c src/input/data/hexadecimal.h \
	src/input/data/lines.c src/input/data/lines.h \
	src/input/data/lists.c src/input/data/lists.h \
	src/input/data/numeral.c src/input/data/numeral.h \
	src/input/data/packed.c src/input/data/packed.h \
	src/input/data/prompted.c src/input/data/prompted.h \
	src/input/data/reader.c src/input/data/reader.h \
	src/input/data/row.c src/input/data/row.h \
	src/input/data/rows.c src/input/data/rows.h \
	src/input/data/sample_file.c src/input/data/sample_file.h \
	src/input/data/shape.c src/input/data/shape.h \
	src/input/data/tabular.c src/input/data/tabular.h \
	src/input/data/vocabulary.c src/input/data/vocabulary.h \
	src/input/file.c src/input/file.h \
	src/input/home.c src/input/home.h \
	src/input/law_call.c src/input/law_call.h \
	src/input/matrix.c src/input/matrix.h \
	src/input/models.c src/input/models.h \
	src/input/number.c src/input/number.h \
	src/input/settings.c src/input/settings.h \
	src/input/store.c src/input/store.h \
	src/input/values.c src/input/values.h \
	src/input/whole.c src/input/whole.h \
	src/labs/chains/anneal/anneal.c \
	src/labs/chains/anneal/anneal_run.h \
	src/labs/chains/anneal/anneal_views.c src/labs/chains/anneal/anneal_views.h \
	src/labs/chains/anneal/city_file.c src/labs/chains/anneal/city_file.h \
	src/labs/chains/anneal/problem.c src/labs/chains/anneal/problem.h \
	src/labs/chains/ising/ising.c \
	src/labs/chains/ising/ising_run.h \
	src/labs/chains/ising/ising_views.c src/labs/chains/ising/ising_views.h \
	src/labs/chains/ising/schedule.c src/labs/chains/ising/schedule.h \
	src/labs/chains/mcmc/mcmc.c \
	src/labs/chains/mcmc/mcmc_moves.c src/labs/chains/mcmc/mcmc_moves.h \
	src/labs/chains/mcmc/mcmc_run.c src/labs/chains/mcmc/mcmc_run.h \
	src/labs/chains/mcmc/mcmc_survey.c src/labs/chains/mcmc/mcmc_survey.h \
	src/labs/chains/mcmc/mcmc_target.c src/labs/chains/mcmc/mcmc_target.h \
	src/labs/chains/mcmc/mcmc_views.c src/labs/chains/mcmc/mcmc_views.h \
	src/labs/chains/mcmc/mcmc_words.c src/labs/chains/mcmc/mcmc_words.h \
	src/labs/estimation/decay.c \
	src/labs/estimation/distance.c \
	src/labs/estimation/integrate/integrate.c src/labs/estimation/integrate/integrate.h \
	src/labs/estimation/integrate/integrate_caption.c \
	src/labs/estimation/integrate/integrate_curve.c \
	src/labs/estimation/integrate/integrate_plan.c \
	src/labs/estimation/integrate/integrate_views.c \
	src/labs/estimation/line.c \
	src/labs/estimation/pi.c \
	src/labs/estimation/quasi/quasi.c \
	src/labs/estimation/quasi/quasi_run.h \
	src/labs/estimation/quasi/quasi_views.c src/labs/estimation/quasi/quasi_views.h \
	src/labs/estimation/simulate/ledger.c src/labs/estimation/simulate/ledger.h \
	src/labs/estimation/simulate/model.c src/labs/estimation/simulate/model.h \
	src/labs/estimation/simulate/outcomes.c src/labs/estimation/simulate/outcomes.h \
	src/labs/estimation/simulate/program_panel.c src/labs/estimation/simulate/program_panel.h \
	src/labs/estimation/simulate/repetition.c src/labs/estimation/simulate/repetition.h \
	src/labs/estimation/simulate/replay.c src/labs/estimation/simulate/replay.h \
	src/labs/estimation/simulate/simulate.c \
	src/labs/estimation/simulate/simulate_plan.c src/labs/estimation/simulate/simulate_plan.h \
	src/labs/estimation/simulate/simulate_run.h \
	src/labs/generators/bits/bits.c \
	src/labs/generators/bits/bits_layout.c src/labs/generators/bits/bits_layout.h \
	src/labs/generators/bits/bits_run.c src/labs/generators/bits/bits_run.h \
	src/labs/generators/bits/bits_views.c src/labs/generators/bits/bits_views.h \
	src/labs/generators/combine/combine.c \
	src/labs/generators/combine/combine_run.h \
	src/labs/generators/combine/combine_views.c src/labs/generators/combine/combine_views.h \
	src/labs/generators/combine/combine_words.c src/labs/generators/combine/combine_words.h \
	src/labs/generators/combine/mixer.c src/labs/generators/combine/mixer.h \
	src/labs/generators/conditions/checklist.c src/labs/generators/conditions/checklist.h \
	src/labs/generators/conditions/conditions.c \
	src/labs/generators/conditions/conditions_lcg.c src/labs/generators/conditions/conditions_lcg.h \
	src/labs/generators/conditions/conditions_mrg.c src/labs/generators/conditions/conditions_mrg.h \
	src/labs/generators/conditions/conditions_plan.h \
	src/labs/generators/conditions/conditions_words.c src/labs/generators/conditions/conditions_words.h \
	src/labs/generators/conditions/lcg_survey.c src/labs/generators/conditions/lcg_survey.h \
	src/labs/generators/conditions/polynomial.c src/labs/generators/conditions/polynomial.h \
	src/labs/generators/conditions/sieve.c src/labs/generators/conditions/sieve.h \
	src/labs/generators/dimensions.c src/labs/generators/dimensions.h \
	src/labs/generators/jump/arcs.c src/labs/generators/jump/arcs.h \
	src/labs/generators/jump/jump.c \
	src/labs/generators/jump/jump_run.c src/labs/generators/jump/jump_run.h \
	src/labs/generators/jump/jump_views.c src/labs/generators/jump/jump_views.h \
	src/labs/generators/lattice/cloud.c src/labs/generators/lattice/cloud.h \
	src/labs/generators/lattice/lattice.c \
	src/labs/generators/lattice/lattice_keys.c src/labs/generators/lattice/lattice_keys.h \
	src/labs/generators/lattice/lattice_plan.h \
	src/labs/generators/lattice/lattice_view.c src/labs/generators/lattice/lattice_view.h \
	src/labs/generators/period/atlas.c src/labs/generators/period/atlas.h \
	src/labs/generators/period/period.c \
	src/labs/generators/period/period_plan.h \
	src/labs/generators/period/period_views.c src/labs/generators/period/period_views.h \
	src/labs/generators/period/ring.c src/labs/generators/period/ring.h \
	src/labs/generators/planes.c src/labs/generators/planes.h \
	src/labs/generators/schrage.c \
	src/labs/generators/search.c \
	src/labs/generators/spectral.c \
	src/labs/generators/stream/difference.c src/labs/generators/stream/difference.h \
	src/labs/generators/stream/stream.c \
	src/labs/generators/stream/stream_run.h \
	src/labs/generators/stream/stream_views.c src/labs/generators/stream/stream_views.h \
	src/labs/generators/stream/words.c src/labs/generators/stream/words.h \
	src/labs/generators/test/examiner.c src/labs/generators/test/examiner.h \
	src/labs/generators/test/exhibit.c src/labs/generators/test/exhibit.h \
	src/labs/generators/test/scoreboard.c src/labs/generators/test/scoreboard.h \
	src/labs/generators/test/tail.c src/labs/generators/test/tail.h \
	src/labs/generators/test/test.c \
	src/labs/generators/test/test_run.h \
	src/labs/generators/test/test_tables.c src/labs/generators/test/test_tables.h \
	src/labs/generators/test/test_views.c src/labs/generators/test/test_views.h \
	src/labs/processes/arrivals/arrivals.c \
	src/labs/processes/arrivals/arrivals_lab.h \
	src/labs/processes/arrivals/setup.c \
	src/labs/processes/arrivals/views.c \
	src/labs/processes/path/path.c \
	src/labs/processes/path/path_batch.c src/labs/processes/path/path_batch.h \
	src/labs/processes/path/path_bias.c \
	src/labs/processes/path/path_caption.c src/labs/processes/path/path_caption.h \
	src/labs/processes/path/path_dates.c src/labs/processes/path/path_dates.h \
	src/labs/processes/path/path_pilot.c src/labs/processes/path/path_pilot.h \
	src/labs/processes/path/path_plan.c src/labs/processes/path/path_plan.h \
	src/labs/processes/path/path_run.h \
	src/labs/processes/path/path_views.c src/labs/processes/path/path_views.h \
	src/labs/processes/queue/output.c \
	src/labs/processes/queue/queue.c \
	src/labs/processes/queue/queue_lab.h \
	src/labs/processes/queue/room.c \
	src/labs/processes/queue/setup.c \
	src/labs/processes/queue/timeline.c \
	src/labs/registry.c \
	src/labs/sampling/fit/bins.c src/labs/sampling/fit/bins.h \
	src/labs/sampling/fit/exam.c src/labs/sampling/fit/exam.h \
	src/labs/sampling/fit/findings.c src/labs/sampling/fit/findings.h \
	src/labs/sampling/fit/fit_draws.c \
	src/labs/sampling/fit/fit_lab.c \
	src/labs/sampling/fit/fit_law_plots.c \
	src/labs/sampling/fit/fit_order_plots.c \
	src/labs/sampling/fit/fit_plan.c src/labs/sampling/fit/fit_plan.h \
	src/labs/sampling/fit/fit_plots.h \
	src/labs/sampling/fit/fit_report.c src/labs/sampling/fit/fit_report.h \
	src/labs/sampling/fit/fit_run.h \
	src/labs/sampling/fit/fit_views.c src/labs/sampling/fit/fit_views.h \
	src/labs/sampling/inverse.c \
	src/labs/sampling/markov/chances.c src/labs/sampling/markov/chances.h \
	src/labs/sampling/markov/graph.c \
	src/labs/sampling/markov/markov.c \
	src/labs/sampling/markov/markov_plan.c \
	src/labs/sampling/markov/markov_run.h \
	src/labs/sampling/markov/markov_views.c \
	src/labs/sampling/mvnormal.c \
	src/labs/sampling/normal/normal.c \
	src/labs/sampling/normal/normal_plots.c \
	src/labs/sampling/normal/normal_run.h \
	src/labs/sampling/normal/normal_views.c \
	src/labs/sampling/normal/normal_words.c \
	src/labs/sampling/reject/reject.c \
	src/labs/sampling/reject/reject_plan.c \
	src/labs/sampling/reject/reject_run.h \
	src/labs/sampling/reject/trials.c \
	src/labs/sampling/sphere.c \
	src/language/asymptotic.c src/language/asymptotic.h \
	src/language/block.c src/language/block.h \
	src/language/builtin.c src/language/builtin.h \
	src/language/calls.c src/language/calls.h \
	src/language/careful.c src/language/careful.h \
	src/language/code.c src/language/code.h \
	src/language/derivative.c src/language/derivative.h \
	src/language/doubt.c \
	src/language/evaluate.c src/language/evaluate.h \
	src/language/exact.c src/language/exact.h \
	src/language/expression.c src/language/expression.h \
	src/language/formula.c src/language/formula.h \
	src/language/formula_curve.c src/language/formula_curve.h \
	src/language/habits.c src/language/habits.h \
	src/language/landmarks.c src/language/landmarks.h \
	src/language/lexer.c src/language/lexer.h \
	src/language/liveness.c src/language/liveness.h \
	src/language/logarithm.c src/language/logarithm.h \
	src/language/notation.c src/language/notation.h \
	src/language/observed.c src/language/observed.h \
	src/language/operation.c src/language/operation.h \
	src/language/parser.c src/language/parser.h \
	src/language/program.c src/language/program.h \
	src/language/rounding.c src/language/rounding.h \
	src/language/runner.c src/language/runner.h \
	src/language/states.c src/language/states.h \
	src/language/tape.c src/language/tape.h \
	src/language/tree.c src/language/tree.h \
	src/plot/axes.c \
	src/plot/comparison.c src/plot/comparison.h \
	src/plot/contour.c src/plot/contour.h \
	src/plot/cube.c src/plot/cube.h \
	src/plot/figure.c src/plot/figure.h \
	src/plot/glyphs.c src/plot/glyphs.h \
	src/plot/grid.c src/plot/grid.h \
	src/plot/hints.c src/plot/hints.h \
	src/plot/marks.c src/plot/marks.h \
	src/plot/marks_strokes.c \
	src/plot/matrix_panel.c src/plot/matrix_panel.h \
	src/plot/narration.c src/plot/narration.h \
	src/plot/outline.c src/plot/outline.h \
	src/plot/panel.c src/plot/panel.h \
	src/plot/plot.c src/plot/plot.h \
	src/plot/plot_words.c src/plot/plot_words.h \
	src/plot/rect.c src/plot/rect.h \
	src/plot/scene.c src/plot/scene.h \
	src/plot/shared_axes.c src/plot/shared_axes.h \
	src/plot/svg.c src/plot/svg.h \
	src/plot/table.c src/plot/table.h \
	src/plot/wrap.c src/plot/wrap.h

libui_a_SOURCES = \
	src/ui/app.c src/ui/app.h \
	src/ui/asker.c src/ui/asker.h \
	src/ui/chrome.c src/ui/chrome.h \
	src/ui/console.c src/ui/console.h \
	src/ui/controls.c src/ui/controls.h \
	src/ui/editor.c src/ui/editor.h \
	src/ui/event.h \
	src/ui/help.c src/ui/help.h \
	src/ui/homework_screen.c \
	src/ui/index.c src/ui/index.h \
	src/ui/job.c src/ui/job.h \
	src/ui/keymap.c src/ui/keymap.h \
	src/ui/lab_screen.c src/ui/lab_screen.h \
	src/ui/lesson_screen.c \
	src/ui/list.c src/ui/list.h \
	src/ui/menu_screen.c \
	src/ui/notepad.c src/ui/notepad.h \
	src/ui/picker.c src/ui/picker.h \
	src/ui/player.c src/ui/player.h \
	src/ui/prompt.c src/ui/prompt.h \
	src/ui/quiz_screen.c \
	src/ui/results.c src/ui/results.h \
	src/ui/screens.h \
	src/ui/search_screen.c \
	src/ui/share.c src/ui/share.h \
	src/ui/slide.c src/ui/slide.h \
	src/ui/summary.c src/ui/summary.h \
	src/ui/tuner.c src/ui/tuner.h

montelab_SOURCES = \
	src/cli/class.c src/cli/class.h \
	src/cli/command_assign.c \
	src/cli/command_book.c \
	src/cli/command_check.c \
	src/cli/command_complete.c \
	src/cli/command_export.c \
	src/cli/command_find.c \
	src/cli/command_grade.c \
	src/cli/command_homework.c \
	src/cli/command_key.c \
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
	src/cli/plain/dialogue.c src/cli/plain/dialogue.h \
	src/cli/plain/pages.c \
	src/cli/plain/plain.h \
	src/cli/plain/questions.c \
	src/cli/print.c src/cli/print.h \
	src/cli/raw.c src/cli/raw.h \
	src/cli/session.c \
	src/cli/usage.c \
	src/terminal/errand.c src/terminal/errand.h \
	src/terminal/loop.c src/terminal/loop.h \
	src/terminal/paste.c src/terminal/paste.h \
	src/terminal/terminal.c src/terminal/terminal.h \
	src/terminal/terminfo.c src/terminal/terminfo.h \
	src/terminal/theme.c src/terminal/theme.h
