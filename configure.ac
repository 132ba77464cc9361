AC_INIT([stab], [0.3.0])
AC_CONFIG_SRCDIR([src/kernel/rules.c])
AC_CONFIG_AUX_DIR([.aux])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_LN_S

PKG_PROG_PKG_CONFIG
dnl FreeBSD keeps the collector with threads under a name of its own.
PKG_CHECK_EXISTS([bdw-gc-threaded], [collector=bdw-gc-threaded], [collector=bdw-gc])
PKG_CHECK_MODULES([CORE], [$collector >= 8.0 gmp jansson])
PKG_CHECK_MODULES([TERMINAL], [readline ncursesw])

dnl Outside glibc and musl, iconv is a library of its own, whose header may rename its functions.
AC_CACHE_CHECK([for the library of iconv], [stab_cv_iconv], [
  stab_cv_iconv=no
  other_flags=$CFLAGS other_libraries=$LIBS
  dnl The prefix of any library may hold GNU libiconv's header, so the probe has the flags of all.
  CFLAGS="$CFLAGS $CORE_CFLAGS $TERMINAL_CFLAGS"
  for library in '' -liconv; do
    LIBS="$other_libraries $CORE_LIBS $TERMINAL_LIBS $library"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([#include <iconv.h>], [iconv_close(iconv_open("", ""));])],
      [stab_cv_iconv=${library:-none}; break])
  done
  CFLAGS=$other_flags LIBS=$other_libraries])
AS_CASE([$stab_cv_iconv], [no], [AC_MSG_ERROR([iconv is missing; install libiconv])],
  [-l*], [
    dnl The unit tests link iconv and no terminal library, so only the search path is taken over.
    for flag in $TERMINAL_LIBS; do
      AS_CASE([$flag], [-L*], [CORE_LIBS="$CORE_LIBS $flag"])
    done
    CORE_LIBS="$CORE_LIBS $stab_cv_iconv"])

dnl Asking for a standard, as the flags of readline and ncurses do, hides SIGWINCH and MAP_ANON on
dnl the BSDs. Those show everything by default, and the others do on these requests.
AC_SUBST([FEATURE_FLAGS],
  ['-U_XOPEN_SOURCE -U_POSIX_C_SOURCE -D_GNU_SOURCE -D_DARWIN_C_SOURCE -D_FILE_OFFSET_BITS=64'])

PKG_CHECK_MODULES([CHECK], [check], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make the compiler's warnings errors])])
AS_IF([test "$enable_werror" = yes], [WERROR=-Werror])
AC_SUBST([WERROR])

AC_ARG_ENABLE([collector],
  [AS_HELP_STRING([--disable-collector], [allocate with calloc and never free, for sanitizers and fuzzers])])
AS_IF([test "$enable_collector" = no], [AC_DEFINE([STAB_CALLOC], [1], [Allocate with calloc.])])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
