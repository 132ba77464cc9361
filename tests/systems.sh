#!/usr/bin/env bash
# Usage: tests/systems.sh
# What other systems would meet, as far as Debian on x86-64 can imitate them. It needs root or user
# namespaces, gcc-multilib and qemu-user, and downloads Debian's libraries for i386.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"
unset STAB_DATADIR

# build FOLDER TARGET CONFIGURE-ARGUMENT...
build() {
    mkdir "$1"
    (cd "$1" && "$source_folder/configure" --enable-werror "${@:3}" && make -k -s -j"$(nproc)" "$2") >build.log 2>&1 ||
        { grep error build.log; return 1; }
}

# ISO C alone, a libgc 8.0, and an iconv in a library of its own under other names.
mkdir other
cat >other/iconv.h <<'END'
#include <stddef.h>
#define iconv_open libiconv_open
typedef void *iconv_t;
iconv_t iconv_open(const char *, const char *);
size_t iconv(iconv_t, char **, size_t *, char **, size_t *);
int iconv_close(iconv_t);
END
cc -c -x c -o other/iconv.o - <<'END'
#include <iconv.h>
iconv_t libiconv_open(const char *to, const char *from) { return iconv_open(to, from); }
END
ar cr other/libiconv.a other/iconv.o
printf '%s\n' 'Name: gc' 'Description: gc' 'Version: 8.0.6' 'Libs: -lgc' >other/bdw-gc.pc
# Only readline's flags lead to that iconv, as where the two share a prefix.
printf '%s\n' 'Name: readline' 'Description: readline' 'Version: 8.2' "Cflags: -I$PWD/other" \
    "Libs: -L$PWD/other -lreadline" >other/readline.pc
check 'it builds as ISO C11, with -liconv and libgc 8.0.6' build iso check-programs PKG_CONFIG_PATH="$PWD/other" \
    CPPFLAGS=-DSTAB_ISO_C CFLAGS='-O1 -pedantic-errors'
check 'and passes the unit tests' env STAB="$PWD/iso/stab" iso/tests/unit-tests
check 'which link no readline and no ncurses' same '' "$(ldd iso/tests/unit-tests | grep -E 'readline|curses|tinfo')"
# shellcheck disable=SC2016 # it is for make
check 'no standard is asked for, which would hide SIGWINCH' same '' \
    "$(make -s -C iso --eval 'macros: ; @$(COMPILE) -dM -E -x c /dev/null' macros | grep -E '_(XOPEN|POSIX_C)_SOURCE')"

# Each of these is in libgc 8.0.4.
in_8_0='GC_(init|malloc|malloc_atomic|gcollect|gcollect_and_unmap|ignore_warn_proc|pthread_(create|join|sigmask)'
in_8_0+='|get_(bytes_since_gc|free_bytes|heap_size|memory_use)|(least|greatest)_plausible_heap_addr'
in_8_0+='|set_(free_space_divisor|handle_fork|max_heap_size|min_bytes_allocd|on_heap_resize|stop_func|warn_proc))'
check 'it calls nothing newer in libgc' same '' "$(nm -D iso/stab | grep -o 'GC_.*' | grep -vxE "$in_8_0")"

without_proc() { unshare -rm sh -c 'mount -t tmpfs none /proc && "$@"' sh "$@" -e 'not 0' 2>&1; }
mkdir bin
ln -s ../iso/stab bin/linked
check 'without /proc it finds its data' holds '1 : B' "$(without_proc iso/stab)"
check 'also by the PATH and a link' holds '1 : B' "$(PATH=$PATH:$PWD/bin without_proc linked)"

# The libraries for i386 are only unpacked, so the machine is left as it was.
mkdir -p i386/lists/partial
apt=(apt-get -qq -o APT::Architecture=i386 -o APT::Architectures=i386 -o Dir::State::Lists="$PWD/i386/lists"
    -o Dir::State::Status=/dev/null -o Dir::Cache="$PWD/i386" -o APT::Sandbox::User="$(id -un)")
(cd i386 && "${apt[@]}" update &&
    "${apt[@]}" download libgc-dev libgmp-dev libjansson-dev libreadline-dev libncurses-dev check libsubunit-dev &&
    for package in *.deb; do dpkg -x "$package" .; done)
static() { for name; do printf '%s ' "$PWD/i386/usr/lib/i386-linux-gnu/lib$name.a"; done; }
check 'it builds for 32 bits' build narrow check-programs --host=i686-linux-gnu CC='gcc -m32' \
    CPPFLAGS="-isystem $PWD/i386/usr/include/i386-linux-gnu" CORE_LIBS="$(static gc gmp jansson)" \
    TERMINAL_LIBS="$(static readline ncursesw tinfo)" CHECK_LIBS="$(static check_pic subunit) -lm"
# Under qemu 7, a thread that returns from a signal gets the local storage of the newest thread.
# That is on the other's stack, so the stack must stay mapped.
export GLIBC_TUNABLES=glibc.pthread.stack_cache_size=1000000000
printf '#!/bin/sh\nexec qemu-i386 %q "$@"\n' "$PWD/narrow/stab" >narrow/emulated
chmod +x narrow/emulated
# All of the unit tests would take five minutes there.
for case in natural host kernel walks transcripts release; do
    check "and passes the tests of $case there" env CK_RUN_CASE=$case STAB="$PWD/narrow/emulated" \
        qemu-i386 narrow/tests/unit-tests
done

# bootstrap_with MANAGER: on a system that has only this package manager.
bootstrap_with() {
    mkdir "with-$1"
    ln -s "$(command -v dirname)" "with-$1"
    printf '#!/bin/sh\necho /opt/homebrew\n' >"with-$1/$1"
    # shellcheck disable=SC2016 # it is for the script
    printf '#!/bin/sh\necho "$PKG_CONFIG_PATH" >%q\nexit 1\n' "$PWD/searched" >"with-$1/pkg-config"
    chmod +x "with-$1/"{"$1",pkg-config}
    PATH=$PWD/with-$1 "$source_folder/bootstrap" run 2>&1
}
check 'Fedora' holds 'dnf install gcc' "$(bootstrap_with dnf)"
check 'Arch' holds 'pacman -S' "$(bootstrap_with pacman)"
check 'Homebrew' holds 'brew install' "$(bootstrap_with brew)"
check "Homebrew's readline" holds /opt/homebrew/opt/readline/lib/pkgconfig "$(cat searched)"

finish systems
