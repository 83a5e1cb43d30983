AC_INIT([montelab], [0.2.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects serial-tests -Wall])
AM_SILENT_RULES([yes])

AC_USE_SYSTEM_EXTENSIONS
AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is missing: install it, then run autoreconf again])])
PKG_PROG_PKG_CONFIG

AC_CHECK_TYPE([unsigned __int128], [], [AC_MSG_ERROR([montelab needs gcc or clang on a 64-bit system])])
AC_SEARCH_LIBS([iconv_open], [iconv])

PKG_CHECK_MODULES([ENGINE], [gmp mpfr gsl])
PKG_CHECK_MODULES([COURSE], [md4c jansson libzip])

# The ncurses that Apple ships has wide characters, but no pkg-config file and no "w" in its name.
PKG_CHECK_MODULES([CURSES], [ncursesw], [], [
  AC_CHECK_LIB([ncurses], [waddnwstr], [CURSES_LIBS=-lncurses],
    [AC_MSG_ERROR([ncurses with wide characters is missing (libncurses-dev on Debian)])])])

# FLINT has had a pkg-config file only since 3.0.
PKG_CHECK_MODULES([FLINT], [flint], [], [
  AC_CHECK_LIB([flint], [fmpz_factor_ecm], [FLINT_LIBS=-lflint],
    [AC_MSG_ERROR([FLINT 2.9 or later is missing (libflint-dev on Debian)])], [-lgmp])])

PKG_CHECK_MODULES([CHECK], [check], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

# Tells a program that is still in its build folder where the lessons and data are.
AC_CONFIG_COMMANDS([.source-folder], [(cd "$srcdir" && pwd) >.source-folder])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
