AM_CPPFLAGS = -I$(srcdir)/src -DSTAB_DATA_FOLDER='"$(pkgdatadir)"' \
  $(CORE_CFLAGS) $(TERMINAL_CFLAGS) $(FEATURE_FLAGS)
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes \
  -Wmissing-prototypes $(WERROR)
ARFLAGS = cr

# The core links without readline and ncurses, which only the terminal host needs.
LDADD = libstab.a $(CORE_LIBS) -lm

bin_PROGRAMS = stab
stab_LDADD = $(LDADD) $(TERMINAL_LIBS)
stab_SOURCES = \
  src/terminal/completion.c src/terminal/completion.h src/terminal/device.c src/terminal/device.h \
  src/terminal/encoding.c src/terminal/encoding.h src/terminal/explorer.h \
  src/terminal/explorer_run.c src/terminal/explorer_text.c src/terminal/explorer_tree.c \
  src/terminal/history.c src/terminal/history.h src/terminal/host.c src/terminal/host.h \
  src/terminal/line.c src/terminal/line.h src/terminal/main.c src/terminal/prompt.c \
  src/terminal/prompt.h src/terminal/screen.c src/terminal/screen.h src/terminal/signals.c \
  src/terminal/signals.h src/terminal/state_folder.c src/terminal/state_folder.h

