AC_INIT([stab], [0.1.0])
AC_CONFIG_SRCDIR([src/kernel/rules.c])
AC_CONFIG_AUX_DIR([.aux])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_LN_S

PKG_CHECK_MODULES([LIBRARIES], [bdw-gc >= 8.2 gmp jansson readline ncursesw])
dnl The flags of readline and ncurses ask for an older POSIX than the program uses.
LIBRARIES_CFLAGS="$LIBRARIES_CFLAGS -U_XOPEN_SOURCE -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE"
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
