#!/usr/bin/env bash
# Usage: tests/install.sh TARBALL GIT-URL
# Installs from each, removes the sources, and uses what was installed.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"
unset STAB_DATADIR

mkdir tarball
tar -xf "$1" -C tarball --strip-components=1
git -c safe.directory='*' clone --quiet "$2" clone

build() (
    cd "$1" && { [ -f configure ] || autoreconf -i; } &&
        ./configure --prefix="$prefix" CFLAGS=-O0 && make -j"$(nproc)" install
)

# Gradescope unpacks the teacher's zip as source/, and copies run_autograder beside that folder.
mkdir -p autograder/{source,submission}
cp "$1" "$source_folder"/share/problems/{setup.sh,tests.stab,solution.stab} autograder/source
cp "$source_folder"/share/problems/run_autograder autograder
cp autograder/source/solution.stab autograder/submission/answers.stab
check 'the autograder is set up' holds 'gets full marks' "$(CFLAGS=-O0 autograder/source/setup.sh 2>&1 | tail)"
autograder/run_autograder
check 'and marks' holds '{"score": 20,' "$(cat autograder/results/results.json)"

for origin in tarball clone; do
    prefix=$scratch/from-$origin
    build $origin >build.log 2>&1 || tail build.log
    rm -rf $origin
    STAB=$prefix/bin/stab
    check "$origin: the prelude" gives 0 '#6' -e 'mul #2 #3'
    check "$origin: the library" gives 0 '0 : B' -e ':load paper' -e 'has_11 "011"'
    check "$origin: a lesson, with its example files" gives 0 'no surprise' --check-lesson "$prefix/share/stab/lessons/11.lesson"
    check "$origin: the help" gives 0 'a judgement' -e ':help syntax'
    check "$origin: the page of an export" gives 0 tree.html -e ':derive not' -e ':export tree.html'
    for page in "$source_folder"/man/*; do
        page=$(basename "${page%.*}")
        check "$origin: man $page" holds 'SEE ALSO' "$(man -M "$prefix/share/man" "$page" 2>&1)"
    done
    for file in vim/vimfiles/{syntax,ftdetect}/stab.vim emacs/site-lisp/stab-mode.el \
        bash-completion/completions/stab; do
        check "$origin: $file" test -s "$prefix/share/$file"
    done
done

finish install
