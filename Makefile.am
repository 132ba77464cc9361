AM_CPPFLAGS = -I$(srcdir)/src -DSTAB_DATA_FOLDER='"$(pkgdatadir)"' \
  $(LIBRARIES_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes \
  -Wmissing-prototypes $(WERROR)
ARFLAGS = cr
LDADD = libstab.a $(LIBRARIES_LIBS) -lm

bin_PROGRAMS = stab
stab_SOURCES = src/repl/main.c

noinst_LIBRARIES = libstab.a
libstab_a_SOURCES = \
  src/base/limit.c src/base/limit.h src/base/map.c src/base/map.h src/base/memory.c \
  src/base/memory.h src/base/natural.c src/base/natural.h src/base/nearest.c src/base/nearest.h \
  src/base/problem.c src/base/problem.h src/base/source.c src/base/source.h src/base/symbol.c \
  src/base/symbol.h src/base/table.c src/base/table.h src/base/text.c src/base/text.h \
  src/base/unicode.c src/base/unicode.h src/base/vector.c src/base/vector.h \
  src/calculus/system_f.c src/calculus/system_f.h src/calculus/term.c src/calculus/term.h \
  src/calculus/type.c src/calculus/type.h \
  src/kernel/context.c src/kernel/context.h src/kernel/derived.c src/kernel/derived.h \
  src/kernel/kernel.h src/kernel/measures.c src/kernel/rules.c \
  src/syntax/decode.c src/syntax/decode.h src/syntax/entries.c src/syntax/entries.h \
  src/syntax/lexer.c src/syntax/lexer.h src/syntax/parse.h src/syntax/parse_entry.c \
  src/syntax/parse_term.c src/syntax/parse_type.c src/syntax/tokens.c src/syntax/tokens.h \
  src/syntax/tree.h \
  src/infer/abbreviation.c src/infer/abbreviation.h src/infer/annotation.c \
  src/infer/annotation.h src/infer/attempt.c src/infer/build.c src/infer/core.h \
  src/infer/counts.c src/infer/counts.h src/infer/demand.c src/infer/elaborate.c \
  src/infer/elaboration.h src/infer/expand.c src/infer/explain.c src/infer/formula.c \
  src/infer/formula.h src/infer/goal.c src/infer/goal.h src/infer/indices.c src/infer/indices.h \
  src/infer/infer.c src/infer/infer.h src/infer/refusal.h src/infer/scope.c src/infer/scope.h \
  src/infer/shape.c src/infer/shape.h src/infer/solve.c src/infer/solve.h src/infer/summary.c \
  src/infer/summary.h src/infer/template.c src/infer/template.h src/infer/unfold.c \
  src/infer/unfold.h src/infer/unify.c src/infer/unify.h src/infer/usage.c \
  src/machine/bounds.c src/machine/bounds.h src/machine/code.c src/machine/code.h \
  src/machine/computation.c src/machine/computation.h src/machine/copies.c src/machine/copies.h \
  src/machine/evaluate.c src/machine/evaluate.h src/machine/machine.c src/machine/machine.h \
  src/machine/normalize.c src/machine/normalize.h src/machine/profile.c src/machine/profile.h \
  src/machine/progress.c src/machine/progress.h src/machine/readout.c src/machine/readout.h \
  src/machine/reduce.c src/machine/reduce.h src/machine/run.c src/machine/run.h \
  src/machine/store.c src/machine/store.h src/machine/subject_reduction.c \
  src/machine/subject_reduction.h src/machine/tally.c src/machine/tally.h \
  src/encode/atm.c src/encode/atm.h src/encode/atm_read.c src/encode/polynomial.c \
  src/encode/polynomial.h src/encode/qbf.c src/encode/qbf.h src/encode/qdimacs.c \
  src/encode/vocabulary.c src/encode/vocabulary.h \
  src/render/bounds.c src/render/bounds.h src/render/computation_json.c \
  src/render/computation_json.h src/render/computation_tree.c src/render/computation_tree.h \
  src/render/configuration.c src/render/configuration.h src/render/derivation_tree.c \
  src/render/derivation_tree.h src/render/drawing.c src/render/drawing.h src/render/figure.c \
  src/render/figure.h src/render/glossary.c src/render/glossary.h src/render/goal_tree.c \
  src/render/goal_tree.h src/render/html.c src/render/html.h src/render/json.c src/render/json.h \
  src/render/judgement.c src/render/judgement.h src/render/latex.c src/render/latex.h \
  src/render/latex_math.c src/render/latex_math.h src/render/names.c src/render/names.h \
  src/render/plot.c src/render/plot.h src/render/problem.c src/render/problem.h \
  src/render/refusal.c src/render/refusal.h src/render/schemas.c src/render/schemas.h \
  src/render/stack.c src/render/stack.h src/render/style.c src/render/style.h src/render/svg.c \
  src/render/svg.h src/render/table.c src/render/table.h src/render/term.c src/render/term.h \
  src/render/tree.c src/render/tree.h src/render/tree_text.c src/render/tree_text.h \
  src/render/type.c src/render/type.h src/render/view.c src/render/view.h src/render/why.c \
  src/render/why.h src/render/why_figures.c src/render/why_figures.h \
  src/repl/arguments.c src/repl/arguments.h src/repl/breakpoints.c src/repl/breakpoints.h \
  src/repl/command_assert.c src/repl/command_definitions.c src/repl/command_encodings.c \
  src/repl/command_explore.c src/repl/command_export.c src/repl/command_help.c \
  src/repl/command_lesson.c src/repl/command_machine.c src/repl/command_measures.c \
  src/repl/command_prove.c src/repl/command_reduce.c src/repl/command_session.c \
  src/repl/command_terms.c src/repl/commands.c src/repl/commands.h src/repl/completion.c \
  src/repl/completion.h src/repl/dispatch.c src/repl/display.c src/repl/display.h \
  src/repl/environment.c src/repl/environment.h src/repl/explorer.h src/repl/explorer_run.c \
  src/repl/explorer_tree.c src/repl/files.c src/repl/files.h src/repl/grade.c src/repl/grade.h \
  src/repl/habits.c src/repl/habits.h src/repl/help.h src/repl/history.c src/repl/history.h \
  src/repl/lesson.c src/repl/lesson.h src/repl/mark_sheet.c src/repl/mark_sheet.h \
  src/repl/options.c src/repl/options.h src/repl/output.c src/repl/output.h src/repl/prompt.c \
  src/repl/prompt.h src/repl/proof.h src/repl/proof_hints.c src/repl/proof_sequents.c \
  src/repl/proof_steps.c src/repl/reduction.h src/repl/screen.c src/repl/screen.h \
  src/repl/session.c src/repl/session.h src/repl/terminal.c src/repl/terminal.h

# It holds the data folder, which a new prefix changes.
src/repl/files.$(OBJEXT): Makefile

dist_pkgdata_DATA = \
  share/paper.stab share/prelude.stab

helpdir = $(pkgdatadir)/help
dist_help_DATA = \
  share/help/errata.txt share/help/syntax.txt share/help/types.txt

lessonsdir = $(pkgdatadir)/lessons
dist_lessons_DATA = \
  share/lessons/1.lesson share/lessons/10.lesson share/lessons/11.lesson \
  share/lessons/2.lesson share/lessons/3.lesson share/lessons/4.lesson share/lessons/5.lesson \
  share/lessons/6.lesson share/lessons/7.lesson share/lessons/8.lesson share/lessons/9.lesson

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
  share/export/page.html

examplesdir = $(pkgdatadir)/examples
dist_examples_DATA = \
  share/examples/followed.tm share/examples/game.qdimacs share/examples/parity.tm \
  share/examples/pigeons.cnf

# The program finds its data beside it, so that it runs before it is installed.
all-local:
	$(AM_V_at)test -e share || $(LN_S) $(srcdir)/share share

clean-local:
	test ! -h share || rm share
	rm -rf bench-files

dist_man_MANS = man/stab.1 man/stab-language.7 man/stab-encodings.7 man/stab-course.7

shell_tests = tests/command-line.sh tests/files.sh tests/limits.sh tests/grading.sh \
  tests/terminal.sh tests/explorer.sh tests/latex.sh tests/pages.sh tests/editors.sh
TESTS = $(shell_tests)
AM_TESTS_ENVIRONMENT = STAB=$(abs_builddir)/stab; export STAB;
EXTRA_DIST = bootstrap $(shell_tests) tests/public.sh tests/install.sh \
  tests/fuzz/run.sh tests/cases tests/scripts tests/release-1 \
  tests/support/shell.sh tests/support/tmux.sh tests/support/click.js tests/bench/workloads

if HAVE_CHECK
check_PROGRAMS = tests/unit-tests
TESTS += tests/unit-tests
endif
test_cppflags = $(AM_CPPFLAGS) -I$(srcdir)/tests -DSTAB_SOURCE_FOLDER='"$(abs_srcdir)"'
tests_unit_tests_CPPFLAGS = $(test_cppflags) $(CHECK_CFLAGS)
tests_unit_tests_LDADD = $(LDADD) $(CHECK_LIBS)
tests_unit_tests_SOURCES = \
  tests/unit/course.c tests/unit/encodings.c tests/unit/environment.c tests/unit/exports.c \
  tests/unit/kernel.c tests/unit/machine.c tests/unit/main.c tests/unit/natural.c \
  tests/unit/printing.c tests/unit/release.c tests/unit/semantics.c tests/unit/suites.h \
  tests/unit/theorem.c tests/unit/transcripts.c tests/unit/typing.c \
  tests/support/checker.c tests/support/checker.h tests/support/generate.c \
  tests/support/generate.h tests/support/harness.c tests/support/harness.h \
  tests/support/literal.c tests/support/literal.h tests/support/named.c tests/support/named.h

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
  tests/bench/scaling.c tests/bench/translate.c

# Built by tests/fuzz/run.sh.
tests_fuzzer_SOURCES = tests/fuzz/targets.c
tests_fuzzer_LDADD = $(LDADD) $(FUZZER_LIBS)

.PHONY: bench
bench: all tests/benchmark$(EXEEXT)
	$(AM_V_at)$(MKDIR_P) bench-files
	$(AM_V_at)cd bench-files && STAB_DATADIR=$(abs_srcdir)/share ../tests/benchmark $(abs_builddir)/stab