noinst_LIBRARIES = libstab.a
libstab_a_SOURCES = \
  src/base/extensions.h src/base/limit.c src/base/limit.h src/base/map.c src/base/map.h \
  src/base/memory.c src/base/memory.h src/base/natural.c src/base/natural.h src/base/nearest.c \
  src/base/nearest.h src/base/polynomial.c src/base/polynomial.h src/base/problem.c \
  src/base/problem.h src/base/source.c src/base/source.h src/base/stack.c src/base/stack.h \
  src/base/symbol.c src/base/symbol.h src/base/table.c src/base/table.h src/base/text.c \
  src/base/text.h src/base/unicode.c src/base/unicode.h src/base/vector.c src/base/vector.h \
  src/base/watch.c src/base/watch.h \
  src/calculus/system_f.c src/calculus/system_f.h src/calculus/term.c src/calculus/term.h \
  src/calculus/type.c src/calculus/type.h \
  src/kernel/context.c src/kernel/context.h src/kernel/derived.c src/kernel/derived.h \
  src/kernel/grading.c src/kernel/grading.h src/kernel/kernel.h src/kernel/measures.c \
  src/kernel/rules.c \
  src/syntax/decode.c src/syntax/decode.h src/syntax/entries.c src/syntax/entries.h \
  src/syntax/lexer.c src/syntax/lexer.h src/syntax/parse.h src/syntax/parse_entry.c \
  src/syntax/parse_term.c src/syntax/parse_type.c src/syntax/paste.c src/syntax/paste.h \
  src/syntax/range.c src/syntax/range.h src/syntax/tokens.c src/syntax/tokens.h src/syntax/tree.h \
  src/infer/abbreviation.c src/infer/abbreviation.h src/infer/annotation.c src/infer/annotation.h \
  src/infer/attempt.c src/infer/core.c src/infer/core.h src/infer/core_uses.c src/infer/counts.c \
  src/infer/counts.h src/infer/counts_demand.c src/infer/counts_solve.c src/infer/counts_solve.h \
  src/infer/counts_summary.c src/infer/counts_summary.h src/infer/data_form.c \
  src/infer/data_form.h src/infer/derivation.c src/infer/elaboration.h src/infer/function.c \
  src/infer/function.h src/infer/function_samples.c src/infer/function_search.h \
  src/infer/index_claims.c src/infer/index_claims.h src/infer/index_formula.c \
  src/infer/index_formula.h src/infer/infer.c src/infer/infer.h src/infer/parts.c \
  src/infer/parts.h src/infer/refusal.c src/infer/refusal.h src/infer/scope.c src/infer/scope.h \
  src/infer/shape.c src/infer/shape.h src/infer/shape_fit.c src/infer/shape_guess.c \
  src/infer/shape_pass.h src/infer/shape_term.c src/infer/shape_unify.c src/infer/shape_unify.h \
  src/infer/signature.c src/infer/signature.h src/infer/simple_types.c src/infer/simple_types.h \
  src/infer/spelling.c src/infer/spelling.h src/infer/template.c src/infer/template.h \
  src/infer/unshared.c src/infer/unshared.h src/infer/write_out.c src/infer/write_out.h \
  src/machine/bounds.c src/machine/bounds.h src/machine/certificate.c src/machine/certificate.h \
  src/machine/code.c src/machine/code.h src/machine/computation.c src/machine/computation.h \
  src/machine/copies.c src/machine/copies.h src/machine/decision.c src/machine/decision.h \
  src/machine/descent.c src/machine/descent.h src/machine/evaluate.c src/machine/evaluate.h \
  src/machine/grades.c src/machine/grades.h src/machine/machine.c src/machine/machine.h \
  src/machine/normalize.c src/machine/normalize.h src/machine/occurrences.c \
  src/machine/occurrences.h src/machine/peaks.c src/machine/peaks.h src/machine/profile.c \
  src/machine/profile.h src/machine/readout.c src/machine/readout.h src/machine/reduce.c \
  src/machine/reduce.h src/machine/reuse.c src/machine/reuse.h src/machine/run.c \
  src/machine/run.h src/machine/sharp.c src/machine/sharp.h src/machine/store.c \
  src/machine/store.h src/machine/subject_reduction.c src/machine/subject_reduction.h \
  src/machine/tally.c src/machine/tally.h src/machine/walk.c src/machine/walk.h \
  src/machine/weights.c src/machine/weights.h \
  src/encode/atm.c src/encode/atm.h src/encode/atm_read.c src/encode/atm_run.c \
  src/encode/atm_run.h src/encode/atm_warnings.c src/encode/poly.c src/encode/poly.h \
  src/encode/qbf.c src/encode/qbf.h src/encode/qdimacs.c src/encode/vocabulary.c \
  src/encode/vocabulary.h \
  src/prove/annotated.c src/prove/annotated.h src/prove/goal.c src/prove/goal.h src/prove/hints.c \
  src/prove/hints.h src/prove/match.c src/prove/match.h src/prove/proof.c src/prove/proof.h \
  src/prove/steps.c src/prove/steps.h \
  src/print/bounds.c src/print/bounds.h src/print/certificate.c src/print/certificate.h \
  src/print/computation_tree.c src/print/computation_tree.h src/print/configuration.c \
  src/print/configuration.h src/print/derivation_tree.c src/print/derivation_tree.h \
  src/print/goal_tree.c src/print/goal_tree.h src/print/judgement.c src/print/judgement.h \
  src/print/names.c src/print/names.h src/print/plot.c src/print/plot.h src/print/polynomial.c \
  src/print/polynomial.h src/print/problem.c src/print/problem.h src/print/reduction.c \
  src/print/reduction.h src/print/stack.c src/print/stack.h src/print/style.c src/print/style.h \
  src/print/table.c src/print/table.h src/print/term.c src/print/term.h src/print/trace.c \
  src/print/trace.h src/print/tree.c src/print/tree.h src/print/tree_search.c \
  src/print/tree_search.h src/print/tree_text.c src/print/tree_text.h src/print/type.c \
  src/print/type.h src/print/view.c src/print/view.h \
  src/explain/difference.c src/explain/difference.h src/explain/edits.c src/explain/edits.h \
  src/explain/edits_brackets.c src/explain/habits.c src/explain/habits.h src/explain/hints.c \
  src/explain/hints.h src/explain/misstep.c src/explain/misstep.h src/explain/no_function.c \
  src/explain/no_function.h src/explain/refusal.c src/explain/refusal.h src/explain/repair.c \
  src/explain/repair.h src/explain/schemas.c src/explain/schemas.h src/explain/test_first.c \
  src/explain/test_first.h src/explain/why.c src/explain/why.h src/explain/why_bounds.c \
  src/explain/why_bounds.h src/explain/why_figures.c src/explain/why_figures.h \
  src/explain/why_path.c src/explain/why_path.h src/explain/why_refused.c \
  src/explain/why_refused.h \
  src/export/chart.c src/export/chart.h src/export/computation_json.c \
  src/export/computation_json.h src/export/drawing.c src/export/drawing.h src/export/figure.c \
  src/export/figure.h src/export/glossary.c src/export/glossary.h src/export/handout.c \
  src/export/handout.h src/export/html.c src/export/html.h src/export/json.c src/export/json.h \
  src/export/latex.c src/export/latex.h src/export/latex_block.c src/export/latex_math.c \
  src/export/latex_math.h src/export/latex_parts.h src/export/latex_picture.c \
  src/export/latex_slides.c src/export/latex_symbols.c src/export/latex_symbols.h \
  src/export/latex_table.c src/export/latex_text.c src/export/latex_text.h \
  src/export/latex_tree.c src/export/measures_json.c src/export/measures_json.h \
  src/export/results.c src/export/results.h src/export/sheet.h src/export/sheets.c \
  src/export/sheets.h src/export/svg.c src/export/svg.h \
  src/session/arguments.c src/session/arguments.h src/session/breakpoints.c \
  src/session/breakpoints.h src/session/command.c src/session/command.h src/session/completion.c \
  src/session/completion.h src/session/data.c src/session/data.h src/session/definitions.c \
  src/session/definitions.h src/session/drafts.c src/session/drafts.h src/session/environment.c \
  src/session/environment.h src/session/files.c src/session/files.h src/session/host.h \
  src/session/loading.c src/session/loading.h src/session/options.c src/session/options.h \
  src/session/output.c src/session/output.h src/session/session.c src/session/session.h \
  src/session/state.h src/session/values.c src/session/values.h src/session/writing.c \
  src/session/writing.h \
  src/claims/check.c src/claims/check.h src/claims/claim.c src/claims/claim.h src/claims/inputs.c \
  src/claims/inputs.h src/claims/trial.c src/claims/trial.h src/claims/trial_figures.c \
  src/claims/trial_terms.c \
  src/lessons/feedback.c src/lessons/feedback.h src/lessons/lesson.c src/lessons/lesson.h \
  src/lessons/progress.c src/lessons/progress.h src/lessons/screens.c src/lessons/screens.h \
  src/lessons/self_test.c src/lessons/self_test.h \
  src/marking/answers.c src/marking/answers.h src/marking/answers_text.c src/marking/exercise.c \
  src/marking/exercise.h src/marking/mark_class.c src/marking/mark_class.h \
  src/marking/mark_student.c src/marking/mark_student.h src/marking/problem_set.c \
  src/marking/problem_set.h src/marking/submission.c src/marking/submission.h \
  src/marking/submission_reading.c src/marking/write_gradebook.c src/marking/write_gradebook.h \
  src/marking/write_sheets.c src/marking/write_sheets.h \
  src/commands/calculus.c src/commands/claims.c src/commands/commands.c src/commands/commands.h \
  src/commands/complexity.c src/commands/definitions.c src/commands/display.c \
  src/commands/display.h src/commands/encodings.c src/commands/explorer.c src/commands/export.c \
  src/commands/files.c src/commands/generating.c src/commands/generating.h src/commands/growth.c \
  src/commands/help.c src/commands/last_shown.c src/commands/last_shown.h src/commands/lecture.c \
  src/commands/lecture.h src/commands/lessons.c src/commands/machine.c src/commands/measures.c \
  src/commands/proofs.c src/commands/settings.c src/commands/turing.c src/commands/typing.c \
  src/commands/why.c

