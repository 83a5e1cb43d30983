AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir)/tests -include config.h -DNCURSES_WIDECHAR=1 \
	-DPKGDATADIR='"$(pkgdatadir)"' \
	$(FLINT_CFLAGS) $(ENGINE_CFLAGS) $(COURSE_CFLAGS) $(CURSES_CFLAGS) $(CHECK_CFLAGS)

# Fused multiply-add would make the numbers that a seed gives differ between machines.
AM_CFLAGS = -std=gnu11 -pthread -ffp-contract=off -Wall -Wextra
AM_LDFLAGS = -pthread
ARFLAGS = cr

include src/Makefile.am
include tests/Makefile.am

EXTRA_DIST = README.md data docs lessons scripts tests/fuzz/inputs .ci .clang-format .clang-tidy
DISTCLEANFILES = .source-folder

install-data-local:
	(cd '$(srcdir)' && find data lessons -type f) | while read -r file; do \
	  $(MKDIR_P) "$(DESTDIR)$(pkgdatadir)/$$(dirname "$$file")" && \
	  $(INSTALL_DATA) "$(srcdir)/$$file" "$(DESTDIR)$(pkgdatadir)/$$file" || exit 1; done

uninstall-local:
	rm -rf '$(DESTDIR)$(pkgdatadir)/data' '$(DESTDIR)$(pkgdatadir)/lessons'

# For scripts/lint, which runs from the top of the source.
.PHONY: lint-flags
lint-flags:
	@echo -std=gnu11 -Isrc -Itests -include build/config.h -DNCURSES_WIDECHAR=1 '-DPKGDATADIR=__FILE__' \
	  $(FLINT_CFLAGS) $(ENGINE_CFLAGS) $(COURSE_CFLAGS) $(CURSES_CFLAGS) $(CHECK_CFLAGS)
