AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir)/tests -include config.h -DNCURSES_WIDECHAR=1 \
	-DPKGDATADIR='"$(pkgdatadir)"' \
	$(FLINT_CFLAGS) $(ENGINE_CFLAGS) $(COURSE_CFLAGS) $(CURSES_CFLAGS) $(CHECK_CFLAGS)

# Fused multiply-add would make the numbers that a seed gives differ between machines. The three
# flags after it change no number; they let loops with square roots and choices go in vectors.
AM_CFLAGS = -std=gnu11 -pthread -ffp-contract=off -ftree-vectorize -fno-math-errno -fno-trapping-math \
	-Wall -Wextra
AM_LDFLAGS = -pthread
ARFLAGS = cr

include src/Makefile.am
include tests/Makefile.am

EXTRA_DIST = COPYING README.md completion data docs lessons scripts tests/browser tests/fuzz/inputs tests/released .ci \
	.clang-format .clang-tidy
DISTCLEANFILES = .source-folder

man1_MANS = montelab.1
CLEANFILES += montelab.1
montelab.1: montelab
	$(AM_V_GEN)./montelab man >$@.tmp && mv $@.tmp $@

# Whole folders are installed, so that a new lesson or page needs no line here.
install_folders = install_folders() { to=$$1; shift; \
	(cd '$(srcdir)' && find "$$@" -type f) | while read -r file; do \
	  $(MKDIR_P) "$$to/$$(dirname "$$file")" && \
	  $(INSTALL_DATA) "$(srcdir)/$$file" "$$to/$$file" || exit 1; done; }; install_folders
bash_completion = $(DESTDIR)$(datadir)/bash-completion/completions
zsh_completion = $(DESTDIR)$(datadir)/zsh/site-functions

install-data-local:
	$(install_folders) '$(DESTDIR)$(pkgdatadir)' data lessons
	$(install_folders) '$(DESTDIR)$(docdir)' README.md docs data/homework data/generators.tsv
	$(MKDIR_P) '$(bash_completion)' '$(zsh_completion)'
	$(INSTALL_DATA) '$(srcdir)/completion/montelab.bash' '$(bash_completion)/montelab'
	$(INSTALL_DATA) '$(srcdir)/completion/_montelab' '$(zsh_completion)/_montelab'

uninstall-local:
	rm -rf '$(DESTDIR)$(pkgdatadir)/data' '$(DESTDIR)$(pkgdatadir)/lessons'
	rm -rf '$(DESTDIR)$(docdir)/docs' '$(DESTDIR)$(docdir)/data'
	rm -f '$(DESTDIR)$(docdir)/README.md' '$(bash_completion)/montelab' '$(zsh_completion)/_montelab'

# For scripts/lint, which runs from the top of the source.
.PHONY: lint-flags
lint-flags:
	@echo -std=gnu11 -Isrc -Itests -include build/config.h -DNCURSES_WIDECHAR=1 '-DPKGDATADIR=__FILE__' \
	  $(FLINT_CFLAGS) $(ENGINE_CFLAGS) $(COURSE_CFLAGS) $(CURSES_CFLAGS) $(CHECK_CFLAGS)