# It holds the data folder, which a new prefix changes.
src/session/data.$(OBJEXT): Makefile

dist_pkgdata_DATA = \
  share/arithmetic.stab share/automata.stab share/binary.stab share/formulas.stab \
  share/graphs.stab share/lists.stab share/paper.stab share/prelude.stab share/released.tsv

helpdir = $(pkgdatadir)/help
dist_help_DATA = \
  share/help/errata.txt share/help/syntax.txt share/help/terms.lesson share/help/types.txt

lessonsdir = $(pkgdatadir)/lessons
dist_lessons_DATA = \
  share/lessons/1.lesson share/lessons/2.lesson share/lessons/3.lesson share/lessons/4.lesson \
  share/lessons/5.lesson share/lessons/6.lesson share/lessons/7.lesson share/lessons/8.lesson \
  share/lessons/9.lesson share/lessons/10.lesson share/lessons/11.lesson share/lessons/12.lesson \
  share/lessons/13.lesson share/lessons/14.lesson share/lessons/15.lesson share/lessons/16.lesson \
  share/lessons/17.lesson share/lessons/18.lesson share/lessons/19.lesson share/lessons/20.lesson

vimsyntaxdir = $(datadir)/vim/vimfiles/syntax
dist_vimsyntax_DATA = share/vim/syntax/stab.vim
vimdetectdir = $(datadir)/vim/vimfiles/ftdetect
dist_vimdetect_DATA = share/vim/ftdetect/stab.vim
emacsdir = $(datadir)/emacs/site-lisp
dist_emacs_DATA = share/emacs/stab-mode.el
completionsdir = $(datadir)/bash-completion/completions
dist_completions_DATA = share/bash/stab

exportdir = $(pkgdatadir)/export
dist_export_DATA = \
  share/export/elements.js share/export/page.html share/export/run.js share/export/show.js \
  share/export/tree.js share/export/views.css

problemsdir = $(pkgdatadir)/problems
dist_problems_DATA = \
  share/problems/questions.stab share/problems/solution.stab share/problems/tests.stab
dist_problems_SCRIPTS = share/problems/run_autograder share/problems/setup.sh

examplesdir = $(pkgdatadir)/examples
dist_examples_DATA = \
  share/examples/exercise.lesson \
  share/examples/followed.tm share/examples/game.qdimacs share/examples/parity.tm \
  share/examples/pigeons.cnf

# The program finds its data beside it, so that it runs before it is installed.
all-local:
	$(AM_V_at)test -e share || $(LN_S) $(srcdir)/share share

clean-local:
	test ! -h share || rm share
	rm -rf bench-files web stab.html

dist_man_MANS = man/stab.1 man/stab-tutorial.7 man/stab-paper.7 man/stab-json.7 \
  man/stab-performance.7 man/stab-language.7 man/stab-complexity.7 man/stab-encodings.7 \
  man/stab-course.7 man/stab-exports.7 man/stab-web.7

shell_tests = tests/limits.sh tests/latex.sh tests/pages.sh tests/command-line.sh tests/files.sh \
  tests/grading.sh tests/marking.sh tests/terminal.sh tests/explorer.sh tests/editors.sh \
  tests/lessons.sh tests/writing.sh tests/signals.sh tests/locales.sh tests/handing-in.sh
# The longest come first, so that no core is left idle at the end.
TESTS = $(check_PROGRAMS) $(shell_tests)
AM_TESTS_ENVIRONMENT = STAB=$(abs_builddir)/stab; export STAB;
EXTRA_DIST = bootstrap $(shell_tests) tests/public.sh tests/install.sh tests/systems.sh \
  tests/fuzz/run.sh tests/cases tests/class tests/scripts tests/release-1 tests/release-2 \
  tests/support/shell.sh tests/support/tmux.sh tests/support/click.js tests/bench/workloads \
  src/web share/web tests/web

if HAVE_CHECK
check_PROGRAMS = tests/unit-tests
endif
test_cppflags = $(AM_CPPFLAGS) -I$(srcdir)/tests -DSTAB_SOURCE_FOLDER='"$(abs_srcdir)"'
tests_unit_tests_CPPFLAGS = $(test_cppflags) $(CHECK_CFLAGS)
tests_unit_tests_LDADD = $(LDADD) $(CHECK_LIBS)
tests_unit_tests_SOURCES = \
  tests/unit/complexity.c tests/unit/course.c tests/unit/encodings.c tests/unit/environment.c \
  tests/unit/exports.c tests/unit/host.c tests/unit/kernel.c tests/unit/library.c \
  tests/unit/machine.c tests/unit/main.c tests/unit/natural.c tests/unit/polymorphism.c \
  tests/unit/printing.c tests/unit/release.c tests/unit/saving.c tests/unit/semantics.c \
  tests/unit/suites.h tests/unit/theorem.c tests/unit/transcripts.c tests/unit/turing.c \
  tests/unit/typing.c tests/unit/walks.c \
  tests/support/checker.c tests/support/checker.h tests/support/generate.c \
  tests/support/generate.h tests/support/harness.c tests/support/harness.h \
  tests/support/literal.c tests/support/literal.h tests/support/named.c tests/support/named.h \
  tests/support/programs.c tests/support/programs.h tests/support/runs.c tests/support/runs.h

.PHONY: check-programs
check-programs: all $(check_PROGRAMS)

# The harness hides each program's own count of its tests.
check-local: check-TESTS
	@grep -hE '^[0-9]+%: Checks|^[a-z-]+: [0-9]+ passed|^skipped: ' $(TEST_LOGS)
if !HAVE_CHECK
	@echo 'skipped: the unit tests, which need Check'
endif

EXTRA_PROGRAMS = tests/benchmark tests/fuzzer
CLEANFILES = $(EXTRA_PROGRAMS)
tests_benchmark_CPPFLAGS = $(test_cppflags)
tests_benchmark_SOURCES = tests/bench/bench.h tests/bench/main.c tests/bench/peers.c \
  tests/bench/scaling.c tests/bench/sharpness.c tests/bench/translate.c \
  tests/support/generate.c tests/support/runs.c

# Built by tests/fuzz/run.sh.
tests_fuzzer_SOURCES = tests/fuzz/targets.c
tests_fuzzer_LDADD = $(LDADD) $(FUZZER_LIBS)

.PHONY: bench
bench: all tests/benchmark$(EXEEXT)
	$(AM_V_at)$(MKDIR_P) bench-files
	$(AM_V_at)cd bench-files && STAB_DATADIR=$(abs_srcdir)/share ../tests/benchmark $(abs_builddir)/stab $(PART)
	$(AM_V_at)if test -n "$(PART)"; then :; elif test -f stab.html; then \
	  $(srcdir)/tests/web/tools.sh . $(srcdir)/tests/web/bench.js; \
	else echo 'the page is absent; ./bootstrap web builds it'; fi
